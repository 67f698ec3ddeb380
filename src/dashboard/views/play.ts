// A game against the machine: the user is the environment of a synthesized controller, or the controller of a
// specification that has none, against the counter-strategy.

import { widthOf } from "../../model/signal.ts";
import type { Value } from "../../model/trace.ts";
import { type Track, waveOf } from "../../pipeline/project/exhibits.ts";
import type { Game, Move, Position } from "../../pipeline/project/game.ts";
import { type Binding, movement } from "../keys.ts";
import type { Match, Store } from "../state.ts";
import { clamp, fit, type Line, span, spread, stress, wrap } from "../text.ts";
import type { Page, Scene, View } from "../view.ts";
import { wavePanel } from "../wave-panel.ts";

const ZOOM = 4;

/** Makes some moves the match's own at once, and shows their position when the host has worked it out. */
const advance = (store: Store, match: Match, moves: readonly Move[]): void => {
  store.set({ match: { ...match, moves, draft: {} } });
  const shown = match.game.after(moves).then(
    (position) => {
      const now = store.get().match;
      if (now?.moves === moves) store.set({ match: { ...now, position } });
    },
    (error: unknown) => {
      if (store.get().match?.game === match.game) store.set({ match: undefined });
      throw error;
    },
  );
  store.report(shown);
};

const invitation = ({ subject: { job, result }, store, workbench, width }: Scene): Page => {
  const text =
    result?.verdict === "realizable"
      ? "Play the environment: choose the inputs of each cycle, and see how the synthesized controller answers."
      : "Play the controller: the counter-strategy chooses the inputs, you choose the outputs. It wins whatever you do, and shows you how.";
  const begin = (game: Game): void => advance(store, { result: result!, game, moves: [], draft: {} }, []);
  return {
    lines: [...wrap([span(text)], width), [], [span("enter", "accent", "strong"), span(" starts the game.")]],
    keys: [
      {
        keys: ["enter"],
        help: "Start the game",
        hint: ["enter", "start"],
        run: () => store.report(workbench.play(job.name).then(begin)),
      },
    ],
  };
};

/** What has gone wrong so far, and what is still owed. */
const standingOf = ({ steps }: Position, width: number): Line[] => {
  const cycle = steps.findIndex(({ broken }) => broken.length > 0);
  const waiting = (steps.at(-1)?.waiting ?? []).map((name) => {
    const since = steps.findLastIndex((step) => !step.waiting.includes(name)) + 1;
    return `${name} since cycle ${since}`;
  });
  const rules =
    cycle < 0
      ? span("✓ No rule is broken.", "good")
      : span(`✗ Cycle ${cycle} breaks ${steps[cycle].broken.join(", ")}.`, "bad", "strong");
  return [
    fit([rules], width),
    fit(waiting.length > 0 ? [span(`… Waiting: ${waiting.join(", ")}`, "doubt")] : [], width),
  ];
};

const bitsOf = (number: bigint, width: number): Value => BigInt.asUintN(width, number).toString(2).padStart(width, "0");

/** The keys that change one of the user's signals. Bits are counted from the left, as they are shown. */
const editKeys = ({ store, go }: Scene, match: Match, name: string, value: Value, bit: number): Binding[] => {
  const [number, { length }] = [BigInt(`0b${value}`), value];
  const set = (next: bigint): void =>
    store.set({ match: { ...match, draft: { ...match.draft, [name]: bitsOf(next, length) } } });
  const onAccept = (text: string): void =>
    /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text.trim()) && BigInt(text) < 1n << BigInt(length)
      ? set(BigInt(text))
      : store.set({
          notice: { text: `${name} takes a number of at most ${length} bits, such as 1, 0x1 or 0b1.`, bad: true },
        });
  return [
    {
      keys: [" "],
      help: "Flip the bit",
      hint: ["space", "flip"],
      run: () => set(number ^ (1n << BigInt(length - 1 - bit))),
    },
    {
      keys: ["l", "right"],
      help: "Next bit",
      hint: length > 1 ? ["←→", "bit"] : undefined,
      run: () => go({ column: Math.min(bit + 1, length - 1) }),
    },
    { keys: ["h", "left"], help: "Previous bit", run: () => go({ column: Math.max(bit - 1, 0) }) },
    { keys: ["+"], help: "Add one", run: () => set(number + 1n) },
    { keys: ["-"], help: "Subtract one", run: () => set(number - 1n) },
    {
      keys: ["="],
      help: "Type a value",
      run: () => store.set({ prompt: { label: `${name} = `, text: "", onAccept } }),
    },
  ];
};

const turnKeys = (store: Store, match: Match): Binding[] => {
  const { moves, draft } = match;
  return [
    {
      keys: ["enter"],
      help: "Play the cycle",
      hint: ["enter", "step"],
      run: () => advance(store, match, [...moves, draft]),
    },
    {
      keys: ["u"],
      help: "Take a cycle back",
      hint: ["u", "undo"],
      run: () => advance(store, match, moves.slice(0, -1)),
    },
    { keys: ["s"], help: "Back to the suggested values", run: () => store.set({ match: { ...match, draft: {} } }) },
    { keys: ["R"], help: "Start again", run: () => advance(store, match, []) },
  ];
};

const table = (scene: Scene, match: Match, position: Position): Page => {
  const { place, width, height, store, go } = scene;
  const { side, signals, yours, chosen, suggestion, steps } = position;
  const values = new Map(Object.entries({ ...chosen, ...suggestion, ...match.draft }));
  const coming = signals.map((signal) => values.get(signal.name) ?? "x".repeat(widthOf(signal)));
  const played = waveOf("", { signals, rows: [...steps.map(({ row }) => row), coming] });
  const isYours = ({ name }: Track): boolean => yours.includes(name);
  const failure = steps.findIndex(({ broken }) => broken.length > 0);
  const tracks = played.tracks.toSorted((a, b) => Number(isYours(b)) - Number(isYours(a)));

  const row = clamp(place.row ?? 0, 0, tracks.length - 1);
  const { name } = tracks[row];
  const bit = clamp(place.column ?? Infinity, 0, tracks[row].width - 1);
  const readingOf = (track: Track, room: number): Line | undefined => {
    if (!isYours(track)) return values.has(track.name) ? undefined : [];
    const from = track.name === name ? clamp(bit + 1 - room, 0, Infinity) : Math.max(track.width - room, 0);
    const digits = [
      span(
        values
          .get(track.name)!
          .slice(from, from + room)
          .padStart(room),
        "accent",
        "strong",
      ),
    ];
    const at = Math.max(room - track.width, 0) + bit - from;
    return track.name === name ? stress(digits, at, at + 1, "inverse") : digits;
  };

  const title = [span(`You are the ${side}`, "strong"), span(` and set ${yours.join(", ") || "nothing"}`, "dim")];
  const heading = [spread(title, [span(` cycle ${steps.length}`, "doubt")], width), ...standingOf(position, width)];
  const wave = { ...played, tracks, failure: failure < 0 ? undefined : failure };
  const toneOf = (track: Track): "accent" | "good" => (isYours(track) ? "accent" : "good");
  const { lines, top, shown } = wavePanel(wave, {
    cursor: steps.length,
    row,
    zoom: ZOOM,
    toneOf,
    readingOf,
    width,
    height: height - heading.length,
  });
  return {
    lines: [...heading, ...lines],
    keys: [
      ...turnKeys(store, match),
      ...(isYours(tracks[row]) ? editKeys(scene, match, name, values.get(name)!, bit) : []),
      ...movement(row, tracks.length - 1, shown, "signal", (next) => go({ row: next, column: undefined })),
    ],
    rows: { count: tracks.length, current: row, top, shown, textAt: (at) => tracks[at].name },
  };
};

export const play: View = {
  title: "Play",
  lack: "Only a synthesis job that has a verdict can be played.",
  has: ({ result }) => result?.verdict === "realizable" || result?.verdict === "unrealizable",
  page: (scene) => {
    const { match } = scene.store.get();
    if (!match || match.result !== scene.subject.result) return invitation(scene);
    if (!match.position) return { lines: [[span("Solving the game…", "dim")]], keys: [] };
    return table(scene, match, match.position);
  },
};
