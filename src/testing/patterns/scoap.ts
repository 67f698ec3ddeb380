// Estimates of how many inputs it takes to set a literal or to observe a node, which steer the search for tests.
// They follow Goldstein's SCOAP.

import { FALSE, nodeOf, not, TRUE } from "../../model/aig.ts";
import { faninsOf, type Network } from "../faults/network.ts";

export interface Costs {
  /** By literal, for making it true. */
  readonly control: Float64Array;
  /** By node. */
  readonly observe: Float64Array;
}

/** Stands for "never", and keeps the sums in deep reconvergent logic finite. */
const CEILING = 1e100;

const controlCosts = (network: Network): Float64Array => {
  const cost = new Float64Array(2 * network.size).fill(1);
  [cost[FALSE], cost[TRUE]] = [CEILING, 0];
  for (let gate = network.inputCount + 1; gate < network.size; gate++) {
    const fanins = faninsOf(network, gate);
    let [one, zero] = [0, CEILING];
    if (network.isXor[gate]) {
      const [a, b] = fanins;
      one = Math.min(cost[a] + cost[not(b)], cost[not(a)] + cost[b]);
      zero = Math.min(cost[a] + cost[b], cost[not(a)] + cost[not(b)]);
    } else
      for (const lit of fanins) {
        one += cost[lit];
        zero = Math.min(zero, cost[not(lit)]);
      }
    cost[2 * gate] = Math.min(one, CEILING);
    cost[2 * gate + 1] = Math.min(zero, CEILING);
  }
  return cost;
};

export const costsOf = (network: Network): Costs => {
  const control = controlCosts(network);
  const observe = Float64Array.from(network.outputAt, (output) => (output >= 0 ? 0 : CEILING));
  for (let gate = network.size - 1; gate > network.inputCount; gate--) {
    const fanins = faninsOf(network, gate);
    const aside = (lit: number): number =>
      network.isXor[gate] ? Math.min(control[lit], control[not(lit)]) : control[lit];
    const total = fanins.reduce((sum, lit) => sum + aside(lit), 0);
    for (const lit of fanins)
      observe[nodeOf(lit)] = Math.min(observe[nodeOf(lit)], observe[gate] + (total - aside(lit)));
  }
  return { control, observe };
};
