// A smallest choice of elements that meets some demands, each a set from which one element must be chosen. Demands are
// drawn only when a choice misses them. Local search finds a good choice, and MaxSAT beats it or proves it best.

import { hittingSets } from "../../hitting-sets/index.ts";
import { minimalOf } from "../../hitting-sets/set-trie.ts";
import { ascending } from "../../hitting-sets/sets.ts";
import { LimitReached } from "../../model/errors.ts";
import { type Elements, searchCover } from "./local-search.ts";

export interface Demands {
  readonly elementCount: number;
  /** Some of the sets that a choice misses, each ascending and not empty, or none if the choice will do. */
  missedBy(choice: Elements): Elements[];
}

export interface Cover {
  readonly choice: Elements;
  /** Whether it is proved that no smaller choice will do. In any case, no element can be left out. */
  readonly isMinimum: boolean;
}

/** The local search's work in each round, for each element of a set. */
const SEARCH_WORK = 300;
const MOST_SEARCH_WORK = 1e7;
/** The steps of the MaxSAT engine, besides those that it needs for each element of the answer. */
const PROOF_STEPS = 100;

const search = (sets: Elements[], demands: Demands, effort: number): Elements => {
  let choice: Elements = [];
  for (let missed; (missed = demands.missedBy(choice)).length > 0;) {
    for (const set of minimalOf(missed)) sets.push(set);
    const size = sets.reduce((sum, { length }) => sum + length, 0);
    const work = effort * Math.min(SEARCH_WORK * size, MOST_SEARCH_WORK);
    choice = searchCover(sets, demands.elementCount, choice, work).toSorted(ascending);
  }
  return choice;
};

/** The smallest choice if it has fewer than `size` elements. */
const beat = (sets: Elements[], demands: Demands, size: number, step: () => void): Elements | undefined => {
  for (;;) {
    const [choice] = hittingSets(minimalOf(sets), { engine: "maxsat", maxSize: size - 1, limit: 1, step });
    const missed = choice ? demands.missedBy(choice) : [];
    if (missed.length === 0) return choice;
    for (const set of missed) sets.push(set);
  }
};

/** `effort` scales the work that it may spend. */
export const smallestCover = (demands: Demands, effort = 1): Cover => {
  const sets: Elements[] = [];
  const choice = search(sets, demands, effort);
  if (choice.length <= 1) return { choice, isMinimum: true };

  let steps = effort * (PROOF_STEPS + 6 * choice.length);
  const step = (): void => {
    if (steps-- <= 0) throw new LimitReached("the proof ran out of steps");
  };
  try {
    return { choice: beat(sets, demands, choice.length, step) ?? choice, isMinimum: true };
  } catch (error) {
    if (error instanceof LimitReached) return { choice, isMinimum: false };
    throw error;
  }
};
