// Values by cycle, with unknowns and an optional loop. All of it is plain data.

import type { Shape } from "./signal.ts";

/** A signal's bits in one cycle, most significant first: as many of `0`, `1` and `x` as the signal is wide. */
export type Value = string;

/** One cycle: a value for each signal. */
export type Row = readonly Value[];

/** A trace that is read once, as it comes. */
export interface TraceStream {
  readonly signals: readonly Shape[];
  readonly rows: Iterable<Row>;
  /** For a lasso, the cycle that follows the last one. */
  readonly loop?: number;
}

export interface Trace extends TraceStream {
  readonly rows: readonly Row[];
}

/** The bit at a position, counted from the least significant; `undefined` if it is unknown. */
export const bitOf = (value: Value, position: number): boolean | undefined => {
  const digit = value[value.length - 1 - position];
  return digit === "x" ? undefined : digit === "1";
};

/** The value of some bits, given least significant first. */
export const valueOf = (bits: readonly (boolean | undefined)[]): Value =>
  bits.reduce<Value>((value, bit) => (bit === undefined ? "x" : bit ? "1" : "0") + value, "");
