// A question as the engines take it: in a graph of its own, which holds only its cone of influence.

import { Aig, type Lit, nodeOf, TRUE } from "../model/aig.ts";
import { translated, type Witness } from "../model/question.ts";

export interface Problem {
  readonly aig: Aig;
  readonly constraint: Lit;
  /** For safety, the bad literal. For liveness, the stable one. */
  readonly target: Lit;
  /** Empty for safety, and never for liveness. */
  readonly justice: readonly Lit[];
}

export type Engine = "sweeping" | "simulation" | "bmc" | "induction" | "pdr" | "k-liveness" | "bdd";

/** Without a witness, a proof that there is none. */
export interface Finding {
  readonly engine: Engine;
  readonly witness?: Witness;
}

/** A smaller problem with the same answer. */
export interface Reduction {
  readonly problem: Problem;
  /** Turns a witness of the smaller problem into one of the original. */
  restore(witness: Witness): Witness;
}

export const rootsOf = ({ constraint, target, justice }: Problem): Lit[] => [constraint, target, ...justice];

const unchanged = (node: number): Lit => 2 * node;

/** Copies what a problem depends on, with each node replaced by its `leader`: itself, or an earlier literal. */
const copied = (problem: Problem, leader: (node: number) => Lit): Reduction => {
  const [from, aig] = [problem.aig, new Aig()];
  const nodes = new Set(rootsOf(problem).map(nodeOf));
  for (const node of nodes) {
    if (leader(node) !== 2 * node) nodes.add(nodeOf(leader(node)));
    else if (from.isGate(node)) nodes.add(nodeOf(from.left(node))).add(nodeOf(from.right(node)));
    else nodes.add(nodeOf(from.latchAt(node)?.next ?? TRUE));
  }
  nodes.delete(0);

  const images = new Int32Array(from.size);
  const image = (lit: Lit): Lit => images[nodeOf(lit)] ^ (lit & 1);
  const origins = new Map<number, Lit>();
  for (const node of Int32Array.from(nodes).toSorted()) {
    const latch = from.latchAt(node);
    if (leader(node) !== 2 * node) images[node] = image(leader(node));
    else if (from.isGate(node)) images[node] = aig.and(image(from.left(node)), image(from.right(node)));
    else {
      images[node] = latch ? aig.latch(latch.name, latch.init).lit : aig.input(from.inputAt(node)!.name);
      origins.set(nodeOf(images[node]), 2 * node);
    }
  }
  for (const latch of aig.latches) latch.next = image(from.latchAt(nodeOf(origins.get(nodeOf(latch.lit))!))!.next);
  const [constraint, target, ...justice] = rootsOf(problem).map(image);
  return {
    problem: { aig, constraint, target, justice },
    restore: (witness) => translated(witness, (node) => origins.get(node)),
  };
};

/** One reduction after another. */
export const chained = (first: Reduction, second: Reduction): Reduction => ({
  problem: second.problem,
  restore: (witness) => first.restore(second.restore(witness)),
});

export const coneOf = (problem: Problem): Reduction => copied(problem, unchanged);

/** Merges nodes into their leaders, and drops the logic that this leaves unused. */
export const merged = (problem: Problem, leader: (node: number) => Lit): Reduction => {
  const first = copied(problem, leader);
  return chained(first, coneOf(first.problem));
};

/** A finding about a smaller problem, as one about the original. */
export const restored = (finding: Finding | undefined, { restore }: Pick<Reduction, "restore">): Finding | undefined =>
  finding?.witness ? { ...finding, witness: restore(finding.witness) } : finding;
