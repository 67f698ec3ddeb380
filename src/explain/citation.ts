// Pieces of a specification as a report names them.

import { diagnostic } from "../model/errors.ts";
import { type Place, placeOf, type Span, textOf } from "../model/source.ts";
import type { Rule } from "../model/spec.ts";

export interface Excerpt extends Place {
  readonly endLine: number;
  /** The source text, on one line. */
  readonly text: string;
}

export interface Citation extends Excerpt {
  /** With the instance of a `forall`, such as `served[i=2]`. */
  readonly name: string;
  readonly label: string;
}

/** An operator with its operands. */
export interface Underlined extends Excerpt {
  /** Its line, or its lines joined, and under that a line that marks it. */
  readonly underlined: string;
}

export const oneLine = (text: string): string => text.replaceAll(/\s+/g, " ");

export const excerptOf = (span: Span): Excerpt => ({
  ...placeOf(span),
  endLine: placeOf({ ...span, start: Math.max(span.start, span.end - 1) }).line,
  text: oneLine(textOf(span)),
});

export const cite = ({ name, label, span }: Rule): Citation => ({ name, label, ...excerptOf(span) });

export const underline = (span: Span): Underlined => {
  const excerpt = excerptOf(span);
  const { text, line, endLine } = excerpt;
  const shown = endLine > line ? { source: { ...span.source, text }, start: 0, end: text.length } : span;
  return { ...excerpt, underlined: diagnostic("", shown).excerpt ?? "" };
};
