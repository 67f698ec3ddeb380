// Some solutions of a function, kept column by column so that a literal is tried on all of them at once.

import type { Bdd, Literal } from "../../bdd/index.ts";
import type { Random } from "../../model/random.ts";

/** A set of samples, one bit each. */
export type Mask = Int32Array;

/** A value for each variable. */
export type Point = Uint8Array;

/** Percent. Skewed draws reach the far ends of one-hot groups and of wide conjunctions. */
const BIASES = [50, 50, 15, 85, 4];

const ones = (word: number): number => {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};

export const sizeOf = (mask: Mask): number => mask.reduce((sum, word) => sum + ones(word), 0);

export class Samples {
  readonly points: Point[] = [];
  private readonly variables: readonly number[];
  private words = 0;
  private columns = new Int32Array(0);

  constructor(variables: readonly number[]) {
    this.variables = variables;
  }

  /** Draws solutions of `f` by random walks. */
  draw(f: Bdd, count: number, random: Random): this {
    for (let i = 0; i < count; i++) {
      const flip = (): boolean => random.below(100) < BIASES[i % BIASES.length];
      this.add(f.pick(flip), () => random.below(2) === 0, f.manager.variableCount);
    }
    return this;
  }

  /** Adds the point that has these literals, and elsewhere the values of `rest`. */
  add(path: readonly Literal[], rest: (variable: number) => boolean, variableCount: number): void {
    const point = new Uint8Array(variableCount);
    for (const variable of this.variables) point[variable] = Number(rest(variable));
    for (const [variable, value] of path) point[variable] = Number(value);
    this.points.push(point);
    if (this.points.length <= 32 * this.words) return this.store(this.points.length - 1);
    this.words = 2 * this.words || 4;
    this.columns = new Int32Array(variableCount * this.words);
    this.points.forEach((_, i) => this.store(i));
  }

  /** The samples that have all these literals. */
  matching(literals: readonly Literal[], within?: Mask): Mask {
    const { words, columns, points } = this;
    const mask =
      within?.slice() ??
      Int32Array.from({ length: words }, (_, i) => 2 ** Math.max(0, Math.min(32, points.length - 32 * i)) - 1);
    for (const [variable, value] of literals)
      for (let i = 0; i < words; i++) mask[i] &= value ? columns[variable * words + i] : ~columns[variable * words + i];
    return mask;
  }

  /** How many samples of a set give a variable this value. */
  count(mask: Mask, variable: number, value: boolean): number {
    const { words, columns } = this;
    const flip = value ? 0 : -1;
    let count = 0;
    for (let i = 0; i < words; i++) count += ones(mask[i] & (columns[variable * words + i] ^ flip));
    return count;
  }

  private store(index: number): void {
    for (const variable of this.variables)
      this.columns[variable * this.words + (index >> 5)] |= this.points[index][variable] << index;
  }
}
