// Simulates faults on 32 patterns at once, a bit for each. Inside a fan-out-free region a fault's effect is traced from
// the good values; only the stem at the region's end is simulated, once for all the faults behind it.

import { type Lit, nodeOf } from "../../model/aig.ts";
import { ALL } from "../../model/simulator.ts";
import { Events } from "./events.ts";
import { type Fault, type Network, type Pattern, soleReader } from "./network.ts";

export const RUNS = 32;

/** The runs in which a literal is true, given those of each node. */
export const runsOf = (values: Int32Array, lit: Lit): number => values[lit >> 1] ^ -(lit & 1);

export const lowestRun = (runs: number): number => 31 - Math.clz32(runs & -runs);

export class FaultSimulator {
  readonly network: Network;
  readonly good: Int32Array;
  /** The values after the last `flip`. */
  readonly faulty: Int32Array;
  /** Gate evaluations so far. */
  work = 0;

  private readonly events: Events;
  private readonly changed: Int32Array;
  private changedCount = 0;
  private runs = ALL;
  /** For each stem, the runs in which an output shows it; valid if its entry in `tracedIn` is the current `block`. */
  private readonly observable: Int32Array;
  private readonly tracedIn: Int32Array;
  private block = 0;

  constructor(network: Network) {
    this.network = network;
    this.events = new Events(network);
    this.good = new Int32Array(network.size);
    this.faulty = new Int32Array(network.size);
    this.changed = new Int32Array(network.size);
    this.observable = new Int32Array(network.size);
    this.tracedIn = new Int32Array(network.size);
  }

  /** Simulates the good circuit, given for each input the runs in which it is true. */
  loadRuns(inputs: Int32Array, runs = ALL): void {
    const { good, network } = this;
    good.set(inputs, 1);
    for (let node = network.inputCount + 1; node < network.size; node++) good[node] = this.evaluate(good, node);
    this.faulty.set(good);
    this.changedCount = 0;
    this.runs = runs;
    this.block++;
    this.work += network.size;
  }

  /** Simulates the good circuit on up to 32 patterns without open inputs. */
  load(patterns: readonly Pattern[]): void {
    const inputs = new Int32Array(this.network.inputCount);
    patterns.forEach((pattern, run) => {
      for (let i = 0; i < inputs.length; i++) inputs[i] |= pattern[i] << run;
    });
    this.loadRuns(inputs, patterns.length === RUNS ? ALL : ~(ALL << patterns.length));
  }

  /** The runs that detect a fault. */
  detecting(fault: Fault): number {
    let runs = runsOf(this.good, fault) & this.runs;
    let node = nodeOf(fault);
    for (let reader; runs !== 0 && (reader = soleReader(this.network, node)); node = reader)
      runs &= this.sensitive(reader, node);
    if (runs === 0) return 0;
    if (this.tracedIn[node] !== this.block) {
      this.observable[node] = this.flip(node, this.runs);
      this.tracedIn[node] = this.block;
    }
    return runs & this.observable[node];
  }

  /** The outputs that a fault changes, in order, each with the runs in which it does. */
  failures(fault: Fault): { output: number; runs: number }[] {
    const detecting = this.detecting(fault);
    if (detecting === 0) return [];
    this.flip(nodeOf(fault), detecting);
    const failures = [];
    for (const node of this.changed.subarray(0, this.changedCount)) {
      const output = this.network.outputAt[node];
      if (output >= 0) failures.push({ output, runs: this.good[node] ^ this.faulty[node] });
    }
    return failures.toSorted((a, b) => a.output - b.output);
  }

  /** Inverts a node in some runs, and gives those in which an output changes. */
  private flip(start: number, runs: number): number {
    const { good, faulty, changed, events } = this;
    const { outputAt } = this.network;
    for (let i = 0; i < this.changedCount; i++) faulty[changed[i]] = good[changed[i]];
    let count = 0;
    let shown = 0;
    for (let node = start; node !== 0; node = events.take()) {
      const value = node === start ? good[node] ^ runs : this.evaluate(faulty, node);
      this.work++;
      if (value === good[node]) continue;
      faulty[node] = value;
      changed[count++] = node;
      if (outputAt[node] >= 0) shown |= value ^ good[node];
      events.wakeReaders(node);
    }
    this.changedCount = count;
    return shown;
  }

  private evaluate(values: Int32Array, gate: number): number {
    const { fanins, faninStart, isXor } = this.network;
    const start = faninStart[gate];
    let value = runsOf(values, fanins[start]);
    if (isXor[gate]) return value ^ runsOf(values, fanins[start + 1]);
    for (let at = start + 1; at < faninStart[gate + 1]; at++) value &= runsOf(values, fanins[at]);
    return value;
  }

  /** The runs in which a gate passes on a change of one fan-in. */
  private sensitive(gate: number, fanin: number): number {
    const { fanins, faninStart, isXor } = this.network;
    this.work++;
    let runs = ALL;
    if (isXor[gate]) return runs;
    for (let at = faninStart[gate]; at < faninStart[gate + 1]; at++)
      if (nodeOf(fanins[at]) !== fanin) runs &= runsOf(this.good, fanins[at]);
    return runs;
  }
}
