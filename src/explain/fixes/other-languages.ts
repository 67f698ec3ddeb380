// Assumptions in the languages of Anzu, slugs, TLSF and Spectra, and their places in those files.

import type { Edit } from "../../model/patch.ts";
import type { Source } from "../../model/source.ts";
import type { SpecSignal } from "../../model/spec.ts";
import { type Assumption, negated, type Test } from "./assumption.ts";

export interface Statement {
  readonly section: string;
  readonly text: string;
}

export interface Language {
  /** Whether a vector's bits can be named. If not, it is a number. */
  selectsBits(signal: SpecSignal): boolean;
  write(assumption: Assumption): Statement[];
  insert(source: Source, section: string, lines: readonly string[]): Edit;
}

/** How a language spells a disjunction of tests, and the three kinds of rule around one. */
interface Notation {
  test(test: Test, isNext: boolean): string;
  or(parts: readonly string[]): string;
  initial(clause: string): Statement;
  step(clause: string): Statement;
  often(clause: string): Statement;
}

/** A rule on steps binds the state that they leave, too late for an invariant, which is said of cycle 0 and of each next. */
const writer =
  (notation: Notation): Language["write"] =>
  ({ shape, when, either }) => {
    const now = notation.or(either.map((test) => notation.test(test, false)));
    if (shape === "initial") return [notation.initial(now)];
    if (shape === "recurrence") return [notation.often(now)];
    const parts = [
      ...when.map((test) => notation.test(negated(test), false)),
      ...either.map((test) => notation.test(test, true)),
    ];
    const step = notation.step(notation.or(parts));
    return shape === "step" ? [step] : [notation.initial(now), step];
  };

const insertion = (source: Source, at: number, text: string): Edit => ({ span: { source, start: at, end: at }, text });

/** Where the text before an offset ends, but for white space. */
const endBefore = ({ text }: Source, offset: number): number => text.slice(0, offset).trimEnd().length;

/** At the end of a section such as `[ENV_TRANS]`, which is begun at the end of the file if there is none. */
const intoSection: Language["insert"] = (source, section, lines) => {
  const headers = [...source.text.matchAll(/^[ \t]*(\[[A-Z_]+\])/gm)];
  const own = headers.findLastIndex(([, name]) => name === section);
  const body = lines.map((line) => `\n${line}`).join("");
  if (own < 0) return insertion(source, endBefore(source, source.text.length), `\n\n${section}${body}`);
  const end = headers[own + 1]?.index ?? source.text.length;
  const isLast = end === source.text.length;
  // A section that is begun goes to the end of the file, so nothing may be added behind it there.
  return insertion(source, isLast ? headers[own].index + headers[own][0].length : endBefore(source, end), body);
};

const sign = ({ positive }: Test): string => (positive ? "" : "!");
const relation = ({ positive }: Test): string => (positive ? "=" : "!=");

const bitName = (test: Test): string =>
  "position" in test && test.signal.range ? `${test.signal.name}[${test.position}]` : test.signal.name;

export const ANZU: Language = {
  selectsBits: () => true,
  insert: intoSection,
  write: writer({
    test: ({ signal, positive }, isNext) => `${isNext ? "X" : ""}(${signal.name}=${Number(positive)})`,
    or: (parts) => (parts.length > 1 ? `(${parts.join(" + ")})` : parts[0].replace(/^X.*/, "($&)")),
    initial: (clause) => ({ section: "[ENV_INITIAL]", text: `${clause};` }),
    step: (clause) => ({ section: "[ENV_TRANSITIONS]", text: `G${clause};` }),
    often: (clause) => ({ section: "[ENV_FAIRNESS]", text: `G(F${clause});` }),
  }),
};

const SLUGS_SECTIONS: Pick<Notation, "initial" | "step" | "often"> = {
  initial: (text) => ({ section: "[ENV_INIT]", text }),
  step: (text) => ({ section: "[ENV_TRANS]", text }),
  often: (text) => ({ section: "[ENV_LIVENESS]", text }),
};

export const SLUGS_PREFIX: Language = {
  selectsBits: () => true,
  insert: intoSection,
  write: writer({
    ...SLUGS_SECTIONS,
    test: ({ signal, positive }, isNext) => `${positive ? "" : "! "}${signal.name}${isNext ? "'" : ""}`,
    or: (parts) => parts.reduceRight((rest, part) => `| ${part} ${rest}`),
  }),
};

export const SLUGS_INFIX: Language = {
  selectsBits: ({ range }) => !range,
  insert: intoSection,
  write: writer({
    ...SLUGS_SECTIONS,
    test: (test, isNext) => {
      const name = `${test.signal.name}${isNext ? "'" : ""}`;
      return "value" in test ? `(${name} ${relation(test)} ${test.value})` : `${sign(test)}${name}`;
    },
    or: (parts) => parts.join(" | "),
  }),
};

const tlsfClause = (tests: readonly Test[]): string =>
  tests.map((test) => `${sign(test)}${bitName(test)}`).join(" || ");

export const TLSF: Language = {
  selectsBits: () => true,
  write: ({ shape, when, either }) => {
    const clause = tlsfClause(either);
    if (shape === "initial") return [{ section: "INITIALLY", text: `${clause};` }];
    if (shape === "recurrence") return [{ section: "ASSUME", text: `G F (${clause});` }];
    return [
      {
        section: "REQUIRE",
        text: shape === "step" ? `${tlsfClause(when.map(negated))} || X (${clause});` : `${clause};`,
      },
    ];
  },
  insert: (source, section, lines) => {
    const body = lines.map((line) => `\n    ${line}`).join("");
    const opening = new RegExp(`^[ \\t]*${section}\\s*\\{`, "m").exec(source.text);
    if (opening) return insertion(source, opening.index + opening[0].length, body);
    return insertion(source, source.text.lastIndexOf("}"), `  ${section} {${body}\n  }\n`);
  },
};

/** The type that a Spectra variable is declared with, as text, looking through the name of a type. */
const spectraType = ({ span: { source, start } }: SpecSignal): string => {
  const written = /\b(?:env|sys|aux|input|output)\s+([^;]*)$/.exec(source.text.slice(0, start))?.[1].trim() ?? "";
  const named = /^\w+$/.test(written) && new RegExp(`\\btype\\s+${written}\\s*=([^;]*)`).exec(source.text);
  return named ? named[1].trim() : written;
};

export const SPECTRA: Language = {
  selectsBits: (signal) => spectraType(signal).startsWith("boolean"),
  insert: (source, section, lines) =>
    insertion(source, endBefore(source, source.text.length), lines.map((line) => `\n\n${section} ${line}`).join("")),
  write: writer({
    test: (test, isNext) => {
      const name = isNext ? `next(${bitName(test)})` : bitName(test);
      if (!("value" in test)) return `${sign(test)}${name}`;
      const names = /^\{([^}]*)\}/.exec(spectraType(test.signal))?.[1].split(",");
      return `${name} ${relation(test)} ${names?.[test.value]?.trim() ?? test.value}`;
    },
    or: (parts) => parts.join(" | "),
    initial: (clause) => ({ section: "assumption", text: `${clause};` }),
    step: (clause) => ({ section: "assumption", text: `G (${clause});` }),
    often: (clause) => ({ section: "assumption", text: `GF (${clause});` }),
  }),
};
