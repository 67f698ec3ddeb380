// Diagnoses for more evidence, from those for less. What explains two independent tests or subsystems contains a
// diagnosis of each, so the old evidence is never needed again. That holds for weak faults only.

import { Labels } from "../hitting-sets/labels.ts";
import { minimalOf, SetTrie } from "../hitting-sets/set-trie.ts";
import { meets, plus, union } from "../hitting-sets/sets.ts";
import { bySizeAndMembers, type Diagnoses, type Diagnosis, type Oracle } from "./problem.ts";

export interface MergeOptions {
  /** List all up to this size. By default, those of minimum size. */
  readonly maxFaults?: number;
}

/** The diagnoses of some of the evidence. */
export interface Part extends Pick<Diagnoses, "diagnoses" | "completeUpTo"> {
  /** The components that this evidence depends on, if they are known. */
  readonly scope?: readonly number[];
}

const leastFaultsOf = ({ diagnoses, completeUpTo }: Part): number =>
  diagnoses.reduce((least, { length }) => Math.min(least, length), completeUpTo + 1);

/**
 * The size up to which a merge misses nothing for want of one part's larger diagnoses. What it misses has more faults
 * within that part than were listed, and besides those some for every subsystem that lies apart.
 */
const reachOf = (part: Part, parts: readonly Part[]): number => {
  let [reach, covered] = [part.completeUpTo, part.scope];
  for (const other of parts) {
    if (other === part || !covered || !other.scope || meets(covered, other.scope)) continue;
    reach += leastFaultsOf(other);
    covered = union(covered, other.scope);
  }
  return reach;
};

/** What is listed beyond `completeUpTo` explains all the evidence too, but may not be minimal. */
const concluded = (diagnoses: Diagnosis[], parts: readonly Part[], maxFaults?: number): Diagnoses => {
  const asked = maxFaults ?? diagnoses[0]?.length ?? Infinity;
  const completeUpTo = Math.min(asked, ...parts.map((part) => reachOf(part, parts)));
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
export const justificationOf = <Name>(
  merged: readonly Name[],
  parts: readonly { readonly diagnoses: readonly (readonly Name[])[] }[],
): (readonly Name[])[] =>
  parts.map(({ diagnoses }) => diagnoses.find((diagnosis) => diagnosis.every((member) => merged.includes(member)))!);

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
