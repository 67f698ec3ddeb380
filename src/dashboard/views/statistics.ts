// The figures of a job's fixpoints and BDDs: a table of the totals, and a chart of each over time.

import type { Activity } from "../../pipeline/project/result.ts";
import { clamp, duration, figure, fit, gap, type Line, span, spread } from "../text.ts";
import type { Tone } from "../theme.ts";
import { document, range, type View } from "../view.ts";

const BLOCKS = " ▁▂▃▄▅▆▇█";
const TONES: readonly Tone[] = ["accent", "keyword", "number", "good"];
const [CELL_WIDTH, CHART_WIDTH, GUTTER] = [30, 50, 4];

/** `peakNodes` becomes `peak nodes`. */
const wordsOf = (name: string): string => name.replaceAll(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Blocks of equal height, laid out in rows of so many. */
const tiled = (blocks: readonly (readonly Line[])[], across: number, width: number): Line[] =>
  range(0, Math.ceil(blocks.length / across)).flatMap((row) => {
    const neighbours = blocks.slice(row * across, (row + 1) * across);
    return neighbours[0].map((_, y) =>
      neighbours.flatMap((block, x) => [gap(x > 0 ? GUTTER : 0), ...fit(block[y], width)]),
    );
  });

/** How many blocks of at least a width fit side by side, and how wide each then is. */
const division = (width: number, least: number): [across: number, each: number] => {
  const across = Math.max(Math.floor((width + GUTTER) / (least + GUTTER)), 1);
  return [across, Math.floor((width + GUTTER) / across) - GUTTER];
};

const tableOf = (figures: Readonly<Record<string, number>>, width: number): Line[] => {
  const [across, each] = division(width, CELL_WIDTH);
  const cells = Object.entries(figures).map(([name, value]) => [
    spread([span(wordsOf(name), "dim")], [span(figure(value), "strong")], each),
  ]);
  return cells.length === 0 ? [] : [...tiled(cells, across, each), []];
};

/** A column shows the largest of the values that fall into it, so no peak is lost. */
const chartOf = (name: string, values: readonly number[], width: number, height: number, tone: Tone): Line[] => {
  const peak = Math.max(...values);
  const levels = range(0, width).map((x) => {
    const from = Math.floor((x * values.length) / width);
    const value = Math.max(...values.slice(from, Math.max(Math.floor(((x + 1) * values.length) / width), from + 1)));
    return Math.ceil((8 * height * value) / (peak || 1));
  });
  const bars = range(0, height).map((y) => levels.map((level) => BLOCKS[clamp(level - 8 * (height - 1 - y), 0, 8)]));
  const figures = [span(figure(values[values.length - 1]), "strong"), span(`  peak ${figure(peak)}`, "dim")];
  return [
    spread([span(wordsOf(name), tone, "strong")], figures, width),
    ...bars.map((row) => [span(row.join(""), tone)]),
    [],
  ];
};

const chartsOf = ({ samples }: Activity, width: number, room: number): Line[] => {
  const names = Object.keys(samples.at(-1) ?? {});
  const [across, each] = division(width, names.length > 1 ? CHART_WIDTH : width);
  const height = clamp(Math.floor(room / Math.ceil(names.length / across)) - 2, 2, 6);
  const seriesOf = (name: string): number[] => samples.map((sample) => sample[name] ?? 0);
  return tiled(
    names.map((name, i) => chartOf(name, seriesOf(name), each, height, TONES[i % TONES.length])),
    across,
    each,
  );
};

export const statistics: View = {
  title: "Stats",
  lack: "There are no statistics before the job has started.",
  has: ({ activity }) => activity !== undefined,
  page: (scene) => {
    const { subject, width, height } = scene;
    const activity = subject.activity!;
    const now = subject.result
      ? [span("Over the whole job", "strong")]
      : [span(`${activity.command}  `, "strong"), span(activity.text)];
    const heading = [spread(now, [span(` ${duration(activity.seconds)}`, "dim")], width), []];
    const table = tableOf(subject.exhibits.statistics, width);
    return document(scene, [...table, ...chartsOf(activity, width, height - heading.length - table.length)], heading);
  },
};
