// Ranks the elements by how many sets hold them, takes each in turn, and solves the rest of the matrix without the
// elements already explored. It is run to the end of every ranking, which makes it complete. Abreu and van Gemund,
// "A Low-Cost Approximate Minimal Hitting Set Algorithm and its Application to Model-Based Diagnosis".

import type { Elements, Problem } from "../problem.ts";
import { barring, byFrequency, commonTo, meets, missedBy, plus } from "../sets.ts";

export const staccato = ({ sets: family, maxSize, step }: Problem): Iterable<Elements> => {
  function* solve(sets: readonly Elements[], room: number): Iterable<Elements> {
    const singles = commonTo(sets);
    yield* singles.map((element) => [element]);
    if (room === 1) return;
    let matrix = singles.reduce(barring, sets);
    for (const element of byFrequency(matrix)) {
      if (matrix.some((set) => set.length === 0)) return;
      step();
      for (const part of solve(missedBy(matrix, element), room - 1))
        if (!matrix.every((set) => meets(set, part))) yield plus(part, element);
      matrix = barring(matrix, element);
    }
  }
  return solve(family, maxSize);
};
