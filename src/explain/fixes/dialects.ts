// Writes assumptions into a specification, in the language that it is in.

import { extname } from "node:path";
import type { Edit } from "../../model/patch.ts";
import type { Spec, SpecSignal } from "../../model/spec.ts";
import type { Flavour } from "../../psl/syntax/tree.ts";
import { type Assumption, instancesOf } from "./assumption.ts";
import { ANZU, type Language, SLUGS_INFIX, SLUGS_PREFIX, SPECTRA, TLSF } from "./other-languages.ts";
import { pslInsertion, pslRules } from "./write-psl.ts";

export interface Addition {
  /** The new rules, one on each line. */
  readonly text: string;
  /** The same in PSL, if they are not. */
  readonly psl?: string;
  readonly edits: readonly Edit[];
}

/** What a language can say, and how. */
export interface Dialect {
  /** Whether it can nest `eventually!` under an implication. */
  readonly responds: boolean;
  selectsBits(signal: SpecSignal): boolean;
  comparesValues(signal: SpecSignal): boolean;
  add(assumptions: readonly Assumption[]): Addition;
}

const LANGUAGES: Record<string, Language> = {
  ".cfg": ANZU,
  ".slugsin": SLUGS_PREFIX,
  ".structuredslugs": SLUGS_INFIX,
  ".tlsf": TLSF,
  ".spectra": SPECTRA,
};

const pslDialect = (spec: Spec, flavour: Flavour): Dialect => ({
  responds: true,
  selectsBits: () => true,
  comparesValues: ({ signed }) => !signed,
  add: (assumptions) => {
    const rules = pslRules(spec, assumptions, flavour);
    return { text: rules.join("\n"), edits: [pslInsertion(spec, rules)] };
  },
});

/** `flavour` is that of a PSL text. Any other language is known by its file's extension. */
export const dialectOf = (spec: Spec, flavour?: Flavour): Dialect => {
  const { source } = spec.span;
  const language = LANGUAGES[extname(source.path).toLowerCase()];
  if (flavour || !language) return pslDialect(spec, flavour ?? "verilog");
  return {
    responds: false,
    selectsBits: language.selectsBits,
    comparesValues: (signal) => !language.selectsBits(signal) && !signal.signed,
    add: (assumptions) => {
      const statements = assumptions.flatMap(instancesOf).flatMap(language.write);
      const sections = [...new Set(statements.map(({ section }) => section))];
      const linesIn = (name: string): string[] =>
        statements.filter(({ section }) => section === name).map(({ text }) => text);
      return {
        text: statements.map(({ section, text }) => `${section} ${text}`).join("\n"),
        psl: pslRules(spec, assumptions, "verilog").join("\n"),
        edits: sections.map((section) => language.insert(source, section, linesIn(section))),
      };
    },
  };
};
