// Edits and titles that are written alike in every language.

import { type Span, textOf } from "../../model/source.ts";
import type { OrderedEdit, Wording } from "./change.ts";

const QUOTED_LENGTH = 48;

export const quoted = (text: Span | string): string => {
  const line = (typeof text === "string" ? text : textOf(text)).replaceAll(/\s+/g, " ");
  return `\`${line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH - 1)}…` : line}\``;
};

export const insertion = ({ source }: Span, at: number, text: string, order = 0): OrderedEdit => ({
  span: { source, start: at, end: at },
  text,
  order,
});

export const replacing = (span: Span, text: string, ...more: OrderedEdit[]): Wording => ({
  title: `replace ${quoted(span)} by ${quoted(text)}`,
  edits: [{ span, text }, ...more],
});

/** Text on both sides of a span. The orders make those of a wider span go round those of a narrower. */
export const around = (span: Span, before: string, after: string): OrderedEdit[] => [
  ...(before ? [insertion(span, span.start, before, span.start - span.end)] : []),
  ...(after ? [insertion(span, span.end, after, span.end - span.start)] : []),
];

export const wrapping = (span: Span, before: string, after: string, ...more: OrderedEdit[]): Wording => ({
  title: `replace ${quoted(span)} by ${quoted(before + textOf(span) + after)}`,
  edits: [...around(span, before, after), ...more],
});

export const swapping = (
  first: Span,
  second: Span,
  title = `swap ${quoted(first)} and ${quoted(second)}`,
): Wording => ({
  title,
  edits: [
    { span: first, text: textOf(second) },
    { span: second, text: textOf(first) },
  ],
});

/** Removes all of a span but one part of it. */
export const keeping = (whole: Span, part: Span): Wording => ({
  title: `replace ${quoted(whole)} by ${quoted(part)}`,
  edits: [
    { span: { ...whole, end: part.start }, text: "" },
    { span: { ...whole, start: part.end }, text: "" },
  ].filter(({ span }) => span.end > span.start),
});
