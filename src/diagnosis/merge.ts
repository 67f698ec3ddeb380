// Diagnoses for more evidence, from those for less. What explains two independent tests or subsystems contains a
// diagnosis of each, so the old evidence is never needed again. That holds for weak faults only.

import { Labels } from "../hitting-sets/labels.ts";
import { minimalOf, SetTrie } from "../hitting-sets/set-trie.ts";
import { isSubset, plus, union } from "../hitting-sets/sets.ts";
import { bySizeAndMembers, type Diagnoses, type Diagnosis, type Oracle } from "./problem.ts";

export interface MergeOptions {
  /** List all up to this size. By default, those of minimum size. */
  readonly maxFaults?: number;
}

type Part = Pick<Diagnoses, "diagnoses" | "completeUpTo">;

/** A result is complete only as far as all that it was made from. What it lists beyond that still explains everything. */
const concluded = (diagnoses: Diagnosis[], parts: readonly Part[], maxFaults?: number): Diagnoses => {
  const asked = maxFaults ?? diagnoses[0]?.length ?? Infinity;
  const completeUpTo = Math.min(asked, ...parts.map((part) => part.completeUpTo));
  return { diagnoses: diagnoses.toSorted(bySizeAndMembers), complete: completeUpTo === asked, completeUpTo };
};

const unionsUpTo = (size: number, parts: readonly Part[]): Diagnosis[] =>
  parts.reduce<Diagnosis[]>(
    (sofar, { diagnoses }) => {
      const explaining = SetTrie.of(diagnoses);
      const grow = (one: Diagnosis): Diagnosis[] => {
        if (explaining.hasSubsetOf(one)) return [one];
        return one.length < size ? diagnoses.map((other) => union(one, other)) : [];
      };
      return minimalOf(sofar.flatMap((one) => grow(one).filter(({ length }) => length <= size)));
    },
    [[]],
  );

/** The diagnoses of all parts together. Zanella and Pill, "Minimal Hitting Set Computation via Hypothesis Exploration". */
export const merge = (parts: readonly Part[], { maxFaults }: MergeOptions = {}): Diagnoses => {
  if (parts.some(({ diagnoses }) => diagnoses.length === 0)) return concluded([], parts, maxFaults);
  if (maxFaults !== undefined) return concluded(unionsUpTo(maxFaults, parts), parts, maxFaults);
  for (let size = 0; ; size++) {
    const diagnoses = unionsUpTo(size, parts);
    if (diagnoses.length > 0) return concluded(diagnoses, parts);
  }
};

/** For each part, the first of its diagnoses that a merged one contains. */
export const justificationOf = (merged: Diagnosis, parts: readonly Part[]): Diagnosis[] =>
  parts.map(({ diagnoses }) => diagnoses.find((diagnosis) => isSubset(diagnosis, merged))!);

/**
 * Takes up HS-DAG at the diagnoses of earlier tests, with the conflicts of a new one. Peischl, Riaz and Wotawa,
 * "Model-Based Reasoning with Multiple Test Cases and its Application to Debugging".
 */
export const addTest = (earlier: Part, test: Oracle, { maxFaults }: MergeOptions = {}): Diagnoses => {
  const labels = new Labels({ conflict: (candidate) => test.conflict(candidate), step: () => {} });
  const [diagnoses, found] = [[] as Diagnosis[], new SetTrie()];
  const levels: Map<string, Diagnosis>[] = [];
  const open = (candidate: Diagnosis): unknown =>
    (levels[candidate.length] ??= new Map()).set(`${candidate}`, candidate);
  earlier.diagnoses.forEach(open);

  const isWanted = (size: number): boolean => (maxFaults === undefined ? diagnoses.length === 0 : size <= maxFaults);
  for (let size = 0; size < levels.length && isWanted(size); size++)
    for (const candidate of levels[size]?.values() ?? []) {
      if (found.hasSubsetOf(candidate)) continue;
      const conflict = labels.missedBy(candidate);
      if (!conflict && found.admit(candidate)) diagnoses.push(candidate);
      if (conflict && isWanted(size + 1)) for (const member of conflict) open(plus(candidate, member));
    }
  return concluded(diagnoses, [earlier], maxFaults);
};
