// Between patterns, which are bits, and tables, which have a column for each scan port.

import type { Row, Trace } from "../../model/trace.ts";
import { type Pattern, X } from "../faults/network.ts";
import type { ScanCircuit } from "../faults/scan-circuit.ts";
import type { ScanPort } from "../faults/scan-ports.ts";
import { responsesTo } from "./grade.ts";

const DIGITS = "01x";

/** The value of each port, given the bits of all. */
export const rowOf = (ports: readonly ScanPort[], bits: Pattern): Row => {
  let at = 0;
  return ports.map(({ wires }) => wires.reduce((value: string) => DIGITS[bits[at++]] + value, ""));
};

/** The bits of some ports in each row of a table. Those of a port that has no column are open. */
export const bitsIn = (table: Trace, ports: readonly ScanPort[]): Pattern[] => {
  const columns = new Map(table.signals.map(({ name }, column) => [name, column]));
  const places = ports.flatMap(({ name, wires }) =>
    wires.map((_, i) => [columns.get(name), wires.length - 1 - i] as const),
  );
  return table.rows.map((row) =>
    Uint8Array.from(places, ([column, digit]) => (column === undefined ? X : DIGITS.indexOf(row[column][digit]))),
  );
};

/** Patterns with their expected responses. */
export const tableOf = ({ network, stimuli, responses }: ScanCircuit, patterns: readonly Pattern[]): Trace => {
  const ports = [...stimuli, ...responses];
  const rows = responsesTo(network, patterns).map((response, i) =>
    [...rowOf(stimuli, patterns[i]), ...rowOf(responses, response)].filter((_, column) => !ports[column].isEcho),
  );
  return { signals: ports.filter(({ isEcho }) => !isEcho), rows };
};
