// A family as a matrix of bits, with a row for each set, and the inner loops of MMCS over stretches of its rows.
// A mask of elements is passed as an array and the offset of its first word.

import type { Problem } from "./problem.ts";

/** Sets are measured so many at a time. */
const BLOCK = 64;
/** An element is rare if a smaller share of the sets has it. */
const RARE = 0.1;

export const popcount = (word: number): number => {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};

export class Matrix {
  /** The words in a row. */
  readonly words: number;
  private readonly height: number;
  /** First word 0 of every set, then word 1, and so on: a word without candidates is then skipped for all sets. */
  private readonly bits: Int32Array;
  /** The sets in their present order. Stretches are ranges of positions in it. */
  private readonly order: Int32Array;
  private readonly sizes = new Int32Array(BLOCK);
  private readonly rare: Uint8Array;
  private readonly used: Int32Array;

  constructor({ sets, elementCount }: Problem) {
    this.words = (elementCount + 31) >> 5;
    this.height = sets.length;
    this.bits = new Int32Array(this.words * this.height);
    this.order = Int32Array.from(sets.keys());
    this.used = new Int32Array(this.words);
    const counts = new Int32Array(elementCount);
    for (const [index, set] of sets.entries())
      for (const element of set) {
        this.bits[(element >> 5) * this.height + index] |= 1 << element;
        counts[element]++;
      }
    this.rare = Uint8Array.from(counts, (count) => Number(count < RARE * this.height));
  }

  /** A word of the set at a position. */
  word(position: number, word: number): number {
    return this.bits[word * this.height + this.order[position]];
  }

  /** Moves the sets that lack an element to the front of a stretch, and tells where they end. */
  partition(start: number, end: number, element: number): number {
    if (this.rare[element]) return this.partitionRare(start, end, element);
    const { bits, order } = this;
    const column = (element >> 5) * this.height;
    let border = start;
    // It swaps whatever the bit is, because a branch on it would often be mispredicted.
    for (let at = start; at < end; at++) {
      const set = order[at];
      order[at] = order[border];
      order[border] = set;
      border += ~(bits[column + set] >> element) & 1;
    }
    return border;
  }

  /** The bits of one word of a mask that all sets in a stretch have. */
  common(start: number, end: number, word: number, mask: number): number {
    const { bits, order } = this;
    const column = word * this.height;
    let shared = mask;
    for (let at = start; at < end && shared !== 0; at++) shared &= bits[column + order[at]];
    return shared;
  }

  /** Clears from a mask the elements that all sets in a stretch have. */
  removeCommon(start: number, end: number, masks: Int32Array, offset: number): void {
    for (let word = 0; word < this.words; word++)
      masks[offset + word] ^= this.common(start, end, word, masks[offset + word]);
  }

  /** The position, before `end`, of a set with the fewest elements in a mask. One with a single element will do. */
  sparsest(end: number, masks: Int32Array, offset: number): number {
    let best = 0;
    let least = 32 * this.words + 1;
    for (let start = 0; start < end && least > 1; start += BLOCK) {
      const length = Math.min(BLOCK, end - start);
      const sizes = this.measure(start, length, masks, offset);
      for (let i = 0; i < length; i++) {
        if (sizes[i] >= least) continue;
        best = start + i;
        least = sizes[i];
      }
    }
    return best;
  }

  /** How many sets before `end` a greedy pass finds that share no element of a mask. A hitting set is no smaller. */
  disjointCount(end: number, masks: Int32Array, offset: number): number {
    const { used, words } = this;
    used.fill(0);
    let count = 0;
    for (let at = 0; at < end; at++) {
      let word = 0;
      while (word < words && (this.word(at, word) & used[word]) === 0) word++;
      if (word < words) continue;
      for (word = 0; word < words; word++) used[word] |= this.word(at, word) & masks[offset + word];
      count++;
    }
    return count;
  }

  /** `partition` for an element that few sets have, so that most of them can stay where they are. */
  private partitionRare(start: number, end: number, element: number): number {
    const { bits, order } = this;
    const column = (element >> 5) * this.height;
    let border = end;
    for (let at = end - 1; at >= start; at--) {
      const set = order[at];
      if (((bits[column + set] >> element) & 1) === 0) continue;
      order[at] = order[--border];
      order[border] = set;
    }
    return border;
  }

  /** How many elements of a mask each set in a block has. */
  private measure(start: number, length: number, masks: Int32Array, offset: number): Int32Array {
    const { bits, order, sizes } = this;
    for (let i = 0; i < length; i++) sizes[i] = 0;
    for (let word = 0; word < this.words; word++) {
      const mask = masks[offset + word];
      const column = word * this.height;
      if (mask !== 0) for (let i = 0; i < length; i++) sizes[i] += popcount(bits[column + order[start + i]] & mask);
    }
    return sizes;
  }
}
