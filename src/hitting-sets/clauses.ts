// A family as clauses, for the engines that use a SAT solver.

import { type SatLit, Solver } from "../sat/solver.ts";
import type { Elements, Problem } from "./problem.ts";

/** A hard question counts as many steps, so that a caller can stop it. */
const CONFLICTS_PER_STEP = 200;

export class Clauses implements Disposable {
  readonly solver = new Solver();
  /** For each element, the literal that says it is in the hitting set. */
  readonly chosen: readonly SatLit[];
  private readonly step: () => void;

  constructor({ sets, elementCount, step }: Problem) {
    this.step = step;
    this.chosen = Array.from({ length: elementCount }, () => this.solver.fresh());
    for (const lit of this.chosen) this.solver.freeze(lit);
    for (const set of sets) this.solver.add(set.map((element) => this.chosen[element]));
  }

  solve(assumptions: readonly SatLit[]): boolean {
    for (;;) {
      this.step();
      const answer = this.solver.attempt(CONFLICTS_PER_STEP, assumptions);
      if (answer !== undefined) return answer;
    }
  }

  /** The last solution. Neither it nor a superset will be found again. */
  takeSolution(): Elements {
    const set = [...this.chosen.keys()].filter((element) => this.solver.value(this.chosen[element]));
    this.solver.add(set.map((element) => -this.chosen[element]));
    return set;
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }
}
