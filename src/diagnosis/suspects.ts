// From diagnoses to a ranked list of the parts in them.

import { type Correction, correctionOf } from "./corrections.ts";
import { Encoding } from "./encoding.ts";
import type { Fault, FaultModel, Located } from "./fault.ts";
import type { Hierarchy } from "./hierarchy.ts";
import type { Test } from "./test.ts";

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
  using encoding = new Encoding(
    tests,
    suspects.map(({ part }) => part),
    model,
  );
  const scored = suspects.map((suspect) => {
    const { part, diagnosis, count } = suspect;
    const correction = correctionOf(encoding, diagnosis, part);
    const costs = [diagnosis.length, -hierarchy.above(part).length, correction.deviations.length, -count, part];
    return { suspect: { ...suspect, correction }, costs };
  });
  const byCosts = (a: number[], b: number[]): number =>
    a.map((cost, i) => cost - b[i]).find((order) => order !== 0) ?? 0;
  return scored.toSorted((a, b) => byCosts(a.costs, b.costs)).map(({ suspect }) => suspect);
};
