// PSL in comments: `// psl …`, `-- psl …` and `/* psl … */`. A directive may run on over the next comment lines.

import type { Design, EmbeddedPsl, Instance } from "../../model/design.ts";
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

/** Hands each stretch of PSL to the module that it stands in. */
export const embeddedPsl = (
  flavour: EmbeddedPsl["flavour"],
  spans: readonly Span[],
  modules: readonly (readonly [name: string, span: Span])[],
  instances: readonly Instance[],
): Pick<Design, "psl" | "unsupported"> => {
  const pathsOf = (module: string): EmbeddedPsl["instances"] =>
    instances.filter((each) => each.module === module).map(({ path }) => path);
  const all = modules
    .map(([module, whole]) => ({ module, flavour, spans: spans.filter((span) => isWithin(span, whole)) }))
    .filter((each) => each.spans.length > 0)
    .map((each) => ({ ...each, instances: pathsOf(each.module) }));
  const placed = new Set(all.flatMap((each) => each.spans));
  return {
    psl: all.filter((each) => each.instances.length > 0),
    unsupported: spans
      .filter((span) => !placed.has(span))
      .map((span) => ({ reason: "this PSL stands in no module", span })),
  };
};
