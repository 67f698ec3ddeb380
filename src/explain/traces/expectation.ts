// Traces with the verdicts that their author expects.

import { type Aig, type Lit, not } from "../../model/aig.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import type { Trace } from "../../model/trace.ts";
import { behaviourOf } from "../../psl/semantics/playback.ts";
import { satisfies } from "../../psl/semantics/satisfies.ts";
import { layOut, type LayoutOptions } from "./layout.ts";

/** A specification accepts a trace that fails none of its assumptions and guarantees. */
export interface Expectation {
  readonly name: string;
  /** Of the specification's signals, at their widths. */
  readonly trace: Trace;
  readonly expect: "accept" | "reject";
}

export const bindingRules = ({ rules }: Spec): Rule[] => rules.filter(({ kind }) => kind !== "cover");

/** The rules that a trace fails, by the reference semantics. A rule that is pending when it ends has not failed. */
export const failuresOn = (spec: Spec, trace: Trace): Rule[] => {
  const behaviour = behaviourOf(spec, trace);
  return bindingRules(spec).filter(
    ({ property }) => !satisfies(behaviour, property, trace.loop === undefined ? "weak" : "neutral"),
  );
};

/** What is not as expected, as keys to count and compare: each rule that fails wrongly, and each trace that passes wrongly. */
export const surprisesOf = (spec: Spec, expectations: readonly Expectation[]): string[] =>
  expectations.flatMap(({ trace, expect }, i) => {
    const failures = failuresOn(spec, trace);
    if (expect === "accept") return failures.map(({ name }) => `${i} ${name}`);
    return failures.length > 0 ? [] : [`${i}`];
  });

/** The literals that hold when a trace gets its expected verdict. */
export const demandsOf = (spec: Spec, { trace, expect }: Expectation, target: Aig, options: LayoutOptions): Lit[] => {
  const properties = bindingRules(spec).map(({ property }) => property);
  const { holds, closed } = layOut(spec, properties, trace, target, options);
  return [closed, ...(expect === "accept" ? holds : [not(target.all(holds))])];
};
