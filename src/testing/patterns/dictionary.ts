// A fault dictionary: what each fault does to the outputs under each pattern, worked out in advance so that diagnosis
// is a look-up. It is the exact form of the suspect table in Thearling, "Diagnostic Reasoning in Digital Systems".

import { FaultSimulator, lowestRun } from "../faults/fault-simulator.ts";
import { type Fault, type Network, type Pattern, X } from "../faults/network.ts";
import { blocksOf, responsesTo } from "./grade.ts";

/** The wrong output bits under all patterns, ascending, each as `pattern * outputCount + output`. */
export type Syndrome = readonly number[];

export interface Entry {
  readonly syndrome: Syndrome;
  /** The faults that cause it, which the patterns therefore cannot tell apart. */
  readonly faults: readonly Fault[];
}

export interface Match extends Entry {
  /** The observed bits on which the entry is wrong. */
  readonly distance: number;
}

/** An entry for each syndrome, with the empty one for the faults that no pattern detects. No input may be open. */
export const dictionaryOf = (network: Network, faults: readonly Fault[], patterns: readonly Pattern[]): Entry[] => {
  const simulator = new FaultSimulator(network);
  let entries: { syndrome: number[]; faults: Fault[] }[] =
    faults.length > 0 ? [{ syndrome: [], faults: [...faults] }] : [];
  for (const [first, block] of blocksOf(patterns)) {
    simulator.load(block);
    const bitsOf = (fault: Fault): Float64Array => {
      const bits = [];
      for (const { output, runs } of simulator.failures(fault))
        for (let rest = runs; rest !== 0; rest &= rest - 1)
          bits.push((first + lowestRun(rest)) * network.outputs.length + output);
      return Float64Array.from(bits).toSorted();
    };
    entries = entries.flatMap((entry) => {
      const parts = new Map<string, (typeof entries)[number]>();
      for (const fault of entry.faults) {
        const bits = bitsOf(fault);
        const key = entry.faults.length > 1 ? bits.join() : "";
        if (!parts.has(key)) parts.set(key, { syndrome: entry.syndrome.concat(Array.from(bits)), faults: [] });
        parts.get(key)!.faults.push(fault);
      }
      return [...parts.values()];
    });
  }
  return entries;
};

/** A syndrome as the wrong outputs under each pattern that has any. */
export const failuresIn = (syndrome: Syndrome, outputCount: number): Map<number, number[]> => {
  const failures = new Map<number, number[]>();
  for (const bit of syndrome) {
    const pattern = Math.floor(bit / outputCount);
    if (!failures.has(pattern)) failures.set(pattern, []);
    failures.get(pattern)!.push(bit % outputCount);
  }
  return failures;
};

/**
 * The entries that come closest to the responses of a circuit, which may have unknown bits, and how many of its bits
 * are wrong. If none is, there is no match.
 */
export const lookUp = (
  network: Network,
  entries: readonly Entry[],
  patterns: readonly Pattern[],
  observed: readonly Pattern[],
): { wrongBits: number; matches: Match[] } => {
  // A predicted failure brings an entry closer where it is seen, and takes it away where the output is seen to be right.
  const costs = responsesTo(network, patterns).flatMap((response, pattern) =>
    Array.from(observed[pattern], (value, output) => (value === X ? 0 : value === response[output] ? 1 : -1)),
  );
  const wrongBits = costs.filter((cost) => cost < 0).length;
  const matches = entries
    .filter(({ syndrome }) => syndrome.some((bit) => costs[bit] < 0))
    .map((entry) => ({ ...entry, distance: entry.syndrome.reduce((sum, bit) => sum + costs[bit], wrongBits) }));
  const least = matches.reduce((nearest, { distance }) => Math.min(nearest, distance), Infinity);
  return { wrongBits, matches: matches.filter(({ distance }) => distance === least) };
};
