// Lists minimal diagnoses straight from the solver: allow no fault, then one, then two, and forbid every superset of
// each solution. What a bound then admits is minimal, since all that is smaller is forbidden already.

import { type Counter, counting } from "../sat/cardinality.ts";
import type { SatLit } from "../sat/solver.ts";
import { type Diagnoses, type Diagnosis, type Problem, satisfiable } from "./problem.ts";

export interface EnumerationOptions {
  /** List all subset-minimal diagnoses up to this size, which may be Infinity. By default, all of minimum size. */
  readonly maxFaults?: number;
  /** Whether to stop at the first size that has a diagnosis. By default, only if there is no `maxFaults`. */
  readonly smallestOnly?: boolean;
  /** Stop after this many diagnoses. */
  readonly limit?: number;
  /** Stop if one question takes the solver more conflicts than this. */
  readonly conflicts?: number;
  readonly counter?: Counter;
  /** Told of each diagnosis while the solver still holds its solution. It must not ask the solver anything else. */
  readonly onDiagnosis?: (diagnosis: Diagnosis) => void;
  /** Told when all diagnoses of a size have been listed. */
  readonly onSize?: (size: number) => void;
}

/** The problem keeps its meaning, so more evidence may be added to it and the search repeated. */
export const enumerate = (problem: Problem, options: EnumerationOptions = {}): Diagnoses => {
  const { solver, abnormal } = problem;
  const { maxFaults = Infinity, smallestOnly = options.maxFaults === undefined, limit = Infinity, conflicts } = options;
  const atMost = counting(solver, abnormal, options.counter);
  const blocking = solver.fresh();
  for (const lit of [blocking, ...abnormal]) solver.freeze(lit);
  const ask = (bound: SatLit): boolean | undefined => satisfiable(problem, [blocking, bound], conflicts);

  const diagnoses: Diagnosis[] = [];
  const finish = (complete: boolean, completeUpTo: number): Diagnoses => {
    solver.add([-blocking]);
    return { diagnoses, complete, completeUpTo };
  };
  for (let size = 0; ; size++) {
    const bound = atMost(size);
    for (let found = ask(bound); found !== false; found = ask(bound)) {
      if (found === undefined || diagnoses.length >= limit) return finish(false, size - 1);
      const diagnosis = [...abnormal.keys()].filter((component) => solver.value(abnormal[component]));
      diagnoses.push(diagnosis);
      options.onDiagnosis?.(diagnosis);
      solver.add([-blocking, ...diagnosis.map((component) => -abnormal[component])]);
    }
    const exhausted = bound === solver.true || !solver.failed(bound);
    options.onSize?.(size);
    if (exhausted) return finish(true, Infinity);
    if (size >= maxFaults || (smallestOnly && diagnoses.length > 0)) return finish(true, size);
    // Without this question, a search that has nothing left to find would go on through every size.
    if (size >= 2 && ask(solver.true) === false) return finish(true, Infinity);
  }
};
