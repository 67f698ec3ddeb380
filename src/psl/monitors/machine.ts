// Deterministic automata with acceptance on their moves, and their logic.

import { type Aig, type Lit, not } from "../../model/aig.ts";
import * as Word from "../../model/word.ts";

export interface Move<Guard> {
  readonly guard: Guard;
  /** Absent where the property fails. */
  readonly to?: number;
  /** An infinite run must take such moves again and again. */
  readonly accepting: boolean;
  /** A trace that ends with this move leaves the property pending. */
  readonly pending: boolean;
}

/** The moves of each state. State 0 is the start, and in each state exactly one guard holds. */
export type Machine<Guard> = readonly (readonly Move<Guard>[])[];

/** What a monitor says in each cycle. After its first failure, nothing that it says counts. */
export interface Monitor {
  /** False in the first cycle where the trace so far no longer holds weakly. */
  readonly safe: Lit;
  /** True again and again on an infinite trace that satisfies the property. */
  readonly accepting: Lit;
  /** True if a strong obligation would be left open, were this the last cycle. */
  readonly pending: Lit;
}

/** Builds a machine with its states numbered in binary. */
export const buildMachine = (aig: Aig, machine: Machine<Lit>, name: string): Monitor => {
  const width = Math.ceil(Math.log2(machine.length));
  const latches = Array.from({ length: width }, (_, i) => aig.latch(width === 1 ? name : `${name}_bit${i}`, false));
  const code = latches.map(({ lit }) => lit);
  const inState = machine.map((_, state) => Word.equal(aig, code, Word.of(BigInt(state), width)));
  const when = (test: (move: Move<Lit>) => boolean): Lit =>
    aig.any(
      machine.map((moves, state) => aig.and(inState[state], aig.any(moves.filter(test).map(({ guard }) => guard)))),
    );
  latches.forEach((latch, i) => (latch.next = when(({ to = 0 }) => ((to >> i) & 1) === 1)));
  return {
    safe: not(when(({ to }) => to === undefined)),
    accepting: not(when(({ to, accepting }) => to !== undefined && !accepting)),
    pending: when(({ to, pending }) => to !== undefined && pending),
  };
};
