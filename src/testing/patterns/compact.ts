// Shrinks a complete test set, in the manner of Hamzaoglu and Patel's essential fault reduction. A fault is essential
// to the one pattern that detects it. Each pattern in turn is rebuilt around its essential faults so that it takes over
// those of other patterns, and a pattern that is left with none is dropped.

import type { Fault, Pattern } from "../faults/network.ts";
import type { Packer, Wish } from "./packer.ts";

export interface CompactOptions {
  /** The gate evaluations that it may spend. */
  readonly work: number;
  /** The sweeps over all patterns that may pass without a drop. */
  readonly patience: number;
  readonly onSweep?: (patternCount: number) => void;
}

/** How many faults a pattern is offered at a time. */
const WISHES = 400;

/** Patterns under fixed numbers, and which of them detect each fault. */
class TestSet {
  readonly patterns = new Map<number, Pattern>();
  private readonly packer: Packer;
  private readonly faults: Int32Array;
  private readonly detected = new Map<number, Int32Array>();
  /** By fault: how many patterns detect it, and the XOR of their numbers, which names the pattern if there is one. */
  private readonly counts: Int32Array;
  private readonly owners: Int32Array;

  constructor(packer: Packer, faults: Int32Array) {
    const bound = faults.reduce((most, fault) => Math.max(most, fault), 0) + 1;
    this.packer = packer;
    this.faults = faults;
    this.counts = new Int32Array(bound);
    this.owners = new Int32Array(bound);
  }

  set(id: number, pattern: Pattern): void {
    this.tally(id, -1);
    this.patterns.set(id, pattern);
    this.detected.set(id, this.packer.detected(pattern, this.faults));
    this.tally(id, 1);
  }

  /** Drops patterns until each has an essential fault, and gives those faults by pattern. */
  prune(): Map<number, Fault[]> {
    for (;;) {
      const essentials = new Map(Array.from(this.patterns.keys(), (id): [number, Fault[]] => [id, []]));
      for (const fault of this.faults) if (this.counts[fault] === 1) essentials.get(this.owners[fault])!.push(fault);
      const spare = [...essentials].find(([, faults]) => faults.length === 0);
      if (!spare) return essentials;
      this.tally(spare[0], -1);
      this.patterns.delete(spare[0]);
      this.detected.delete(spare[0]);
    }
  }

  private tally(id: number, change: 1 | -1): void {
    for (const fault of this.detected.get(id) ?? []) {
      this.counts[fault] += change;
      this.owners[fault] ^= id;
    }
  }
}

/** A fault weighs more the nearer its pattern is to being dropped, and the more sweeps it has stayed essential. */
const wishesFor = (id: number, essentials: Map<number, Fault[]>, ages: Map<Fault, number>): Wish[] =>
  [...essentials]
    .flatMap(([owner, faults]) =>
      owner === id ? [] : faults.map((fault) => ({ fault, weight: (ages.get(fault) ?? 1) / faults.length })),
    )
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, WISHES);

/** Patterns that detect all of `faults`, as the given ones must. None of them can be left out. */
export const compact = (
  packer: Packer,
  faults: Int32Array,
  patterns: readonly Pattern[],
  { work, patience, onSweep }: CompactOptions,
): Pattern[] => {
  const tests = new TestSet(packer, faults);
  patterns.forEach((pattern, id) => tests.set(id, pattern));
  const limit = packer.work + work;
  const ages = new Map<Fault, number>();
  let essentials = tests.prune();
  for (let idle = 0; idle < patience && packer.work < limit;) {
    const before = tests.patterns.size;
    for (const [id, pattern] of [...tests.patterns].toReversed()) {
      const kept = essentials.get(id);
      if (!kept || packer.work >= limit) continue;
      tests.set(id, packer.pack(pattern, kept, wishesFor(id, essentials, ages)));
      essentials = tests.prune();
    }
    for (const fault of [...essentials.values()].flat()) ages.set(fault, (ages.get(fault) ?? 1) + 1);
    idle = tests.patterns.size < before ? 0 : idle + 1;
    onSweep?.(tests.patterns.size);
  }
  return [...tests.patterns.values()];
};
