// Packs as many faults as it can into one pattern. The pattern is cut down to the inputs that it must keep, PODEM sets
// open inputs for further faults, and a local search on 32 variants at a time settles the rest.

import { Cube } from "../faults/cube.ts";
import { FaultSimulator, lowestRun, RUNS } from "../faults/fault-simulator.ts";
import { type Fault, type Network, type Pattern, X } from "../faults/network.ts";
import { Random } from "../../model/random.ts";
import { Podem } from "./podem.ts";
import { Relaxer } from "./relax.ts";

export interface Wish {
  readonly fault: Fault;
  readonly weight: number;
}

const BACKTRACKS = 4;
/** Rounds of local search without a gain before it stops. */
const PATIENCE = 2;
/** The gate evaluations after which it stops anyway. In large circuits, PODEM finds the gains more cheaply. */
const CLIMB_WORK = 200_000;

export class Packer {
  private readonly simulator: FaultSimulator;
  private readonly cube: Cube;
  private readonly podem: Podem;
  private readonly relaxer: Relaxer;
  private readonly random = new Random();

  constructor(network: Network) {
    this.simulator = new FaultSimulator(network);
    this.cube = new Cube(network);
    this.podem = new Podem(this.cube);
    this.relaxer = new Relaxer(this.simulator, this.podem.costs);
  }

  /** Gate evaluations so far. */
  get work(): number {
    return this.simulator.work + this.cube.work;
  }

  /** A full pattern that detects `kept`, as `start` must, and a great weight of `wishes`, which are tried in order. */
  pack(start: Pattern, kept: readonly Fault[], wishes: readonly Wish[]): Pattern {
    const { cube, podem } = this;
    const filled = start.map((value) => (value === X ? this.random.bits() & 1 : value));
    cube.undo(0);
    // For a single fault, a fresh search fixes fewer inputs than any that a given pattern needs.
    if (kept.length !== 1 || !podem.extend(kept[0], BACKTRACKS)) {
      this.simulator.load([filled]);
      cube.assume(this.relaxer.relax(kept));
    }
    for (const { fault } of wishes) podem.extend(fault, BACKTRACKS);
    return this.climb(this.fills(cube.pattern(), filled), kept, wishes);
  }

  /** The faults, among some, that a pattern detects. */
  detected(pattern: Pattern, faults: Int32Array): Int32Array {
    this.simulator.load([pattern]);
    return faults.filter((fault) => this.simulator.detecting(fault) !== 0);
  }

  /** Ways to fill a cube's open inputs: in the first run as `earlier` does, and in the others at random. */
  private fills(cube: Pattern, earlier: Pattern): Int32Array {
    return Int32Array.from(cube, (value, i) => (value === X ? (this.random.bits() & ~1) | earlier[i] : -value));
  }

  /** Variants of one run: itself in the first run, and with a few inputs inverted in each other. */
  private neighbours(variants: Int32Array, chosen: number): Int32Array {
    const inputs = variants.map((runs) => -((runs >> chosen) & 1));
    for (let run = 1; run < RUNS; run++)
      for (let flips = 0; flips <= run % 3; flips++) inputs[this.random.below(inputs.length)] ^= 1 << run;
    return inputs;
  }

  private climb(first: Int32Array, kept: readonly Fault[], wishes: readonly Wish[]): Pattern {
    let [variants, best, idle] = [first, -1, 0];
    const limit = this.work + CLIMB_WORK;
    for (;;) {
      const { run, score } = this.bestOf(variants, kept, wishes);
      idle = score > best ? 0 : idle + 1;
      best = score;
      if (idle >= PATIENCE || this.work > limit) return Uint8Array.from(variants, (runs) => (runs >> run) & 1);
      variants = this.neighbours(variants, run);
    }
  }

  /** Among equals it takes the last run, so that the search drifts where it cannot climb. */
  private bestOf(
    variants: Int32Array,
    kept: readonly Fault[],
    wishes: readonly Wish[],
  ): { run: number; score: number } {
    const { simulator } = this;
    simulator.loadRuns(variants);
    const allowed = kept.reduce((runs, fault) => runs & simulator.detecting(fault), -1);
    const scores = new Float64Array(RUNS).map((_, run) => ((allowed >> run) & 1) - 1);
    for (const { fault, weight } of wishes)
      for (let runs = simulator.detecting(fault) & allowed; runs !== 0; runs &= runs - 1)
        scores[lowestRun(runs)] += weight;
    const score = Math.max(...scores);
    return { run: scores.lastIndexOf(score), score };
  }
}
