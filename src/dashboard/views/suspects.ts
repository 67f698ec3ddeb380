// The suspects of a diagnosis by rank, and under them the source around the chosen one.

import type { Mark } from "../../pipeline/project/exhibits.ts";
import { type Binding, movement } from "../keys.ts";
import { listing } from "../listing.ts";
import { clamp, fit, gap, type Line, span, textOf } from "../text.ts";
import { range, type Scene, topAround, type View } from "../view.ts";

const placeOf = ({ file, line }: Mark): string => `${file.split("/").at(-1)}:${line}`;

const listOf = (marks: readonly Mark[], rows: readonly number[], chosen: number, width: number): Line[] => {
  const widest = (text: (mark: Mark) => string): number => Math.max(...rows.map((row) => text(marks[row]).length));
  const [places, names] = [
    widest(placeOf),
    Math.min(
      widest(({ name }) => name),
      Math.floor(width / 2),
    ),
  ];
  return rows.map((row) => {
    const rank = span(`${row + 1}`.padStart(`${marks.length}`.length + 1), "dim");
    const name = fit([span(marks[row].name, "strong")], names);
    const line = fit(
      [
        rank,
        gap(2),
        span(placeOf(marks[row]).padEnd(places + 2), "accent"),
        ...name,
        span(`  ${marks[row].note}`, "dim"),
      ],
      width,
    );
    return row === chosen ? [span(textOf(line), "accent", "inverse")] : line;
  });
};

const sourceOf = (
  { subject: { exhibits }, place, width, go }: Scene,
  chosen: Mark,
  height: number,
): { lines: Line[]; keys: Binding[] } => {
  const { file } = chosen;
  const text = exhibits.sources[file] ?? "";
  const { lines, top } = listing({ file, text, marks: exhibits.suspects, chosen, top: place.top, width, height });
  const scroll = (by: number) => () => go({ top: top + by });
  return {
    lines: [...lines],
    keys: [
      { keys: ["]", "ctrl-e"], help: "Scroll the source down", hint: ["[ ]", "source"], run: scroll(3) },
      { keys: ["[", "ctrl-y"], help: "Scroll the source up", run: scroll(-3) },
    ],
  };
};

export const suspects: View = {
  title: "Suspects",
  lack: "This job has no suspects: they come from the diagnosis of a failing design.",
  has: ({ exhibits }) => exhibits.suspects.length > 0,
  page: (scene) => {
    const { place, width, height, go } = scene;
    const marks = scene.subject.exhibits.suspects;
    const current = clamp(place.row ?? 0, 0, marks.length - 1);
    const shown = Math.min(marks.length, Math.floor(height / 3));
    const top = topAround(current, marks.length, shown);
    const source = sourceOf(scene, marks[current], height - shown - 1);
    const rule = span(`── ${marks[current].file} `.padEnd(width, "─"), "dim");
    const textAt = (row: number): string => `${placeOf(marks[row])} ${marks[row].name} ${marks[row].note}`;
    return {
      lines: [...listOf(marks, range(top, top + shown), current, width), [rule], ...source.lines],
      keys: [
        ...movement(current, marks.length - 1, shown, "suspect", (row) => go({ row, top: undefined })),
        ...source.keys,
      ],
      rows: { count: marks.length, current, top, shown, textAt },
      status: `${current + 1} of ${marks.length}`,
    };
  },
};
