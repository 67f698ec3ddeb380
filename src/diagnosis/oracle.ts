// Answers questions about candidates with an incremental solver: health is assumed, and a refutation's core is a
// conflict.

import { type Conflict, type Oracle, type Problem, satisfiable } from "./problem.ts";

export interface OracleOptions {
  /** Whether to shrink each conflict until none of its members can be left out. That costs a question for each. */
  readonly minimal?: boolean;
}

/** A conflict among some components, or `undefined` if they can all be healthy while any other may misbehave. */
export const conflictAmong = (problem: Problem, healthy: readonly number[]): Conflict | undefined => {
  const { solver, abnormal } = problem;
  const health = healthy.map((component) => -abnormal[component]);
  if (satisfiable(problem, health)) return undefined;
  return healthy.filter((component) => solver.failed(-abnormal[component]));
};

/** A minimal conflict inside a conflict. */
export const shrink = (problem: Problem, conflict: Conflict): Conflict => {
  let least = conflict;
  for (const member of conflict) {
    const others = least.filter((other) => other !== member);
    if (others.length < least.length) least = conflictAmong(problem, others) ?? least;
  }
  return least;
};

export const oracleOf = (problem: Problem, { minimal = false }: OracleOptions = {}): Oracle => {
  const components = [...problem.abnormal.keys()];
  for (const lit of problem.abnormal) problem.solver.freeze(lit);
  const coreWithout = (candidate: readonly number[]): Conflict | undefined => {
    const suspected = new Set(candidate);
    const healthy = components.filter((component) => !suspected.has(component));
    return conflictAmong(problem, healthy);
  };
  return {
    size: components.length,
    consistent: (candidate) => coreWithout(candidate) === undefined,
    conflict: (candidate) => {
      const core = coreWithout(candidate);
      return core && minimal ? shrink(problem, core) : core;
    },
  };
};
