// Learns a small function that is true on one set and false on another, as a list of cubes of which the first that
// matches decides: Rivest, "Learning Decision Lists". A sum of products is the case where all cubes give true.

import type { Bdd, Manager } from "../../bdd/index.ts";
import type { Random } from "../../model/random.ts";
import { type Cube, primeAround, type Side, type Vocabulary } from "./primes.ts";
import { isIn, Samples, sizeOf } from "./samples.ts";

export interface Entry {
  readonly cube: Cube;
  readonly value: boolean;
}

export interface DecisionList {
  readonly entries: readonly Entry[];
  readonly otherwise: boolean;
}

/** Where a function must be true, and where false. */
export interface Demands {
  readonly on: Bdd;
  readonly off: Bdd;
}

export interface ListOptions extends Vocabulary {
  /** The values that cubes may give. */
  readonly values: readonly boolean[];
  /** Gives up once the list has more literals than this. */
  readonly maxLiterals: number;
  readonly random: Random;
}

/** The samples that are kept of either side, and how many of them are grown into primes for each entry. */
const [SAMPLES, SEEDS] = [128, 4];

/** The entry that settles the largest share of its side for its cost. */
const bestEntry = (sides: readonly Side[], options: ListOptions): Entry => {
  let [best, bestScore]: [Entry | undefined, number] = [undefined, -1];
  for (const value of options.values) {
    const [cover, avoid] = value ? sides.toReversed() : sides;
    const found: Cube[] = [];
    for (const seed of cover.samples.points.toReversed()) {
      if (found.some((cube) => isIn(seed, cube))) continue;
      if (found.push(primeAround(seed, cover, avoid, options)) === SEEDS) break;
    }
    for (const cube of found) {
      const share = sizeOf(cover.samples.matching(cube)) / cover.samples.points.length;
      const score = share / cube.reduce((sum, [variable]) => sum + options.cost(variable), 1);
      if (score > bestScore) [best, bestScore] = [{ cube, value }, score];
    }
  }
  return best!;
};

/** Drops the entries whose points, which are given for each, the later ones would decide in the same way. */
const irredundant = ({ entries, otherwise }: DecisionList, points: readonly Bdd[], manager: Manager): DecisionList => {
  const after = manager.cell(otherwise ? manager.true : manager.false);
  const isNeeded = ({ cube, value }: Entry, own: Bdd): boolean => {
    if (own.entails(value ? after.value : after.value.not())) return false;
    after.value = value ? after.value.or(manager.term(cube)) : after.value.without(manager.term(cube));
    return true;
  };
  const kept = entries.toReversed().filter((entry, i) => manager.scope(() => isNeeded(entry, points.at(-1 - i)!)));
  return { entries: kept.toReversed(), otherwise };
};

export const learnList = (demands: Demands, options: ListOptions): DecisionList | undefined => {
  const { manager } = demands.on;
  return manager.scope(() => {
    const [off, on] = [manager.cell(demands.off), manager.cell(demands.on)];
    const samples = [off, on].map(({ value }) => new Samples(options.variables).draw(value, SAMPLES, options.random));
    const sides = (): Side[] => [off, on].map(({ value }, i) => ({ set: value, samples: samples[i] }));
    const [entries, points, keep] = [[] as Entry[], [] as Bdd[], manager.keeper()];
    const paid = new Set<number>();
    const cost = (variable: number): number => (paid.has(variable) ? 1 : options.cost(variable));
    const isOpen = (): boolean => !on.value.isFalse && !off.value.isFalse;
    for (let literals = 0; manager.scope(isOpen);) {
      const entry = manager.scope(() => bestEntry(sides(), { ...options, cost }));
      if ((literals += entry.cube.length) > options.maxLiterals) return undefined;
      entries.push(entry);
      for (const [variable] of entry.cube) paid.add(variable);
      const [side, i] = entry.value ? [on, 1] : [off, 0];
      manager.scope(() => {
        const term = manager.term(entry.cube);
        points.push(keep(side.value.and(term)));
        side.value = side.value.without(term);
        samples[i] = samples[i].renewed(entry.cube, side.value, SAMPLES, options.random);
      });
    }
    return irredundant({ entries, otherwise: !on.value.isFalse }, points, manager);
  });
};
