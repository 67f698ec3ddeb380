// Writes a trace as a value change dump. Cycle n starts at 10n ns, and the clock's edge comes 5 ns later.

import { type Shape, widthOf } from "../../model/signal.ts";
import type { TraceStream, Value } from "../../model/trace.ts";
import { LOOP_COLUMN } from "./recording.ts";

export interface VcdOptions {
  /** By default `clk`. */
  readonly clock?: string;
  readonly edge?: "rising" | "falling";
}

/** A comment that tells our reader how to sample the file. */
export const SAMPLING_NOTE = /^sample at the (rising|falling) edge of (\S+)$/;

const HALF_PERIOD = 5;

/** Identifiers are numbers in base 90, in printable characters. None starts with `$` or `#`. */
const codeOf = (index: number): string =>
  String.fromCharCode(37 + (index % 90)) + (index >= 90 ? codeOf(Math.floor(index / 90) - 1) : "");

/** A name is one word, and no keyword. */
const wordOf = (name: string): string => name.replaceAll(/[\s\p{Cc}]/gu, "_").replace(/^\$/, "\\$");

function* declarations(signals: readonly Shape[]): Iterable<string> {
  const paths = signals.map(({ name }, index) => ({ path: name.split(/(?<=[^.])\.(?=[^.])/).map(wordOf), index }));
  const scopeOf = ({ path }: (typeof paths)[number]): string => path.slice(0, -1).join(" ");
  let open: string[] = [];
  for (const { path, index } of paths.toSorted(
    (a, b) => Number(scopeOf(a) > scopeOf(b)) - Number(scopeOf(a) < scopeOf(b)),
  )) {
    const scope = path.slice(0, -1);
    for (; open.some((name, i) => name !== scope[i]); open.pop()) yield "$upscope $end\n";
    for (const name of scope.slice(open.length)) yield `$scope module ${name} $end\n`;
    open = scope;
    const { range } = signals[index];
    yield `$var wire ${widthOf({ range })} ${codeOf(index)} ${path.at(-1)}${range ? ` [${range.left}:${range.right}]` : ""} $end\n`;
  }
  yield "$upscope $end\n".repeat(open.length);
}

const change = (value: Value, index: number): string => `${value.length > 1 ? `b${value} ` : value}${codeOf(index)}\n`;

/** The file, piece by piece. */
export function* writeVcd({ signals, rows, loop }: TraceStream, options: VcdOptions = {}): Iterable<string> {
  const { edge = "rising" } = options;
  let { clock = "clk" } = options;
  while (signals.some(({ name }) => name === clock)) clock += "_";
  const [resting, active] = edge === "rising" ? "01" : "10";
  const added = (loop === undefined ? [clock] : [clock, LOOP_COLUMN]).map((name) => ({ name }));
  yield `$version propsmith $end\n$comment sample at the ${edge} edge of ${wordOf(clock)} $end\n`;
  yield "$timescale 1ns $end\n$scope module top $end\n";
  yield* declarations([...added, ...signals]);
  yield "$upscope $end\n$enddefinitions $end\n";

  let [cycle, before]: [number, readonly Value[]] = [0, []];
  for (const row of rows) {
    const values = loop === undefined ? [resting, ...row] : [resting, cycle >= loop ? "1" : "0", ...row];
    const changes = values.map((value, i) => (i > 0 && value === before[i] ? "" : change(value, i))).join("");
    yield `#${2 * HALF_PERIOD * cycle}\n${changes}#${HALF_PERIOD * (2 * cycle + 1)}\n${change(active, 0)}`;
    [cycle, before] = [cycle + 1, values];
  }
  yield `#${2 * HALF_PERIOD * cycle}\n${change(resting, 0)}`;
}
