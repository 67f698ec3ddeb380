// Tries elements in the order of how many sets they would newly hit, and works that order out afresh after each
// choice. A branch ends when the elements that are left cannot add up to the sets that are missed.
// Ouyang, Chen, Ye, Deng and Zhang, "Test Pattern Set Reduction Based on the Method of Computing Minimal Hitting Set".

import { Cover } from "../cover.ts";
import type { Elements, Problem } from "../problem.ts";

export function* dmecv(problem: Problem): Iterable<Elements> {
  const cover = new Cover(problem);

  function* extend(candidates: Elements): Iterable<Elements> {
    const ranked = candidates
      .map((element) => ({ element, gain: cover.gain(element) }))
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain);
    const slots = problem.maxSize - cover.chosen.length;
    for (const [rank, { element }] of ranked.entries()) {
      problem.step();
      const reach = ranked.slice(rank, rank + slots).reduce((sum, { gain }) => sum + gain, 0);
      if (reach < cover.missed) return;
      cover.push(element);
      if (cover.irredundant)
        yield* cover.missed === 0 ? [[...cover.chosen]] : extend(ranked.slice(rank + 1).map((each) => each.element));
      cover.pop();
    }
  }

  yield* extend([...cover.occurrences.keys()]);
}
