// Edits to source texts, and the unified diffs that `git apply` and `patch -p1` take.

import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import type { Source, Span } from "./source.ts";

/** Puts a text in the place of a span. An empty span inserts, and an empty text deletes. */
export interface Edit {
  readonly span: Span;
  /** Its line ends are `\n`, and become those of the file. */
  readonly text: string;
}

const CONTEXT_LINES = 3;

/** A source after those of the edits that belong to it. They must not overlap; insertions at one place keep their order. */
export const edited = (source: Source, edits: readonly Edit[]): Source => {
  const lineEnd = /\r?\n/.exec(source.text)?.[0] ?? "\n";
  const own = edits.filter(({ span }) => span.source.path === source.path);
  let [result, done] = ["", 0];
  for (const { span, text } of own.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    if (span.start < done) throw new Error(`two edits of ${source.path} overlap`);
    result += source.text.slice(done, span.start) + text.replaceAll(/\r?\n/g, lineEnd);
    done = span.end;
  }
  return { path: source.path, text: result + source.text.slice(done) };
};

/** A tab ends a name with spaces in it, and a name with stranger characters is quoted. */
const headerName = (name: string): string =>
  /["\t\n\r]/.test(name) ? JSON.stringify(name) : name.includes(" ") ? `${name}\t` : name;

/** The diff from a source to a new text of it, under a relative path. It is empty if the two are equal. */
export const diffOf = (source: Source, text: string, path = source.path): string => {
  if (text === source.text) return "";
  const name = path.replaceAll("\\", "/").replace(/^(?:\.?\/)+/, "");
  const hunks = structuredPatch(name, name, source.text, text, undefined, undefined, { context: CONTEXT_LINES });
  return `--- ${headerName(`a/${name}`)}\n+++ ${headerName(`b/${name}`)}\n${formatPatch(hunks, OMIT_HEADERS)}`;
};

/** The diff of some edits, over all the files that they touch. */
export const patchOf = (edits: readonly Edit[], pathOf = (source: Source): string => source.path): string =>
  [...new Map(edits.map(({ span }) => [span.source.path, span.source])).values()]
    .map((source) => diffOf(source, edited(source, edits).text, pathOf(source)))
    .join("");
