// Generates few patterns that detect every testable fault. Each pattern starts from the hardest fault that is left and
// is packed with as many others as fit; then the whole set is compacted.

import type { Fault, Network, Pattern } from "../faults/network.ts";
import { classify, type ClassifyOptions, type Testable } from "./classify.ts";
import { compact } from "./compact.ts";
import { Packer } from "./packer.ts";

export interface GenerateOptions extends ClassifyOptions {
  /** Scales the work that goes into compaction. By default 1; 0 leaves it out. */
  readonly effort?: number;
}

export interface Generated {
  /** None has an open input. */
  readonly patterns: readonly Pattern[];
  /** The patterns detect every fault that is in neither of these lists. */
  readonly redundant: readonly Fault[];
  readonly undecided: readonly Fault[];
}

const COMPACTION_WORK = 1e8;
const IDLE_SWEEPS = 10;
/** Bounds the weight of a hard fault, which is the inverse of its ease. */
const LEAST_EASE = 1e-3;

const cover = (packer: Packer, testable: readonly Testable[], { onProgress }: GenerateOptions): Pattern[] => {
  const patterns: Pattern[] = [];
  let left = testable.map(({ fault, witness, ease }) => ({ fault, witness, weight: 1 / (ease + LEAST_EASE) }));
  while (left.length > 0) {
    onProgress?.(`generating: ${patterns.length} patterns, ${left.length} faults left`);
    const pattern = packer.pack(left[0].witness(), [left[0].fault], left);
    const faults = Int32Array.from(left, ({ fault }) => fault);
    const detected = new Set(packer.detected(pattern, faults));
    if (!detected.has(left[0].fault)) throw new Error("a pattern misses the fault that it was made for");
    patterns.push(pattern);
    left = left.filter(({ fault }) => !detected.has(fault));
  }
  return patterns;
};

export const generate = (network: Network, faults: readonly Fault[], options: GenerateOptions = {}): Generated => {
  const { effort = 1, onProgress } = options;
  const { testable, redundant, undecided } = classify(network, faults, options);
  const packer = new Packer(network);
  const targets = Int32Array.from(testable, ({ fault }) => fault);
  const patterns = compact(packer, targets, cover(packer, testable, options), {
    work: effort * COMPACTION_WORK,
    patience: effort * IDLE_SWEEPS,
    onSweep: (count) => onProgress?.(`compacting: ${count} patterns`),
  });
  return { patterns, redundant, undecided };
};
