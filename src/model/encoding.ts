// BDD variables for the inputs and latches of a graph.

import type { Bdd, Manager } from "../bdd/index.ts";
import { type Aig, type Latch, type Lit, nodeOf } from "./aig.ts";
import { toBdds } from "./symbolic.ts";
import { orderByTies } from "./variable-order.ts";

export interface EncodedLatch {
  readonly latch: Latch;
  readonly variable: number;
  /** The variable for its next value. A latch that only delays an input has that input's variable here. */
  readonly twin: number;
  readonly delaysInput: boolean;
}

export interface Encoding {
  readonly manager: Manager;
  readonly aig: Aig;
  readonly latches: readonly EncodedLatch[];
  /** The variable of an input or a latch, by node. */
  readonly variables: ReadonlyMap<number, number>;
  /** The literal that a variable stands for. Twins of their own have none. */
  readonly literals: ReadonlyMap<number, Lit>;
  translate(lits: readonly Lit[]): Bdd[];
}

const encodingOf = (
  manager: Manager,
  aig: Aig,
  latches: readonly EncodedLatch[],
  variables: ReadonlyMap<number, number>,
): Encoding => {
  const literals = new Map([...variables].map(([node, variable]) => [variable, 2 * node]));
  const translate = (lits: readonly Lit[]): Bdd[] =>
    toBdds(manager, aig, lits, (node) => manager.variable(variables.get(node)!));
  return { manager, aig, latches, variables, literals, translate };
};

/** Gives variables to everything that `roots` depend on over time, each latch in one group with its twin. */
export const encode = (manager: Manager, aig: Aig, roots: readonly Lit[]): Encoding => {
  const leaves = aig.cone(roots, "sequential").filter((node) => !aig.isGate(node));
  const followers = new Map<number, Latch>();
  for (const latch of leaves.flatMap((node) => aig.latchAt(node) ?? []))
    if (!(latch.next & 1) && aig.inputAt(nodeOf(latch.next))) followers.set(nodeOf(latch.next), latch);
  const following = new Set([...followers.values()].map(({ lit }) => nodeOf(lit)));

  const leaders = leaves.filter((node) => !following.has(node));
  const groupOf = new Map(leaders.map((node, group) => [node, group]));
  for (const [input, { lit }] of followers) groupOf.set(nodeOf(lit), groupOf.get(input)!);
  const tie = (lits: Lit[]): number[] => [...new Set(aig.leaves(lits).map((node) => groupOf.get(node)!))];
  const ties = [
    ...roots.map((root) => tie([root])),
    ...leaders.flatMap((node) => aig.latchAt(node) ?? []).map(({ lit, next }) => tie([lit, next])),
  ];

  const variables = new Map<number, number>();
  const latches: EncodedLatch[] = [];
  for (const node of orderByTies(leaders.length, ties).map((group) => leaders[group])) {
    const latch = followers.get(node) ?? aig.latchAt(node);
    const [variable, twin] = manager.addGroup(latch ? 2 : 1);
    variables.set(node, followers.has(node) ? twin : variable);
    if (!latch) continue;
    variables.set(nodeOf(latch.lit), variable);
    latches.push({ latch, variable, twin, delaysInput: followers.has(node) });
  }
  return encodingOf(manager, aig, latches, variables);
};

/** An encoding with more latches, each just above the variable that is given with it. */
export const withLatches = (
  { manager, aig, latches, variables }: Encoding,
  more: readonly (readonly [Latch, number?])[],
): Encoding => {
  const added = more.map(([latch, above]): EncodedLatch => {
    const [variable, twin] = manager.addGroup(2, above);
    return { latch, variable, twin, delaysInput: false };
  });
  const all = new Map([...variables, ...added.map(({ latch, variable }) => [nodeOf(latch.lit), variable] as const)]);
  return encodingOf(manager, aig, [...latches, ...added], all);
};
