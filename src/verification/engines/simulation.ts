// Random simulation, 32 runs at once. It finds failures that lie deep but need no luck, such as a timer's overflow.

import type { Aig, Lit } from "../../model/aig.ts";
import type { Witness } from "../../model/question.ts";
import { Random } from "../../model/random.ts";
import { ALL, Simulator } from "../../model/simulator.ts";
import type { Finding, Problem } from "../problem.ts";
import type { Search } from "../search.ts";

const MAX_CYCLES = 2 ** 17;
/** In these runs an input changes in every cycle with a chance of one half, and in the others of one eighth. */
const RESTLESS = 0xffff;

/** The work of simulating one cycle. */
export const costOfCycle = (aig: Aig): number => 0.2 + aig.size / 200 + (aig.inputs.length + aig.latches.length) / 40;

/** Yields the settled simulator in each cycle of endless random runs. */
export function* randomRuns(aig: Aig, seed: number): Generator<Simulator, never> {
  const [simulator, random] = [new Simulator(aig), new Random(seed)];
  for (const { lit } of [...aig.inputs, ...aig.latches.filter(({ init }) => init === undefined)])
    simulator.setRuns(lit, random.bits());
  for (;;) {
    simulator.settle();
    yield simulator;
    simulator.clock();
    for (const { lit } of aig.inputs)
      simulator.setRuns(lit, simulator.runs(lit) ^ (random.bits() & (RESTLESS | (random.bits() & random.bits()))));
  }
}

const witnessOf = (aig: Aig, seed: number, run: number, length: number): Witness => {
  const runs = randomRuns(aig, seed);
  const cycles = Array.from({ length }, (_, cycle): Set<Lit> => {
    const simulator = runs.next().value;
    const leaves = cycle > 0 ? aig.inputs : [...aig.inputs, ...aig.latches.filter(({ init }) => init === undefined)];
    return new Set(leaves.map(({ lit }) => lit).filter((lit) => simulator.runs(lit) & run));
  });
  return { cycles };
};

export function* simulation({ aig, constraint, target }: Problem): Search<Finding | undefined> {
  for (let [seed, length] = [1, 8]; length <= MAX_CYCLES; [seed, length] = [seed + 1, 4 * length]) {
    const runs = randomRuns(aig, seed);
    for (let [cycle, allowed] = [0, ALL]; cycle < length && allowed !== 0; cycle++) {
      const simulator = runs.next().value;
      allowed &= simulator.runs(constraint);
      const hits = allowed & simulator.runs(target);
      if (hits !== 0) return { engine: "simulation", witness: witnessOf(aig, seed, hits & -hits, cycle + 1) };
      if (cycle % 8 === 0) yield 8 * costOfCycle(aig);
    }
  }
  return undefined;
}
