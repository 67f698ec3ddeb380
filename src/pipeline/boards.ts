// Where `probe` gets its readings: from the keyboard, from a file, or from a simulated faulty design.

import { extname } from "node:path";
import type { Point } from "../diagnosis/probing/points.ts";
import {
  fieldsOf,
  isListOfReadings,
  type Measurable,
  type Reading,
  readingIn,
  readReadings,
  valueAt,
} from "../formats/readings.ts";
import { bindTrace } from "../formats/traces/bind.ts";
import { InputError, render } from "../model/errors.ts";
import type { Netlist } from "../model/netlist.ts";
import { textOf } from "../model/source.ts";
import type { Trace, Value } from "../model/trace.ts";
import { writeAll } from "./files.ts";
import type { Context } from "./job.ts";
import { openTrace, type Sampling } from "./load-trace.ts";
import { TypedLines } from "./typed-lines.ts";

export interface Board {
  /** Whether a point can be read, as far as that is known beforehand. */
  offers(point: Point): boolean;
  /** The reading there, or at another point that the user chose. There is none if the user has stopped. */
  read(point: Point, question: string): Reading | undefined | Promise<Reading | undefined>;
}

const recordedBoard = (valueAtPoint: (point: Point) => Value | undefined): Board => ({
  offers: (point) => /[01]/.test(valueAtPoint(point) ?? ""),
  read: (point) => ({ ...point, value: valueAtPoint(point)! }),
});

/** A board whose nets did what a trace says. */
export const tracedBoard = ({ signals, rows }: Trace): Board => {
  const columns = new Map(signals.map(({ name }, column) => [name, column]));
  return recordedBoard(({ net, step }) => {
    const value = rows[step]?.[columns.get(net.name) ?? -1];
    return value?.length === net.wires.length ? value : undefined;
  });
};

/** A file is a list of readings, or a trace that has internal nets. */
export const boardInFile = (
  path: string,
  netlist: Netlist,
  measurable: Measurable,
  context: Context,
  { clock = netlist.clock, scope }: Sampling,
): Board => {
  const extension = extname(path).toLowerCase();
  const source = extension === ".vcd" ? undefined : context.read(path);
  if (source && (![".csv", ".tsv"].includes(extension) || isListOfReadings(source, measurable))) {
    const values = new Map(
      readReadings(source, measurable).map(({ net, step, value }) => [`${step} ${net.name}`, value]),
    );
    return recordedBoard(({ net, step }) => values.get(`${step} ${net.name}`));
  }
  const recording = openTrace(path, context, {
    clock,
    scope,
    edge: netlist.clockEdge,
    names: [...measurable.nets.keys()],
  });
  const { signals, rows } = bindTrace(recording, [...measurable.nets.values()], { clock });
  return tracedBoard({ signals, rows: [...rows] });
};

const HELP = "Type each reading, or `x` if the net is out of reach, `NET = VALUE` for another net, `q` to stop.\n";

export const typedBoard = (measurable: Measurable): Board => {
  let typed: TypedLines | undefined;

  const read = async (point: Point, question: string): Promise<Reading | undefined> => {
    if (!typed) writeAll(2, HELP);
    typed ??= new TypedLines();
    const text = await typed.ask(question);
    if (text === undefined) return undefined;
    const fields = fieldsOf({ source: { path: "standard input", text }, start: 0, end: text.length });
    if (fields.length === 0) return read(point, question);
    if (fields.length === 1 && /^(q|quit)$/i.test(textOf(fields[0]))) return undefined;
    try {
      return fields.length === 1
        ? { ...point, value: valueAt(fields[0], point.net) }
        : readingIn(fields, measurable, point.step);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!typed.isTerminal) throw new InputError({ ...error.diagnostic, line: typed.count });
      writeAll(2, `${render({ message: error.diagnostic.message }, "error")}\n`);
      return read(point, question);
    }
  };
  return { offers: () => true, read };
};

/** A board that is never read, for when only the first suggestion is wanted. */
export const NO_BOARD: Board = { offers: () => true, read: () => undefined };
