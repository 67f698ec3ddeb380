// Ties the columns of a recording to the signals of a design or a specification.

import { didYouMean, InputError } from "../../model/errors.ts";
import { positionOf, type Shape, widthOf } from "../../model/signal.ts";
import type { Row, TraceStream, Value } from "../../model/trace.ts";
import { gather, selectionIn } from "../../model/vectors.ts";
import { CLOCK_NAME, type Column, errorAt, LOOP_COLUMN, type Reading, type Recording } from "./recording.ts";

export interface BindOptions {
  /** The signals that must have a column. By default none must. */
  readonly required?: readonly Shape[];
  /** The clock's column is ignored, like `time`, `cycle` and the usual names of clocks, unless it is a signal. */
  readonly clock?: string;
  /** What to do about a table's column that is no signal. By default it is refused. */
  readonly others?: "refuse" | "ignore";
}

/** A column that gives `width` bits of a signal, from the bit at position `low` upwards. */
interface Part extends Reading {
  readonly signal: Shape;
  readonly low: number;
}

const TIME_NAME = /^(?:time|cycle)(?:\s*[([].*[)\]])?$/i;

/** Finds a signal by its name, or else by its name in another case, as long as only one has it. VHDL ignores case. */
const finderOf = (signals: readonly Shape[], columns: readonly Column[]): ((name: string) => Shape | undefined) => {
  const exact = new Map(signals.map((signal) => [signal.name, signal]));
  const taken = new Set(columns.map(({ name }) => name));
  const folded = new Map<string, Shape | undefined>();
  for (const signal of signals.filter(({ name }) => !taken.has(name)))
    folded.set(signal.name.toLowerCase(), folded.has(signal.name.toLowerCase()) ? undefined : signal);
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase());
};

const partFor = (column: Column, find: (name: string) => Shape | undefined): Part | undefined => {
  const whole = find(column.name);
  if (whole) return { column, signal: whole, low: 0, width: widthOf(whole) };
  const selection = selectionIn(column.name);
  const signal = selection && find(selection.name);
  if (!signal) return undefined;
  const range = signal.range ?? { left: 0, right: 0 };
  const [high, low] = [selection.range.left, selection.range.right].map((index) => positionOf(range, index));
  if (low < 0 || high >= widthOf(signal) || high < low)
    throw errorAt(`\`${column.name}\` is no part of \`${signal.name}[${range.left}:${range.right}]\``, column.spot);
  return { column, signal, low, width: high - low + 1 };
};

const partsOf = (recording: Recording, signals: readonly Shape[], options: BindOptions): Map<string, Part[]> => {
  const find = finderOf(signals, recording.columns);
  const isIgnored = (name: string): boolean =>
    [LOOP_COLUMN, options.clock].includes(name) || TIME_NAME.test(name) || CLOCK_NAME.test(name);
  const parts = new Map<string, Part[]>();
  for (const column of recording.columns) {
    const part = partFor(column, find);
    if (!part) {
      if (recording.isDump || options.others === "ignore" || isIgnored(column.name)) continue;
      const names = signals.map(({ name }) => name);
      throw errorAt(`there is no signal \`${column.name}\`${didYouMean(column.name, names)}`, column.spot);
    }
    if (!parts.has(part.signal.name)) parts.set(part.signal.name, []);
    const siblings = parts.get(part.signal.name)!;
    const rival = siblings.find(({ low, width }) => low < part.low + part.width && part.low < low + width);
    if (!rival) siblings.push(part);
    else if (!recording.isDump) throw errorAt(`\`${column.name}\` overlaps \`${rival.column.name}\``, column.spot);
  }
  return parts;
};

const loopOf = (recording: Recording): number | undefined => {
  const column = recording.columns.find(({ name }) => name === LOOP_COLUMN);
  if (!column) return undefined;
  let cycle = 0;
  for (const [value] of recording.read([{ column, width: 1 }])) {
    if (value === "1") return cycle;
    cycle++;
  }
  throw errorAt(`\`${LOOP_COLUMN}\` is never 1, so the loop has no start`, column.spot);
};

/** Puts each signal's value together from its parts. Bits that no column gives are unknown. */
function* assembled(recording: Recording, groups: readonly Part[][]): Iterable<Row> {
  const rows = recording.read(groups.flat());
  if (groups.every(([{ signal, width }]) => width === widthOf(signal))) return yield* rows;
  for (const row of rows) {
    let at = 0;
    yield groups.map((parts) =>
      parts
        .reduce<Value>((value, { low }) => row[at++] + value.padStart(low, "x"), "")
        .padStart(widthOf(parts[0].signal), "x"),
    );
  }
}

/** The trace of those signals that have a column, in their own order. Its rows may be read more than once. */
export const bindTrace = <S extends Shape>(
  recording: Recording,
  signals: readonly S[],
  options: BindOptions = {},
): TraceStream & { readonly signals: readonly S[] } => {
  const parts = partsOf(recording, signals, options);
  const missing = options.required?.find(({ name }) => !parts.has(name));
  if (missing) {
    const spare = recording.columns.map(({ name }) => name).filter((name) => !parts.has(name));
    throw new InputError(`it has no values for \`${missing.name}\`${didYouMean(missing.name, spare)}`, recording.path);
  }
  const bound = signals.filter(({ name }) => parts.has(name));
  const groups = bound.map(({ name }) => parts.get(name)!.toSorted((a, b) => a.low - b.low));
  const rows = { [Symbol.iterator]: () => assembled(recording, groups)[Symbol.iterator]() };
  return { signals: bound, rows, loop: loopOf(recording) };
};

/** The signals that a recording offers, for a specification that declares none. */
export const shapesOf = (recording: Recording): Shape[] => {
  const columns = recording.measured().filter(({ name }) => name !== LOOP_COLUMN);
  const declared = columns.map((column): Shape => {
    const selection = recording.isDump ? undefined : selectionIn(column.name);
    return selection && widthOf(selection) > 1 ? selection : column;
  });
  return gather(declared).map(({ name, range, signed }) => ({ name, range, signed }));
};
