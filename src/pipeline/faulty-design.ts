// A faulty design that stands in for the board on the bench, to try `probe` without one.

import { InputError, LimitReached } from "../model/errors.ts";
import { miterOf } from "../model/miter.ts";
import type { Net, Netlist } from "../model/netlist.ts";
import { replay } from "../model/question.ts";
import { simulate } from "../model/simulation.ts";
import { type Row, type Trace, valueOf } from "../model/trace.ts";
import { modelCheck } from "../verification/model-check.ts";

/** About half a minute. */
const SEARCH_WORK = 30_000_000;

/** Inputs on which the two designs differ, with those of the second design's that the first lacks. */
const failingInputs = (netlist: Netlist, faulty: Netlist, path: string): Trace => {
  const { aig, bad, design, golden } = miterOf(netlist, faulty);
  const answer = modelCheck({ aig, bad }, { work: SEARCH_WORK });
  if (answer.verdict === "unknown")
    throw new LimitReached("no test was found that shows the fault; give one with --trace");
  if (answer.verdict === "holds") throw new InputError("it behaves just as the design does, so no test can fail", path);
  const signals = [...new Map([...golden.inputs, ...design.inputs].map((port) => [port.name, port])).values()];
  const rows = Array.from(replay(aig, answer.witness), (simulator) =>
    signals.map(({ bits }) => valueOf(bits.map((lit) => simulator.value(lit)))),
  );
  return { signals, rows };
};

/** The values of some nets, found by name. */
const columnsOf = ({ signals, rows }: Trace, nets: readonly Net[], refuse: (name: string) => never): Row[] => {
  const columns = nets.map(({ name, wires }) => {
    const column = signals.findIndex((signal) => signal.name === name);
    return rows[0][column]?.length === wires.length ? column : refuse(name);
  });
  return rows.map((row) => columns.map((column) => row[column]));
};

/** What every net of the faulty design does, on the inputs of a trace or else on some that show the fault. */
export const runOfFaulty = (netlist: Netlist, faulty: Netlist, path: string, stimulus?: Trace): Trace => {
  const rows = columnsOf(stimulus ?? failingInputs(netlist, faulty, path), faulty.inputs, (name) => {
    throw new InputError(`the trace has no values for its input \`${name}\`, or not of that width`, path);
  });
  const signals = [...new Set([...faulty.inputs, ...faulty.outputs, ...faulty.nets])];
  return { signals, rows: Array.from(simulate(faulty, rows, signals), ([, values]) => values) };
};

/** What a tester sees of such a run: the design's ports. */
export const portsIn = (run: Trace, { inputs, outputs }: Netlist, path: string): Trace => {
  const signals = [...new Set([...inputs, ...outputs])];
  const rows = columnsOf(run, signals, (name) => {
    throw new InputError(`it has no port \`${name}\` as wide as the design's`, path);
  });
  return { signals, rows };
};
