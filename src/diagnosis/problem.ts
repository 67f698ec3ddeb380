// Consistency-based diagnosis, after Reiter's "A Theory of Diagnosis from First Principles". Nothing here knows what a
// component is: it is a number, with a literal that releases it from its normal behaviour.

import type { SatLit, Solver } from "../sat/solver.ts";

/** Components whose failure would explain the evidence, ascending. */
export type Diagnosis = readonly number[];

/** Components that cannot all be healthy, ascending. An empty one means that nothing explains the evidence. */
export type Conflict = readonly number[];

/** A system and its evidence, as clauses. */
export interface Problem {
  readonly solver: Solver;
  /** By component, the literal that lets it misbehave. */
  readonly abnormal: readonly SatLit[];
  /** Literals that hold in every question, such as those that switch some of the evidence on. */
  readonly assumptions?: readonly SatLit[];
  /** For rules too many to state in advance: adds those that the last solution breaks, and says if there were any. */
  readonly tighten?: () => boolean;
}

/** Whether a problem has a solution under some more assumptions; `undefined` if `conflicts` did not suffice. */
export const satisfiable = (problem: Problem, assumed: readonly SatLit[], conflicts?: number): boolean | undefined => {
  const { solver, assumptions = [], tighten } = problem;
  const all = [...assumptions, ...assumed];
  for (;;) {
    const answer = conflicts === undefined ? solver.solve(all) : solver.attempt(conflicts, all);
    if (!answer || !tighten?.()) return answer;
  }
};

/** What a search found, and how far it got. */
export interface Diagnoses {
  /** Subset-minimal, smallest first. `[[]]` if nothing is wrong, and `[]` if nothing explains the evidence. */
  readonly diagnoses: readonly Diagnosis[];
  /** Whether every diagnosis that was asked for is listed. */
  readonly complete: boolean;
  /** Every minimal diagnosis of at most this size is listed. Infinity if it is known that there is no other. */
  readonly completeUpTo: number;
}

/** All that an engine driven by conflicts needs to know. A superset of a consistent candidate is consistent. */
export interface Oracle {
  /** The components are the numbers below this. */
  readonly size: number;
  /** Whether the evidence can be explained when only the candidate's components may misbehave. */
  consistent(candidate: readonly number[]): boolean;
  /** A conflict without a member in the candidate, or `undefined` if the candidate is consistent. */
  conflict(candidate: readonly number[]): Conflict | undefined;
}

/** Shortest first, and then by their members. */
export const bySizeAndMembers = (a: Diagnosis, b: Diagnosis): number => {
  const at = a.findIndex((member, i) => member !== b[i]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
};
