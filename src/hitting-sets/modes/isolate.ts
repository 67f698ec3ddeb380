// From the clauses of failed tests to all diagnoses and the preferred ones. Clauses that share no component are solved
// apart, because multiplying their formulas out would say nothing more at far greater length.

import { type Clause, conjoin, type Formula, independentGroups, TRUE } from "./formula.ts";
import { type Assignment, type Preference, preferredOf } from "./preferred.ts";

export interface IsolationOptions {
  /** List at most this many preferred diagnoses. */
  readonly limit?: number;
}

export interface Isolation {
  /** A diagnosis meets all of these. */
  readonly factors: readonly Formula[];
  /** Those with the fewest faults first. */
  readonly preferred: readonly Assignment[];
  readonly preferredCount: bigint;
}

const formulaOf = (clauses: readonly Clause[]): Formula =>
  clauses
    .toSorted((a, b) => a.size - b.size)
    .reduce(conjoin, TRUE)
    .toSorted((a, b) => a.size - b.size);

/** The smallest unions of one from each list. Both are sorted by size, so pair (i, j) has i × j others before it. */
const smallestUnions = (left: readonly Assignment[], right: readonly Assignment[], limit: number): Assignment[] =>
  left
    .flatMap((one, i) => right.slice(0, limit / (i + 1)).map((other) => [...one, ...other].sort(([a], [b]) => a - b)))
    .sort((a, b) => a.length - b.length)
    .slice(0, limit)
    .map((entries) => new Map(entries));

export const isolate = (
  clauses: readonly Clause[],
  preferences: readonly Preference[],
  { limit = Infinity }: IsolationOptions = {},
): Isolation => {
  const factors = independentGroups(clauses).map(formulaOf);
  const parts = factors.map((formula) => preferredOf(formula, preferences));
  return {
    factors,
    preferred: parts.reduce<Assignment[]>((sofar, part) => smallestUnions(sofar, part, limit), [new Map()]),
    preferredCount: parts.reduce((product, part) => product * BigInt(part.length), 1n),
  };
};
