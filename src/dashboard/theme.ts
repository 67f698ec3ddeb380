// What things look like. Only the terminal's own colours are used, so its light and dark themes both work, and
// whatever has a meaning also has a sign or an emphasis that NO_COLOR leaves.

import { styleText } from "node:util";
import type { Status } from "../pipeline/project/result.ts";
import type { Line } from "./text.ts";

type Format = Extract<Parameters<typeof styleText>[0], string>;

const TONES = {
  strong: { emphasis: "bold" },
  dim: { emphasis: "dim" },
  accent: { colour: "cyan" },
  good: { colour: "green" },
  bad: { colour: "red" },
  doubt: { colour: "yellow" },
  keyword: { colour: "magenta" },
  number: { colour: "blue" },
  underlined: { emphasis: "underline" },
  inverse: { emphasis: "inverse" },
  match: { colour: "yellow", emphasis: "inverse" },
} as const satisfies Record<string, Look>;

interface Look {
  readonly colour?: Format;
  readonly emphasis?: Format;
}

export type Tone = keyof typeof TONES;

export const STATUSES: Readonly<Record<Status, { readonly sign: string; readonly tone: Tone }>> = {
  passed: { sign: "✓", tone: "good" },
  failed: { sign: "✗", tone: "bad" },
  unknown: { sign: "?", tone: "doubt" },
  error: { sign: "!", tone: "bad" },
  pending: { sign: "·", tone: "dim" },
};

const VERDICTS: Readonly<Record<string, Tone>> = {
  realizable: "good",
  holds: "good",
  "not-failing": "good",
  repaired: "accent",
  diagnosed: "accent",
  unknown: "doubt",
};

export const toneOf = (verdict: string): Tone => VERDICTS[verdict] ?? "bad";

const SPINNER = "◐◓◑◒";

export const spinnerAt = (seconds: number): string => SPINNER[Math.floor(5 * seconds) % SPINNER.length];

/** A line with its escape codes. Of several colours the last one counts, and bold wins over dim. */
export const paint = (line: Line, colours: boolean): string =>
  line
    .map(({ text, tones }) => {
      const looks: Look[] = tones.map((tone) => (tone === "dim" && tones.includes("strong") ? {} : TONES[tone]));
      const colour = colours ? looks.findLast((look) => look.colour)?.colour : undefined;
      const formats = [...new Set([colour, ...looks.map(({ emphasis }) => emphasis)])].filter(
        (each) => each !== undefined,
      );
      return formats.length === 0 ? text : styleText(formats, text, { validateStream: false });
    })
    .join("");
