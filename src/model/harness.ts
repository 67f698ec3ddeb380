// A design in one graph with everything that is assumed and claimed of it. Checking, diagnosis and repair all work on it.

import { type Aig, type Lit, TRUE } from "./aig.ts";
import type { Circuit } from "./circuit.ts";
import type { Property } from "./property.ts";
import type { Recurrence } from "./question.ts";
import type { Reset } from "./reset.ts";
import type { Signal } from "./signal.ts";
import type { Span } from "./source.ts";
import type { Rule } from "./spec.ts";

export interface Assumption {
  readonly name: string;
  readonly span?: Span;
  readonly constraints: readonly Lit[];
  readonly fairness: readonly Lit[];
}

/** One way in which only an infinite behaviour breaks a claim. Its constraints come on top of the assumptions. */
export interface Lasso extends Recurrence {
  readonly constraints?: readonly Lit[];
}

/** All the ways to break a claim. */
export interface Violations {
  /** True in the first cycle where a finite behaviour breaks it. What it is after that means nothing. */
  readonly bad: Lit;
  readonly lassos: readonly Lasso[];
}

/** A rule of a specification, with the means to put it and its variants into the graph. */
export interface BoundRule extends Rule {
  violationsOf(property: Property): Violations;
  /** The graph's literal for one of the specification's logic. */
  imageOf(lit: Lit): Lit;
}

/** An assertion, or a cover, which is broken when it is seen. */
export interface Claim extends Pick<Rule, "label" | "name"> {
  readonly kind: "assert" | "cover";
  readonly span?: Span;
  /** Absent if the claim is not written in a specification. */
  readonly rule?: BoundRule;
  /** The signals that it speaks of. */
  signals(): readonly Signal[];
  /** Adds its monitors to the graph on the first call. A branching rule has none. */
  violations(): Violations;
}

export interface Harness<Design extends Circuit = Circuit> {
  readonly aig: Aig;
  readonly design: Design;
  readonly resets: readonly Reset[];
  /** The cycles of the graph that come before cycle 0: one if there is a reset, or else none. Nothing is judged there. */
  readonly prelude: number;
  readonly assumptions: readonly Assumption[];
  readonly claims: readonly Claim[];
}

/** True from cycle 0 on. */
export const runningOf = (aig: Aig, resets: readonly Reset[]): Lit => (resets.length > 0 ? aig.started : TRUE);

/** What some assumptions ask of a behaviour, in the form that a question takes. */
export const demandsOf = (assumptions: readonly Assumption[]): Pick<Assumption, "constraints" | "fairness"> => ({
  constraints: assumptions.flatMap(({ constraints }) => constraints).filter((lit) => lit !== TRUE),
  fairness: assumptions.flatMap(({ fairness }) => fairness).filter((lit) => lit !== TRUE),
});
