// Fixes that change the guarantees: an edit of an operator that the plays blame, or as a last resort a removal.

import type { Edit } from "../../model/patch.ts";
import { lineSpan, placeOf, type Span, textOf } from "../../model/source.ts";
import type { Expr, Flavour } from "../../psl/syntax/tree.ts";
import { oneLine } from "../citation.ts";
import { namesOf } from "../summary.ts";
import { type Mutation, mutationsOf } from "../traces/mutations.ts";
import { ancestorsOf, contains, type Operator } from "../traces/operators.ts";
import type { Rules } from "../trials.ts";
import { canBreak } from "../vacuity.ts";
import { editingFix, type Fix, fixOf } from "./fix.ts";
import type { Workshop } from "./workshop.ts";

/** Swapping operands seldom keeps what a guarantee means, so that comes last. Another signal never does. */
const MODE_ORDER: readonly Mutation["mode"][] = ["operator", "number", "addition", "order"];

/** A guarantee that held in every cycle says something else altogether once it holds in just one. */
const isInvariance = (expr: Expr): boolean => expr.kind === "prefix" && (expr.op === "always" || expr.op === "never");

/** A rule with its closing semicolon, and with its lines if it has them to itself. */
const extentOf = ({ source, start, end }: Span): Span => {
  const closed = end + (/^\s*;/.exec(source.text.slice(end, end + 200))?.[0].length ?? 0);
  const lineStart = lineSpan(source, placeOf({ source, start, end }).line).start;
  const lineEnd = /^[ \t]*(?:\r?\n|$)/.exec(source.text.slice(closed, closed + 200))?.[0];
  const isAlone = lineEnd !== undefined && source.text.slice(lineStart, start).trim() === "";
  return isAlone ? { source, start: lineStart, end: closed + lineEnd.length } : { source, start, end: closed };
};

/** Edits that blank out all rules but one, so that the text is quick to read; or none, if it cannot do without them. */
const blanksAround = async (workshop: Workshop, kept: Span): Promise<Edit[]> => {
  const spans = new Map(workshop.editable.spec.rules.map(({ span }) => [span.start, extentOf(span)]));
  const blanks = [...spans.values()]
    .filter((span) => !contains(span, kept) && !contains(kept, span))
    .toSorted((a, b) => a.start - b.start)
    .map((span) => ({ span, text: textOf(span).replaceAll(/[^\r\n]/g, " ") }));
  const areApart = blanks.every(({ span }, i) => i === 0 || blanks[i - 1].span.end <= span.start);
  return areApart && (await workshop.read(blanks, () => false)) ? blanks : [];
};

/** Whether an edited guarantee still asks for something, and for nothing that the original did not. */
const isWeakening = async (workshop: Workshop, edits: readonly Edit[], around: Span): Promise<boolean> => {
  // To compare the two, the text gets an unlabelled copy of the original just before the edited one.
  const copy = `${textOf(around).replace(/^[^\s:]+\s*:\s*(?=assert)/, "")}; `;
  const insertion = { span: { ...around, end: around.start }, text: copy };
  const starts = [around.start, around.start + copy.length];
  const both = await workshop.read([insertion, ...edits], ({ span }) => starts.includes(span.start));
  if (!both) return false;
  const [before, after] = starts.map((start) => both.guarantees.filter(({ rule }) => rule.span.start === start));
  const weakens = (): boolean =>
    after.every((rule) => !canBreak(both, before, rule)) && after.some((rule) => canBreak(both, [], rule));
  return workshop.ask(both, weakens) ?? false;
};

const curesCore = async (workshop: Workshop, edit: Edit, core: Rules): Promise<boolean> => {
  const names = namesOf(core);
  const small = await workshop.read([edit], ({ kind, name }) => kind === "assume" || names.includes(name));
  return (small && workshop.ask(small, () => small.realizable)) ?? false;
};

/** Edits of single operators, at most one for each guarantee. Each only weakens it. */
export async function* editedGuarantees(
  workshop: Workshop,
  core: Rules,
  suspects: readonly Operator[],
  flavour: Flavour,
): AsyncGenerator<Fix> {
  const { original, editable } = workshop;
  const invariances = new Set(suspects.flatMap(({ parts }) => parts.filter(isInvariance).map(({ span }) => span)));
  for (const around of new Set(core.map(({ rule }) => rule.span))) {
    const others = original.guarantees.filter(({ rule }) => rule.span !== around);
    if (!workshop.ask(original, () => original.wins(others))) continue;
    const mutations = suspects
      .filter(({ span }) => contains(around, span))
      .toSorted((a, b) => ancestorsOf(b).length - ancestorsOf(a).length)
      .flatMap(({ parts }) => parts.flatMap((part) => mutationsOf(part, { flavour, signals: [] })))
      .filter(({ span }) => !invariances.has(span))
      .toSorted((a, b) => MODE_ORDER.indexOf(a.mode) - MODE_ORDER.indexOf(b.mode));
    const blanks = await blanksAround(workshop, around);
    for (const mutation of mutations) {
      const isPromising =
        (await isWeakening(workshop, [mutation, ...blanks], around)) && (await curesCore(workshop, mutation, core));
      if (!isPromising || !(await workshop.mends([mutation]))) continue;
      yield editingFix(editable, [mutation]);
      break;
    }
  }
}

/** The removal of the first diagnosis that can be taken out of the text. A `forall` goes as a whole. */
export const removedGuarantees = async (workshop: Workshop, diagnoses: readonly Rules[]): Promise<Fix | undefined> => {
  for (const diagnosis of diagnoses) {
    const spans = [...new Map(diagnosis.map(({ rule: { span } }) => [span.start, span])).values()];
    const edits = spans.map((span) => ({ span: extentOf(span), text: "" }));
    const text = spans.map((span) => oneLine(textOf(span))).join("\n");
    if (await workshop.mends(edits)) return fixOf(workshop.editable, "remove", text, edits);
  }
  return undefined;
};
