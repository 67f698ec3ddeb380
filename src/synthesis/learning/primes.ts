// Finds a prime cube that covers much of one function and nothing of another. Literals are chosen on samples, by the
// gain of Quinlan, "Learning Logical Definitions from Relations"; the BDDs then confirm a cube or give a near miss.

import type { Bdd, Literal } from "../../bdd/index.ts";
import { overlap, type Point, type Samples, sizeOf } from "./samples.ts";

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

/** Adds the seed's literals to a cube until it excludes every sample of `avoid`. */
const narrowed = (start: Cube, seed: Point, cover: Samples, avoid: Samples, { variables, cost }: Vocabulary): Cube => {
  const cube = [...start];
  let [covered, wrong] = [cover.matching(cube), avoid.matching(cube)];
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
  return cube;
};

/** Drops the literals that no sample of `avoid` needs, the dear ones first. */
const widened = (cube: Cube, avoid: Samples, { cost }: Vocabulary): Cube => {
  const order = cube.toSorted(([a], [b]) => cost(a) - cost(b));
  const before = [avoid.matching([])];
  for (const literal of order) before.push(avoid.matching([literal], before.at(-1)));
  let kept = before[0];
  return order.toReversed().filter((literal, i) => {
    const needed = overlap(kept, before[order.length - 1 - i]);
    if (needed) kept = avoid.matching([literal], kept);
    return needed;
  });
};

/** A prime around one of the samples of `cover`. The near misses stay among the samples of `avoid`. */
export const primeAround = (seed: Point, cover: Side, avoid: Side, vocabulary: Vocabulary): Cube => {
  const { manager } = avoid.set;
  for (let cube: Cube = [], misses = 0; ; misses++) {
    // Starting anew gives better cubes, but a wide one needs a miss for each literal, so it is done ever more rarely.
    const start = misses & (misses - 1) ? cube : [];
    cube = widened(narrowed(start, seed, cover.samples, avoid.samples, vocabulary), avoid.samples, vocabulary);
    const miss = manager.scope(() => {
      const term = manager.term(cube);
      return avoid.set.meets(term) ? avoid.set.attract(seed.slice(), term) : undefined;
    });
    if (!miss) return cube;
    avoid.samples.add(miss);
  }
};
