// Reads a table with a header of signal names and a row for each cycle, as people and spreadsheets save it.

import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { rangeFor } from "../../model/signal.ts";
import type { Row, Value } from "../../model/trace.ts";
import { type Column, errorAt, fitted, type Reading, type Recording, type Spot } from "./recording.ts";

const SEPARATORS = [",", ";", "\t", "|"];
/** The header must be among the first lines that hold anything. */
const PREAMBLE_LINES = 12;

/** The cells of a line, with their quotes and padding. */
const split = (text: string, separator: string): string[] => {
  if (!text.includes('"')) return text.split(separator);
  const cells: string[] = [];
  let open = false;
  for (const part of text.split(separator)) {
    cells.push(open ? `${cells.pop()}${separator}${part}` : part);
    open = open !== (part.split('"').length % 2 === 0);
  }
  return cells;
};

const bare = (cell: string): string => {
  const text = cell.trim();
  return text[0] === '"' && text.at(-1) === '"' ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
};

/** A row that begins with a spreadsheet's error, such as `#REF!`, is no comment: skipping it would lose a cycle. */
const isSpoilt = (text: string): boolean => /^\s*#(?:N\/A|[A-Z][A-Z/0]*[!?])\s*(?:[,;\t|]|$)/.test(text);

const isBlank = (text: string): boolean => /^(?:[\s,;|"]*$|\s*(?:#|\/\/|"?sep=))/.test(text) && !isSpoilt(text);

/** Writes out a number such as `1.25e+2`, unless its exponent may stand for digits that were rounded off. */
const withoutExponent = (text: string): string =>
  text.replace(/^(-?\d)(?:[.,](\d+))?e\+(\d+)$/, (all, first: string, digits = "", exponent: string) => {
    const places = Number(exponent);
    return places <= digits.length && /^0*$/.test(digits.slice(places)) ? first + digits.slice(0, places) : all;
  });

/** A cell's bits, as few as it gives. A negative number's start with a `-`, and then its sign bit. */
const bitsIn = (cell: string): string | undefined => {
  const text = cell.toLowerCase().replaceAll("_", "");
  if (text.length > LIMITS.width + 2) return undefined;
  if (/^(?:x+|z+|[-?u])$/.test(text)) return "x";
  if (text === "true" || text === "false") return text === "true" ? "1" : "0";
  if (/^0b[01xz]+$/.test(text)) return text.slice(2).replaceAll("z", "x");
  if (/^0x[\da-fxz]+$/.test(text))
    return text.slice(2).replaceAll(/./g, (d) => (d > "f" ? "xxxx" : parseInt(d, 16).toString(2).padStart(4, "0")));
  const whole = /^([+-]?\d+)(?:[.,]0{1,2})?$/.exec(withoutExponent(text));
  if (!whole) return undefined;
  const value = BigInt(whole[1]);
  return value >= 0n
    ? value.toString(2)
    : `-${BigInt.asUintN((~value * 2n + 1n).toString(2).length, value).toString(2)}`;
};

const valueOf = (bits: string, width: number): Value | undefined => {
  if (bits[0] !== "-") return fitted(bits, width);
  return bits.length - 1 > width ? undefined : bits.slice(1).padStart(width, "1");
};

/** The value that a cell's text stands for, if it is one and fits. */
export const cellValue = (cell: string, width: number): Value | undefined => {
  const bits = bitsIn(bare(cell));
  return bits && valueOf(bits, width);
};

const separatorOf = (text: string): string =>
  SEPARATORS.reduce((best, each) => (split(text, each).length > split(text, best).length ? each : best));

const cellsOf = ({ text }: Spot): string[] => split(text, separatorOf(text)).map(bare).filter(Boolean);

/** Numbers are names in some netlists, so a title shows by its shape, or by the names below it. */
const isTitle = (line: Spot, below: readonly Spot[]): boolean => {
  const [own, ...later] = [line, ...below].map(cellsOf);
  const isNames = (cells: string[]): boolean => cells.every((cell) => bitsIn(cell) === undefined);
  if (later.length === 0) return false;
  if (own.length === 1 && later[0].length > 1 && !/^\w+$/.test(own[0])) return true;
  return isNames(later[0]) && (own.length < later[0].length || own.some((cell) => /[\s:]/.test(cell)));
};

function* filledLines(path: string, lines: Iterable<string>): Iterable<Spot> {
  let line = 0;
  for (const text of lines) if (++line && !isBlank(text)) yield { path, line, text };
}

const headerOf = (path: string, lines: Iterable<string>): Spot => {
  const first: Spot[] = [];
  for (const line of filledLines(path, lines)) if (first.push(line) === PREAMBLE_LINES) break;
  const header = first.find((line, i) => !isTitle(line, first.slice(i + 1, i + 2)));
  if (!header) throw new InputError("it is empty; expected a header of signal names", path);
  return header;
};

class CsvRecording implements Recording {
  readonly isDump = false;
  readonly path: string;
  readonly columns: readonly Column[];
  private readonly lines: () => Iterable<string>;
  private readonly header: Spot;
  private readonly separator: string;
  private readonly indices = new Map<string, number>();
  private readonly names: readonly string[];

  constructor(path: string, lines: () => Iterable<string>) {
    [this.path, this.lines] = [path, lines];
    this.header = headerOf(path, lines());
    this.separator = separatorOf(this.header.text);
    const cells = split(this.header.text, this.separator);
    this.names = cells.map(bare);
    let start = 0;
    this.columns = this.names.flatMap((name, index) => {
      const spot = { ...this.header, start, end: start + cells[index].length };
      start = spot.end + 1;
      if (name === "") return [];
      if (this.indices.has(name)) throw errorAt(`a second column \`${name}\``, spot);
      this.indices.set(name, index);
      return { name, spot };
    });
  }

  measured(): Column[] {
    const widths = this.columns.map(() => 1);
    const signed = this.columns.map(() => false);
    const indices = this.columns.map(({ name }) => this.indices.get(name)!);
    for (const [cells] of this.rows())
      indices.forEach((index, i) => {
        if (cells[index] === "0" || cells[index] === "1") return;
        const bits = bitsIn(bare(cells[index])) ?? "x";
        signed[i] ||= bits[0] === "-";
        widths[i] = Math.max(widths[i], bits.length);
      });
    return this.columns.map((column, i) => ({
      ...column,
      range: rangeFor(widths[i] + Number(signed[i])),
      ...(signed[i] && { signed: true }),
    }));
  }

  *read(readings: readonly Reading[]): Iterable<Row> {
    const indices = readings.map(({ column }) => this.indices.get(column.name)!);
    for (const [cells, line] of this.rows())
      yield readings.map(({ column, width }, i) => {
        const cell = cells[indices[i]];
        if (width === 1 && (cell === "0" || cell === "1")) return cell;
        const bits = /^\d{1,15}$/.test(cell) ? Number(cell).toString(2) : bitsIn(bare(cell));
        const value = bits && valueOf(bits, width);
        if (value) return value;
        const problem = bits
          ? `${bare(cell).slice(0, 40)} does not fit in the ${width === 1 ? "one bit" : `${width} bits`} of`
          : "expected a decimal number, `0x…`, `0b…` or `x` for";
        throw errorAt(`${problem} \`${column.name}\``, this.spotOf(line, indices[i]));
      });
  }

  private *rows(): Iterable<[cells: string[], line: Spot]> {
    const { names, header } = this;
    const needed = names.findLastIndex(Boolean) + 1;
    for (const line of filledLines(this.path, this.lines())) {
      if (line.line <= header.line) continue;
      const cells = split(line.text, this.separator);
      if (cells.length < needed) throw errorAt(`expected ${needed} cells, but found ${cells.length}`, line);
      for (let index = needed; index < cells.length; index++)
        if (bare(cells[index]) !== "") throw errorAt("the header has no name for this cell", this.spotOf(line, index));
      yield [cells, line];
    }
  }

  private spotOf(line: Spot, index: number): Spot {
    const cells = split(line.text, this.separator);
    const start = cells.slice(0, index).reduce((sum, cell) => sum + cell.length + 1, 0);
    return { ...line, start, end: start + cells[index].length };
  }
}

/** `lines` starts a new pass over the file each time that it is called. */
export const readCsv = (path: string, lines: () => Iterable<string>): Recording => new CsvRecording(path, lines);
