// A unified diff as two columns, before and after, with the words that differ standing out.

import { diffArrays, parsePatch, type StructuredPatchHunk } from "diff";
import { pathIn } from "../pipeline/project/patches.ts";
import { colourerOf } from "./listing.ts";
import { fit, gap, type Line, span, wrap } from "./text.ts";
import type { Tone } from "./theme.ts";
import { range } from "./view.ts";

interface Side {
  readonly number: number;
  readonly text: string;
}

/** A line before and after. One that was added or removed has only one side. */
interface Pair {
  readonly before?: Side;
  readonly after?: Side;
  readonly changed: boolean;
}

const pairsOf = ({ oldStart, newStart, lines }: StructuredPatchHunk): Pair[] => {
  const pairs: Pair[] = [];
  let [removed, added]: Side[][] = [[], []];
  const flush = (): void => {
    for (const i of range(0, Math.max(removed.length, added.length)))
      pairs.push({ before: removed[i], after: added[i], changed: true });
    [removed, added] = [[], []];
  };
  let [before, after] = [oldStart, newStart];
  for (const line of lines) {
    const text = line.slice(1).trimEnd();
    if (line[0] === "-") removed.push({ number: before++, text });
    else if (line[0] === "+") added.push({ number: after++, text });
    else if (line[0] !== "\\") {
      flush();
      pairs.push({ before: { number: before++, text }, after: { number: after++, text }, changed: false });
    }
  }
  flush();
  return pairs;
};

/** Takes away the indentation that all lines share, since half a screen has none to spare. */
const dedented = (pairs: readonly Pair[]): Pair[] => {
  const texts = pairs.flatMap(({ before, after }) => [before?.text, after?.text].flatMap((text) => text || []));
  const indent = Math.min(...texts.map((text) => text.length - text.trimStart().length));
  const cut = (side?: Side): Side | undefined => side && { ...side, text: side.text.slice(indent) };
  return pairs.map(({ before, after, changed }) => ({ before: cut(before), after: cut(after), changed }));
};

const tokensOf = (side?: Side): string[] => side?.text.match(/[\w']+|\s+|[&|=!<>+*^~-]+|./gu) ?? [];

const contrasted = ({ before, after }: Pair): [before: Line, after: Line] => {
  const changes = diffArrays(tokensOf(before), tokensOf(after));
  const sideOf = (absent: "added" | "removed", tone: Tone): Line =>
    changes
      .filter((change) => !change[absent])
      .map(({ value, added, removed }) =>
        span(value.join(""), tone, ...(before && after && (added || removed) ? ["inverse" as const] : [])),
      );
  return [sideOf("added", "bad"), sideOf("removed", "good")];
};

const hunkLines = (hunk: StructuredPatchHunk, file: string, width: number): Line[] => {
  const [coloured, half] = [colourerOf(file), Math.floor((width - 3) / 2)];
  const digits = `${Math.max(hunk.oldStart + hunk.oldLines, hunk.newStart + hunk.newLines)}`.length;
  const column = (side: Side | undefined, line: Line, sign: string, tone: Tone): Line[] =>
    side
      ? (sign === " " ? [fit(line, half - digits - 3)] : wrap(line, half - digits - 3)).map((part, i) => [
          i === 0 ? span(`${`${side.number}`.padStart(digits)} ${sign} `, tone) : gap(digits + 3),
          ...part,
        ])
      : [];
  return dedented(pairsOf(hunk)).flatMap((pair) => {
    const { before, after, changed } = pair;
    const [old, fresh] = changed ? contrasted(pair) : [coloured(before!.text), coloured(after!.text)];
    const left = changed ? column(before, old, "-", "bad") : column(before, old, " ", "dim");
    const right = changed ? column(after, fresh, "+", "good") : column(after, fresh, " ", "dim");
    return range(0, Math.max(left.length, right.length)).map((y) => [
      ...fit(left[y] ?? [], half),
      span(" │ ", "dim"),
      ...(right[y] ?? []),
    ]);
  });
};

export const sideBySide = (diff: string, width: number): Line[] =>
  parsePatch(diff).flatMap((patch) =>
    patch.hunks.flatMap((hunk) => [
      [span(`── ${pathIn(patch)}:${hunk.oldStart} `.padEnd(width, "─"), "dim")],
      ...hunkLines(hunk, pathIn(patch), width),
    ]),
  );
