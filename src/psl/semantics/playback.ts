// Plays a trace to the logic of a specification, which turns its signals into the atoms of the properties.

import { type Aig, type Lit, nodeOf, not } from "../../model/aig.ts";
import { didYouMean, InputError, LimitReached } from "../../model/errors.ts";
import { bitNames, type Shape, widthOf } from "../../model/signal.ts";
import { Simulator } from "../../model/simulator.ts";
import type { Spec, SpecSignal } from "../../model/spec.ts";
import { bitOf, type Row, type Trace, type Value } from "../../model/trace.ts";
import * as P from "../../model/property.ts";
import type { Behaviour, Cycle } from "./behaviour.ts";

/** The most cycles that a lasso is unrolled by, for the specification's own registers to come round with it. */
const MAX_UNROLLING = 2_000_000;

/** A column of the trace, and the bits that it gives. */
interface Binding {
  readonly column: number;
  readonly bits: readonly Lit[];
  readonly signal: SpecSignal;
  last?: Value;
}

/** The signals that some rule depends on. */
const signalsInUse = ({ logic, rules, signals, unknownTests = [] }: Spec): SpecSignal[] => {
  const atoms = P.atomsOf(rules.map(({ property }) => property));
  const used = new Set(logic.cone([...atoms, ...unknownTests.flatMap(({ bits }) => bits)], "sequential"));
  return signals.filter(({ bits }) => bits.some((bit) => used.has(nodeOf(bit))));
};

/** A signal has one column, or one for each of its bits. */
const bindingsOf = (signal: SpecSignal, columns: ReadonlyMap<string, number>): Binding[] => {
  const { name, bits, span } = signal;
  if (columns.has(name)) return [{ column: columns.get(name)!, bits, signal }];
  const names = bitNames(signal);
  const missing = names.some((bit) => columns.has(bit)) ? names.find((bit) => !columns.has(bit)) : name;
  if (missing)
    throw new InputError(`the trace has no signal \`${missing}\`${didYouMean(missing, columns.keys())}`, span);
  return names.map((bit, i) => ({ column: columns.get(bit)!, bits: [bits[i]], signal }));
};

export class Playback {
  readonly simulator: Simulator;
  private readonly spec: Spec;
  private readonly aig: Aig;
  private readonly shapes: readonly Shape[];
  private readonly bindings: readonly Binding[];

  /** `aig` is the specification's logic, or a copy of it with monitors added. */
  constructor(spec: Spec, shapes: readonly Shape[], aig: Aig = spec.logic) {
    const columns = new Map(shapes.map(({ name }, column) => [name, column]));
    const used = new Set(signalsInUse(spec));
    const wanted = spec.signals.filter((signal) => used.has(signal) || columns.has(signal.name));
    this.bindings = wanted.flatMap((signal) => bindingsOf(signal, columns));
    this.simulator = new Simulator(aig);
    [this.spec, this.aig, this.shapes] = [spec, aig, shapes];
  }

  /** Settles the logic on a row. */
  apply(row: Row): void {
    const { simulator } = this;
    for (const binding of this.bindings) if (row[binding.column] !== binding.last) this.read(binding, row);
    simulator.settle();
    if (!this.spec.unknownTests?.length) return;
    for (const { flag, bits } of this.spec.unknownTests)
      simulator.set(
        flag,
        bits.some((bit) => simulator.value(bit) === undefined),
      );
    simulator.settle();
  }

  /** The values of the registers, as a key. */
  get state(): string {
    return this.aig.latches.map(({ lit }) => Number(this.simulator.value(lit) ?? 2)).join("");
  }

  /** A column may be narrower than its signal, and wider for as long as its values fit. */
  private read(binding: Binding, row: Row): void {
    const { column, bits, signal } = binding;
    const value = (binding.last = row[column]);
    const spreads = this.shapes[column].signed || value[0] === "x";
    const full = value.padStart(bits.length, spreads ? value[0] : "0");
    for (let i = 0; i < bits.length; i++) this.simulator.set(bits[i], bitOf(full, i));
    const excess = full.slice(0, full.length - bits.length);
    if (!excess.includes("1") || (signal.signed && !full.slice(0, excess.length + 1).includes("0"))) return;
    const widths = `${widthOf(signal)} here, but the trace gives it the value 0b${value}`;
    throw new InputError(`the width of \`${signal.name}\` is ${widths}`, signal.span);
  }
}

/**
 * Calls `round` until the state before it is one that was seen before, and gives the number of rounds between the two:
 * Brent, "An Improved Monte Carlo Factorization Algorithm". `remember` keeps a state and gives the test for it.
 */
export const roundsUntilRepeat = (length: number, remember: () => () => boolean, round: () => void): number => {
  for (let limit = 1; limit * length <= MAX_UNROLLING || limit <= 4; limit *= 2) {
    const isBack = remember();
    for (let rounds = 1; rounds <= limit; rounds++) {
      round();
      if (isBack()) return rounds;
    }
  }
  throw new LimitReached("the specification's registers do not come round with the trace's loop");
};

/**
 * A trace as the reference evaluator takes it. A lasso is unrolled until `prev` and the like repeat as well, so it may
 * come out longer. Asking for an atom that the trace leaves unknown ends the work with a `LimitReached`.
 */
export const behaviourOf = (spec: Spec, { signals, rows, loop }: Trace): Behaviour => {
  const playback = new Playback(spec, signals);
  const { simulator } = playback;
  const letters: Cycle[] = [];
  const play = (row: Row): void => {
    playback.apply(row);
    const cycle = letters.length;
    const sure = Uint8Array.from({ length: 2 * spec.logic.size }, (_, lit) => simulator.runs(lit) & 1);
    letters.push((lit) => {
      if (sure[lit] !== sure[not(lit)]) return sure[lit] === 1;
      throw new LimitReached(`the answer depends on a value that is unknown in cycle ${cycle}`);
    });
    simulator.clock();
  };
  rows.slice(0, loop).forEach(play);
  if (loop === undefined) return { letters };
  const body = rows.slice(loop);
  const remember =
    (state = playback.state) =>
    () =>
      playback.state === state;
  const rounds = roundsUntilRepeat(body.length, remember, () => body.forEach(play));
  return { letters, loop: letters.length - rounds * body.length };
};
