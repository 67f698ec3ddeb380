// Checks every claim of a harness, and then whether the passes mean anything.

import type { Circuit } from "../model/circuit.ts";
import type { Assumption, Claim, Harness } from "../model/harness.ts";
import type { Spec } from "../model/spec.ts";
import { circuitHarness, freeHarness } from "../psl/harness.ts";
import { decide, type DecideOptions, type Decision } from "./decide.ts";
import { contradiction, vacuousAmong } from "./vacuity.ts";

export interface VerifyOptions extends DecideOptions {
  /** Whether to look for vacuous passes and contradictory assumptions. By default it does. */
  readonly vacuity?: boolean;
}

export interface Verification {
  /** Of the assertions. Covers do not count. */
  readonly verdict: "holds" | "fails" | "unknown";
  /** One for each claim. A cover "fails" when it is seen. */
  readonly decisions: readonly Decision[];
  /** The assertions that hold for want of an occasion to fail. */
  readonly vacuous: ReadonlySet<Claim>;
  /** Assumptions that no behaviour meets together. */
  readonly contradiction?: readonly Assumption[];
}

export const worstOf = (verdicts: readonly string[]): Verification["verdict"] =>
  (["fails", "unknown"] as const).find((verdict) => verdicts.includes(verdict)) ?? "holds";

export const verify = (harness: Harness, options: VerifyOptions = {}): Verification => {
  const decisions = decide(harness, options);
  const asserted = decisions.filter(({ claim }) => claim.kind === "assert");
  const result = { verdict: worstOf(asserted.map(({ verdict }) => verdict)), decisions };
  if (options.vacuity === false) return { ...result, vacuous: new Set() };

  const passed = asserted.filter(({ verdict }) => verdict === "holds").map(({ claim }) => claim);
  const core = decisions.some(({ witness }) => witness) ? undefined : contradiction(harness, options);
  return { ...result, contradiction: core, vacuous: core ? new Set(passed) : vacuousAmong(harness, passed, options) };
};

/** Whether a circuit, such as a synthesized controller, keeps a specification of its ports. */
export const verifyCircuit = (circuit: Circuit, spec: Spec, options: VerifyOptions = {}): Verification => {
  const rules = spec.rules.filter(({ kind }) => kind !== "cover");
  return verify(circuitHarness(circuit, { ...spec, rules }), { vacuity: false, ...options });
};

/** Whether a specification's assumptions imply its assertions, whatever its signals do. */
export const verifySpec = (spec: Spec, options: VerifyOptions = {}): Verification => verify(freeHarness(spec), options);
