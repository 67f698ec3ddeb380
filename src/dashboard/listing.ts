// Source text with line numbers, a little colour, and marks. The colours are guessed line by line, for every language alike.

import type { Mark } from "../pipeline/project/exhibits.ts";
import { clamp, gap, type Line, span, stress, widthOf, wrap } from "./text.ts";
import type { Tone } from "./theme.ts";
import type { Size } from "./view.ts";

const KEYWORDS = new Set(
  `abort always always_comb always_ff and architecture assert assign assume before begin case cover default define else
  elsif end endcase endmodule entity eventually fairness for forall if in inherit input integer is localparam logic
  module negedge never next next_event not or out output parameter port posedge process property reg restrict sequence
  signal then until until_ vunit when wire within xor`.split(/\s+/),
);

const COMMENTS: readonly (readonly [files: RegExp, start: string])[] = [
  [/\.vhdl?$/i, "--"],
  [/\.(bench|blif|cfg|slugsin|structuredslugs)$/i, "#"],
  [/\.psl$/i, String.raw`//|--\s`],
];

/** A line is cut after so many characters, so that it does not fill the screen. */
const MAX_LINE = 600;

/** Gives the function that colours a line of a file. */
export const colourerOf = (file: string): ((text: string) => Line) => {
  const comment = COMMENTS.find(([files]) => files.test(file))?.[1] ?? "//";
  const token = new RegExp(String.raw`((?:${comment}).*|/\*.*?(?:\*/|$))|(\d[\w']*|'\w+'?)|(\w+)|\s+|.`, "gsu");
  return (text) =>
    Array.from(
      (text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text).matchAll(token),
      ([all, remark, number, word]) => {
        if (remark) return span(all, "dim");
        if (number) return span(all, "number");
        return KEYWORDS.has(word) ? span(all, "keyword") : span(all);
      },
    );
};

const split = new Map<string, readonly string[]>();

/** The lines of a text. Those of the last few texts are kept, since a netlist can have very many. */
const linesOf = (text: string): readonly string[] => {
  if (split.size > 4) split.clear();
  if (!split.has(text)) split.set(text, text.replace(/\r?\n$/, "").split(/\r?\n/));
  return split.get(text)!;
};

const covers = ({ line, endLine = line }: Mark, number: number): boolean => line <= number && number <= endLine;

/** The columns on the screen that a mark takes in one of its lines. */
const columnsOf = (mark: Mark, text: string, number: number): [from: number, to: number] => {
  const { line, endLine = line, column, endColumn } = mark;
  const from = number === line && column ? column - 1 : text.length - text.trimStart().length;
  const to = number === endLine && endColumn ? endColumn - 1 : text.trimEnd().length;
  return [widthOf([span(text.slice(0, from))]), widthOf([span(text.slice(0, to))])];
};

export interface ListingOptions extends Size {
  readonly file: string;
  readonly text: string;
  readonly marks: readonly Mark[];
  /** The mark that stands out from the others. */
  readonly chosen?: Mark;
  /** The first row. By default the chosen mark is in the middle. */
  readonly top?: number;
}

export interface Listing {
  /** The source's lines, and what of them is on the screen. */
  readonly texts: readonly string[];
  readonly lines: readonly Line[];
  readonly top: number;
  /** The largest `top` that leaves the screen full. */
  readonly last: number;
}

/** Gives the function that draws a row of the source, on as many lines as it needs. */
const drawerOf = (
  { file, marks, chosen, width }: ListingOptions,
  texts: readonly string[],
): ((row: number) => Line[]) => {
  const [coloured, digits] = [colourerOf(file), `${texts.length}`.length];
  return (row) => {
    const [text, number] = [texts[row], row + 1];
    const here = marks.filter((mark) => mark.file === file && covers(mark, number));
    const isChosen = chosen !== undefined && here.includes(chosen);
    const tones: Tone[] = isChosen ? ["bad", "strong", "underlined"] : ["bad"];
    const stressed = (line: Line, mark: Mark): Line => stress(line, ...columnsOf(mark, text, number), ...tones);
    const line = (isChosen ? [chosen] : here).reduce(stressed, coloured(text));
    const label = span(`${number}`.padStart(digits), here.length > 0 ? "bad" : "dim");
    const sign = span(isChosen ? " ► " : here.length > 0 ? " • " : "   ", "bad");
    return wrap(line, width - digits - 3, 6).map((part, i) => [
      ...(i === 0 ? [label, sign] : [gap(digits + 3)]),
      ...part,
    ]);
  };
};

export const listing = (options: ListingOptions): Listing => {
  const { text, chosen, height } = options;
  const texts = linesOf(text);
  const draw = drawerOf(options, texts);
  /** The first of the rows before `end` that fit on so many lines. */
  const startBefore = (end: number, room: number): number => {
    let row = Math.min(end, texts.length);
    for (let left = room; row > 0 && (left -= draw(row - 1).length) >= 0;) row--;
    return row;
  };
  const last = Math.min(startBefore(texts.length, height), texts.length - 1);
  const top = clamp(options.top ?? startBefore((chosen?.line ?? 1) - 1, height / 2 - 1), 0, last);
  const lines: Line[] = [];
  for (let row = top; row < texts.length && lines.length < height; row++) lines.push(...draw(row));
  return { texts, lines: lines.slice(0, height), top, last };
};
