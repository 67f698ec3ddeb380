// A trace as its file has it: columns that are not yet tied to any signal.

import { type Diagnostic, diagnostic, InputError } from "../../model/errors.ts";
import type { Shape } from "../../model/signal.ts";
import type { Row } from "../../model/trace.ts";

/** A lasso has a column of this name, which is 1 from the cycle that follows the last one. */
export const LOOP_COLUMN = "_loop";

/** The names that clocks usually have. */
export const CLOCK_NAME = /^(?:[ia]_?|[hp]|sys_?)?(?:clk|clock|ck)(?:_?in?)?$/i;

/** A stretch of one line in a file that is not kept in memory. */
export interface Spot {
  readonly path: string;
  readonly line: number;
  readonly text: string;
  readonly start?: number;
  readonly end?: number;
}

export const errorAt = (message: string, { path, line, text, start = 0, end = text.length }: Spot): InputError =>
  new InputError({ ...diagnostic(message, { source: { path, text }, start, end }), line });

/** Where the format does not declare widths, a column has no `range`. */
export interface Column extends Shape {
  readonly spot: Spot;
}

/** A column, and the width to read it at. */
export interface Reading {
  readonly column: Column;
  readonly width: number;
}

/** How to get cycles out of a VCD file. */
export interface Sampling {
  /** By default the design's clock, or else a signal with a name such as `clk`. */
  readonly clock?: string;
  readonly edge?: "rising" | "falling";
  /** The scope that holds the signals, such as `tb.dut`. By default the one that has the most of `names`. */
  readonly scope?: string;
  readonly names?: readonly string[];
}

export interface Recording {
  readonly path: string;
  readonly columns: readonly Column[];
  /** Whether it is a dump of a whole simulation, in which most columns are of no interest. */
  readonly isDump: boolean;
  readonly warnings?: readonly Diagnostic[];
  /** The columns with the least widths that hold their values. It may take a pass over the file. */
  measured(): readonly Column[];
  /** One pass over the file. A value that does not fit its width is an error. */
  read(readings: readonly Reading[]): Iterable<Row>;
}

/** Bits brought to a width, or `undefined` if a 1 would be lost. An unknown first bit extends as unknown. */
export const fitted = (bits: string, width: number): string | undefined => {
  if (bits.length <= width) return bits.padStart(width, bits[0] === "x" ? "x" : "0");
  return bits.lastIndexOf("1", bits.length - width - 1) >= 0 ? undefined : bits.slice(-width);
};
