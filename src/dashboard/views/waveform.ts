// A counterexample, a losing play or a recorded trace, to move through cycle by cycle.

import { type Track, valueAt, type Wave } from "../../pipeline/project/exhibits.ts";
import { type Binding, movement, rotation } from "../keys.ts";
import { clamp, figure, type Line, span, spread, wrap } from "../text.ts";
import type { Scene, View } from "../view.ts";
import { wavePanel } from "../wave-panel.ts";

const MAX_ZOOM = 20;

/** The nearest cycle in a direction in which a signal takes a new value, or else the end. */
const edgeFrom = (track: Track, cycles: number, from: number, direction: 1 | -1): number => {
  let cycle = from + direction;
  while (cycle > 0 && cycle < cycles - 1 && valueAt(track, cycle) === valueAt(track, cycle - 1)) cycle += direction;
  return cycle;
};

const timeKeys = ({ store, go }: Scene, wave: Wave, track: Track, cursor: number, across: number): Binding[] => {
  const to = (cycle: number): void => go({ column: clamp(cycle, 0, wave.cycles - 1) });
  const onAccept = (text: string): void =>
    /^\d+$/.test(text.trim())
      ? to(Number(text))
      : store.set({ notice: { text: "A cycle is a whole number.", bad: true } });
  const mark = wave.failure ?? wave.loop ?? 0;
  return [
    { keys: ["l", "right"], help: "Next cycle", hint: ["←→", "cycle"], run: () => to(cursor + 1) },
    { keys: ["h", "left"], help: "Previous cycle", run: () => to(cursor - 1) },
    { keys: ["L"], help: "A screen later", run: () => to(cursor + across) },
    { keys: ["H"], help: "A screen earlier", run: () => to(cursor - across) },
    {
      keys: ["w"],
      help: "Next change of the signal",
      hint: ["w b", "edge"],
      run: () => to(edgeFrom(track, wave.cycles, cursor, 1)),
    },
    { keys: ["b"], help: "Previous change of the signal", run: () => to(edgeFrom(track, wave.cycles, cursor, -1)) },
    { keys: ["0"], help: "First cycle", run: () => to(0) },
    { keys: ["$"], help: "Last cycle", run: () => to(wave.cycles - 1) },
    { keys: ["m"], help: "To the failure, or the start of the loop", run: () => to(mark) },
    {
      keys: [":"],
      help: "Go to a cycle",
      hint: [":", "go to"],
      run: () => store.set({ prompt: { label: "cycle: ", text: "", onAccept } }),
    },
  ];
};

const headingOf = ({ title, notes, cycles, loop, failure }: Wave, cursor: number, width: number): Line[] => {
  const legend = [
    ...(failure === undefined ? [] : [span(`  ✗ cycle ${figure(failure)}`, "bad")]),
    ...(loop === undefined ? [] : [span(`  ↺ repeats from cycle ${figure(loop)}`, "keyword")]),
  ];
  const position = [span(` cycle ${figure(cursor)}`, "doubt"), span(` of ${figure(cycles)}`, "dim")];
  const account = notes.length > 0 ? wrap([span(notes.join(" "), "dim")], width).slice(0, 3) : [];
  return [spread([span(title, "strong"), ...legend], position, width), ...account, []];
};

export const waveform: View = {
  title: "Wave",
  lack: "This job has no waveform: one comes with a counterexample, a losing play or a trace.",
  has: ({ exhibits }) => exhibits.waves.length > 0,
  page: (scene) => {
    const { subject, place, width, height, go } = scene;
    const { waves } = subject.exhibits;
    const item = clamp(place.item ?? 0, 0, waves.length - 1);
    const wave = waves[item];
    const { tracks } = wave;
    const cursor = clamp(place.column ?? wave.failure ?? 0, 0, wave.cycles - 1);
    const row = clamp(place.row ?? 0, 0, tracks.length - 1);
    const zoom = place.zoom ?? clamp(Math.floor((0.7 * width) / wave.cycles), 4, 8);

    const heading = headingOf(wave, cursor, width);
    const toneOf = (track: Track): "good" | "accent" => (track.width > 1 ? "accent" : "good");
    const { lines, across, top, shown } = wavePanel(wave, {
      cursor,
      row,
      zoom,
      toneOf,
      width,
      height: height - heading.length,
    });
    const zoomTo = (columns: number) => () => go({ zoom: clamp(columns, 1, MAX_ZOOM) });
    return {
      lines: [...heading, ...lines],
      keys: [
        ...rotation(item, waves.length, "trace", (next) => go({ item: next, column: undefined, row: 0 })),
        ...timeKeys(scene, wave, tracks[row], cursor, across),
        { keys: ["+", "="], help: "Zoom in", hint: ["+ -", "zoom"], run: zoomTo(zoom + 1) },
        { keys: ["-"], help: "Zoom out", run: zoomTo(zoom - 1) },
        ...movement(row, tracks.length - 1, shown, "signal", (next) => go({ row: next })),
      ],
      rows: { count: tracks.length, current: row, top, shown, textAt: (at) => tracks[at].name },
      status: waves.length > 1 ? `trace ${item + 1} of ${waves.length}` : undefined,
    };
  },
};
