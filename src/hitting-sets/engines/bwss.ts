// The Boolean algorithm without a final check for minimality. An element is added to a hitting set of the sets that it
// misses only if one of the sets that it hits, the suspicious sets, still needs it. Zhao, Huang, Wei, Tong, Ouyang and
// Zhang, "BWSS: Boolean Algorithm with Suspicious Set Clusters for Calculating Minimal Hitting Sets".

import type { Elements, Problem } from "../problem.ts";
import { barring, byFrequency, commonTo, meets, missedBy, plus, smallestOf } from "../sets.ts";

export const bwss = ({ sets: family, maxSize, step }: Problem): Iterable<Elements> => {
  function* solve(given: readonly Elements[], room: number): Iterable<Elements> {
    if (given.length === 0) return yield [];
    if (given.length === 1 || room === 1) return yield* commonTo(given).map((element) => [element]);
    // Each turn takes the left branch, and leaves the right one as the sets of the next.
    for (let sets = given, smallest; (smallest = smallestOf(sets)).length > 0;) {
      step();
      const [element] = smallest.length === 1 ? smallest : byFrequency(sets);
      const suspicious = sets.filter((set) => set.includes(element));
      for (const part of solve(missedBy(sets, element), room - 1))
        if (suspicious.some((set) => !meets(set, part))) yield plus(part, element);
      sets = barring(sets, element);
    }
  }
  return solve(family, maxSize);
};
