// Writes a trace as a table: a header of signal names, and a row for each cycle.

import type { TraceStream, Value } from "../../model/trace.ts";
import { LOOP_COLUMN } from "./recording.ts";

const quoted = (name: string): string => (/[",;|\s]|^#/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);

/** Decimal if all of it is known, `x` if none of it is, and else binary. */
export const cellOf = (value: Value): string => {
  if (value.length === 1) return value;
  if (!value.includes("x")) return `${value.length <= 52 ? parseInt(value, 2) : BigInt(`0b${value}`)}`;
  return /[01]/.test(value) ? `0b${value}` : "x";
};

/** The lines of the file, each with its end. */
export function* writeCsv({ signals, rows, loop }: TraceStream): Iterable<string> {
  yield `${signals.map(({ name }) => quoted(name)).join(",")}${loop === undefined ? "" : `,${LOOP_COLUMN}`}\n`;
  let cycle = 0;
  for (const row of rows)
    yield `${row.map(cellOf).join(",")}${loop === undefined ? "" : `,${Number(cycle++ >= loop)}`}\n`;
}
