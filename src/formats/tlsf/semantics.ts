// The two meanings of TLSF's six sections, as rules of our game. With θ for INITIALLY and PRESET, ψ for REQUIRE and
// ASSERT, and φ for ASSUME and GUARANTEE, they are
//
//   standard:  θe → θs ∧ (G ψe ∧ φe → G ψs ∧ φs)
//   strict:    θe → θs ∧ (ψs W ¬ψe) ∧ (G ψe ∧ φe → φs)
//
// In the game, whoever first breaks a safety rule loses. So a rule whose breach does not settle the formula is deferred,
// and rules that race each other are judged equally late, when all that they look ahead to is known.

import { type Aig, type Lit, not, TRUE } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { previous } from "../../model/history.ts";
import { uniqueNamer } from "../../model/names.ts";
import * as P from "../../model/property.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Rule } from "../../model/spec.ts";
import type { Part } from "./syntax.ts";

export interface Statement {
  readonly part: Part;
  readonly formula: P.Property;
  readonly span: Span;
}

/** The most cycles by which a rule is judged late. Each takes a latch for every signal. */
const MAX_LOOKAHEAD = 64;

const isAssumed = (part: Part): boolean => part === "initially" || part === "require" || part === "assume";

const lookahead: (formula: P.Property) => number = P.memoized((formula) => {
  if (formula.op === "next") return formula.count + lookahead(formula.operand);
  if (!["atom", "not", "and", "or"].includes(formula.op)) return Infinity;
  return P.operandsOf(formula).reduce((most, operand) => Math.max(most, lookahead(operand)), 0);
});

const mostLookahead = (statements: readonly Statement[]): number =>
  statements.reduce((most, { part, formula, span }) => {
    if (lookahead(formula) <= MAX_LOOKAHEAD) return Math.max(most, lookahead(formula));
    const why = `under these semantics ${part.toUpperCase()} may use no temporal operator but X, ${MAX_LOOKAHEAD} deep at most`;
    throw new InputError(`this formula is not supported: ${why}`, span);
  }, 0);

const earlier = (aig: Aig, lit: Lit, cycles: number): Lit =>
  cycles === 0 ? lit : earlier(aig, previous(aig, lit), cycles - 1);

/** The value that a formula had so many cycles ago. */
const hindsight = (aig: Aig, root: P.Property, cycles: number): Lit => {
  const valuesOf = P.memoized<P.Property, Map<number, Lit>>(() => new Map());
  const lower = (formula: P.Property, ago: number): Lit => {
    if (formula.op === "atom") return earlier(aig, formula.lit, ago);
    if (formula.op === "next") return lower(formula.operand, ago - formula.count);
    const known = valuesOf(formula);
    if (!known.has(ago)) {
      const parts = P.operandsOf(formula).map((operand) => lower(operand, ago));
      known.set(ago, formula.op === "not" ? not(parts[0]) : formula.op === "and" ? aig.all(parts) : aig.any(parts));
    }
    return known.get(ago)!;
  };
  return lower(root, cycles);
};

export const rulesOf = (aig: Aig, statements: readonly Statement[], isStrict: boolean): Rule[] => {
  const among = (...parts: Part[]): Statement[] => statements.filter(({ part }) => parts.includes(part));
  const has = (...parts: Part[]): boolean => among(...parts).length > 0;
  // Without such assumptions, both formulas are the plain implication from all assumptions to all guarantees.
  const conditional = has("require", "assume");
  const strict = isStrict && conditional && has("assert");
  const startsRace = strict || (conditional && has("preset"));
  const start = startsRace ? mostLookahead(among("initially", "preset")) : 0;
  const late = strict ? Math.max(start + 1, mostLookahead(among("require", "assert"))) : 0;
  const excusable = conditional || among("initially").some(({ formula }) => !P.isBoolean(formula));
  const underWay = late === 0 ? TRUE : earlier(aig, aig.started, late - 1);

  const meaningOf = ({ part, formula }: Statement): Pick<Rule, "property" | "deferred"> => {
    const isInvariant = part === "require" || part === "assert";
    if (startsRace && (part === "initially" || part === "preset")) {
      const judged = P.atom(hindsight(aig, formula, start));
      return { property: start === 0 ? judged : P.next(false, judged, start) };
    }
    if (strict && isInvariant)
      return { property: P.always(P.atom(aig.implies(underWay, hindsight(aig, formula, late)))) };
    const deferred = isAssumed(part) ? startsRace : excusable;
    return { property: isInvariant ? P.always(formula) : formula, deferred };
  };
  const freshLabel = uniqueNamer();
  return statements.map((statement) => {
    const { part, span } = statement;
    const label = freshLabel(`${part}_${placeOf(span).line}`);
    return { kind: isAssumed(part) ? "assume" : "assert", label, name: label, span, ...meaningOf(statement) };
  });
};
