// Readings of a probe as people note them down: `net = value` on each line, or `net@cycle = value`.

import { didYouMean, InputError } from "../model/errors.ts";
import type { Net } from "../model/netlist.ts";
import { lineSpans, type Source, type Span, textOf, wordsIn } from "../model/source.ts";
import type { Value } from "../model/trace.ts";
import { cellValue } from "./traces/read-csv.ts";

export interface Reading {
  readonly net: Net;
  readonly step: number;
  readonly value: Value;
}

/** What a reading may be of. */
export interface Measurable {
  readonly nets: ReadonlyMap<string, Net>;
  readonly cycles: number;
}

const HEADER = /^(net|name|signal) (value|reading)$/i;

/** The words on a line, without its comment and whatever separates them. */
export const fieldsOf = (line: Span): Span[] =>
  wordsIn(line, /#.*|[^\s=,;:"]+/g).filter((word) => !textOf(word).startsWith("#"));

export const valueAt = (field: Span, { name, wires }: Net): Value => {
  const value = cellValue(textOf(field), wires.length);
  if (value !== undefined) return value;
  const expected = wires.length === 1 ? "0, 1" : `a number of ${wires.length} bits`;
  throw new InputError(`expected ${expected} or \`x\` for \`${name}\``, field);
};

/** `step` is the cycle that is meant if none is named. */
export const readingIn = (fields: readonly Span[], { nets, cycles }: Measurable, step?: number): Reading => {
  if (fields.length !== 2) throw new InputError("expected a net and its value, such as `n7 = 1`", fields.at(-1));
  const [point, text] = [fields[0], textOf(fields[0])];
  const [, name, cycle] = (!nets.has(text) && /^(.*)@(\d+)$/.exec(text)) || [text, text];
  const net = nets.get(name);
  if (!net) throw new InputError(`the design has no net \`${name}\`${didYouMean(name, nets.keys())}`, point);
  const when = cycle === undefined ? step : Number(cycle);
  if (when === undefined) throw new InputError(`the test has several cycles: name one, as in \`${name}@0\``, point);
  if (when >= cycles) throw new InputError(`the test's last cycle is ${cycles - 1}`, point);
  return { net, step: when, value: valueAt(fields[1], net) };
};

const filledLines = (source: Source): Span[][] =>
  lineSpans(source)
    .map(fieldsOf)
    .filter((fields) => fields.length > 0);

const isHeader = (fields: readonly Span[]): boolean => HEADER.test(fields.map(textOf).join(" "));

/** Whether a table has a row for each reading, rather than a column for each net. */
export const isListOfReadings = (source: Source, { nets }: Measurable): boolean =>
  filledLines(source)
    .slice(0, 1)
    .some(
      (fields) =>
        isHeader(fields) || (fields.length === 2 && /^[\dx]/.test(textOf(fields[1])) && !nets.has(textOf(fields[1]))),
    );

export const readReadings = (source: Source, measurable: Measurable): Reading[] => {
  const known = new Map<string, Reading>();
  for (const fields of filledLines(source).filter((each, index) => index > 0 || !isHeader(each))) {
    const reading = readingIn(fields, measurable, measurable.cycles === 1 ? 0 : undefined);
    const key = `${reading.step} ${reading.net.name}`;
    if ((known.get(key) ?? reading).value !== reading.value)
      throw new InputError(`\`${reading.net.name}\` has another value on an earlier line`, fields[1]);
    known.set(key, reading);
  }
  return [...known.values()];
};
