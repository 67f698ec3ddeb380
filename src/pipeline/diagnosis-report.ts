// What `diagnose` found, as plain data with names and places.

import { classesOf } from "../diagnosis/classes.ts";
import type { Deviation } from "../diagnosis/corrections.ts";
import type { Case, Findings } from "../diagnosis/diagnose.ts";
import type { Fault, Located } from "../diagnosis/fault.ts";
import { fails } from "../diagnosis/layout.ts";
import { gapsIn, leadsOf } from "../diagnosis/leads.ts";
import { wrongParameters } from "../diagnosis/parameters.ts";
import type { Suspect } from "../diagnosis/suspects.ts";
import { cellOf } from "../formats/traces/write-csv.ts";
import { diagnostic } from "../model/errors.ts";
import { type Place, placeOf, type Span, textOf } from "../model/source.ts";

export interface SourceRange extends Place {
  /** Just past its last character. */
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
  /** Its first line, and under it a line that marks it. */
  readonly excerpt: string;
}

export interface ValueReport {
  readonly test: string;
  readonly cycle: number;
  /** One of the suspect's outputs. */
  readonly component: string;
  /** What it must give, and what it computes. Both are written as the cells of a trace. */
  readonly value: string;
  readonly normal: string;
}

export interface SuspectReport extends Partial<SourceRange> {
  readonly name: string;
  /** From 1. */
  readonly rank: number;
  /** The size of the smallest diagnosis that it is in. */
  readonly faults: number;
  /** How many diagnoses it is in. */
  readonly count: number;
  /** One way for it to make the tests pass: the cycles in which it then differs, and how. */
  readonly cycles?: readonly number[];
  readonly values?: readonly ValueReport[];
  /** Whether it may have to differ in later cycles too. */
  readonly partial?: boolean;
  /**
   * Why it is listed, if it is in no diagnosis: as a `parameter` with which all tests pass if it is `value` and not
   * `normal`, because it explains the `first-failure`, or as a `gap` where a suspect branch may lack an assignment.
   */
  readonly lead?: "parameter" | "first-failure" | "gap";
  readonly value?: string;
  readonly normal?: string;
}

export interface Listing {
  /** The smallest first. A transient fault is named `part@cycle`, or with several tests `part@test:cycle`. */
  readonly diagnoses: readonly (readonly string[])[];
  readonly count: number;
  /** Whether every diagnosis that was asked for is listed. */
  readonly complete: boolean;
  /** Every minimal diagnosis of at most so many faults is listed; `all` if there is no other of any size. */
  readonly completeUpTo: number | "all";
  readonly suspects: readonly SuspectReport[];
  /** How many parts could have been suspects. */
  readonly components: number;
  readonly tests: readonly { readonly name: string; readonly cycles: number; readonly fails: boolean }[];
}

export interface ClassReport {
  /** A diagnosis of the class has one name from each list. The first in a list is the nearest to the outputs. */
  readonly choices: readonly (readonly string[])[];
  readonly count: number;
}

export const nameOf = ({ parts, tests }: Case, { part, when }: Fault): string => {
  if (!when) return parts[part].name;
  const { name, firstCycle } = tests[when.test];
  return `${parts[part].name}@${tests.length > 1 ? `${name}:` : ""}${firstCycle + when.step}`;
};

const rangeOf = (span: Span): SourceRange => {
  const end = placeOf({ ...span, start: span.end });
  const { excerpt = "" } = diagnostic("", span);
  return { ...placeOf(span), endLine: end.line, endColumn: end.column, text: textOf(span), excerpt };
};

const valueReport = ({ tests }: Case, { test, step, component, value, normal }: Deviation): ValueReport => ({
  test: tests[test].name,
  cycle: tests[test].firstCycle + step,
  component: component.name,
  value: cellOf(value),
  normal: cellOf(normal),
});

const suspectReport = (opened: Case, { part, diagnosis, count, correction }: Suspect, index: number): SuspectReport => {
  const { name, span } = opened.parts[part];
  const report = { name, ...(span && rangeOf(span)), rank: index + 1, faults: diagnosis.length, count };
  if (!correction) return report;
  const values = correction.deviations.map((deviation) => valueReport(opened, deviation));
  const cycles = [...new Set(values.map(({ cycle }) => cycle))].toSorted((a, b) => a - b);
  return { ...report, cycles, values, partial: correction.partial };
};

export const listingOf = (opened: Case, located: Located, suspects: readonly Suspect[]): Listing => ({
  diagnoses: located.diagnoses.map((diagnosis) => diagnosis.map((fault) => nameOf(opened, fault))),
  count: located.diagnoses.length,
  complete: located.complete,
  completeUpTo: located.completeUpTo === Infinity ? "all" : located.completeUpTo,
  suspects: suspects.map((suspect, index) => suspectReport(opened, suspect, index)),
  components: opened.parts.length,
  tests: opened.tests.map((test) => ({ name: test.name, cycles: test.steps.length, fails: fails(test) })),
});

/** Ranked suspects, with the parameters that may be wrong before them and the other leads after them. */
export const withLeads = (findings: Findings, suspects: readonly SuspectReport[]): SuspectReport[] => {
  // Against one chosen power-up state, a parameter would only be made to suit that state.
  const parameters = (findings.badStart ? [] : wrongParameters(findings.tests)).map(
    ({ name, definition, value, normal }): SuspectReport => {
      const values = { value: `${value}`, normal: `${normal}` };
      return { name, ...rangeOf(definition), rank: 0, faults: 1, count: 0, lead: "parameter", ...values };
    },
  );
  const leads = (parameters.length > 0 ? [] : leadsOf(findings)).map((suspect): SuspectReport => ({
    ...suspectReport(findings, suspect, 0),
    count: 0,
    lead: "first-failure",
  }));
  const gaps = (parameters.length > 0 ? [] : gapsIn(findings)).map((span): SuspectReport => {
    const range = rangeOf(span);
    return { name: `gap@${range.line}:${range.column}`, ...range, rank: 0, faults: 1, count: 0, lead: "gap" };
  });
  return [...parameters, ...suspects, ...leads, ...gaps].map((suspect, index) => ({ ...suspect, rank: index + 1 }));
};

export const classReports = (findings: Findings): ClassReport[] =>
  classesOf(findings.diagnoses, findings.hierarchy).map(({ choices, count }) => ({
    choices: choices.map((choice) => choice.map((fault) => nameOf(findings, fault))),
    count,
  }));

const OUTCOMES = {
  confirmed: "no input refutes any of the diagnoses",
  survived: "no run that was tried refutes any of the diagnoses",
  budget: "the search for more ended at its budget, which --refine raises",
};

/** What a reader should know about the evidence. */
export const notesOn = ({ references, badStart, refinement }: Findings): string[] => {
  const resets = new Set(references.flatMap((reference) => reference.resets.map(({ name }) => name)));
  const notes = [...resets].map((name) => `\`${name}\` is applied before cycle 0, in cycle -1`);
  if (badStart)
    notes.push("the traces fail only from some power-up states of the registers, and one of those was diagnosed");
  if (refinement) notes.push(`further counterexamples: ${refinement.added}; ${OUTCOMES[refinement.outcome]}`);
  return notes;
};
