// Reads a value change dump as cycles: each holds the values just before an edge of the clock, as a flip-flop sees
// them. Without a clock, each moment of the dump is a cycle.

import { didYouMean, InputError } from "../../model/errors.ts";
import { widthOf } from "../../model/signal.ts";
import type { Row, Value } from "../../model/trace.ts";
import { CLOCK_NAME, errorAt, fitted, type Reading, type Recording, type Sampling } from "./recording.ts";
import { columnsIn, type Header, readHeader, scopeFor, type Variable } from "./vcd-header.ts";
import { SAMPLING_NOTE } from "./write-vcd.ts";

/** GHDL writes all nine values of `std_logic`. */
const LEVELS: Record<string, string> = { l: "0", h: "1", L: "0", H: "1" };
const SCALAR = new Set("01xXzZuUwWlLhH-");
const FRAMING = new Set(["$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end"]);

const levelsOf = (text: string): string =>
  /^[01]+$/.test(text) ? text : text.replaceAll(/[^01]/g, (level) => LEVELS[level] ?? "x");

interface Clock {
  readonly code: string;
  /** Its level before the edge, and after. */
  readonly levels: "01" | "10";
}

/** Follows the words of a dump, and gathers the rows that they make. */
class Sampler {
  readonly rows: Row[] = [];
  private readonly readings: readonly Reading[];
  private readonly clock?: Clock;
  /** For each code in the file, the places in a row that it fills. */
  private readonly slots: Map<string, number[]>;
  /** The values before this moment, and the changes within it. */
  private readonly values: Value[];
  private readonly changes: [slot: number, value: Value][] = [];
  private level = "x";
  private edges = 0;
  private hasChanged = false;
  /** A vector's value that waits for its code, or the `$comment` that is open. */
  private pending = "";

  constructor({ variables, otherCodes }: Header, readings: readonly Reading[], clock: Clock | undefined) {
    [this.readings, this.clock] = [readings, clock];
    this.slots = new Map([...variables.map(({ code }) => code), ...otherCodes].map((code) => [code, []]));
    readings.forEach(({ column }, slot) => this.slots.get((column as Variable).code)!.push(slot));
    this.values = readings.map(({ width }) => "x".repeat(width));
  }

  /** Gives a complaint if the word is wrong. */
  take(word: string): string | undefined {
    const [pending, first] = [this.pending, word[0]];
    if (pending !== "") {
      if (pending !== "$comment" || word === "$end") this.pending = "";
      return pending === "$comment" ? undefined : this.change(word, pending.slice(1));
    }
    if (SCALAR.has(first) && word.length > 1) return this.change(word.slice(1), first);
    if (first === "#" && /^#\d+(?:\.\d+)?$/.test(word)) this.endMoment();
    else if (word === "$comment" || /^(?:b[01xzuwlh-]+|[rs].*)$/i.test(word)) this.pending = word;
    else if (!FRAMING.has(word)) return "expected a time such as `#10`, or a value change such as `1!` or `b101 !`";
    return undefined;
  }

  endMoment(): void {
    for (; this.edges > 0; this.edges--) this.rows.push([...this.values]);
    for (const [slot, value] of this.changes) this.values[slot] = value;
    if (!this.clock && this.hasChanged) this.rows.push([...this.values]);
    this.changes.length = 0;
    this.hasChanged = false;
  }

  private change(code: string, text: string): string | undefined {
    const slots = this.slots.get(code);
    if (!slots) return `no \`$var\` declares \`${code.slice(0, 40)}\``;
    this.hasChanged = true;
    if (slots.length === 0 && code !== this.clock?.code) return undefined;
    const bits = text === "0" || text === "1" ? text : levelsOf(text);
    if (code === this.clock?.code) {
      if (this.level + bits === this.clock.levels) this.edges = 1;
      this.level = bits;
    }
    for (const slot of slots) {
      const { column, width } = this.readings[slot];
      const isNegative = column.signed && bits.length === widthOf(column) && bits[0] === "1";
      const value = isNegative ? fitted(bits.replace(/^1+/, "1").padStart(width, "1"), width) : fitted(bits, width);
      if (!value)
        return `this value does not fit in the ${width === 1 ? "one bit" : `${width} bits`} of \`${column.name}\``;
      this.changes.push([slot, value]);
    }
    return undefined;
  }
}

const clockOf = (
  { variables, comments }: Header,
  columns: readonly Variable[],
  path: string,
  sampling: Sampling,
): Clock | undefined => {
  const [, notedEdge, notedClock] = comments.map((comment) => SAMPLING_NOTE.exec(comment)).find(Boolean) ?? [];
  const levels = (notedEdge ?? sampling.edge) === "falling" ? "10" : "01";
  const bits = [...columns, ...variables].filter((variable) => widthOf(variable) === 1);
  const named = (wanted: string): Variable | undefined =>
    bits.find(({ name, scope }) => name === wanted || [...scope, name].join(".") === wanted) ??
    bits.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const wanted = notedClock ?? sampling.clock;
  if (wanted !== undefined) {
    const names = bits.map(({ name }) => name);
    const clock = named(wanted);
    if (!clock)
      throw new InputError(
        `it has no clock \`${wanted}\`${didYouMean(wanted, names) || "; --clock names another"}`,
        path,
      );
    return { code: clock.code, levels };
  }
  const [clock, ...others] = bits.filter(({ name }) => CLOCK_NAME.test(name));
  const rival = others.find(({ code, scope }) => code !== clock.code && scope === clock.scope);
  if (rival)
    throw errorAt(
      `both \`${clock.name}\` and \`${rival.name}\` could be the clock; choose one with --clock`,
      rival.spot,
    );
  return clock && { code: clock.code, levels };
};

/** `lines` starts a new pass over the file each time that it is called. */
export const readVcd = (path: string, lines: () => Iterable<string>, sampling: Sampling = {}): Recording => {
  const header = readHeader(path, lines());
  const columns = columnsIn(header.variables, scopeFor(header.variables, path, sampling.scope, sampling.names));
  const clock = clockOf(header, columns, path, sampling);

  function* read(readings: readonly Reading[]): Iterable<Row> {
    const sampler = new Sampler(header, readings, clock);
    let line = 0;
    for (const text of lines()) {
      if (++line < header.end.line) continue;
      const rest = line === header.end.line ? text.slice(header.end.end) : text;
      for (const word of /\s/.test(rest) ? rest.split(/\s+/) : [rest]) {
        const complaint = word && sampler.take(word);
        if (complaint) throw errorAt(complaint, { path, line, text });
      }
      if (sampler.rows.length > 0) yield* sampler.rows.splice(0);
    }
    sampler.endMoment();
    yield* sampler.rows;
  }
  const warnings = clock
    ? []
    : [{ message: "it has no clock, so each moment is a cycle; --clock names one", file: path }];
  return { path, columns, isDump: true, warnings, measured: () => columns, read };
};
