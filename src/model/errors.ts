// The two ways in which a job can end without a verdict: the input is wrong, or a limit is reached.

import { lineSpan, type Place, placeOf, type Span, textOf } from "./source.ts";

/** A message about the user's input, as plain data. */
export interface Diagnostic extends Partial<Place> {
  readonly message: string;
  /** The source line, and under it a line that marks the place. */
  readonly excerpt?: string;
}

const EXCERPT_WIDTH = 110;

const excerptOf = (span: Span, { line, column }: Place): string => {
  const from = column > EXCERPT_WIDTH - 20 ? column - 40 : 0;
  const text = textOf(lineSpan(span.source, line)).slice(from, from + EXCERPT_WIDTH);
  const width = Math.max(1, Math.min(span.end - span.start, text.length - (column - 1 - from)));
  return `${text.replaceAll(/\p{Cc}/gu, " ")}\n${" ".repeat(column - 1 - from)}${"^".repeat(width)}`;
};

/** A diagnostic at a span, about a whole file, or about nothing in particular. */
export const diagnostic = (message: string, where?: Span | string): Diagnostic => {
  if (where === undefined) return { message };
  if (typeof where === "string") return { message, file: where };
  const place = placeOf(where);
  return { message, ...place, excerpt: excerptOf(where, place) };
};

/** A diagnostic as compilers print them. */
export const render = ({ message, file, line, column, excerpt }: Diagnostic, severity: string): string => {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${severity}: ${message}${excerpt ? `\n${excerpt.replaceAll(/^/gm, "  ")}` : ""}`;
};

/** The user's input or request is wrong. */
export class InputError extends Error {
  readonly _tag = "InputError";
  readonly diagnostic: Diagnostic;

  constructor(message: string | Diagnostic, where?: Span | string) {
    const described = typeof message === "string" ? diagnostic(message, where) : message;
    super(render(described, "error"));
    this.diagnostic = described;
  }
}

/** The work was stopped by a limit, so the answer is "unknown". */
export class LimitReached extends Error {
  readonly _tag = "LimitReached";
}

export const editDistance = (a: string, b: string): number => {
  let [older, row]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] + 1 : Infinity;
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + Number(a[i - 1] !== b[j - 1]), swapped);
    }
    [older, row] = [row, next];
  }
  return row[b.length];
};

/** The tail of a message about an unknown name: a question if a known name is close to it, or else nothing. */
export const didYouMean = (name: string, known: Iterable<string>): string => {
  let [best, least] = ["", Math.min(3, Math.floor(name.length / 3)) + 1];
  for (const candidate of name.length > 200 ? [] : known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best && `; did you mean \`${best}\`?`;
};
