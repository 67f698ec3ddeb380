// A window on a wave: a ruler, and a row for each signal with its value at the cursor. Its cost depends on the screen's
// size, not on the wave's length.

import { cellOf } from "../formats/traces/write-csv.ts";
import { type Track, valueAt, type Wave } from "../pipeline/project/exhibits.ts";
import { clamp, fit, gap, type Line, type Span, span } from "./text.ts";
import type { Tone } from "./theme.ts";
import { range, type Size, topAround } from "./view.ts";

const LEVELS: Readonly<Record<string, string>> = { "0": "▁", "1": "▆", x: "░" };
const [NAME_WIDTH, VALUE_WIDTH] = [24, 10];

export interface PanelOptions extends Size {
  readonly cursor: number;
  /** The chosen signal. */
  readonly row: number;
  /** Columns for a cycle. */
  readonly zoom: number;
  /** The colour of a signal. */
  toneOf(track: Track): Tone;
  /** What stands beside a signal's name, in place of its value at the cursor. */
  readonly readingOf?: (track: Track, width: number) => Line | undefined;
}

export interface Panel {
  readonly lines: readonly Line[];
  /** The cycles that fit across it, and the signals that fit under one another. */
  readonly across: number;
  readonly top: number;
  readonly shown: number;
}

interface Window {
  readonly wave: Wave;
  readonly cycles: readonly number[];
  readonly cursor: number;
  readonly zoom: number;
}

const readingAt = (track: Track, cycle: number): string => cellOf(valueAt(track, cycle));

/** A bus shows its value at the start of each stretch, if it fits there. */
const busText = (track: Track, { cycles, zoom }: Window): string => {
  const starts = cycles.filter((cycle, i) => i === 0 || valueAt(track, cycle) !== valueAt(track, cycle - 1));
  const stretches = starts.map((start, i) => {
    const room = ((starts[i + 1] ?? cycles[0] + cycles.length) - start) * zoom;
    if (!/[01]/.test(valueAt(track, start))) return LEVELS.x.repeat(room);
    const text = readingAt(track, start);
    if (text.length < room) return `│${text} `.padEnd(room, "─").slice(0, room);
    return `│${text.slice(0, Math.max(room - 2, 0))}…`.slice(0, room);
  });
  return stretches.join("");
};

/** Neighbouring cycles of one tone make one span. */
const toneByCycle = (text: string, { cycles, zoom }: Window, tonesAt: (cycle: number) => Tone[]): Line => {
  const starts = range(0, cycles.length).filter(
    (i) => i === 0 || `${tonesAt(cycles[i])}` !== `${tonesAt(cycles[i - 1])}`,
  );
  return starts.map((i, n): Span =>
    span(text.slice(i * zoom, (starts[n + 1] ?? cycles.length) * zoom), ...tonesAt(cycles[i])),
  );
};

const trackLine = (track: Track, window: Window, tone: Tone): Line => {
  const { wave, cycles, cursor, zoom } = window;
  const text =
    track.width > 1 ? busText(track, window) : cycles.map((cycle) => LEVELS[track.values[cycle]].repeat(zoom)).join("");
  return toneByCycle(text, window, (cycle) => [cycle === wave.failure ? "bad" : cycle === cursor ? "doubt" : tone]);
};

const rulerOf = ({ cycles, zoom }: Window): Line => {
  const digits = `${cycles.at(-1)}`.length;
  const step = [1, 2, 5, 10, 20].find((each) => each * zoom > digits) ?? 50;
  let text = "";
  for (const [i, cycle] of cycles.entries())
    if (cycle % step === 0 && i * zoom + digits <= Math.max(cycles.length * zoom, digits))
      text = `${text.padEnd(i * zoom)}${cycle}`;
  return [span(text, "dim")];
};

/** Under the ruler: the cursor, the failing cycle, and a bracket over the cycles that repeat. */
const marksOf = (window: Window): Line => {
  const { wave, cycles, cursor, zoom } = window;
  const { loop = Infinity, failure } = wave;
  const cells = cycles.map((cycle) => {
    const sign = cycle === failure ? "✗" : cycle === cursor ? "▼" : cycle === loop ? "↺" : "";
    if (cycle < loop) return sign.padEnd(zoom);
    const cell = `${sign}${cycle === loop && sign !== "↺" ? "↺" : ""}`.padEnd(zoom, "─").slice(0, zoom);
    return cycle === wave.cycles - 1 && cell.endsWith("─") ? `${cell.slice(0, -1)}╮` : cell;
  });
  return toneByCycle(cells.join(""), window, (cycle) => [
    cycle === failure ? "bad" : cycle === cursor ? "doubt" : "keyword",
  ]);
};

export const wavePanel = (wave: Wave, options: PanelOptions): Panel => {
  const { cursor, row, zoom, width, height, toneOf, readingOf } = options;
  const { tracks } = wave;
  const longest = (length: (track: Track) => number): number =>
    tracks.reduce((most, track) => Math.max(most, length(track)), 0);
  const names = clamp(
    longest(({ name }) => name.length),
    5,
    Math.min(NAME_WIDTH, Math.floor(width / 4)),
  );
  const values = clamp(
    longest((track) => (readingOf ? track.width : Math.ceil(track.width / 3))),
    1,
    VALUE_WIDTH,
  );
  const margin = 2 + names + 2 + values + 2;

  const across = Math.max(Math.floor((width - margin) / zoom), 1);
  const first = topAround(cursor, wave.cycles, across);
  const window = { wave, cycles: range(first, Math.min(first + across, wave.cycles)), cursor, zoom };
  const shown = Math.max(height - 2, 1);
  const top = topAround(row, tracks.length, shown);
  const isAiry = 2 * tracks.length <= shown;
  const rows = range(top, Math.min(top + shown, tracks.length)).flatMap((i): Line[] => {
    const track = tracks[i];
    const name = i === row ? [span("► ", "accent"), span(track.name, "accent", "strong")] : [gap(2), span(track.name)];
    const reading = fit(
      readingOf?.(track, values) ?? [span(readingAt(track, cursor).padStart(values), "doubt")],
      values,
    );
    return [
      [...fit(name, 2 + names), gap(2), ...reading, gap(2), ...trackLine(track, window, toneOf(track))],
      ...(isAiry ? [[]] : []),
    ];
  });
  const lines = [
    [span("  cycle".padEnd(margin), "dim"), ...rulerOf(window)],
    [gap(margin), ...marksOf(window)],
    ...rows,
  ];
  return { lines, across, top, shown };
};
