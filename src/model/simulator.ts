// Simulates a graph with unknowns, 32 runs at once. Each literal has a mask of the runs in which it is surely true;
// where neither it nor its complement is, it is unknown.

import { type Aig, type Lit, not, TRUE } from "./aig.ts";

/** The mask of all runs. */
export const ALL = -1;

export class Simulator {
  private readonly aig: Aig;
  private readonly masks: Int32Array;
  /** Each gate's literal and operands, in turn. */
  private readonly gates: Int32Array;
  private readonly coming: Int32Array;

  /** Starts with the latches at their initial values and the inputs unknown. */
  constructor(aig: Aig) {
    this.aig = aig;
    this.masks = new Int32Array(2 * aig.size);
    this.gates = new Int32Array(3 * aig.gateCount);
    this.coming = new Int32Array(2 * aig.latches.length);
    for (let node = 1, at = 0; node < aig.size; node++)
      if (aig.isGate(node)) this.gates.set([2 * node, aig.left(node), aig.right(node)], 3 * at++);
    this.masks[TRUE] = ALL;
    this.reset();
  }

  reset(): void {
    for (const { lit, init } of this.aig.latches) this.set(lit, init);
  }

  /** Gives an input or a latch the same value in all runs; `undefined` is unknown. */
  set(lit: Lit, value: boolean | undefined): void {
    this.setRuns(lit, value === true ? ALL : 0, value === false ? ALL : 0);
  }

  setRuns(lit: Lit, ones: number, zeros: number = ~ones): void {
    this.masks[lit] = ones;
    this.masks[not(lit)] = zeros;
  }

  /** Evaluates the gates. */
  settle(): void {
    const { gates, masks } = this;
    for (let at = 0; at < gates.length; at += 3) {
      const a = gates[at + 1];
      const b = gates[at + 2];
      masks[gates[at]] = masks[a] & masks[b];
      masks[gates[at] + 1] = masks[a ^ 1] | masks[b ^ 1];
    }
  }

  /** The value in the first run. */
  value(lit: Lit): boolean | undefined {
    return this.masks[lit] & 1 ? true : this.masks[not(lit)] & 1 ? false : undefined;
  }

  /** The runs in which a literal is surely true. */
  runs(lit: Lit): number {
    return this.masks[lit];
  }

  /** Moves the latches on to the values that were last settled. */
  clock(): void {
    const { aig, masks, coming } = this;
    for (let i = 0; i < aig.latches.length; i++) {
      coming[2 * i] = masks[aig.latches[i].next];
      coming[2 * i + 1] = masks[aig.latches[i].next ^ 1];
    }
    for (let i = 0; i < aig.latches.length; i++) this.setRuns(aig.latches[i].lit, coming[2 * i], coming[2 * i + 1]);
  }
}
