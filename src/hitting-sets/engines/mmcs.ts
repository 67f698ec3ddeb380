// Depth-first search that branches on the missed set with the fewest candidates, and keeps every chosen element
// critical. Murakami and Uno, "Efficient Algorithms for Dualizing Large-Scale Hypergraphs".

import { Cover } from "../cover.ts";
import type { Elements, Problem } from "../problem.ts";

export function* mmcs(problem: Problem): Iterable<Elements> {
  const cover = new Cover(problem);
  const barred = new Uint8Array(problem.elementCount);

  function* extend(): Iterable<Elements> {
    if (cover.missed === 0) return yield [...cover.chosen];
    if (cover.chosen.length >= problem.maxSize) return;
    problem.step();
    const branches = problem.sets
      .filter((_, index) => !cover.isHit(index))
      .map((set) => set.filter((element) => !barred[element]))
      .reduce((best, set) => (set.length < best.length ? set : best));
    for (const element of branches) barred[element] = 1;
    for (const element of branches) {
      cover.push(element);
      if (cover.irredundant) yield* extend();
      cover.pop();
      barred[element] = 0;
    }
  }

  yield* extend();
}
