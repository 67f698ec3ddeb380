// Small hitting sets by local search with weights, after Gao, Yao, Weise and Li's row weighting for set cover. It keeps
// one element fewer than the best answer so far and swaps elements; a set that stays unhit gains weight until it wins.

import { Random } from "../../model/random.ts";

export type Elements = readonly number[];

class Selection {
  readonly chosen = new Set<number>();
  readonly unhit = new Set<number>();
  work = 0;
  private readonly sets: readonly Elements[];
  private readonly setsOf: number[][];
  private readonly weights: Float64Array;
  /** By set: how many of its elements are chosen, and their XOR. */
  private readonly hits: Int32Array;
  private readonly hitters: Int32Array;
  /** By element: the weight that toggling it would gain, and when it was last toggled. */
  private readonly gains: Float64Array;
  private readonly toggledAt: Float64Array;

  constructor(sets: readonly Elements[], elementCount: number) {
    this.sets = sets;
    this.setsOf = Array.from({ length: elementCount }, () => []);
    this.weights = new Float64Array(sets.length);
    this.hits = new Int32Array(sets.length);
    this.hitters = new Int32Array(sets.length);
    this.gains = new Float64Array(elementCount);
    this.toggledAt = new Float64Array(elementCount);
    sets.forEach((set, index) => {
      this.unhit.add(index);
      for (const element of set) this.setsOf[element].push(index);
    });
    this.reweigh();
  }

  reweigh(): void {
    for (const index of this.unhit) {
      this.weights[index]++;
      this.credit(index, 1);
    }
  }

  /** The element with the greatest gain, and of those the one that has rested longest. `taboo` is the last resort. */
  bestOf(elements: Iterable<number>, taboo = -1): number {
    const { gains, toggledAt } = this;
    let best = taboo;
    for (const each of elements) {
      this.work++;
      if (each === taboo) continue;
      if (best === taboo || (gains[each] - gains[best] || toggledAt[best] - toggledAt[each]) > 0) best = each;
    }
    return best;
  }

  add(element: number): void {
    const gain = this.gains[element];
    for (const index of this.setsOf[element]) {
      if (this.hits[index] === 1) this.gains[this.hitters[index]] += this.weights[index];
      if (this.hits[index]++ === 0 && this.unhit.delete(index)) this.credit(index, -this.weights[index]);
      this.hitters[index] ^= element;
    }
    this.chosen.add(element);
    this.toggled(element, gain);
  }

  remove(element: number): void {
    const gain = this.gains[element];
    for (const index of this.setsOf[element]) {
      this.hitters[index] ^= element;
      if (--this.hits[index] === 1) this.gains[this.hitters[index]] -= this.weights[index];
      if (this.hits[index] > 0) continue;
      this.unhit.add(index);
      this.credit(index, this.weights[index]);
    }
    this.chosen.delete(element);
    this.toggled(element, gain);
  }

  private toggled(element: number, gain: number): void {
    this.gains[element] = -gain;
    this.work += this.setsOf[element].length + 1;
    this.toggledAt[element] = this.work;
  }

  private credit(index: number, weight: number): void {
    for (const element of this.sets[index]) this.gains[element] += weight;
    this.work += this.sets[index].length;
  }
}

/** A minimal hitting set of some sets, none of them empty. The search begins at `start`. */
export const searchCover = (
  sets: readonly Elements[],
  elementCount: number,
  start: Elements,
  work: number,
): number[] => {
  const [selection, random] = [new Selection(sets, elementCount), new Random()];
  const { chosen, unhit } = selection;
  for (const element of start) selection.add(element);
  for (const index of unhit) selection.add(selection.bestOf(sets[index]));

  const limit = selection.work + work;
  let [best, added] = [[...chosen], -1];
  for (;;) {
    while (unhit.size === 0 && chosen.size > 0) {
      best = [...chosen];
      selection.remove(selection.bestOf(chosen));
    }
    if (chosen.size === 0 || selection.work >= limit) return unhit.size === 0 ? [] : best;
    const removed = selection.bestOf(chosen, added);
    selection.remove(removed);
    added = selection.bestOf(sets[[...unhit][random.below(unhit.size)]], removed);
    selection.add(added);
    selection.reweigh();
  }
};
