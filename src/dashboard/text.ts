// Styled lines, and how they are cut and filled to a width in columns.

import stringWidth from "string-width";
import type { Tone } from "./theme.ts";

export interface Span {
  readonly text: string;
  readonly tones: readonly Tone[];
}

export type Line = readonly Span[];

const TAB = "    ";

/** Latin letters, arrows, box drawing and shapes take one column each, and asking the tables about them is slow. */
const NARROW = /^[ -\u02FF\u2010-\u2027\u2190-\u21FF\u2500-\u25FC]*$/;

const columnsOf = (text: string): number => (NARROW.test(text) ? text.length : stringWidth(text));

/** Text from a user's file cannot move the cursor or set a colour. */
export const span = (text: string | number, ...tones: Tone[]): Span => ({
  text: `${text}`.replaceAll("\t", TAB).replaceAll(/\p{Cc}/gu, " "),
  tones,
});

export const gap = (columns: number): Span => span(" ".repeat(Math.max(columns, 0)));

export const textOf = (line: Line): string => line.map(({ text }) => text).join("");

export const widthOf = (line: Line): number => line.reduce((sum, { text }) => sum + columnsOf(text), 0);

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

export const toned = (line: Line, ...tones: Tone[]): Line =>
  line.map((part) => ({ ...part, tones: [...part.tones, ...tones] }));

/** A wide character that lies across a cut goes with what follows it. */
const cut = (text: string, from: number, to: number): string => {
  if (NARROW.test(text)) return text.slice(Math.max(from, 0), Math.max(to, 0));
  let [kept, at] = ["", 0];
  for (const character of text) {
    at += columnsOf(character);
    if (at > to) break;
    if (at > from) kept += character;
  }
  return kept;
};

/** The columns from `from` up to `to`. */
export const slice = (line: Line, from: number, to = Infinity): Line => {
  let at = 0;
  return line.flatMap(({ text, tones }) => {
    const part = cut(text, from - at, to - at);
    at += columnsOf(text);
    return part === "" ? [] : { text: part, tones };
  });
};

/** Exactly so many columns: filled with blanks, or cut and ended with an ellipsis. */
export const fit = (line: Line, width: number): Line => {
  const room = width - widthOf(line);
  if (room >= 0) return [...line, gap(room)];
  const head = slice(line, 0, width - 1);
  return width <= 0 ? [] : [...head, span("…", "dim"), gap(width - 1 - widthOf(head))];
};

/** One part at each end of a line. The left one gives way. */
export const spread = (left: Line, right: Line, width: number): Line =>
  fit([...fit(left, width - widthOf(right)), ...right], width);

/** Adds tones to some columns. */
export const stress = (line: Line, from: number, to: number, ...tones: Tone[]): Line => [
  ...slice(line, 0, from),
  ...toned(slice(line, from, to), ...tones),
  ...slice(line, to),
];

/** Breaks a line into several, at a blank where there is one, and indents all but the first. */
export const wrap = (line: Line, width: number, indent = 0): Line[] => {
  const lines: Line[] = [];
  let rest = line;
  while (width > 3 * indent + 1 && widthOf(rest) > width) {
    const head = textOf(slice(rest, 0, width + 1));
    const blank = columnsOf(head.slice(0, Math.max(head.lastIndexOf(" "), 0)));
    const [end, next] = blank > width / 3 ? [blank, blank + 1] : [width, width];
    lines.push(slice(rest, 0, end));
    rest = [gap(indent), ...slice(rest, next)];
  }
  return [...lines, rest];
};

export const matches = (text: string, query: string): boolean => text.toLowerCase().includes(query.toLowerCase());

/** Marks each place where a line has the text that was searched for. */
export const showMatches = (line: Line, query: string): Line => {
  if (query === "") return line;
  const [text, wanted] = [textOf(line).toLowerCase(), query.toLowerCase()];
  let marked = line;
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
    const from = columnsOf(text.slice(0, at));
    marked = stress(marked, from, from + columnsOf(wanted), "match");
  }
  return marked;
};

export const figure = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 2 });

export const duration = (seconds: number): string => {
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  const twoDigits = (value: number): string => `${Math.floor(value % 60)}`.padStart(2, "0");
  return minutes < 60 ? `${minutes}m ${twoDigits(seconds)}s` : `${Math.floor(minutes / 60)}h ${twoDigits(minutes)}m`;
};
