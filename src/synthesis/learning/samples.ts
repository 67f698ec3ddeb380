// Some solutions of a function, kept column by column so that a literal is tried on all of them at once.

import type { Bdd, Literal } from "../../bdd/index.ts";
import type { Random } from "../../model/random.ts";

/** A set of samples, one bit each. */
export type Mask = Int32Array;

/** A value for each variable. */
export type Point = Uint8Array;

/** The chance of a one, in 256ths. Skewed draws reach the far ends of one-hot groups and of wide conjunctions. */
const BIASES = [128, 128, 40, 216, 10];
/** The columns grow by this much at a time. */
const SPARE_WORDS = 5;

const ones = (word: number): number => {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};

export const sizeOf = (mask: Mask): number => {
  let size = 0;
  for (let i = 0; i < mask.length; i++) size += ones(mask[i]);
  return size;
};

export const overlap = (a: Mask, b: Mask): boolean => a.some((word, i) => (word & b[i]) !== 0);

export const isIn = (point: Point, cube: readonly Literal[]): boolean =>
  cube.every(([variable, value]) => point[variable] === Number(value));

export class Samples {
  readonly points: Point[] = [];
  private readonly variables: readonly number[];
  private words = 0;
  private columns = new Int32Array(0);

  constructor(variables: readonly number[]) {
    this.variables = variables;
  }

  /** Draws solutions of `f`, each the nearest to a random point. */
  draw(f: Bdd, count: number, random: Random): this {
    const { variableCount } = f.manager;
    const all = new Uint8Array(count * variableCount);
    for (let i = 0; i < count && !f.isFalse; i++) {
      const [point, bias] = [all.subarray(i * variableCount, (i + 1) * variableCount), BIASES[i % BIASES.length]];
      for (const variable of this.variables) point[variable] = Number((random.bits() & 0xff) < bias);
      this.add(f.attract(point));
    }
    return this;
  }

  /** The latest samples outside a cube, and new solutions of `f` to make up the count. */
  renewed(cube: readonly Literal[], f: Bdd, count: number, random: Random): Samples {
    const kept = this.points.filter((point) => !isIn(point, cube)).slice(-count);
    const samples = new Samples(this.variables);
    for (const point of kept) samples.add(point);
    return samples.draw(f, Math.max(count - kept.length, count / 8), random);
  }

  add(point: Point): void {
    this.points.push(point);
    if (this.points.length <= 32 * this.words) return this.store(this.points.length - 1);
    this.words = this.words + SPARE_WORDS;
    this.columns = new Int32Array(point.length * this.words);
    this.points.forEach((_, i) => this.store(i));
  }

  /** The samples that have all these literals. */
  matching(literals: readonly Literal[], within?: Mask): Mask {
    const { words, columns, points } = this;
    const mask = within?.slice() ?? new Int32Array(words).fill(-1, 0, points.length >> 5);
    if (!within && points.length & 31) mask[points.length >> 5] = ~(-1 << points.length);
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
    const [{ columns, words }, point] = [this, this.points[index]];
    for (const variable of this.variables) columns[variable * words + (index >> 5)] |= point[variable] << index;
  }
}
