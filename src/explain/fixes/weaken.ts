// Fixes that change the guarantees: an edit of an operator that the plays blame, or as a last resort a removal.

import type { Edit } from "../../model/patch.ts";
import { lineSpan, placeOf, type Span, textOf } from "../../model/source.ts";
import { oneLine } from "../citation.ts";
import { type Mutation, mutationsOf, type Vocabulary } from "../traces/mutations.ts";
import { ancestorsOf, contains, type Operator } from "../traces/operators.ts";
import type { Rules, Trials } from "../trials.ts";
import { canBreak } from "../vacuity.ts";
import { editingFix, type Fix, fixOf } from "./fix.ts";
import { isMended } from "./verify.ts";
import type { Workshop } from "./workshop.ts";

/** Swapping signals or operands seldom keeps what a guarantee means, so that comes last. */
const MODE_ORDER: readonly Mutation["mode"][] = ["operator", "number", "addition", "order", "signal"];

/** Whether an edited guarantee still asks for something, and for nothing that the original did not. */
const isWeakening = async (workshop: Workshop, edit: Edit, around: Span): Promise<boolean> => {
  const { source, start } = around;
  const original = textOf(around)
    .replace(/^\s*[^\s:]+\s*:(?=\s*assert)/, "")
    .trimStart();
  const both = await workshop.read([{ span: { source, start, end: start }, text: `${original}; ` }, edit]);
  if (!both) return false;
  const [before, after] = [start, start + original.length + 2].map((at) =>
    both.guarantees.filter(({ rule }) => rule.span.start === at),
  );
  const weakens = (): boolean =>
    after.every((rule) => !canBreak(both, before, rule)) &&
    after.some((rule) => canBreak(both, both.assumptions, rule));
  return workshop.ask(both, weakens) === true;
};

const mends = async (workshop: Workshop, edits: readonly Edit[], core: Rules): Promise<boolean> => {
  const trials = await workshop.read(edits);
  const names = new Set(core.map(({ rule }) => rule.name));
  const curesCore = (edited: Trials): boolean =>
    edited.wins(edited.guarantees.filter(({ rule }) => names.has(rule.name)));
  return (
    trials !== undefined &&
    workshop.ask(trials, () => curesCore(trials) && isMended(trials, workshop.baseline)) === true
  );
};

/** Edits of single operators, at most one for each guarantee. Each only weakens it. */
export async function* editedGuarantees(
  workshop: Workshop,
  core: Rules,
  suspects: readonly Operator[],
  vocabulary: Vocabulary,
): AsyncGenerator<Fix> {
  const { original, editable } = workshop;
  for (const around of new Set(core.map(({ rule }) => rule.span))) {
    const others = original.guarantees.filter(({ rule }) => rule.span !== around);
    if (!workshop.ask(original, () => original.wins(others))) continue;
    const mutations = suspects
      .filter(({ span }) => contains(around, span))
      .toSorted((a, b) => ancestorsOf(b).length - ancestorsOf(a).length)
      .flatMap(({ parts }) => parts.flatMap((part) => mutationsOf(part, vocabulary)))
      .toSorted((a, b) => MODE_ORDER.indexOf(a.mode) - MODE_ORDER.indexOf(b.mode));
    for (const mutation of mutations) {
      if (!(await isWeakening(workshop, mutation, around)) || !(await mends(workshop, [mutation], core))) continue;
      yield editingFix(editable, [mutation]);
      break;
    }
  }
}

/** A rule with its closing semicolon, and with its lines if it has them to itself. */
const extentOf = ({ source, start, end }: Span): Span => {
  const closed = end + (/^\s*;/.exec(source.text.slice(end, end + 200))?.[0].length ?? 0);
  const lineStart = lineSpan(source, placeOf({ source, start, end }).line).start;
  const lineEnd = /^[ \t]*(?:\r?\n|$)/.exec(source.text.slice(closed, closed + 200))?.[0];
  const isAlone = lineEnd !== undefined && source.text.slice(lineStart, start).trim() === "";
  return isAlone ? { source, start: lineStart, end: closed + lineEnd.length } : { source, start, end: closed };
};

/** The removal of the first diagnosis that can be taken out of the text. A `forall` goes as a whole. */
export const removedGuarantees = async (workshop: Workshop, diagnoses: readonly Rules[]): Promise<Fix | undefined> => {
  for (const diagnosis of diagnoses) {
    const spans = [...new Map(diagnosis.map(({ rule: { span } }) => [span.start, span])).values()];
    const edits = spans.map((span) => ({ span: extentOf(span), text: "" }));
    const text = spans.map((span) => oneLine(textOf(span))).join("\n");
    if (await mends(workshop, edits, [])) return fixOf(workshop.editable, "remove", text, edits);
  }
  return undefined;
};
