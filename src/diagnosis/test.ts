// One run of a design, and what must hold in it. Traces, counterexamples to a specification and differences from a
// golden design all come to this.

import { type Lit, nodeOf, not } from "../model/aig.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Net, Netlist } from "../model/netlist.ts";
import { Simulator } from "../model/simulator.ts";
import { bitOf, type Row, type Trace } from "../model/trace.ts";
import type { Rig } from "./rig.ts";

/** One cycle, as literals of the rig. */
export interface Step {
  /** The inputs that are known, each negated if it is false. The others may be whatever explains the run. */
  readonly given: readonly Lit[];
  /** What must be true. */
  readonly expected: readonly Lit[];
}

/** Inputs that repeat for ever. A run fails if `stable` stays true while each of `recurring` is true again and again. */
export interface Lasso {
  /** The step at which the first turn of the loop begins. The steps hold a whole number of turns. */
  readonly from: number;
  readonly period: number;
  readonly stable: Lit;
  readonly recurring: readonly Lit[];
}

export interface Test {
  readonly name: string;
  readonly rig: Rig;
  /** The latches that do not start as the design says, with `undefined` for those that may start at either value. */
  readonly start: ReadonlyMap<Lit, boolean | undefined>;
  readonly steps: readonly Step[];
  /** The number by which people know the first step. It is -1 for a reset before cycle 0. */
  readonly firstCycle: number;
  readonly lasso?: Lasso;
}

/** Ends included. */
export interface CycleRange {
  readonly from: number;
  readonly to: number;
}

/** The nets that a trace has columns for. */
export const netsOf = (netlist: Netlist, { signals }: Trace): Net[] => {
  const nets = new Map([...netlist.nets, ...netlist.outputs, ...netlist.inputs].map((net) => [net.name, net]));
  return signals.map(({ name }) => {
    if (!nets.has(name)) throw new InputError(`the design has no net \`${name}\`${didYouMean(name, nets.keys())}`);
    return nets.get(name)!;
  });
};

/** A trace's inputs are given, and every other value in it is expected. */
export const testOfTrace = (name: string, rig: Rig, netlist: Netlist, trace: Trace): Test => {
  const nets = netsOf(netlist, trace);
  const inputs = new Set(netlist.inputs);
  const words = nets.map(({ wires }) => rig.design.wordOf(wires));
  const stepOf = (row: Row): Step => {
    const [given, expected]: Lit[][] = [[], []];
    words.forEach((word, column) =>
      word.forEach((lit, position) => {
        const bit = bitOf(row[column], position);
        if (bit !== undefined) (inputs.has(nets[column]) ? given : expected).push(bit ? lit : not(lit));
      }),
    );
    return { given, expected };
  };
  // A second turn of a loop shows whether the design comes round as the trace says.
  const rows = [...trace.rows, ...trace.rows.slice(trace.loop ?? trace.rows.length)];
  return { name, rig, start: new Map(), steps: rows.map(stepOf), firstCycle: 0 };
};

/** The runs that a simulator makes at once. */
export const LANES = 32;

export const batchesOf = <T>(items: readonly T[], size = LANES): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

/** A simulator of a rig whose switches are all closed. */
export const simulatorOf = ({ aig, switches }: Rig): Simulator => {
  const simulator = new Simulator(aig);
  for (const lit of switches) simulator.set(lit, false);
  return simulator;
};

/** Runs a test, and stops in each step when the logic has settled. */
export function* run(test: Test, simulator: Simulator): Generator<Step> {
  simulator.reset();
  for (const [latch, value] of test.start) simulator.set(latch, value);
  for (const step of test.steps) {
    for (const lit of step.given) simulator.set(lit, true);
    simulator.settle();
    try {
      yield step;
      simulator.clock();
    } finally {
      for (const lit of step.given) simulator.set(lit, undefined);
    }
  }
}

/** A test as far as some steps beyond the first that simulation shows wrong, or `undefined` if it shows none. */
export const upToFailure = (test: Test, beyond = 0): Test | undefined => {
  const simulator = simulatorOf(test.rig);
  let length = 0;
  for (const { expected } of run(test, simulator)) {
    length++;
    if (expected.some((lit) => simulator.value(lit) === false))
      return { ...test, steps: test.steps.slice(0, length + beyond), lasso: undefined };
  }
  return undefined;
};

/** The latches' values that a step states, by expecting something of the registers' own outputs. */
const statedBy = ({ sites }: Rig, { expected }: Step): [Lit, boolean][] => {
  const values = new Map(expected.map((lit) => [nodeOf(lit), lit]));
  return sites
    .flat()
    .filter(({ component }) => component.op === "register")
    .flatMap(({ seen, normal }) =>
      seen.flatMap((lit, i): [Lit, boolean][] =>
        values.has(nodeOf(lit)) ? [[normal[i], values.get(nodeOf(lit)) === lit]] : [],
      ),
    );
};

/**
 * Some cycles of a test, with all that went before taken to be right: the registers start as the test says they are
 * then, or else as the design leaves them.
 */
export const excerpt = (test: Test, { from, to }: CycleRange): Test => {
  const { name, rig, steps } = test;
  if (to < from) throw new InputError(`the cycles ${from}..${to} end before they begin`);
  if (to >= steps.length) throw new InputError(`it has no cycle ${to}: the last is ${steps.length - 1}`, name);
  const simulator = simulatorOf(rig);
  for (const step of run(test, simulator)) if (step === steps[from]) break;
  const reached = rig.aig.latches.map(({ lit }) => [lit, simulator.value(lit)] as const);
  const start = new Map([...reached, ...statedBy(rig, steps[from])]);
  return { name, rig, start, steps: steps.slice(from, to + 1), firstCycle: from };
};
