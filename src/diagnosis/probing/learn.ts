// Learns one fixed order of nets that takes few probes on average, for a technician's checklist or a tester's program.

import { popcount } from "../../hitting-sets/matrix.ts";
import type { Net, Netlist } from "../../model/netlist.ts";
import { Random } from "../../model/random.ts";
import type { Rig } from "../rig.ts";
import type { Test } from "../test.ts";
import { evolve, type Order } from "./evolve.ts";
import { meanProbes, randomTest, type Training, trainingOf } from "./training.ts";

const [RANDOM_TESTS, RANDOM_CYCLES] = [100, 6];

export interface LearningOptions {
  /** The test that will be run. By default random ones stand in for it. */
  readonly test?: Test;
  /** How many faults to train on. */
  readonly faults?: number;
  /** At least 2. */
  readonly population?: number;
  /** Each has as many children as the population has members. */
  readonly generations?: number;
  readonly seed?: number;
  readonly onGeneration?: (generation: number) => void;
}

export interface Learnt {
  /** Without the nets that never told anything. */
  readonly order: readonly Net[];
  readonly faults: number;
  /** The mean number of probes on those faults, in this order and in a random one. */
  readonly probes: number;
  readonly randomProbes: number;
}

const entropy = (share: number): number => -share * Math.log2(share) - (1 - share) * Math.log2(1 - share);

/** Founders that put first the nets that halve the rivals: whenever they matter, or most often, or in between. */
const informedOrders = ({ rivals, refutations }: Training, nets: Order): Order[] => {
  const totals = refutations.map((pairs) => {
    let total = 0;
    for (let at = 0; at < pairs.length; at += 2)
      total += entropy(popcount(pairs[at + 1]) / (popcount(rivals[pairs[at]]) + 1));
    return total;
  });
  return [1, 0.75, 0.5, 0].map((power) => {
    const merit = (net: number): number => totals[net] / refutations[net].length ** power;
    return nets.toSorted((a, b) => merit(b) - merit(a));
  });
};

export const learnOrder = (netlist: Netlist, rig: Rig, nets: readonly Net[], options: LearningOptions = {}): Learnt => {
  const { faults = 2000, population = 20, generations = 100, onGeneration } = options;
  const random = new Random(options.seed);
  const cycles = rig.aig.latches.length > 0 ? RANDOM_CYCLES : 1;
  const tests = options.test
    ? [options.test]
    : Array.from({ length: RANDOM_TESTS }, () => randomTest(rig, cycles, random));
  const training = trainingOf(netlist, nets, tests, Math.ceil(faults / tests.length), random);
  const telling = [...nets.keys()].filter((net) => training.refutations[net].length > 0);

  const informed = informedOrders(training, telling);
  const founders = Array.from({ length: population }, (_, i) => informed[i] ?? random.shuffled(telling));
  const { order, cost } = evolve(founders, (each) => meanProbes(training, each), {
    children: telling.length > 1 ? population * generations : 0,
    random,
    onChild: (count) => onGeneration?.(Math.ceil(count / population)),
  });
  return {
    order: order.map((net) => nets[net]),
    faults: training.rivals.length,
    probes: cost,
    randomProbes: meanProbes(training, random.shuffled(telling)),
  };
};
