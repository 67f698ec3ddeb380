// Colour and the progress line. Both are for terminals alone.

import { styleText } from "node:util";

export type Style = "bold" | "dim" | "underline" | "inverse" | "red" | "green" | "yellow" | "cyan";

/** Styles text if the stream is a terminal whose user has not set NO_COLOR. */
export const styled = (style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string =>
  stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;

/** A count with its noun: `1 latch`, `2 latches`. */
export const counted = (count: number | bigint, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en-US")} ${Number(count) === 1 ? one : many}`;

let showing = false;

/** Replaces the progress line, or with no text removes it. */
export const showProgress = (text = ""): void => {
  const { stderr } = process;
  if (!stderr.isTTY || (!text && !showing)) return;
  showing = text !== "";
  stderr.write(`\r\u001B[K${styled("dim", text.slice(0, (stderr.columns || 80) - 1), stderr)}`);
};

/** Prints a line on standard error. */
export const tell = (line: string): void => {
  showProgress();
  process.stderr.write(`${line}\n`);
};
