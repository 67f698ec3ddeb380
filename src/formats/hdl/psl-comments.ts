// PSL in comments: `// psl …`, `-- psl …` and `/* psl … */`. A directive may run on over the next comment lines.

import type { Token } from "../../model/scanner.ts";
import { type Span, textOf } from "../../model/source.ts";

const OPENING = /^(?:\/\/|--|\/\*)\s*psl(?:\s|$)/i;

/** Whether a text ends in a semicolon that is outside all braces. */
const isComplete = (text: string): boolean =>
  /;\s*(?:(?:\/\/|--).*)?$/.test(text) && text.split("{").length <= text.split("}").length;

/** The stretches of PSL in some comments. */
export const pslIn = (comments: readonly Token[]): Span[] => {
  const spans: Span[] = [];
  let open: { text: string; span: Span } | undefined;
  for (const { text, span } of comments) {
    const adjoins =
      open?.span.source === span.source && /^\s*$/.test(span.source.text.slice(open.span.end, span.start));
    const skipped = OPENING.exec(text)?.[0].length ?? (adjoins ? 2 : 0);
    if (skipped === 0) continue;
    const isBlock = text.startsWith("/*");
    const inside = { ...span, start: span.start + skipped, end: span.end - (isBlock ? 2 : 0) };
    const sofar = `${adjoins ? open!.text : ""}${textOf(inside)}\n`;
    spans.push(inside);
    open = isBlock || isComplete(sofar.trimEnd()) ? undefined : { text: sofar, span };
  }
  return spans;
};

export const isWithin = (inner: Span, outer: Span): boolean =>
  inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
