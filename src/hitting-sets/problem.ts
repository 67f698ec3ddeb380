// What an engine is given. Elements are the numbers from 0, and a set is an ascending list of them.

export type Elements = readonly number[];

export interface Search {
  readonly elementCount: number;
  /** Only hitting sets of at most this size are wanted. It is at least 1, and may be infinite. */
  readonly maxSize: number;
  /** To be called at each step of the search. It may throw. */
  readonly step: () => void;
}

/** A family that is known in advance. It has a set, and none of its sets is empty. */
export interface Problem extends Search {
  readonly sets: readonly Elements[];
}

/** Yields each minimal hitting set once, with its elements in any order. */
export type Engine = (problem: Problem) => Iterable<Elements>;

export const ascending = (a: number, b: number): number => a - b;

/** For each element, the indices of the sets that hold it. */
export const occurrencesOf = ({ sets, elementCount }: Pick<Problem, "sets" | "elementCount">): number[][] => {
  const occurrences = Array.from({ length: elementCount }, (): number[] => []);
  sets.forEach((set, index) => set.forEach((element) => occurrences[element].push(index)));
  return occurrences;
};
