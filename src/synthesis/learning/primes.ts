// Finds a prime cube that covers much of one function and nothing of another. Literals are chosen on samples, by the
// gain of Quinlan, "Learning Logical Definitions from Relations"; the BDDs then confirm a cube or give a near miss.

import type { Bdd, Literal } from "../../bdd/index.ts";
import { type Point, type Samples, sizeOf } from "./samples.ts";

export type Cube = readonly Literal[];

/** The points that must get one value. */
export interface Side {
  readonly set: Bdd;
  readonly samples: Samples;
}

export interface Vocabulary {
  readonly variables: readonly number[];
  /** What it costs to read a variable, in gates: 1, and more if logic must be built for it. */
  cost(variable: number): number;
}

/** A cube around `seed` that excludes every sample of `avoid`, and has no literal to spare. */
const separate = (seed: Point, cover: Samples, avoid: Samples, { variables, cost }: Vocabulary): Cube => {
  let cube: Literal[] = [];
  let [covered, wrong] = [cover.matching([]), avoid.matching([])];
  for (let left = sizeOf(wrong); left > 0; left = sizeOf(wrong)) {
    const purity = Math.log(sizeOf(covered) / (sizeOf(covered) + left));
    let [best, bestGain] = [-1, -Infinity];
    for (const variable of variables) {
      const bad = avoid.count(wrong, variable, seed[variable] === 1);
      if (bad === left) continue;
      const good = cover.count(covered, variable, seed[variable] === 1);
      const gain = good * (Math.log(good / (good + bad)) - purity);
      const worth = gain > 0 ? gain / Math.sqrt(cost(variable)) : gain * cost(variable);
      if (worth <= bestGain) continue;
      best = variable;
      bestGain = worth;
    }
    const literal: Literal = [best, seed[best] === 1];
    cube.push(literal);
    [covered, wrong] = [cover.matching([literal], covered), avoid.matching([literal], wrong)];
  }
  for (const literal of cube.toSorted(([a], [b]) => cost(b) - cost(a))) {
    const rest = cube.filter((other) => other !== literal);
    if (sizeOf(avoid.matching(rest)) === 0) cube = rest;
  }
  return cube;
};

/** A prime around one of the samples of `cover`. The near misses stay among the samples of `avoid`. */
export const primeAround = (seed: Point, cover: Side, avoid: Side, vocabulary: Vocabulary): Cube => {
  const { manager } = avoid.set;
  for (;;) {
    const cube = separate(seed, cover.samples, avoid.samples, vocabulary);
    const miss = manager.scope(() => {
      const term = manager.term(cube);
      return avoid.set.meets(term) ? avoid.set.attract(seed.slice(), term) : undefined;
    });
    if (!miss) return cube;
    avoid.samples.add(miss);
  }
};
