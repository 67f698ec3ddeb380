// Finds the inputs of a pattern that its detection of some faults rests on, so that the others are free for more
// faults. From a failing output it justifies the values of the good and of the faulty circuit back to the inputs.

import { type Lit, nodeOf, not } from "../../model/aig.ts";
import { type FaultSimulator, runsOf } from "../faults/fault-simulator.ts";
import type { Fault } from "../faults/network.ts";
import type { Costs } from "./scoap.ts";

export class Relaxer {
  private readonly simulator: FaultSimulator;
  private readonly costs: Costs;
  /** The nodes whose values are justified: in the good circuit, and in that with the current fault. */
  private readonly inGood: Int32Array;
  private readonly inFaulty: Int32Array;
  private patternStamp = 0;
  private faultStamp = 0;

  constructor(simulator: FaultSimulator, costs: Costs) {
    this.simulator = simulator;
    this.costs = costs;
    this.inGood = new Int32Array(simulator.network.size);
    this.inFaulty = new Int32Array(simulator.network.size);
  }

  /** The input literals that keep some faults detected. The simulator must hold one pattern, which detects them. */
  relax(faults: Iterable<Fault>): Lit[] {
    const { network, good } = this.simulator;
    const inputs: Lit[] = [];
    this.patternStamp++;
    for (const fault of faults) {
      const shown = this.simulator.failures(fault).map(({ output }) => nodeOf(network.outputs[output]));
      const output = shown.find((node) => this.inGood[node] === this.patternStamp) ?? shown[0];
      const pending = [output];
      this.justifyFaulty(output, nodeOf(fault), pending);
      for (let node; (node = pending.pop()) !== undefined;) {
        if (node === 0 || this.inGood[node] === this.patternStamp) continue;
        this.inGood[node] = this.patternStamp;
        if (node <= network.inputCount) inputs.push(2 * node + 1 - (good[node] & 1));
        else this.addReasons(good, node, pending);
      }
    }
    return inputs;
  }

  /** Adds to `unaffected` the nodes that the faulty value of an output rests on, and that the fault cannot reach. */
  private justifyFaulty(output: number, site: number, unaffected: number[]): void {
    const { network, faulty } = this.simulator;
    const stamp = ++this.faultStamp;
    for (let pending = [output], node; (node = pending.pop()) !== undefined;) {
      if (node === site || this.inFaulty[node] === stamp) continue;
      this.inFaulty[node] = stamp;
      if (node < site || network.levels[node] <= network.levels[site]) unaffected.push(node);
      else this.addReasons(faulty, node, pending);
    }
  }

  /** Adds the fan-ins that decide a gate's value. Of several that each would do, it takes the cheapest. */
  private addReasons(values: Int32Array, gate: number, reasons: number[]): void {
    const { fanins, faninStart, isXor } = this.simulator.network;
    const needsAll = isXor[gate] || values[gate] & 1;
    let best = 0;
    let least = Infinity;
    this.simulator.work++;
    for (let at = faninStart[gate]; at < faninStart[gate + 1]; at++) {
      const node = nodeOf(fanins[at]);
      if (needsAll) reasons.push(node);
      else if ((runsOf(values, fanins[at]) & 1) === 0) {
        const isFree = this.inGood[node] === this.patternStamp || this.inFaulty[node] === this.faultStamp;
        const cost = isFree ? 0 : this.costs.control[not(fanins[at])];
        if (cost < least) [best, least] = [node, cost];
      }
    }
    if (!needsAll) reasons.push(best);
  }
}
