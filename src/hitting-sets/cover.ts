// A stack of chosen elements that knows which sets they hit, and whether each of them is still needed.

import { type Elements, occurrencesOf, type Problem } from "./problem.ts";

export class Cover {
  readonly chosen: number[] = [];
  readonly occurrences: readonly Elements[];
  /** How many sets no chosen element hits. */
  missed: number;
  private readonly hits: Int32Array;
  /** The XOR of the chosen elements in each set, which names the element if there is just one. */
  private readonly hitters: Int32Array;
  /** For each chosen element, how many sets it alone hits. */
  private readonly critical: Int32Array;

  constructor(problem: Pick<Problem, "sets" | "elementCount">) {
    this.occurrences = occurrencesOf(problem);
    this.missed = problem.sets.length;
    this.hits = new Int32Array(problem.sets.length);
    this.hitters = new Int32Array(problem.sets.length);
    this.critical = new Int32Array(problem.elementCount);
  }

  /** Whether every chosen element hits a set that no other does. Once that is lost, no addition restores it. */
  get irredundant(): boolean {
    return this.chosen.every((element) => this.critical[element] > 0);
  }

  isHit(set: number): boolean {
    return this.hits[set] > 0;
  }

  /** How many more sets would be hit with this element. */
  gain(element: number): number {
    let gain = 0;
    for (const set of this.occurrences[element]) if (this.hits[set] === 0) gain++;
    return gain;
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
