// Families of sets, made as the papers on hitting sets make them.

import { Random } from "../../src/model/random.ts";

export type Family = number[][];

/** Each element is in each set by chance. An empty set is drawn again. */
export const randomFamily = (elements: number, sets: number, density: number, seed = 1): Family => {
  const random = new Random(seed);
  const draw = (): number[] => {
    const set = [...Array(elements).keys()].filter(() => random.below(1e6) < density * 1e6);
    return set.length > 0 ? set : draw();
  };
  return Array.from({ length: sets }, draw);
};

/** The elements are dealt out to sets that share none, which gives the most hitting sets. */
export const disjointFamily = (elements: number, sets: number): Family =>
  Array.from({ length: sets }, (_, set) => [...Array(elements).keys()].filter((element) => element % sets === set));
