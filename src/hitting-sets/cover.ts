// A stack of chosen elements that knows which sets they hit, and whether each of them is still needed.

import type { Elements, Problem } from "./problem.ts";

export class Cover {
  readonly chosen: number[] = [];
  /** For each element, the indices of the sets that hold it. */
  readonly occurrences: number[][];
  /** How many sets no chosen element hits. */
  missed: number;
  private readonly sets: readonly Elements[];
  private readonly shared: Int32Array;
  private readonly hits: Int32Array;
  /** The XOR of the chosen elements in each set, which names the element if there is just one. */
  private readonly hitters: Int32Array;
  /** For each chosen element, how many sets it alone hits. */
  private readonly critical: Int32Array;

  constructor(problem: Pick<Problem, "sets" | "elementCount">) {
    this.occurrences = Array.from({ length: problem.elementCount }, () => []);
    problem.sets.forEach((set, index) => set.forEach((element) => this.occurrences[element].push(index)));
    this.sets = problem.sets;
    this.shared = new Int32Array(problem.elementCount);
    this.missed = problem.sets.length;
    this.hits = new Int32Array(problem.sets.length);
    this.hitters = new Int32Array(problem.sets.length);
    this.critical = new Int32Array(problem.elementCount);
  }

  /** Whether every chosen element hits a set that no other does. Once that is lost, no addition restores it. */
  get irredundant(): boolean {
    return this.chosen.every((element) => this.critical[element] > 0);
  }

  /** Whether some missed set can only be hit at the price of making a chosen element needless. */
  get stuck(): boolean {
    const { sets, hits, shared } = this;
    const barred = new Uint8Array(shared.length);
    for (const owner of this.chosen) {
      shared.fill(0);
      for (const set of this.occurrences[owner])
        if (hits[set] === 1)
          for (const element of sets[set]) if (++shared[element] === this.critical[owner]) barred[element] = 1;
    }
    return sets.some((set, index) => hits[index] === 0 && set.every((element) => barred[element]));
  }

  /** The index of the first set that is missed, or -1. */
  get firstMissed(): number {
    return this.hits.indexOf(0);
  }

  /** How many more sets would be hit with this element. */
  gain(element: number): number {
    let gain = 0;
    for (const set of this.occurrences[element]) if (this.hits[set] === 0) gain++;
    return gain;
  }

  /** Makes these the chosen elements. It is quickest if they start as the last ones did. */
  choose(elements: Elements): this {
    let shared = 0;
    while (shared < elements.length && elements[shared] === this.chosen[shared]) shared++;
    while (this.chosen.length > shared) this.pop();
    while (this.chosen.length < elements.length) this.push(elements[this.chosen.length]);
    return this;
  }

  push(element: number): void {
    this.chosen.push(element);
    for (const set of this.occurrences[element]) {
      if (this.hits[set] === 0) this.critical[element]++;
      if (this.hits[set] === 1) this.critical[this.hitters[set]]--;
      this.hits[set]++;
      this.hitters[set] ^= element;
    }
    this.missed -= this.critical[element];
  }

  pop(): void {
    const element = this.chosen.pop()!;
    this.missed += this.critical[element];
    this.critical[element] = 0;
    for (const set of this.occurrences[element]) {
      this.hitters[set] ^= element;
      if (--this.hits[set] === 1) this.critical[this.hitters[set]]++;
    }
  }
}
