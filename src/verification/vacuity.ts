// Passes that mean nothing: the assumptions allow no behaviour, or an implication's left side never happens. The second
// is found as in Beer, Ben-David, Eisner and Rodeh, "Efficient Detection of Vacuity in Temporal Model Checking": the
// property still holds when its right side is replaced by false. Both searches are bounded.

import { type Assumption, type Claim, demandsOf, type Harness, runningOf } from "../model/harness.ts";
import * as P from "../model/property.ts";
import { decide, type DecideOptions } from "./decide.ts";
import { modelCheck } from "./model-check.ts";

const CONTRADICTION_WORK = 1_500_000;
const VACUITY_WORK = 1_500_000;

/** Assumptions that together allow no behaviour of the design, without those that are easily shown not to matter. */
export const contradiction = (
  harness: Harness,
  { lasting = true, megabytes }: DecideOptions,
): Assumption[] | undefined => {
  const { aig, resets } = harness;
  const goal = lasting ? { justice: [] } : { bad: runningOf(aig, resets) };
  const excludeAll = (assumptions: readonly Assumption[], work: number): boolean =>
    modelCheck({ aig, ...demandsOf(assumptions), ...goal }, { work, megabytes, shortening: 0 }).verdict === "holds";
  let core = [...harness.assumptions];
  if (core.length === 0 || !excludeAll(core, CONTRADICTION_WORK)) return undefined;
  for (const assumption of harness.assumptions) {
    const others = core.filter((other) => other !== assumption);
    if (excludeAll(others, CONTRADICTION_WORK / harness.assumptions.length)) core = others;
  }
  return core;
};

/** The property with false for the right side of its innermost implication, if it is an implication. */
const withoutConsequent = (property: P.Property): P.Property | undefined => {
  const replaced = (right: P.Property): P.Property => withoutConsequent(right) ?? P.falsity;
  if (property.op === "or" && property.operands.length === 2 && property.operands[0].op === "not")
    return P.or(property.operands[0], replaced(property.operands[1]));
  if (property.op === "suffix" && property.operand !== P.falsity)
    return { ...property, operand: replaced(property.operand) };
  if (property.op !== "always" && property.op !== "clocked" && property.op !== "abort") return undefined;
  const operand = withoutConsequent(property.operand);
  return operand && { ...property, operand };
};

/** Those of some claims, which hold, that would hold whatever their right side said. */
export const vacuousAmong = (harness: Harness, claims: readonly Claim[], { megabytes }: DecideOptions): Set<Claim> => {
  const originals = new Map<Claim, Claim>();
  for (const claim of claims) {
    const { rule } = claim;
    const property = rule && !P.isBranching(rule.property) ? withoutConsequent(rule.property) : undefined;
    if (property) originals.set({ ...claim, violations: () => rule!.violationsOf(property) }, claim);
  }
  const options = { work: VACUITY_WORK, megabytes, shortening: 0, lasting: false };
  const decisions = decide({ ...harness, claims: [...originals.keys()] }, options);
  return new Set(decisions.filter(({ verdict }) => verdict === "holds").map(({ claim }) => originals.get(claim)!));
};
