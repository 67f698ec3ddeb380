// Simulated faults on which a probe order can be tried in a millisecond. For one stimulus, every part is made to give
// the wrong value, 32 parts at a time. Parts that show the same outputs are one another's rival diagnoses, and a net
// tells two of them apart if only one makes it go wrong.

import { not } from "../../model/aig.ts";
import type { Net, Netlist } from "../../model/netlist.ts";
import type { Random } from "../../model/random.ts";
import { ALL } from "../../model/simulator.ts";
import type { Rig } from "../rig.ts";
import { run, simulatorOf, type Test } from "../test.ts";

const LANES = 32;

/** For one net, in turn: the number of a case, and the mask of that case's rivals which reading the net refutes. */
export type Refutations = readonly number[];

export interface Training {
  /** For each case, a mask of its rivals. Of very many, a sample stands for all. */
  readonly rivals: Int32Array;
  /** By net. */
  readonly refutations: readonly Refutations[];
}

/** Random inputs, from a random state where the design declares none. */
export const randomTest = (rig: Rig, cycles: number, random: Random): Test => {
  const inputs = rig.design.inputs.flatMap(({ bits }) => bits);
  const free = rig.aig.latches.filter(({ init }) => init === undefined);
  return {
    name: "random",
    rig,
    start: new Map(free.map(({ lit }) => [lit, random.below(2) === 1])),
    steps: Array.from({ length: cycles }, () => ({ given: inputs.map((lit) => lit ^ random.below(2)), expected: [] })),
    firstCycle: 0,
  };
};

/** Gives whether a part's fault makes a net go wrong in a step. */
const effectsOf = (test: Test, nets: readonly Net[]): ((part: number, net: number, step: number) => number) => {
  const { design, sites, switches } = test.rig;
  const simulator = simulatorOf(test.rig);
  const words = nets.map(({ wires }) => design.wordOf(wires));
  const wrongIn = (word: readonly number[]): number[] =>
    word.flatMap((lit) => (simulator.runs(lit) === ALL ? not(lit) : simulator.runs(not(lit)) === ALL ? lit : []));
  const frames = Array.from(run(test, simulator), () => ({
    nets: words.map(wrongIn),
    frees: sites.map((each) =>
      each.flatMap(({ seen, free }) => free.map((lit, i) => lit ^ Number(simulator.value(seen[i]) ?? 0))),
    ),
  }));

  const simulate = (first: number): Int32Array[] => {
    const parts = [...switches.slice(first, first + LANES).keys()].map((lane) => first + lane);
    const inject = (step: number): void => {
      for (const part of parts) for (const lit of frames[step]?.frees[part] ?? []) simulator.set(lit, true);
    };
    for (const part of parts) simulator.setRuns(switches[part], 1 << (part - first));
    inject(0);
    const wrong = Array.from(run(test, simulator), (_, step) => {
      const masks = Int32Array.from(frames[step].nets, (lits) =>
        lits.reduce((all, lit) => all | simulator.runs(lit), 0),
      );
      inject(step + 1);
      return masks;
    });
    for (const part of parts) simulator.set(switches[part], false);
    return wrong;
  };
  const batches = Array.from({ length: Math.ceil(switches.length / LANES) }, (_, batch) => simulate(batch * LANES));
  return (part, net, step) => (batches[part >> 5][step][net] >> part) & 1;
};

/** Draws some faults that each test shows, for probing at `nets`. */
export const trainingOf = (
  { outputs }: Netlist,
  nets: readonly Net[],
  tests: Iterable<Test>,
  faultsPerTest: number,
  random: Random,
): Training => {
  const rivals: number[] = [];
  const refutations = nets.map((): number[] => []);
  for (const test of tests) {
    const effect = effectsOf(test, [...nets, ...outputs]);
    const steps = [...test.steps.keys()];
    const symptoms = test.rig.parts.map((_, part) =>
      steps.map((step) => outputs.map((_net, output) => effect(part, nets.length + output, step)).join("")).join(""),
    );
    const shown = [...symptoms.keys()].filter((part) => symptoms[part].includes("1"));
    for (const fault of random.shuffled(shown).slice(0, faultsPerTest)) {
      const alike = shown.filter((part) => part !== fault && symptoms[part] === symptoms[fault]);
      const sample = random.shuffled(alike).slice(0, LANES);
      for (const net of nets.keys())
        for (const step of steps) {
          const truth = effect(fault, net, step);
          const refuted = sample.reduce((mask, part, i) => mask | ((effect(part, net, step) ^ truth) << i), 0);
          if (refuted !== 0) refutations[net].push(rivals.length, refuted);
        }
      rivals.push(2 ** sample.length - 1);
    }
  }
  return { rivals: Int32Array.from(rivals), refutations };
};

/** The mean number of probes that an order of nets takes, when those that can tell nothing are passed over. */
export const meanProbes = ({ rivals, refutations }: Training, order: readonly number[]): number => {
  const left = rivals.slice();
  let probes = 0;
  for (const net of order) {
    const pairs = refutations[net];
    for (let at = 0; at < pairs.length; at += 2) {
      if ((left[pairs[at]] & pairs[at + 1]) === 0) continue;
      left[pairs[at]] &= ~pairs[at + 1];
      probes++;
    }
  }
  return probes / Math.max(rivals.length, 1);
};
