// Keys and what they do. One list of bindings serves the keyboard, the help line and the `?` page, so they never differ.

import type { Key } from "ink";
import { clamp } from "./text.ts";

export interface Binding {
  /** Characters, or names such as `enter` and `ctrl-d`. */
  readonly keys: readonly string[];
  /** What it does, for the `?` page. */
  readonly help: string;
  /** The key and a word for the help line, if it deserves a place there. */
  readonly hint?: readonly [key: string, word: string];
  run(key: string): void;
}

const NAMES = {
  upArrow: "up",
  downArrow: "down",
  leftArrow: "left",
  rightArrow: "right",
  pageUp: "pageup",
  pageDown: "pagedown",
  home: "home",
  end: "end",
  return: "enter",
  escape: "esc",
  backspace: "backspace",
  delete: "backspace",
} as const;

const CHARACTERS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\u007F": "backspace",
};

const nameOf = (character: string): string =>
  CHARACTERS[character] ??
  (character < " " ? `ctrl-${String.fromCodePoint(96 + character.codePointAt(0)!)}` : character);

/** The keys in one report from Ink, which hands over fast typing as one text. */
export const keysOf = (input: string, key: Key): string[] => {
  const named = Object.entries(NAMES).find(([flag]) => key[flag as keyof typeof NAMES]);
  if (named) return [named[1]];
  if (key.tab) return [key.shift ? "shift-tab" : "tab"];
  if (key.ctrl) return [`ctrl-${input}`];
  // Escape and a quick next key arrive as one.
  return [...(key.meta ? ["esc"] : []), ...Array.from(input, nameOf)];
};

const SIGNS: Readonly<Record<string, string>> = { up: "↑", down: "↓", left: "←", right: "→", " ": "space" };

export const labelOf = ({ keys }: Binding): string => keys.map((key) => SIGNS[key] ?? key).join(" ");

/** The keys that move through rows 0 to `last`, of which `page` fit on the screen. */
export const movement = (
  row: number,
  last: number,
  page: number,
  word: string,
  go: (row: number) => void,
): Binding[] => {
  const to = (target: number) => () => go(clamp(target, 0, last));
  return [
    { keys: ["j", "down"], help: "Down", hint: last > 0 ? ["↑↓", word] : undefined, run: to(row + 1) },
    { keys: ["k", "up"], help: "Up", run: to(row - 1) },
    { keys: ["ctrl-d", "ctrl-f", "pagedown"], help: "A page down", run: to(row + page) },
    { keys: ["ctrl-u", "ctrl-b", "pageup"], help: "A page up", run: to(row - page) },
    { keys: ["g", "home"], help: "To the top", run: to(0) },
    { keys: ["G", "end"], help: "To the bottom", run: to(last) },
  ];
};

/** The keys that go round several things of a kind, such as patches. */
export const rotation = (item: number, count: number, noun: string, go: (item: number) => void): Binding[] =>
  count < 2
    ? []
    : [
        { keys: ["]"], help: `Next ${noun}`, hint: ["[ ]", noun], run: () => go((item + 1) % count) },
        { keys: ["["], help: `Previous ${noun}`, run: () => go((item + count - 1) % count) },
      ];
