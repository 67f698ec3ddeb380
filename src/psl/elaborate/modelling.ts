// The modelling layer: auxiliary signals made by `define`, `wire`, `var` and `assign`.

import type { Lit } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { bitNames, type Range, widthOf } from "../../model/signal.ts";
import * as Word from "../../model/word.ts";
import type { Expr, ItemOf, Target } from "../syntax/tree.ts";
import { constantOf, type Context, literalOf, ofBits, rangeOf, type Value, valueOf, vectorOf } from "./values.ts";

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

export const defined = (context: Context, { target, value }: ItemOf<"define">): Value => {
  const range = target.bounds && rangeOf(context, target.bounds);
  return range ? ofBits(assigned(context, value, widthOf({ range })), { range }) : valueOf(context, value);
};

/** The bits of a variable's type, and the values among them that it allows. */
const layoutOf = (
  context: Context,
  { type, bounds, span }: ItemOf<"variable">,
): { range?: Range; limits?: [bigint, bigint] } => {
  if (type === "boolean") return { range: bounds && rangeOf(context, bounds) };
  if (bounds) throw new InputError("only arrays of `boolean` are supported", span);
  const [low, high] =
    "names" in type
      ? [0n, BigInt(type.names.length - 1)]
      : [type.range.left, type.range.right].map((end) => constantOf(context, end));
  if (low > high) throw new InputError("this range is empty", span);
  return { range: { left: Math.max(Word.widthOf(low), Word.widthOf(high)), right: 0 }, limits: [low, high] };
};

export const variable = (
  context: Context,
  declared: ItemOf<"variable">,
  assigns: readonly ItemOf<"assign">[],
  unit: Obligations,
): Value => {
  const { aig } = context.host;
  const { range, limits } = layoutOf(context, declared);
  const names = bitNames({ name: declared.name, range });
  const given = new Map<string, Expr>();
  for (const { target, when, value } of assigns) {
    if (given.has(when) || given.has("always") || (when === "always" && given.size > 0))
      throw new InputError(`\`${target.name}\` is assigned twice`, target.span);
    if (target.bounds && JSON.stringify(rangeOf(context, target.bounds)) !== JSON.stringify(range))
      throw new InputError("an assignment must cover the whole variable", target.span);
    given.set(when, value);
  }
  const valueAt = (expr: Expr): Word.Word =>
    range ? assigned(context, expr, names.length) : [literalOf(context, expr)];
  const [always, init, next] = ["always", "init", "next"].map((when) => given.get(when));
  const first = init && valueAt(init);
  const fixed = next && first && Word.valueOf(first) !== undefined;

  const stored = (): Word.Word => {
    if (!next) return names.map((name) => aig.input(name));
    const latches = names.map((name, i) => aig.latch(name, first && fixed ? first[i] === 1 : first && false));
    unit.later(() => valueAt(next).forEach((bit, i) => (latches[i].next = bit)));
    return latches.map(({ lit }) => lit);
  };
  const bits = always ? valueAt(always) : first && !fixed ? Word.mux(aig, aig.started, stored(), first) : stored();

  if (limits && !always && !(init && next)) {
    const [low, high] = limits.map((limit) => Word.of(limit, bits.length));
    const outside = aig.or(Word.less(aig, bits, low, true), Word.less(aig, high, bits, true));
    const free = next ? aig.started ^ 1 : init ? aig.started : 1;
    unit.assume(aig.and(free, outside) ^ 1, declared);
  }
  return limits ? ofBits(bits, { signed: true, integer: true }) : ofBits(bits, { range });
};
