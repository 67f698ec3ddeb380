// The modelling layer: auxiliary signals, with their definitions or their first and next values.

import { FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { bitNames, type Range, widthOf } from "../../model/signal.ts";
import * as Word from "../../model/word.ts";
import type { Expr, ItemOf, Target } from "../syntax/tree.ts";
import { constantOf, type Context, literalOf, ofBits, rangeOf, type Value, valueOf, vectorOf } from "./values.ts";

type Assignment = ItemOf<"assign">;

/** What a variable needs from its unit besides the context. */
export interface Obligations {
  /** Runs a task once the variable has its value, since its next value may depend on itself. */
  later(task: () => void): void;
  /** Restricts the free choices so that a condition always holds. */
  assume(condition: Lit, variable: Target): void;
}

/** An expression as the bits of a signal of some width. */
export const assigned = (context: Context, expr: Expr, width: number): Word.Word => {
  const vector = vectorOf(context, expr);
  if (vector.ahead > 0) throw new InputError("the modelling layer cannot read `next(…)`", expr.span);
  return vector.at(Math.max(width, vector.width), vector.signed).slice(0, width);
};

/** An expression at the width of some bounds, if it has any. */
export const sized = (context: Context, { bounds }: Pick<Target, "bounds">, expr: Expr): Value => {
  const range = bounds && rangeOf(context, bounds);
  return range ? ofBits(assigned(context, expr, widthOf({ range })), { range }) : valueOf(context, expr);
};

/** The bits of a variable's type, and the values among them that it allows. */
const layoutOf = (
  context: Context,
  { type, bounds, span }: ItemOf<"variable">,
): { range?: Range; limits?: [low: bigint, high: bigint] } => {
  if (type === "boolean") return { range: bounds && rangeOf(context, bounds) };
  if (bounds) throw new InputError("only arrays of `boolean` are supported", span);
  const [low, high] =
    "names" in type
      ? [0n, BigInt(type.names.length - 1)]
      : [type.range.left, type.range.right].map((end) => constantOf(context, end));
  if (low > high) throw new InputError("this range is empty", span);
  return { range: { left: Math.max(Word.widthOf(low), Word.widthOf(high)), right: 0 }, limits: [low, high] };
};

/** A variable has one definition, or one first and one next value. Only statements in blocks may be many. */
const checkAssignments = (context: Context, range: Range | undefined, assignments: readonly Assignment[]): void => {
  const earlier = new Map<string, Assignment>();
  for (const assignment of assignments) {
    const { target, when, guard } = assignment;
    const rival = earlier.get(when) ?? earlier.get(when === "always" ? "next" : when === "next" ? "always" : when);
    if (rival && !(rival.guard && guard)) throw new InputError(`\`${target.name}\` is assigned twice`, target.span);
    const part = target.bounds && rangeOf(context, target.bounds);
    if (part && (part.left !== range?.left || part.right !== range.right))
      throw new InputError("an assignment must cover the whole variable", target.span);
    earlier.set(when, assignment);
  }
};

export const variable = (
  context: Context,
  declared: ItemOf<"variable">,
  assignments: readonly Assignment[],
  unit: Obligations,
): Value => {
  const { aig } = context.host;
  const { range, limits } = layoutOf(context, declared);
  checkAssignments(context, range, assignments);
  const names = bitNames({ name: declared.name, range });
  const at = (time: Assignment["when"]): Assignment[] => assignments.filter(({ when }) => when === time);
  const [[definition], [start], steps] = [at("always"), at("init"), at("next")];
  const bitsFor = ({ value }: Assignment): Word.Word => assigned(context, value, names.length);
  const typed = (bits: Word.Word): Value =>
    ofBits(bits, limits ? { signed: true, integer: true } : { range, signed: declared.signed });
  if (definition) return typed(bitsFor(definition));

  // Of the steps whose guards hold, the last one wins; with none, the register keeps its value.
  const register = (init: (bit: number) => boolean | undefined): Word.Word => {
    const latches = names.map((name, i) => aig.latch(name, init(i)));
    const now = latches.map(({ lit }) => lit);
    const apply = (before: Word.Word, step: Assignment): Word.Word =>
      Word.mux(aig, step.guard ? literalOf(context, step.guard) : TRUE, bitsFor(step), before);
    unit.later(() => steps.reduce(apply, now).forEach((bit, i) => (latches[i].next = bit)));
    return now;
  };
  const first = start && bitsFor(start);
  if (first && steps.length > 0 && Word.valueOf(first) !== undefined) return typed(register((i) => first[i] === TRUE));
  const later = steps.length > 0 ? register(() => (first ? false : undefined)) : names.map((name) => aig.input(name));
  const bits = first ? Word.mux(aig, aig.started, later, first) : later;

  if (limits) {
    const isFree = aig.or(first ? FALSE : not(aig.started), steps.length > 0 ? FALSE : aig.started);
    if (isFree !== FALSE) unit.assume(aig.implies(isFree, Word.within(aig, bits, ...limits)), declared);
  }
  return typed(bits);
};
