// Each set is a clause. Under a bound on their size that rises from 1, every solution is minimal, provided that the
// supersets of earlier ones are blocked. Pill, Quaritsch and Wotawa, "On the Practical Performance of Minimal Hitting
// Set Algorithms from a Diagnostic Perspective".

import { counting } from "../../sat/cardinality.ts";
import { Clauses } from "../clauses.ts";
import type { Elements, Problem } from "../problem.ts";

export function* sat(problem: Problem): Iterable<Elements> {
  using clauses = new Clauses(problem);
  const atMost = counting(clauses.solver, clauses.chosen);
  for (let size = 1; size <= problem.maxSize && clauses.solve([]); size++) {
    const bound = atMost(size);
    while (clauses.solve([bound])) yield clauses.takeSolution();
  }
}
