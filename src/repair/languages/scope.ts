// What Verilog and VHDL share: one text stands for the same logic in every instance of its module.

import type { Net, Netlist } from "../../model/netlist.ts";
import { lineSpan, placeOf, type Span, textOf } from "../../model/source.ts";

/** Wider nets hold data, not control. */
const MAX_BITS = 32;
const MAX_ENUMERATED_BITS = 4;

export const keyOf = ({ source, start, end }: Span): string => `${source.path}:${start}:${end}`;

/** The nets that the instances at some paths all have, under their names there. */
export const netsOfCopies = (
  { nets }: Netlist,
  paths: readonly (readonly string[])[],
): { name: string; nets: Net[] }[] => {
  const byName = new Map(nets.map((net) => [net.name, net]));
  const prefixes = paths.map((path) => path.map((part) => `${part}.`).join(""));
  return nets.flatMap(({ name: whole, wires: { length } }) => {
    const name = whole.slice(prefixes[0].length);
    const copies = prefixes.map((prefix) => byName.get(prefix + name));
    const isShared = copies.every((net) => net?.wires.length === length);
    return whole.startsWith(prefixes[0]) && !name.includes(".") && isShared && length <= MAX_BITS
      ? [{ name, nets: copies as Net[] }]
      : [];
  });
};

/** The values that a signal of some width is likely to be compared with. */
export const valuesWorthNaming = (width: number): bigint[] => {
  if (width === 1) return [];
  if (width > MAX_ENUMERATED_BITS) return [0n, 2n ** BigInt(width) - 1n];
  return Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
};

/** The blanks that the line of a span begins with. */
export const indentOf = (span: Span): string => /^\s*/.exec(textOf(lineSpan(span.source, placeOf(span).line)))![0];

/** The empty span at the start of another. */
export const before = (span: Span): Span => ({ ...span, end: span.start });
