// Runs a machine on tests, with 32 settings of its knobs at once.

import { LANES, type Test } from "../../../diagnosis/test.ts";
import { type Lit, not, TRUE } from "../../../model/aig.ts";
import { memoized } from "../../../model/property.ts";
import type { Machine } from "./machine.ts";

/** What the search may still do, in evaluations of a gate. Unlike time, it runs out at the same point in every run. */
export interface Work {
  left: number;
}

/** Building a gate, or giving it to the solver, takes about as long as this many evaluations. */
export const WORK = { build: 60, encode: 800 };

export const expectedIn = memoized(({ steps }: Test): Lit[] => {
  const lits = new Set<Lit>();
  for (const { expected } of steps) for (const lit of expected) lits.add(lit);
  return [...lits];
});

export class Runner {
  private readonly machine: Machine;
  private readonly work: Work;
  /** By literal, the lanes in which it is true. */
  private readonly lanes: Int32Array;
  private readonly gates: Int32Array;

  /** It can tell of what the tests expect, and of the literals in `watched`. */
  constructor(machine: Machine, tests: readonly Test[], work: Work, watched: readonly Lit[] = []) {
    for (const lit of [...tests.flatMap(expectedIn), ...watched]) machine.surely(lit);
    const { aig } = machine;
    [this.machine, this.work] = [machine, work];
    this.lanes = new Int32Array(2 * aig.size);
    this.gates = new Int32Array(3 * aig.gateCount);
    for (let node = 1, at = 0; node < aig.size; node++) {
      if (!aig.isGate(node)) continue;
      this.gates[at++] = 2 * node;
      this.gates[at++] = aig.left(node);
      this.gates[at++] = aig.right(node);
    }
    this.lanes[TRUE] = -1;
    work.left -= WORK.build * (aig.size + tests[0].rig.aig.size);
  }

  /** Turns on the knobs of some settings, one in each lane, and turns off the others. */
  turnOn(settings: readonly number[]): void {
    const { knobs } = this.machine;
    for (const knob of knobs) if (knob !== TRUE) this.set(knob, 0);
    settings.slice(0, LANES).forEach((setting, lane) => this.set(knobs[setting], 1 << lane));
  }

  /** The lanes in which one of the rig's literals is surely true. */
  holds(lit: Lit): number {
    return this.lanes[this.machine.surely(lit)];
  }

  /** Yields the number of each step once its logic has settled. */
  *run(test: Test): Generator<number> {
    const { machine, lanes } = this;
    const { latches } = machine.aig;
    for (const { lit } of latches) this.set(lit, 0);
    for (const lit of machine.startOf(test)) this.set(lit, -1);
    const coming = new Int32Array(latches.length);
    for (const [step, { given, expected }] of test.steps.entries()) {
      for (const lit of machine.stimuli) this.set(lit, 0);
      for (const lit of machine.highFor(given)) this.set(lit, -1);
      this.settle();
      this.work.left -= machine.aig.size + 8 * (latches.length + given.length + expected.length);
      yield step;
      for (let i = 0; i < latches.length; i++) coming[i] = lanes[latches[i].next];
      for (let i = 0; i < latches.length; i++) this.set(latches[i].lit, coming[i]);
    }
  }

  private set(lit: Lit, lanes: number): void {
    this.lanes[lit] = lanes;
    this.lanes[not(lit)] = ~lanes;
  }

  private settle(): void {
    const { gates, lanes } = this;
    for (let at = 0; at < gates.length; at += 3) {
      const value = lanes[gates[at + 1]] & lanes[gates[at + 2]];
      lanes[gates[at]] = value;
      lanes[gates[at] + 1] = ~value;
    }
  }
}
