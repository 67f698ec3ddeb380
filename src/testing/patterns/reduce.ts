// Subsets of a test set that detect the same faults: the hitting sets of the patterns that detect each fault, as in
// Ouyang et al., "Test Pattern Set Reduction Based on the Method of Computing Minimal Hitting Set". To keep the
// resolution of diagnosis, a subset must also hit the patterns that tell apart each pair of faults.

import { hittingSets } from "../../hitting-sets/index.ts";
import { minimalOf } from "../../hitting-sets/set-trie.ts";
import type { Elements } from "../cover/local-search.ts";
import type { Demands } from "../cover/smallest-cover.ts";
import { RUNS } from "../faults/fault-simulator.ts";
import type { Fault, Network, Pattern } from "../faults/network.ts";
import { dictionaryOf, failuresIn } from "./dictionary.ts";
import { detectionMatrix, patternsIn } from "./grade.ts";

/** How many demands to draw at a time. The smallest go first, as they imply the most. */
const BATCH = 500;

/** A subset must detect every fault in a matrix that the whole set detects. */
export const coverageDemands = (matrix: readonly Int32Array[], patternCount: number): Demands => {
  const rows = matrix
    .map((row) => ({ row, size: patternsIn(row).length }))
    .filter(({ size }) => size > 0)
    .toSorted((a, b) => a.size - b.size);
  const missedBy = (choice: Elements): Elements[] => {
    const chosen = new Int32Array(Math.ceil(patternCount / RUNS));
    for (const pattern of choice) chosen[pattern >> 5] |= 1 << pattern;
    const missed = rows.filter(({ row }) => row.every((word, i) => (word & chosen[i]) === 0));
    return missed.slice(0, BATCH).map(({ row }) => patternsIn(row));
  };
  return { elementCount: patternCount, missedBy };
};

/** For each syndrome, the empty one too, and each pattern, a number that stands for the outputs that are wrong. */
const symptomsOf = (network: Network, faults: readonly Fault[], patterns: readonly Pattern[]): Int32Array[] => {
  const numbers = new Map<string, number>();
  const syndromes = dictionaryOf(network, faults, patterns).flatMap(({ syndrome }) =>
    syndrome.length > 0 ? [syndrome] : [],
  );
  return [[], ...syndromes].map((syndrome) => {
    const symptoms = new Int32Array(patterns.length);
    for (const [pattern, outputs] of failuresIn(syndrome, network.outputs.length)) {
      const key = outputs.join();
      if (!numbers.has(key)) numbers.set(key, numbers.size + 1);
      symptoms[pattern] = numbers.get(key)!;
    }
    return symptoms;
  });
};

/** A subset must tell apart all the syndromes that the whole set does. */
const resolutionDemands = (symptoms: readonly Int32Array[], patternCount: number): Demands => {
  const everyPattern = Array.from({ length: patternCount }, (_, pattern) => pattern);
  const missedBy = (choice: Elements): Elements[] => {
    const lastAlike = new Map<string, Int32Array>();
    const missed: Elements[] = [];
    for (const row of symptoms) {
      const key = choice.map((pattern) => row[pattern]).join();
      const twin = lastAlike.get(key);
      if (twin) missed.push(everyPattern.filter((pattern) => row[pattern] !== twin[pattern]));
      lastAlike.set(key, row);
    }
    return missed.toSorted((a, b) => a.length - b.length).slice(0, BATCH);
  };
  return { elementCount: patternCount, missedBy };
};

/** What a subset of some patterns must keep. For `resolution`, no input may be open. */
export const demandsOf = (
  network: Network,
  faults: readonly Fault[],
  patterns: readonly Pattern[],
  keep: "coverage" | "resolution",
): Demands =>
  keep === "coverage"
    ? coverageDemands(detectionMatrix(network, faults, patterns), patterns.length)
    : resolutionDemands(symptomsOf(network, faults, patterns), patterns.length);

/**
 * Each subset from which no pattern can be dropped, in no particular order. A minimal hitting set of some demands that
 * meets the others too is minimal for all; one that does not adds to the demands, and the search starts again.
 */
export function* irredundantSubsets(demands: Demands): Iterable<Elements> {
  const seen = new Set<string>();
  let sets: Elements[] = [];
  let missed = demands.missedBy([]);
  do {
    sets = minimalOf([...sets, ...missed]);
    for (const subset of hittingSets(sets, { engine: "dmecv" })) {
      const key = subset.join();
      missed = seen.has(key) ? [] : demands.missedBy(subset);
      if (missed.length > 0) break;
      if (!seen.has(key)) yield subset;
      seen.add(key);
    }
  } while (missed.length > 0);
}
