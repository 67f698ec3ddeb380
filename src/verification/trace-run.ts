// A design driven by a trace: the values that it then takes, and where they differ from those that the trace expects.
// Run 0 of the simulator has unknown values for all that the trace leaves open. The other runs fill them in, so that a
// difference which only some start of the registers causes is still shown for certain.

import { type Lit, nodeOf, not } from "../model/aig.ts";
import type { Circuit } from "../model/circuit.ts";
import { LimitReached } from "../model/errors.ts";
import { Random } from "../model/random.ts";
import type { Reset } from "../model/reset.ts";
import type { Signal } from "../model/signal.ts";
import { Simulator } from "../model/simulator.ts";
import { bitOf, type Row, type TraceStream, type Value, valueOf } from "../model/trace.ts";

/** The most cycles for which a lasso is played while the design does not repeat. */
const MAX_LASSO_CYCLES = 200_000;
/** Run 1 fills in zeros, run 2 ones, and those after them random values. */
const [FILLED, ONES, RANDOM] = [~1, 0b100, ~0b111];

/** A trace whose signals are the design's. */
export interface Stimulus extends TraceStream {
  readonly signals: readonly Signal[];
  /** These are applied before cycle 0, and then released unless the trace has values for them. */
  readonly resets: readonly Reset[];
}

/** What a run shows in one cycle. */
interface Moment {
  readonly cycle: number;
  readonly row: Row;
  readonly simulator: Simulator;
}

/** The bits of a trace's signals that pass a test, each with the means to find its value in a row. */
const bitsWhere = ({ signals }: Stimulus, test: (lit: Lit, signal: Signal) => boolean): [Lit, number, number][] =>
  signals.flatMap((signal, column) =>
    signal.bits.flatMap((lit, position): [Lit, number, number][] =>
      test(lit, signal) ? [[lit, column, position]] : [],
    ),
  );

/**
 * Plays a trace from cycle 0, after the reset. A register without a start value takes the one that the trace gives, if
 * `adopts` says so. A lasso is played until the design repeats, and the result is then the cycle where it does.
 */
function* play(
  { aig, inputs }: Circuit,
  stimulus: Stimulus,
  adopts: (signal: Signal) => boolean,
): Generator<Moment, number | undefined> {
  const [simulator, random] = [new Simulator(aig), new Random()];
  const set = (lit: Lit, value: boolean | undefined): void => {
    if (value !== undefined) return simulator.set(lit, value);
    const ones = (random.bits() & RANDOM) | ONES;
    simulator.setRuns(lit, ones, ~ones & FILLED);
  };
  const driven = bitsWhere(stimulus, (lit) => aig.inputAt(nodeOf(lit)) !== undefined);
  const known = new Set(driven.map(([lit]) => nodeOf(lit)));
  const loose = aig.inputs.filter(({ lit }) => !known.has(nodeOf(lit)));
  const portOf = (reset: Reset): Lit => inputs.find(({ name }) => name === reset.name)!.bits[0];
  const released = new Map(stimulus.resets.map((reset) => [portOf(reset), !reset.active]));

  for (const { lit, init } of aig.latches) set(lit, init);
  if (released.size > 0) {
    for (const { lit } of aig.inputs) set(lit, released.has(lit) ? !released.get(lit) : undefined);
    simulator.settle();
    simulator.clock();
  }
  const adopted = bitsWhere(stimulus, (lit, signal) => aig.latchAt(nodeOf(lit)) !== undefined && adopts(signal));
  let cycle = 0;
  function* step(row: Row): Generator<Moment> {
    for (const [lit, column, position] of cycle === 0 ? adopted : [])
      if (simulator.value(lit) === undefined) set(lit, bitOf(row[column], position));
    for (const [lit, column, position] of driven) set(lit, bitOf(row[column], position));
    for (const { lit } of loose) set(lit, released.get(lit));
    simulator.settle();
    yield { cycle: cycle++, row, simulator };
    simulator.clock();
  }

  if (stimulus.loop === undefined) {
    for (const row of stimulus.rows) yield* step(row);
    return undefined;
  }
  const rows = [...stimulus.rows];
  for (const row of rows.slice(0, stimulus.loop)) yield* step(row);
  for (const visits = new Map<Value, number>(); cycle < MAX_LASSO_CYCLES;) {
    const state = valueOf(aig.latches.map(({ lit }) => simulator.value(lit)));
    if (visits.has(state)) return visits.get(state);
    visits.set(state, cycle);
    for (const row of rows.slice(stimulus.loop)) yield* step(row);
  }
  throw new LimitReached(`the design does not repeat within ${MAX_LASSO_CYCLES} cycles of the lasso`);
}

/** The values of some of a design's signals under a stimulus. Only a lasso is held in memory. */
export const responseOf = (design: Circuit, stimulus: Stimulus, signals: readonly Signal[]): TraceStream => {
  const moments = play(design, stimulus, () => true);
  let loop: number | undefined;
  function* rows(): Generator<Row> {
    let step = moments.next();
    for (; !step.done; step = moments.next()) {
      const { simulator } = step.value;
      yield signals.map(({ bits }) => valueOf(bits.map((bit) => simulator.value(bit))));
    }
    loop = step.value;
  }
  return { signals, rows: stimulus.loop === undefined ? rows() : [...rows()], loop };
};

/** The first cycle in which something is wrong, or else the first in which unknown values may hide that. */
export interface Mishap {
  readonly cycle: number;
  /** `some` means for some values of what the trace leaves open. */
  readonly when: "always" | "some" | "perhaps";
  readonly expected?: Value;
  readonly actual?: Value;
}

/** How surely one of some literals is true in a settled simulator. */
const certaintyOf = (simulator: Simulator, lits: readonly Lit[]): Mishap["when"] | undefined => {
  if (lits.every((lit) => simulator.value(lit) === false)) return undefined;
  const runs = lits.reduce((mask, lit) => mask | simulator.runs(lit), 0);
  return runs & 1 ? "always" : runs !== 0 ? "some" : "perhaps";
};

export interface Comparison {
  readonly cycles: number;
  /** For each signal of the trace that is compared, where it first differs, if it does. */
  readonly signals: ReadonlyMap<Signal, Mishap | undefined>;
  /** For each watched literal, where it is first true. */
  readonly watched: readonly (Mishap | undefined)[];
}

/** Compares some of a trace's columns with the design's values, and watches literals that should stay false. */
export const compare = (
  design: Circuit,
  stimulus: Stimulus,
  compared: readonly Signal[],
  watched: readonly Lit[],
): Comparison => {
  const outputs = new Set(design.outputs.map(({ name }) => name));
  const columns = compared.map((signal) => stimulus.signals.indexOf(signal));
  const mishaps: (Mishap | undefined)[] = [...compared, ...watched].map(() => undefined);
  const isSettled = (index: number): boolean => (mishaps[index]?.when ?? "perhaps") !== "perhaps";
  const isNews = (index: number, when?: Mishap["when"]): when is Mishap["when"] =>
    when !== undefined && (when !== "perhaps" || !mishaps[index]);
  let cycles = 0;
  const adopts = (signal: Signal): boolean => compared.length === 0 || !outputs.has(signal.name);
  for (const { cycle, row, simulator } of play(design, stimulus, adopts)) {
    compared.forEach(({ bits }, i) => {
      if (isSettled(i)) return;
      const expected = row[columns[i]];
      const wrong = bits.flatMap((bit, k) =>
        bitOf(expected, k) === undefined ? [] : bitOf(expected, k) ? not(bit) : bit,
      );
      const when = certaintyOf(simulator, wrong);
      if (isNews(i, when))
        mishaps[i] = { cycle, when, expected, actual: valueOf(bits.map((bit) => simulator.value(bit))) };
    });
    watched.forEach((lit, k) => {
      const [i, when] = [compared.length + k, certaintyOf(simulator, [lit])];
      if (!isSettled(i) && isNews(i, when)) mishaps[i] = { cycle, when };
    });
    cycles++;
  }
  return {
    cycles,
    signals: new Map(compared.map((signal, i) => [signal, mishaps[i]])),
    watched: mishaps.slice(compared.length),
  };
};
