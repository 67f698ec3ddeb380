// Which patterns detect which faults. A pattern with open inputs gets credit only for what simulation with unknowns
// shows, so for nothing that depends on how they are set.

import { Cube } from "../faults/cube.ts";
import { FaultSimulator, lowestRun, RUNS } from "../faults/fault-simulator.ts";
import { type Fault, type Network, type Pattern, X } from "../faults/network.ts";

/** Gives, for each of some faults, the runs that detect it in a block of up to 32 patterns. */
const graderOf = (network: Network): ((block: readonly Pattern[], faults: readonly Fault[]) => Int32Array) => {
  const [simulator, cube] = [new FaultSimulator(network), new Cube(network)];
  return (block, faults) => {
    const runs = new Int32Array(faults.length);
    if (!block.some((pattern) => pattern.includes(X))) {
      simulator.load(block);
      return runs.map((_, i) => simulator.detecting(faults[i]));
    }
    block.forEach((pattern, run) => {
      cube.load(pattern);
      faults.forEach((fault, i) => (runs[i] |= Number(cube.detects(fault)) << run));
    });
    return runs;
  };
};

/** Patterns 32 at a time, each block with the number of its first. */
export function* blocksOf(patterns: readonly Pattern[]): Iterable<[first: number, block: Pattern[]]> {
  for (let first = 0; first < patterns.length; first += RUNS) yield [first, patterns.slice(first, first + RUNS)];
}

/** The faults that no pattern detects. */
export const missedFaults = (
  network: Network,
  faults: readonly Fault[],
  patterns: readonly Pattern[],
): readonly Fault[] => {
  const grade = graderOf(network);
  let missed = faults;
  for (const [, block] of blocksOf(patterns)) {
    const runs = grade(block, missed);
    missed = missed.filter((_, i) => runs[i] === 0);
  }
  return missed;
};

/** For each fault, the patterns that detect it: a bit for each, in words of 32. */
export const detectionMatrix = (
  network: Network,
  faults: readonly Fault[],
  patterns: readonly Pattern[],
): Int32Array[] => {
  const grade = graderOf(network);
  const rows = faults.map(() => new Int32Array(Math.ceil(patterns.length / RUNS)));
  for (const [first, block] of blocksOf(patterns))
    grade(block, faults).forEach((runs, i) => (rows[i][first / RUNS] = runs));
  return rows;
};

/** The patterns in a row of the matrix, ascending. */
export const patternsIn = (row: Int32Array): number[] => {
  const patterns: number[] = [];
  row.forEach((word, index) => {
    for (let runs = word; runs !== 0; runs &= runs - 1) patterns.push(RUNS * index + lowestRun(runs));
  });
  return patterns;
};

/** The good circuit's outputs on each pattern, unknown where they depend on open inputs. */
export const responsesTo = (network: Network, patterns: readonly Pattern[]): Pattern[] => {
  const cube = new Cube(network);
  return patterns.map((pattern) => {
    cube.load(pattern);
    return Uint8Array.from(network.outputs, (lit) => (cube.isKnown(lit) ? Number(cube.holds(lit)) : X));
  });
};
