// What an engine is given, and what it gives. Elements are the numbers from 0, and a set is an ascending list of them.

export type Elements = readonly number[];

export interface Search {
  readonly elementCount: number;
  /** Only hitting sets of at most this size are wanted. It may be infinite. */
  readonly maxSize: number;
  /** To be called at each step of the search. It may throw. */
  readonly step: () => void;
}

/** A family that is known in advance. It has a set, none of its sets is empty, and `maxSize` is at least 1. */
export interface Problem extends Search {
  readonly sets: readonly Elements[];
}

/** A family that shows itself only in answer to candidates, as the conflicts of a faulty design do. */
export interface Oracle {
  readonly elementCount: number;
  /** A set that the candidate misses, or `undefined` if it hits them all. */
  conflict(candidate: Elements): Elements | undefined;
  /** Whether the candidate hits every set, if that is cheaper to tell. */
  hits?(candidate: Elements): boolean;
  /** Whether no minimal hitting set can contain the candidate, if that can be told. */
  redundant?(candidate: Elements): boolean;
}

/** A search that asks an oracle. Its `maxSize` may fall while it runs. */
export interface Inquiry extends Search, Oracle {}

/** Yields each minimal hitting set once, with its elements in any order. */
export type Engine = (problem: Problem) => Iterable<Elements>;

/** Yields each minimal hitting set once, the smallest first, with its elements in any order. */
export type AskingEngine = (inquiry: Inquiry) => Iterable<Elements>;
