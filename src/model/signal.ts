// Named vectors of literals: the signals of a specification, and the ports and nets of a circuit.

import type { Lit } from "./aig.ts";

/** A vector's bounds as declared, such as `[7:0]`. */
export interface Range {
  readonly left: number;
  readonly right: number;
}

/** A signal's name and type. */
export interface Shape {
  readonly name: string;
  /** Absent for a single bit that was not declared as a vector. */
  readonly range?: Range;
  readonly signed?: boolean;
}

export interface Signal extends Shape {
  /** The rightmost, least significant bit first. */
  readonly bits: readonly Lit[];
}

export const widthOf = ({ range }: Pick<Shape, "range">): number =>
  range ? Math.abs(range.left - range.right) + 1 : 1;

/** The usual range for a width: none for one bit, and `[width-1:0]` otherwise. */
export const rangeFor = (width: number): Range | undefined => (width === 1 ? undefined : { left: width - 1, right: 0 });

/** The declared index of the bit at a position. */
export const indexAt = ({ left, right }: Range, position: number): number =>
  left >= right ? right + position : right - position;

/** The position of the bit with a declared index. It may lie outside the vector. */
export const positionOf = ({ left, right }: Range, index: number): number =>
  left >= right ? index - right : right - index;

/** The names of a signal's bits, such as `bus[3]`, least significant first. */
export const bitNames = ({ name, range }: Shape): string[] =>
  range ? Array.from({ length: widthOf({ range }) }, (_, i) => `${name}[${indexAt(range, i)}]`) : [name];
