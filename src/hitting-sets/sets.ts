// Operations on sets as ascending lists, and on families of them.

import type { Elements } from "./problem.ts";

export const ascending = (a: number, b: number): number => a - b;

export const bySize = (a: Elements, b: Elements): number => a.length - b.length;

export const isSubset = (part: Elements, whole: Elements): boolean => {
  let at = 0;
  for (let i = 0; i < whole.length && at < part.length; i++) if (whole[i] === part[at]) at++;
  return at === part.length;
};

export const meets = (a: Elements, b: Elements): boolean => {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) return true;
    if (a[i] < b[j]) i++;
    else j++;
  }
  return false;
};

/** A set with one more element, which it does not hold yet. */
export const plus = (set: Elements, element: number): Elements =>
  set.toSpliced(set.findLastIndex((each) => each < element) + 1, 0, element);

export const minus = (set: Elements, element: number): Elements => set.filter((each) => each !== element);

export const union = (a: Elements, b: Elements): Elements => [...new Set([...a, ...b])].sort(ascending);

/** The sets that are left to hit once an element is chosen. */
export const missedBy = (sets: readonly Elements[], element: number): Elements[] =>
  sets.filter((set) => !set.includes(element));

/** The sets as they stand once an element is ruled out. */
export const barring = (sets: readonly Elements[], element: number): Elements[] =>
  sets.map((set) => (set.includes(element) ? minus(set, element) : set));

/** The elements that every set holds. There must be a set. */
export const commonTo = (sets: readonly Elements[]): Elements =>
  sets[0].filter((element) => sets.every((set) => set.includes(element)));

/** There must be a set. */
export const smallestOf = (sets: readonly Elements[]): Elements =>
  sets.reduce((best, set) => (set.length < best.length ? set : best));

/** The elements of the sets, those that are in the most sets first. */
export const byFrequency = (sets: readonly Elements[]): number[] => {
  const counts = new Map<number, number>();
  for (const set of sets) for (const element of set) counts.set(element, (counts.get(element) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)! || a - b);
};
