// Binary AIGER has no lines to patch. So it is repaired in its ASCII form, and the result is turned back.

import { type Entry, parseAiger, type Sections } from "../../formats/aiger-syntax.ts";
import { postOrder } from "../../model/graph.ts";
import type { Source } from "../../model/source.ts";
import { decode } from "../../model/text.ts";

export const isBinaryAiger = (bytes: Uint8Array): boolean => Buffer.from(bytes.subarray(0, 4)).toString() === "aig ";

/** All before the gates. The binary form leaves out the literals that inputs and latches define. */
const headOf = (format: "aag" | "aig", { i, l, o, a, b, c, j, f }: Sections): string => {
  const counts = [i.length + l.length + a.length, ...[i, l, o, a, b, c, j, f].map(({ length }) => length)];
  const lines = [
    [format, ...counts.slice(0, Math.max(5, counts.findLastIndex((count) => count > 0) + 1))].join(" "),
    ...(format === "aag" ? i.map(({ lits }) => lits[0]) : []),
    ...l.map(({ lits }) => lits.slice(format === "aag" ? 0 : 1).join(" ")),
    ...[...o, ...b, ...c].map(({ lits }) => lits[0]),
    ...j.map(({ lits }) => lits.length),
    ...[...j, ...f].flatMap(({ lits }) => lits),
  ];
  return `${lines.join("\n")}\n`;
};

const tableOf = (symbols: ReadonlyMap<string, string>): string =>
  Array.from(symbols, (pair) => `${pair.join(" ")}\n`).join("");

export const toAscii = (path: string, bytes: Uint8Array): Source => {
  const { sections, symbols } = parseAiger({ path, text: Buffer.from(bytes).toString("latin1") });
  const gates = sections.a.map(({ lits }) => `${lits.join(" ")}\n`).join("");
  return { path, text: headOf("aag", sections) + gates + decode(Buffer.from(tableOf(symbols), "latin1")) };
};

/** Seven bits to a byte. */
const bytesOf = (number: number): number[] =>
  number < 128 ? [number] : [(number & 127) | 128, ...bytesOf(number >>> 7)];

export const toBinary = (source: Source): Uint8Array => {
  const { sections, symbols } = parseAiger(source);
  const byLit = new Map(sections.a.map((gate) => [gate.lits[0], gate]));
  const gates = postOrder(sections.a, ({ lits }) => lits.slice(1).flatMap((lit) => byLit.get(lit & ~1) ?? []));
  const numbers = new Map([...sections.i, ...sections.l, ...gates].map(({ lits }, i) => [lits[0], 2 * (i + 1)]));
  const renumbered = (entries: readonly Entry[]): Entry[] =>
    entries.map(({ lits }) => ({ lits: lits.map((lit) => (numbers.get(lit & ~1) ?? 0) | (lit & 1)) }));
  const own = Object.fromEntries(
    Object.entries({ ...sections, a: gates }).map(([key, entries]) => [key, renumbered(entries)]),
  );
  const differences = own.a.flatMap(({ lits: [lit, x, y] }) =>
    [lit - Math.max(x, y), Math.abs(x - y)].flatMap(bytesOf),
  );
  return Buffer.concat([
    Buffer.from(headOf("aig", own as unknown as Sections)),
    Buffer.from(differences),
    Buffer.from(tableOf(symbols)),
  ]);
};
