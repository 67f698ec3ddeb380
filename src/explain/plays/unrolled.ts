// Which operators of the core lose the plays: the specification is unrolled over a play and diagnosed as on any trace.
//
// The environment's inputs stay as they were, and its assumptions must hold. The outputs are left to the solver, so
// that the blame does not depend on how the controller happened to lose. Where knowing the inputs in advance would be
// enough to win, the outputs stay as they were too, but for the last ones of a finite play.

import type { Lit } from "../../model/aig.ts";
import type { Trace } from "../../model/trace.ts";
import { demandsOf } from "../traces/expectation.ts";
import { contains, type OpenSpec, type Operator } from "../traces/operators.ts";
import { type Evidence, weakDiagnoses } from "../traces/weak.ts";
import type { Rules } from "../trials.ts";

/** Larger diagnoses of a minimal core say little: any one of its guarantees can give way. */
const MAX_FAULTS = 2;

/** The minimal sets of operators whose failure would let the controller win one of the plays. */
export const diagnosePlays = (open: OpenSpec, core: Rules, plays: readonly Trace[]): (readonly Operator[])[] => {
  const names = new Set(core.map(({ rule }) => rule.name));
  const spec = {
    ...open.spec,
    rules: open.spec.rules.filter(({ kind, name }) => kind === "assume" || names.has(name)),
  };
  const suspects = open.operators.filter(({ span }) => core.some(({ rule }) => contains(rule.span, span)));
  const outputs = new Set(spec.signals.flatMap(({ direction, bits }) => (direction === "output" ? bits : [])));

  const diagnose = (trace: Trace, freeFrom: number): readonly (readonly Operator[])[] => {
    const evidence: Evidence = (target, fixed) => {
      const signal = (recorded: Lit, bit: Lit, row: number): Lit =>
        row >= freeFrom && outputs.has(bit) ? target.input("output") : recorded;
      return demandsOf(spec, { name: "play", trace, expect: "accept" }, target, { fixed, signal });
    };
    return weakDiagnoses(open.operators, suspects, evidence, { maxFaults: MAX_FAULTS }).diagnoses;
  };
  const all = plays.flatMap((trace) => {
    const foreseeing = diagnose(trace, 0);
    const last = trace.loop === undefined ? trace.rows.length - 1 : Infinity;
    return foreseeing[0]?.length === 0 ? diagnose(trace, last) : foreseeing;
  });

  const minimal: (readonly Operator[])[] = [];
  for (const diagnosis of all.filter(({ length }) => length > 0).toSorted((a, b) => a.length - b.length))
    if (!minimal.some((smaller) => smaller.every((operator) => diagnosis.includes(operator)))) minimal.push(diagnosis);
  return minimal;
};
