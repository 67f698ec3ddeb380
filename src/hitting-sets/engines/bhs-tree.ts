// A binary tree: on one side the sets that hold the splitting element, less that element, and on the other the rest.
// Hitting sets are put together and minimized on the way up, so the first appears only at the end.
// Lin and Jiang, "The Computation of Hitting Sets: Review and New Algorithms".

import type { Elements, Problem } from "../problem.ts";
import { minimalOf } from "../set-trie.ts";
import { barring, byFrequency, meets, missedBy, union } from "../sets.ts";

export const bhsTree = ({ sets: family, maxSize, step }: Problem): Elements[] => {
  const solve = (sets: readonly Elements[]): Elements[] => {
    if (sets.length === 0) return [[]];
    if (sets.some((set) => set.length === 0)) return [];
    if (sets.length === 1) return sets[0].map((element) => [element]);
    const [element] = byFrequency(sets);
    const holders = sets.filter((set) => set.includes(element));
    const [left, right] = [[[element], ...solve(barring(holders, element))], solve(missedBy(sets, element))];
    const extend = (part: Elements): Elements[] => {
      step();
      if (holders.every((set) => meets(set, part))) return [part];
      return part.length < maxSize ? left.map((other) => union(part, other)) : [];
    };
    return minimalOf(right.flatMap((part) => extend(part).filter((set) => set.length <= maxSize)));
  };
  return solve(family);
};
