// From diagnoses to a ranked list of the parts in them.

import { type Correction, correctionOf } from "./corrections.ts";
import { Encoding } from "./encoding.ts";
import type { Fault, FaultModel, Located } from "./fault.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { type Test, upToFailure } from "./test.ts";

/** A single fault's correction is worked out for so many steps beyond a test's first failure. */
const BEYOND_FAILURE = 64;

export interface Suspect {
  readonly part: number;
  /** The first diagnosis that it is in, and so one of the smallest. */
  readonly diagnosis: readonly Fault[];
  /** How many diagnoses it is in. */
  readonly count: number;
  readonly correction?: Correction;
}

/** The parts in some diagnoses, in order of first appearance. */
export const suspectsIn = (diagnoses: Located["diagnoses"]): Suspect[] => {
  const suspects = new Map<number, { part: number; diagnosis: readonly Fault[]; count: number }>();
  for (const diagnosis of diagnoses)
    for (const part of new Set(diagnosis.map((fault) => fault.part))) {
      if (!suspects.has(part)) suspects.set(part, { part, diagnosis, count: 0 });
      suspects.get(part)!.count++;
    }
  return [...suspects.values()];
};

/** The suspects with their corrections, likeliest first. */
export const rank = (
  tests: readonly Test[],
  hierarchy: Hierarchy,
  suspects: readonly Suspect[],
  model: FaultModel,
): Suspect[] => {
  const mayCut = !model.transient && suspects.every(({ diagnosis }) => diagnosis.length === 1);
  const cut = tests.map(
    (test) =>
      (mayCut && !test.lasso && test.steps.length > BEYOND_FAILURE && upToFailure(test, BEYOND_FAILURE)) || test,
  );
  const isCut = cut.some(({ steps }, index) => steps.length < tests[index].steps.length);
  using encoding = new Encoding(
    cut,
    suspects.map(({ part }) => part),
    model,
  );
  const scored = suspects.map((suspect) => {
    const { part, diagnosis, count } = suspect;
    const { deviations, partial } = correctionOf(encoding, diagnosis, part);
    const correction = { deviations, partial: partial || isCut };
    const costs = [diagnosis.length, -hierarchy.above(part).length, deviations.length, -count, part];
    return { suspect: { ...suspect, correction }, costs };
  });
  const byCosts = (a: number[], b: number[]): number =>
    a.map((cost, i) => cost - b[i]).find((order) => order !== 0) ?? 0;
  return scored.toSorted((a, b) => byCosts(a.costs, b.costs)).map(({ suspect }) => suspect);
};
