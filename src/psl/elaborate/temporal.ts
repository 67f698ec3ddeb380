// Reduces the temporal operators to the core, by the definitions in IEEE 1850, annex B.

import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import type { Expr, Form } from "../syntax/tree.ts";
import { anyCycle, concat, cycle, intersect, rangeOfCount, repeat } from "./sequences.ts";
import {
  asProperty,
  asSere,
  booleanOf,
  type Context,
  countOf,
  literalOf,
  ofProperty,
  ofSere,
  propertyOf,
  sereOf,
  type Value,
  valueOf,
} from "./values.ts";

const exists = (operand: P.Property): P.Property => ({ op: "exists", operand });

const BRANCHING = {
  EX: (p: P.Property) => exists(P.next(true, p)),
  EF: (p: P.Property) => exists(P.until(true, P.truth, p)),
  EG: (p: P.Property) => exists(P.always(p)),
};

/** `A[p U q]` or `E[p U q]`, which the parser cannot tell from an index. */
export const branchingUntil = (context: Context, { target, from, to }: Form<"select">): Value | undefined => {
  if (target.kind !== "name" || !/^[AE]$/.test(target.name) || to || from.kind !== "bounding" || !from.strong)
    return undefined;
  const [p, q] = [propertyOf(context, from.left), propertyOf(context, from.right)];
  if (target.name === "E") return ofProperty(exists(P.until(true, p, q)));
  const breaksOff = exists(P.until(true, P.not(q), P.and(P.not(p), P.not(q))));
  return ofProperty(P.not(P.or(breaksOff, BRANCHING.EG(P.not(q)))));
};

export const never = (sere: P.Sere): P.Property => P.always({ op: "suffix", sere, operand: P.falsity });

const times = (count: number, step: (inner: P.Property) => P.Property, innermost: P.Property): P.Property =>
  Array.from({ length: count }).reduce(step, innermost);

/** The `next` and `next_event` families: `p` at all or at some of the ticks or events in a range. */
const nextFamily = (context: Context, { op, strong, event, count, operand, span }: Form<"prefix">): P.Property => {
  const p = propertyOf(context, operand);
  const [first, last] = count ? rangeOfCount(context, count, event ? 1 : 0) : [1, 1];
  if (last === Infinity) throw new InputError(`\`${op}\` needs a finite range`, span);
  if (count?.high && !/_[ae]$/.test(op))
    throw new InputError(`\`${op}\` takes one count; \`${op}_a\` and \`${op}_e\` take a range`, span);
  const join = op.endsWith("_e") ? P.or : P.and;
  if (!event)
    return P.next(
      strong,
      times(last - first, (rest) => join(p, P.next(strong, rest)), p),
      first,
    );

  const b = booleanOf(context, event);
  const atEvent = (then: P.Property): P.Property => P.until(strong, P.not(b), P.and(b, then));
  const atLaterEvent = (then: P.Property): P.Property => P.next(strong, atEvent(then));
  return atEvent(
    times(
      first - 1,
      atLaterEvent,
      times(last - first, (rest) => join(p, atLaterEvent(rest)), p),
    ),
  );
};

export const prefix = (context: Context, expr: Form<"prefix">): P.Property => {
  const { op, operand } = expr;
  if (op.startsWith("next")) return nextFamily(context, expr);
  const value = valueOf(context, operand);
  if (value.type === "sequence" && op === "never") return never(value.sere);
  if (value.type === "sequence" && op === "eventually")
    return P.eventually({ op: "sequence", strong: true, sere: value.sere });
  const p = asProperty(context, value, operand.span);
  if (op === "eventually") return P.eventually(p);
  if (op === "always" || op === "never") {
    const body = op === "never" ? P.not(p) : p;
    // Over a branching property, `always` can only mean on all paths.
    return P.isBranching(body) ? P.not(BRANCHING.EF(P.not(body))) : P.always(body);
  }
  if (op === "EX" || op === "EF" || op === "EG") return BRANCHING[op](p);
  return P.not(BRANCHING[op === "AX" ? "EX" : op === "AG" ? "EF" : "EG"](P.not(p)));
};

export const bounding = (
  context: Context,
  { op, strong, inclusive, count, left, right }: Form<"bounding">,
): P.Property => {
  const p = propertyOf(context, left);
  const q = count ? booleanOf(context, right) : propertyOf(context, right);
  if (op === "before") return P.until(strong, P.not(q), inclusive ? p : P.and(p, P.not(q)));
  // The counted until lets q pass so many times less one.
  const pass = (rest: P.Property): P.Property => P.until(strong, P.and(p, P.not(q)), P.and(p, q, P.next(strong, rest)));
  return times(count ? countOf(context, count, 1) - 1 : 0, pass, P.until(strong, p, inclusive ? P.and(p, q) : q));
};

/** The left side of a suffix implication, where `abort` rules out the matches during which its condition holds. */
const antecedent = (context: Context, expr: Expr): P.Sere =>
  expr.kind === "binary" && expr.op.endsWith("abort")
    ? intersect(antecedent(context, expr.left), repeat(cycle(P.not(booleanOf(context, expr.right)))))
    : sereOf(context, expr);

export const suffix = (context: Context, { op, left, right }: Form<"binary">): P.Property => {
  const sere = antecedent(context, left);
  return { op: "suffix", sere: op === "|=>" ? concat(sere, anyCycle) : sere, operand: propertyOf(context, right) };
};

export const abort = (context: Context, { op, left, right }: Form<"binary">): P.Property => ({
  op: "abort",
  sync: op === "sync_abort",
  operand: propertyOf(context, left),
  condition: booleanOf(context, right),
});

/** The cycles that a clock expression picks: all of them, for a plain edge. */
export const ticksOf = (context: Context, clock: Expr): P.Property | undefined => {
  const unclocked = { ...context, clock: undefined };
  return literalOf(unclocked, clock) === 1 ? undefined : booleanOf(unclocked, clock);
};

export const clocked = (context: Context, { left, right }: Form<"binary">): Value => {
  const ticks = ticksOf(context, right);
  const value = valueOf({ ...context, clock: ticks }, left);
  if (!ticks && !context.clock) return value;
  const clock = ticks ?? P.truth;
  if (value.type === "sequence" || left.kind === "braces")
    return ofSere({ op: "clocked", operand: asSere(context, value, left.span), clock });
  return ofProperty({ op: "clocked", operand: asProperty(context, value, left.span), clock });
};
