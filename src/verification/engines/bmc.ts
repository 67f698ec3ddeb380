// Bounded model checking, which finds a shortest witness: Biere, Cimatti, Clarke and Zhu, "Symbolic Model Checking
// without BDDs". And its converse, k-induction: Sheeran, Singh and Stålmarck, "Checking Safety Properties Using
// Induction and a SAT-Solver".

import { Aig, FALSE, type Lit, not } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import type { Witness } from "../../model/question.ts";
import { Unrolling } from "../../model/unrolling.ts";
import { Solver } from "../../sat/solver.ts";
import type { Finding, Problem } from "../problem.ts";
import type { Search } from "../search.ts";

/** The most nodes that are unrolled, over all cycles. */
const MAX_NODES = 3_000_000;
const MAX_INDUCTION_DEPTH = 40;
const FIRST_CONFLICTS = 30;

/** What the searches of one problem have shown: no witness ends before this cycle. */
export interface Bound {
  depth: number;
}

/** A problem laid out over time in a solver, from its initial states or from any. */
class Frames implements Disposable {
  private readonly problem: Problem;
  private readonly cnf = new Cnf(new Aig(), new Solver());
  private readonly unrolling: Unrolling;
  private readonly choices: { leaf: Lit; cycle: number; image: Lit }[] = [];
  private billed = 0;

  constructor(problem: Problem, start: "initial" | "any") {
    const choose = (leaf: Lit, cycle: number): Lit => {
      const image = this.cnf.aig.input("");
      this.choices.push({ leaf, cycle, image });
      return image;
    };
    this.problem = problem;
    this.unrolling = new Unrolling(problem.aig, this.cnf.aig, {
      input: ({ lit }, cycle) => choose(lit, cycle),
      start: ({ lit, init }) => (start === "any" || init === undefined ? choose(lit, 0) : undefined),
    });
  }

  /** Whether the target can be met in this cycle. Cycles must be asked for in order. If `known`, the answer is no. */
  *reaches(cycle: number, known = false): Search<boolean> {
    const { cnf, unrolling, problem } = this;
    cnf.require(unrolling.at(problem.constraint, cycle));
    const target = unrolling.at(problem.target, cycle);
    const assumptions = [cnf.literal(target)];
    yield 20 + problem.aig.size / 50 + 6 * (cnf.aig.size - this.billed);
    this.billed = cnf.aig.size;
    // CaDiCaL does not say how much it did, so each call is charged for the conflicts that it may take.
    for (let conflicts = FIRST_CONFLICTS; !known && target !== FALSE; conflicts = Math.ceil(1.5 * conflicts)) {
      yield cnf.aig.size / 10 + conflicts * (20 + Math.sqrt(cnf.aig.size));
      const reached = cnf.solver.attempt(conflicts, assumptions);
      if (reached) return true;
      if (reached === false) break;
    }
    return false;
  }

  /** Demands that the target is not met in this cycle. */
  exclude(cycle: number): void {
    this.cnf.require(not(this.unrolling.at(this.problem.target, cycle)));
  }

  witness(last: number): Witness {
    const cycles = Array.from({ length: last + 1 }, () => new Set<Lit>());
    for (const { leaf, cycle, image } of this.choices)
      if (this.cnf.has(image) && this.cnf.value(image)) cycles[cycle].add(leaf);
    return { cycles };
  }

  [Symbol.dispose](): void {
    this.cnf.solver[Symbol.dispose]();
  }
}

/** Looks for a witness of at most `length` cycles. */
export function* bmc(problem: Problem, bound: Bound, length = Infinity): Search<Finding | undefined> {
  if (bound.depth >= length) return undefined;
  using frames = new Frames(problem, "initial");
  for (let cycle = 0; cycle < length && cycle * problem.aig.size < MAX_NODES; cycle++) {
    if (yield* frames.reaches(cycle, cycle < bound.depth)) return { engine: "bmc", witness: frames.witness(cycle) };
    frames.exclude(cycle);
    bound.depth = Math.max(bound.depth, cycle + 1);
  }
  return undefined;
}

/** Proves the step of an induction. The base is what other searches have put in `bound`. */
export function* induction(problem: Problem, bound: Bound): Search<Finding | undefined> {
  using frames = new Frames(problem, "any");
  for (let k = 0; k < MAX_INDUCTION_DEPTH && k * problem.aig.size < MAX_NODES; k++) {
    if (!(yield* frames.reaches(k))) {
      while (bound.depth < k) yield 1000;
      return { engine: "induction" };
    }
    frames.exclude(k);
  }
  return undefined;
}
