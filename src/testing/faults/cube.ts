// A partly specified pattern, simulated with unknowns in the good circuit and in one faulty circuit side by side.
// Every change is on a trail, so that a search can take it back.

import { FALSE, type Lit, nodeOf, not } from "../../model/aig.ts";
import { Events } from "./events.ts";
import { type Fault, inputLit, type Network, type Pattern, X } from "./network.ts";

// A literal's state has two bits that say where it is surely true, and above them two for surely false.
const GOOD = 0b01;
const FAULTY = 0b10;
const BOTH = 0b11;
const complement = (state: number): number => (state >> 2) | ((state & BOTH) << 2);

export class Cube {
  readonly network: Network;
  /** Whether an output is sure to show the injected fault. */
  detected = false;
  /** Gate evaluations so far. */
  work = 0;

  private readonly states: Uint8Array;
  private readonly events: Events;
  /** Each entry is a node, with its earlier state in the low four bits. */
  private readonly trail: number[] = [];
  private fault: Fault = FALSE;
  private injectedAt = 0;

  constructor(network: Network) {
    this.network = network;
    this.states = new Uint8Array(2 * network.size);
    this.events = new Events(network);
    this.change(0, complement(BOTH));
    this.settle();
    this.trail.length = 0;
  }

  /** A point that `undo` can return to. At 0, all inputs are open. */
  get mark(): number {
    return this.trail.length;
  }

  /** Whether a literal is surely true in the good circuit. */
  holds(lit: Lit): boolean {
    return (this.states[lit] & GOOD) !== 0;
  }

  /** Whether a literal's value is known in both circuits. */
  isKnown(lit: Lit): boolean {
    return ((this.states[lit] | this.states[not(lit)]) & BOTH) === BOTH;
  }

  /** Whether a node is known to be the same in both circuits. */
  isUnaffected(node: number): boolean {
    return this.states[2 * node] === BOTH || this.states[2 * node + 1] === BOTH;
  }

  /** Makes the literals of some inputs true. */
  assume(inputs: Iterable<Lit>): void {
    for (const lit of inputs) this.change(nodeOf(lit), lit & 1 ? complement(BOTH) : BOTH);
    this.settle();
  }

  load(pattern: Pattern): void {
    this.undo(0);
    this.assume(Array.from(pattern).flatMap((value, i) => (value === X ? [] : inputLit(i) ^ 1 ^ value)));
  }

  pattern(): Pattern {
    const pattern = new Uint8Array(this.network.inputCount);
    for (let i = 0; i < pattern.length; i++) pattern[i] = this.isKnown(inputLit(i)) ? +this.holds(inputLit(i)) : X;
    return pattern;
  }

  inject(fault: Fault): void {
    this.fault = fault;
    this.injectedAt = this.mark;
    this.change(nodeOf(fault), this.states[fault & ~1]);
    this.settle();
  }

  /** Takes back the injected fault, and all that was assumed since. */
  heal(): void {
    this.undo(this.injectedAt);
    this.fault = FALSE;
  }

  /** Whether a fault is detected however the open inputs are set. */
  detects(fault: Fault): boolean {
    if (!this.holds(fault)) return false;
    this.inject(fault);
    const { detected } = this;
    this.heal();
    return detected;
  }

  undo(mark: number): void {
    const { trail, states } = this;
    while (trail.length > mark) {
      const entry = trail.pop()!;
      states[2 * (entry >> 4)] = entry & 15;
      states[2 * (entry >> 4) + 1] = complement(entry & 15);
    }
    this.detected = false;
  }

  private change(node: number, computed: number): void {
    const state = node === nodeOf(this.fault) ? this.stuck(computed) : computed;
    const { states } = this;
    if (state === states[2 * node]) return;
    this.trail.push((node << 4) | states[2 * node]);
    states[2 * node] = state;
    states[2 * node + 1] = complement(state);
    if (this.network.outputAt[node] < 0 || node === 0) this.events.wakeReaders(node);
    else if (this.isKnown(2 * node) && !this.isUnaffected(node)) this.detected = true;
  }

  private stuck(state: number): number {
    return (state & (GOOD | complement(GOOD))) | (this.fault & 1 ? FAULTY : complement(FAULTY));
  }

  private settle(): void {
    for (let gate; (gate = this.events.take()); this.work++) this.change(gate, this.evaluate(gate));
  }

  private evaluate(gate: number): number {
    const { states } = this;
    const { fanins, faninStart, isXor } = this.network;
    const start = faninStart[gate];
    if (isXor[gate]) {
      const differ = states[fanins[start]] & states[not(fanins[start + 1])];
      const agree = states[fanins[start]] & states[fanins[start + 1]];
      return ((differ | (differ >> 2)) & BOTH) | (((agree | (agree >> 2)) & BOTH) << 2);
    }
    let all = BOTH;
    let some = 0;
    for (let at = start; at < faninStart[gate + 1]; at++) {
      all &= states[fanins[at]];
      some |= states[fanins[at]];
    }
    return all | (some & ~BOTH);
  }
}
