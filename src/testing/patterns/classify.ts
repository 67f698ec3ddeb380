// Sorts faults into testable and redundant ones. Random patterns settle most and show how hard each is to detect;
// PODEM takes the rest, and the SAT solver those on which PODEM gives up.

import { Cube } from "../faults/cube.ts";
import { FaultSimulator, lowestRun } from "../faults/fault-simulator.ts";
import type { Fault, Network, Pattern } from "../faults/network.ts";
import { Random } from "../../model/random.ts";
import { separate } from "./miter.ts";
import { Podem } from "./podem.ts";

export interface ClassifyOptions {
  /** The SAT conflicts that one fault may take before it is left undecided. */
  readonly conflicts?: number;
  readonly onProgress?: (text: string) => void;
}

export interface Testable {
  readonly fault: Fault;
  /** The share of random patterns that detect it, as estimated. */
  readonly ease: number;
  /** A pattern that detects it, perhaps with open inputs. */
  witness(): Pattern;
}

export interface Classified {
  /** The hardest first. */
  readonly testable: readonly Testable[];
  readonly redundant: readonly Fault[];
  readonly undecided: readonly Fault[];
}

export const DEFAULT_CONFLICTS = 200_000;
const RANDOM_BLOCKS = 32;
const ENOUGH_DETECTIONS = 24;
const BACKTRACKS = 30;

const countRuns = (runs: number): number => {
  let count = 0;
  for (let rest = runs; rest !== 0; rest &= rest - 1) count++;
  return count;
};

/** The faults that random patterns detect. */
const sample = (network: Network, faults: readonly Fault[]): Testable[] => {
  const [simulator, random] = [new FaultSimulator(network), new Random()];
  const tallies = faults.map((fault) => ({ fault, detections: 0, blocks: 0, inputs: new Int32Array(0), run: 0 }));
  for (let block = 0; block < RANDOM_BLOCKS; block++) {
    const inputs = new Int32Array(network.inputCount).map(() => random.bits());
    simulator.loadRuns(inputs);
    for (const tally of tallies) {
      if (tally.detections >= ENOUGH_DETECTIONS) continue;
      const runs = simulator.detecting(tally.fault);
      tally.blocks++;
      if (runs === 0) continue;
      tally.detections += countRuns(runs);
      tally.inputs = inputs;
      tally.run = lowestRun(runs);
    }
  }
  return tallies
    .filter(({ detections }) => detections > 0)
    .map(({ fault, detections, blocks, inputs, run }) => ({
      fault,
      ease: detections / (32 * blocks),
      witness: () => Uint8Array.from(inputs, (runs) => (runs >> run) & 1),
    }));
};

export const classify = (network: Network, faults: readonly Fault[], options: ClassifyOptions = {}): Classified => {
  const { conflicts = DEFAULT_CONFLICTS, onProgress } = options;
  const testable = sample(network, faults);
  const sampled = new Set(testable.map(({ fault }) => fault));
  const resistant = faults.filter((fault) => !sampled.has(fault));
  const [redundant, undecided]: Fault[][] = [[], []];

  const cube = new Cube(network);
  const podem = new Podem(cube);
  const search = (fault: Fault): boolean | undefined => {
    cube.undo(0);
    return podem.extend(fault, BACKTRACKS);
  };
  for (const [done, fault] of resistant.entries()) {
    onProgress?.(`classifying: fault ${done + 1} of the ${resistant.length} that random patterns miss`);
    // The more nodes a test fixes, the less room it leaves for other faults.
    const found = search(fault);
    if (found) testable.push({ fault, ease: 1e-3 / cube.mark, witness: () => (search(fault), cube.pattern()) });
    else if (found === false) redundant.push(fault);
    else {
      const answer = separate(network, [{ fault }], conflicts);
      if (typeof answer === "string") (answer === "none" ? redundant : undecided).push(fault);
      else testable.push({ fault, ease: 0, witness: () => answer });
    }
  }
  return { testable: testable.toSorted((a, b) => a.ease - b.ease), redundant, undecided };
};
