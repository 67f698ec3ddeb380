// Prints why a specification is unrealizable: the short form, which `synth` shares with `explain`.

import type { Citation } from "../../explain/citation.ts";
import type { Conflict } from "../../explain/summary.ts";
import { counted, styled } from "../terminal.ts";

const MAX_TEXT = 140;
const MAX_DIAGNOSES = 12;

/** A blank line, a heading and its indented lines; or nothing, without lines. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ["", styled("bold", heading), ...lines.map((line) => line && `  ${line}`)];

export const shortened = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text);

/** The first lines of a list, and how many more there are. */
export const firstOf = (lines: readonly string[], most: number): string[] =>
  lines.length > most + 1 ? [...lines.slice(0, most), `and ${lines.length - most} more (see --json)`] : [...lines];

/** Rules in columns: place, name and text. */
export const showRules = (rules: readonly Citation[]): string[] => {
  const places = rules.map(({ file, line }) => `${file}:${line}`);
  const placeWidth = Math.max(...places.map(({ length }) => length));
  const nameWidth = Math.max(...rules.map(({ name }) => name.length));
  return rules.map(({ name, label, text }, i) => {
    const body = text.startsWith(label) ? text.slice(label.length).replace(/^ ?: ?/, "") : text;
    return `${styled("dim", places[i].padEnd(placeWidth))}  ${styled("cyan", name.padEnd(nameWidth))}  ${shortened(body)}`;
  });
};

const causeOf = (satisfiable?: boolean): string[] => {
  if (satisfiable === undefined) return [];
  return satisfiable
    ? ["Some behaviours keep every rule, but the environment can steer away from them."]
    : ["It is unsatisfiable: no behaviour at all keeps every rule, even if the environment helps."];
};

/** The lines that follow the verdict. Parts that were not found in time are left out. */
export const showConflict = (conflict: Partial<Conflict>): string[] => {
  const { satisfiable, coreRules = [], outputs = [], diagnoses = [], complete } = conflict;
  const cures = diagnoses.map((names) => names.join(" + "));
  const unfinished = complete === false ? ["the search was cut short; `explain --effort` lengthens it"] : [];
  return [
    ...causeOf(satisfiable),
    ...section(
      coreRules.length === 1
        ? "Core: this guarantee cannot be kept"
        : `Core: these ${coreRules.length} guarantees cannot be kept together`,
      [...showRules(coreRules), ...(outputs.length > 0 ? [`outputs that matter: ${outputs.join(", ")}`] : [])],
    ),
    ...section(`${counted(cures.length, "diagnosis", "diagnoses")}: it is realizable without any one of these sets`, [
      ...firstOf(cures, MAX_DIAGNOSES),
      ...unfinished,
    ]),
  ];
};
