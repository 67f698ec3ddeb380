// Puts statements into a text and takes them out, with the indentation and the line breaks that are round them.

import type { Module, Statement } from "../../../formats/verilog/tree.ts";
import { lineSpan, placeOf, type Span, textOf } from "../../../model/source.ts";
import type { OrderedEdit } from "../change.ts";
import { insertion } from "../wording.ts";

const lineAt = (span: Span, at: number): Span => lineSpan(span.source, placeOf({ ...span, start: at }).line);

/** The indentation of the line on which a span starts. */
export const indentOf = (span: Span): string => /^[ \t]*/.exec(textOf(lineAt(span, span.start)))![0];

const startsLine = (span: Span): boolean => lineAt(span, span.start).start + indentOf(span).length === span.start;

/** The end of a span's last line, if nothing but a comment comes before it. */
const lineEndAfter = (span: Span): number | undefined => {
  const { end } = lineAt(span, span.end);
  return /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/.test(span.source.text.slice(span.end, end)) ? end : undefined;
};

/** A span's text up to the token before it, such as the `else` before a branch. */
export const tokenBefore = ({ tokens }: Module, { source, start }: Span): Span =>
  tokens.findLast(({ span }) => span.source.path === source.path && span.end <= start)!.span;

export const after = (span: Span, text: string, indent = indentOf(span), order = 0): OrderedEdit => {
  const end = lineEndAfter(span);
  return end === undefined
    ? insertion(span, span.end, ` ${text}`, order)
    : insertion(span, end, `\n${indent}${text}`, order);
};

export const before = (span: Span, text: string, indent = indentOf(span)): OrderedEdit =>
  startsLine(span)
    ? insertion(span, lineAt(span, span.start).start, `${indent}${text}\n`, -Infinity)
    : insertion(span, span.start, `${text} `, -Infinity);

/** Puts a statement at the start or the end of a branch, which becomes a block if it is none. */
export const into = (module: Module, branch: Statement, where: "start" | "end", text: string): OrderedEdit[] => {
  const { span } = branch;
  if (branch.kind === "block") {
    const [first, last] = [branch.body[0]?.span, branch.body.at(-1)?.span];
    if (!last)
      return [before({ ...span, start: span.start + textOf(span).lastIndexOf("end") }, text, `${indentOf(span)}  `)];
    const indent = startsLine(first) ? indentOf(first) : `${indentOf(first)}  `;
    return [where === "start" ? before(first, text) : after(last, text, indent)];
  }
  const head = tokenBefore(module, span);
  const isInline = !startsLine(span);
  const following = (words: string, indent: string, order: number): OrderedEdit =>
    isInline ? insertion(span, span.end, ` ${words}`, order) : after(span, words, indent, order);
  return [
    insertion(head, head.end, " begin", -1),
    where === "start" ? before(span, text) : following(text, indentOf(span), 0),
    following("end", indentOf(head), 1),
  ];
};

/** Takes a statement out of its block, with its line if it has that to itself. */
export const removal = (span: Span): OrderedEdit => {
  const line = lineAt(span, span.end);
  const [lineBreak] = /^(?:\r?\n)?/.exec(span.source.text.slice(line.end, line.end + 2))!;
  if (startsLine(span) && span.source.text.slice(span.end, line.end).trim() === "")
    return { span: { ...span, start: lineAt(span, span.start).start, end: line.end + lineBreak.length }, text: "" };
  return { span: withBlanks(span), text: "" };
};

/** A span with the spaces that follow it on its line. */
export const withBlanks = (span: Span): Span => ({
  ...span,
  end: span.end + /^[ \t]*/.exec(span.source.text.slice(span.end, span.end + 80))![0].length,
});
