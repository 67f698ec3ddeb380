// Why a specification does not judge some traces as its author expects, and what would make it.

import { InputError } from "../../model/errors.ts";
import { isBranching } from "../../model/property.ts";
import type { Spec } from "../../model/spec.ts";
import { type Citation, cite } from "../citation.ts";
import type { Editable, Fix } from "../fixes/fix.ts";
import { bindingRules, demandsOf, type Expectation, failuresOn } from "./expectation.ts";
import { type Flip, flipsFor } from "./flips.ts";
import { openOperators } from "./operators.ts";
import { strongDiagnoses, type StrongOptions } from "./strong.ts";
import { describeOperators, type OperatorDiagnoses } from "./suspects.ts";
import { type Evidence, weakDiagnoses, type WeakOptions } from "./weak.ts";

export interface TraceFinding {
  readonly name: string;
  readonly expect: Expectation["expect"];
  readonly asExpected: boolean;
  /** The rules that it fails. */
  readonly fails: readonly string[];
  /** Minimal sets of its bits whose flipping would give it the expected verdict. */
  readonly flips: readonly (readonly Flip[])[];
}

export interface TraceExplanation extends OperatorDiagnoses {
  /** Whether every trace has its expected verdict. */
  readonly verdict: "holds" | "fails";
  readonly traces: readonly TraceFinding[];
  /** The rules that reject a trace which should be accepted. */
  readonly core: readonly string[];
  readonly coreRules: readonly Citation[];
  /** Whether every diagnosis is listed, up to the size that was asked for. */
  readonly complete: boolean;
  readonly fixes: readonly Fix[];
}

export interface TraceOptions extends WeakOptions, StrongOptions {
  /** Told of each part as soon as it is known. */
  readonly onFound?: (part: Partial<TraceExplanation>) => void;
}

const refuseUnsupported = (spec: Spec): void => {
  for (const { name, span, property, frozen } of bindingRules(spec)) {
    if (isBranching(property))
      throw new InputError(`\`${name}\` is a branching property, which one trace cannot decide`, span);
    if (frozen?.length) throw new InputError(`\`${name}\` has a \`forall\` over too many values to be diagnosed`, span);
  }
};

export const explainTraces = async (
  editable: Editable,
  expectations: readonly Expectation[],
  options: TraceOptions = {},
): Promise<TraceExplanation> => {
  const { spec, reread } = editable;
  refuseUnsupported(spec);
  const failures = expectations.map(({ trace }) => failuresOn(spec, trace));
  const surprising = expectations.filter(({ expect }, i) => (expect === "accept") === failures[i].length > 0);
  const blamed = new Set(failures.filter((_, i) => expectations[i].expect === "accept").flat());
  const traces = expectations.map((each, i): TraceFinding => {
    const fails = failures[i].map(({ name }) => name);
    return { name: each.name, expect: each.expect, asExpected: !surprising.includes(each), fails, flips: [] };
  });
  const coreRules = spec.rules.filter((rule) => blamed.has(rule)).map(cite);
  const judged = { traces, core: coreRules.map(({ name }) => name), coreRules };
  if (surprising.length === 0)
    return { verdict: "holds", ...judged, diagnoses: [], suspects: [], complete: true, fixes: [] };
  options.onFound?.(judged);

  options.onProgress?.("diagnosing the operators");
  const open = await openOperators(spec, reread);
  // An operator at fault may also behave well, so a trace that is as expected rules out no weak diagnosis.
  const evidence: Evidence = (target, fixed) =>
    surprising.flatMap((each) => demandsOf(open.spec, each, target, { fixed }));
  const { diagnoses, complete } = weakDiagnoses(open.operators, open.operators, evidence, options);
  const weak = { ...describeOperators(spec, diagnoses), complete };
  options.onFound?.(weak);

  const vocabulary = open.flavour && { flavour: open.flavour, signals: spec.signals };
  const fixes = vocabulary ? await strongDiagnoses(editable, expectations, diagnoses, vocabulary, options) : [];
  options.onFound?.({ fixes });

  options.onProgress?.("looking for bits to flip");
  const flipped = traces.map((trace, i) =>
    trace.asExpected ? trace : { ...trace, flips: flipsFor(spec, expectations[i]) },
  );
  return { verdict: "fails", ...judged, traces: flipped, ...weak, fixes };
};
