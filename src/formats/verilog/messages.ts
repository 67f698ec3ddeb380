// Yosys's complaints, in our words and at the user's places.

import { type Diagnostic, diagnostic, InputError } from "../../model/errors.ts";
import type { Rewriting } from "../hdl/rewriting.ts";

/** Remarks on how Yosys goes about its work, which say nothing of the design. */
const NOISE =
  /Async reset value|Complex async reset|Replacing memory|tri-state logic|translate_off|(?:full|parallel)_case|propsmith\$/;
const MOST_WARNINGS = 10;

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [
    /^Multiple edge sensitive events.*/,
    "a second clock, or an asynchronous reset that the first `if` does not test for",
  ],
  [/^Found non-synthesizable event list.*/, "this list of events mixes edges with levels"],
  [/\bOP_LE\b/g, "`<=`"],
  [/\bTOK_ID\b/g, "name"],
  [/\bTOK_(?:UNBASED_UNSIZED_|BASED_)?(?:CONSTVAL|BASE)\b/g, "number"],
  [/'(.)'/g, "`$1`"],
  [/`\\?([^`' ]*)'/g, "`$1`"],
  [/(?<=\s)\\(?=\w)/g, ""],
  [/ (?:at|in) file\d+\.v:[\d.-]+|\. \(file\d+\.v:\d+\)|[.!]$/g, ""],
];

const reworded = (message: string): string =>
  REWORDINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message.trim())
    .replaceAll(/\b(?:TOK|OP)_(\w+)/g, (_, word: string) => `\`${word.toLowerCase()}\``)
    .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

export const warningsIn = (log: string, text: Rewriting): Diagnostic[] => {
  const lines = new Set(log.split("\n").filter((line) => line.includes("Warning: ") && !NOISE.test(line)));
  const warnings = [...lines]
    .slice(0, MOST_WARNINGS)
    .map((line) => diagnostic(reworded(line.split("Warning: ")[1]), text.spanAt(line)));
  return lines.size > MOST_WARNINGS
    ? [...warnings, diagnostic(`Yosys has ${lines.size - MOST_WARNINGS} more warnings`)]
    : warnings;
};

/** An error without a place of its own is about what the line before it says that Yosys was working on. */
export const errorIn = (log: string, text: Rewriting, path: string): InputError => {
  const lines = log.split("\n").filter((line) => line.trim() !== "");
  const at = lines.findLastIndex((line) => line.includes("ERROR: "));
  if (at < 0) return new InputError(`Yosys gave up on it: ${lines.at(-1)}`, path);
  return new InputError(
    reworded(lines[at].split("ERROR: ")[1]),
    text.spanAt(lines[at]) ?? text.spanAt(lines[at - 1]) ?? path,
  );
};
