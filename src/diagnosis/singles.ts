// Single faults are the members of every conflict. Each component is tried as the only faulty one, which leaves the solver
// far less to search than a bound on their number does, and each refutation clears all that it does not rest on.

import type { EnumerationOptions } from "./enumerate.ts";
import { conflictAmong } from "./oracle.ts";
import type { Diagnoses, Diagnosis, Problem } from "./problem.ts";

/** The diagnoses of one component, in a problem that has no solution while all are healthy. */
export const singleFaults = (
  problem: Problem,
  { limit = Infinity, onDiagnosis }: Pick<EnumerationOptions, "limit" | "onDiagnosis"> = {},
): Diagnoses => {
  const components = [...problem.abnormal.keys()];
  for (const lit of problem.abnormal) problem.solver.freeze(lit);
  const diagnoses: Diagnosis[] = [];
  let left = new Set(components);
  for (const component of components) {
    if (!left.has(component)) continue;
    const conflict = conflictAmong(problem, components.toSpliced(component, 1));
    if (conflict) left = new Set(conflict.filter((member) => left.has(member)));
    else if (diagnoses.length >= limit) return { diagnoses, complete: false, completeUpTo: 0 };
    else {
      diagnoses.push([component]);
      onDiagnosis?.([component]);
    }
  }
  return { diagnoses, complete: true, completeUpTo: 1 };
};
