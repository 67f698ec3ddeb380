// Draws a trace as lines of text, for the terminal and the dashboard.

import { type Shape, widthOf } from "../model/signal.ts";
import type { Trace, Value } from "../model/trace.ts";
import { cellOf } from "./traces/write-csv.ts";

/** What a piece of the drawing is, for those who colour it. */
export type Ink = "ruler" | "unknown" | "failing" | "loop";

export interface WaveformOptions {
  /** The characters that a line may take. By default 100. */
  readonly columns?: number;
  /** The cycle to mark as the failing one. */
  readonly failing?: number;
  /** The first cycle to show. By default the window starts as early as it can while it holds the failing cycle. */
  readonly from?: number;
  /** The names of the signals to show, in this order. By default all. */
  readonly signals?: readonly string[];
  readonly paint?: (ink: Ink, text: string) => string;
}

export interface Waveform {
  readonly lines: readonly string[];
  /** The cycles shown, without `to` itself. */
  readonly from: number;
  readonly to: number;
}

const NAME_WIDTH = 28;
const VALUE_WIDTH = 18;
/** The most cycles that can ever fit on a line, and so the most to measure values in. */
const REACH = 200;

/** Decimal up to 16 bits, and hexadecimal beyond. */
const textOf = (value: Value, { signed }: Shape): string => {
  if (value.includes("x")) return cellOf(value).replace("0b", "");
  const number = BigInt(`0b${value}`);
  if (signed) return `${BigInt.asIntN(value.length, number)}`;
  return value.length <= 16 || number < 10n ? `${number}` : `0x${number.toString(16)}`;
};

const clipped = (text: string, width: number): string => (text.length > width ? `…${text.slice(1 - width)}` : text);

const bitCell = (value: Value, before: Value, width: number): string => {
  const level = { "0": "_", "1": "‾", x: "x" }[value]!;
  const edge = { "01": "/", "10": "\\" }[before + value] ?? level;
  return edge + level.repeat(width - 1);
};

/** A bus shows its value where it changes, and in the first cycle of the window. */
const busCell = (value: Value, before: Value | undefined, signal: Shape, width: number): string =>
  (value === before ? "" : `│${clipped(textOf(value, signal), width - 1)}`).padEnd(width, "·");

const windowOf = (cycles: number, room: number, { from, failing = 0 }: WaveformOptions): [from: number, to: number] => {
  const first = Math.max(0, Math.min(from ?? failing + 1 + Math.min(2, room >> 2) - room, cycles - room));
  return [first, Math.min(cycles, first + room)];
};

const notesOn = ({ rows, loop }: Trace, from: number, to: number, failing: number | undefined): [Ink, string][] => {
  const notes: [Ink, string][] = [];
  if (failing !== undefined) notes.push(["failing", `▲ fails in cycle ${failing}`]);
  if (loop !== undefined)
    notes.push([
      "loop",
      `↺ ${loop === rows.length - 1 ? `cycle ${loop} repeats` : `cycles ${loop} to ${rows.length - 1} repeat`} forever`,
    ]);
  if (to - from < rows.length) notes.push(["ruler", `cycles ${from} to ${to - 1} of ${rows.length}`]);
  return notes;
};

export const drawWaveform = (trace: Trace, options: WaveformOptions = {}): Waveform => {
  const { rows, loop } = trace;
  const { columns = 100, failing, paint = (_, text) => text } = options;
  const names = trace.signals.map(({ name }) => name);
  const shown = options.signals?.map((name) => names.indexOf(name)).filter((index) => index >= 0) ?? [...names.keys()];
  const margin = shown.reduce((most, index) => Math.max(most, Math.min(names[index].length, NAME_WIDTH)), 5) + 2;
  const isBus = (index: number): boolean => widthOf(trace.signals[index]) > 1;

  const centre = options.from ?? failing ?? 0;
  let width = Math.max(3, `${Math.min(rows.length - 1, centre + REACH)}`.length + 1);
  for (const row of rows.slice(Math.max(0, centre - REACH), centre + REACH))
    for (const index of shown.filter(isBus))
      width = Math.max(width, Math.min(VALUE_WIDTH, textOf(row[index], trace.signals[index]).length) + 1);
  const [from, to] = windowOf(rows.length, Math.max(1, Math.floor((columns - margin) / width)), options);
  const cycles = Array.from({ length: to - from }, (_, i) => from + i);
  const line = (name: string, cell: (cycle: number) => string): string =>
    (clipped(name, NAME_WIDTH).padEnd(margin) + cycles.map(cell).join("")).trimEnd();

  const wave = (index: number, cycle: number): string => {
    const [value, before] = [rows[cycle][index], cycle > from ? rows[cycle - 1][index] : undefined];
    const text = isBus(index)
      ? busCell(value, before, trace.signals[index], width)
      : bitCell(value, before ?? value, width);
    return cycle === failing ? paint("failing", text) : value.includes("x") ? paint("unknown", text) : text;
  };
  const mark = (cycle: number): string => {
    const inLoop = loop !== undefined && cycle >= loop;
    const rest = (inLoop ? "─" : " ").repeat(width - 2) + (!inLoop ? " " : cycle === rows.length - 1 ? "┘" : "─");
    const own = cycle === failing ? paint("failing", "▲") : inLoop ? paint("loop", cycle === loop ? "↺" : "─") : " ";
    return own + (inLoop ? paint("loop", rest) : rest);
  };
  const notes = notesOn(trace, from, to, failing).map(([ink, text]) => paint(ink, text));
  const lines = [
    line("cycle", (cycle) => paint(cycle === failing ? "failing" : "ruler", `${cycle}`.padEnd(width))),
    ...shown.map((index) => line(names[index], (cycle) => wave(index, cycle))),
    line("", mark),
    notes.length > 0 ? " ".repeat(margin) + notes.join("; ") : "",
  ];
  return { lines: lines.filter(Boolean), from, to };
};
