// What an expression stands for, and the context in which it is worked out.

import { type Aig, constant, type Lit } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { previous } from "../../model/history.ts";
import { LIMITS } from "../../model/limits.ts";
import * as P from "../../model/property.ts";
import type { Range } from "../../model/signal.ts";
import { type Span, textOf } from "../../model/source.ts";
import * as Word from "../../model/word.ts";
import type { Expr, Flavour, Name } from "../syntax/tree.ts";
import type { Guesses } from "./guesses.ts";

export interface Vector {
  readonly type: "vector";
  readonly width: number;
  readonly signed: boolean;
  /** How its bits are numbered, if not from `width - 1` down to 0. */
  readonly range?: Range;
  /** It is an integer, which VHDL never wraps. */
  readonly integer?: boolean;
  /** It has the same bit everywhere, and takes the width of the other operand. */
  readonly fills?: boolean;
  /** The undeclared signal that it is, taken for one bit. */
  readonly guessed?: Name;
  /** How many cycles from now it is read, by `next(x)`. */
  readonly ahead: number;
  /** Its bits at a width of at least its own. In Verilog the context sets the width at which operators work. */
  at(width: number, signed: boolean): Word.Word;
}

export type Value =
  | { readonly type: "constant"; readonly value: bigint }
  | Vector
  /** Booleans too, which keep their structure for the monitors' sake. */
  | { readonly type: "property"; readonly property: P.Property }
  | { readonly type: "sequence"; readonly sere: P.Sere };

/** A declaration with parameters. */
export interface Template {
  readonly type: "template";
  instantiate(context: Context, args: readonly Expr[], span: Span): Value;
}

/** What a verification unit offers to the expressions in it. */
export interface Host {
  readonly aig: Aig;
  readonly flavour: Flavour;
  /** Present if names that nothing explains become signals. */
  readonly guesses?: Guesses;
  evaluate(context: Context, expr: Expr): Value;
  lookup(name: Name): Value | Template | undefined;
  /** Whether the unit itself gives a name a meaning. */
  declares(name: string): boolean;
  /** The same for all spellings of a name. */
  key(name: string): string;
  /** The names to suggest for a misspelt one. */
  names(): Iterable<string>;
  /** Notes that a cycle ends on this edge of this signal. */
  clockEdge(signal: Name, rising: boolean): void;
  /** True in the cycles in which a trace leaves one of the bits unknown. */
  isUnknown(bits: Word.Word): Lit;
  /** Counts work towards the limit on expansion. */
  spend(nodes: number, span: Span): void;
}

export interface Context {
  readonly host: Host;
  /** The variables of `forall` and `for`, and the parameters of the declaration at hand. */
  readonly locals: ReadonlyMap<string, Value>;
  /** The cycles that count, if not all. */
  readonly clock?: P.Property;
  readonly depth: number;
}

export const ofProperty = (property: P.Property): Value => ({ type: "property", property });
export const ofSere = (sere: P.Sere): Value => ({ type: "sequence", sere });

export const ofBits = (
  bits: Word.Word,
  traits: Partial<Pick<Vector, "signed" | "range" | "ahead" | "integer">> = {},
): Vector => ({
  ...traits,
  type: "vector",
  width: bits.length,
  signed: traits.signed ?? false,
  ahead: traits.ahead ?? 0,
  at: (width, signed) => (width === bits.length ? bits : Word.resize(bits, width, signed)),
});

export const bitsOf = (vector: Vector): Word.Word => vector.at(vector.width, vector.signed);

export const isTemporal = (value: Value): boolean =>
  value.type === "sequence" || (value.type === "property" && !P.isBoolean(value.property));

/** The value of some bits at the tick before this cycle. */
export const earlier = ({ host: { aig }, clock }: Context, bits: Word.Word): Word.Word => {
  if (!clock) return bits.map((bit) => previous(aig, bit));
  const atRest = aig.copier(aig, (node) => constant(aig.latchAt(node)?.init ?? false));
  return bits.map((bit) => {
    const latch = aig.latch("sampled", atRest(bit) === 1);
    latch.next = aig.mux(P.literalOf(aig, clock), bit, latch.lit);
    return latch.lit;
  });
};

/** Brings vectors to the cycle of the latest among them. */
export const aligned = (context: Context, vectors: readonly Vector[]): Vector[] => {
  const ahead = Math.max(...vectors.map((vector) => vector.ahead));
  const delay = (vector: Vector): Vector =>
    vector.ahead === ahead
      ? vector
      : delay({
          ...vector,
          ahead: vector.ahead + 1,
          at: (width, signed) => earlier(context, vector.at(width, signed)),
        });
  return vectors.map(delay);
};

export const asVector = ({ host }: Context, value: Value, span: Span): Vector => {
  if (value.type === "vector") return value;
  if (value.type === "constant") {
    const width = Math.max(32, Word.widthOf(value.value) + 1);
    // `-1` and `~0` are worked out at the width of their context, so they are all ones at any width.
    return { type: "vector", width, signed: true, integer: true, ahead: 0, at: (wide) => Word.of(value.value, wide) };
  }
  const property =
    value.type === "property" ? value.property : value.sere.op === "boolean" ? value.sere.condition : undefined;
  if (property && P.isBoolean(property)) return ofBits([P.literalOf(host.aig, property)]);
  throw new InputError(`expected a value, but found a ${value.type}`, span);
};

export const asProperty = ({ host }: Context, value: Value, span: Span): P.Property => {
  if (value.type === "property") return value.property;
  if (value.type === "sequence") return { op: "sequence", strong: false, sere: value.sere };
  if (value.type === "constant") return value.value === 0n ? P.falsity : P.truth;
  const atom = P.atom(host.aig.any(bitsOf(value)), textOf(span));
  return value.ahead === 0 ? atom : P.next(false, atom, value.ahead);
};

export const asBoolean = (context: Context, value: Value, span: Span): P.Property => {
  const property =
    value.type === "sequence" && value.sere.op === "boolean" ? value.sere.condition : asProperty(context, value, span);
  if (!P.isBoolean(property))
    throw new InputError(
      `expected a Boolean, but found a ${value.type === "sequence" ? "sequence" : "temporal property"}`,
      span,
    );
  return property;
};

export const asSere = (context: Context, value: Value, span: Span): P.Sere => {
  if (value.type === "sequence") return value.sere;
  const condition = asProperty(context, value, span);
  if (!P.isBoolean(condition))
    throw new InputError("expected a sequence or a Boolean, but found a temporal property", span);
  return { op: "boolean", condition };
};

/** The number that a value is in every cycle, if there is one. */
export const knownValue = (context: Context, value: Value, span: Span): bigint | undefined => {
  if (value.type === "constant") return value.value;
  if (isTemporal(value)) return undefined;
  const vector = asVector(context, value, span);
  return Word.valueOf(bitsOf(vector), vector.signed);
};

// The same conversions, from expressions.

export const valueOf = (context: Context, expr: Expr): Value => context.host.evaluate(context, expr);
export const propertyOf = (context: Context, expr: Expr): P.Property =>
  asProperty(context, valueOf(context, expr), expr.span);
export const booleanOf = (context: Context, expr: Expr): P.Property =>
  asBoolean(context, valueOf(context, expr), expr.span);
export const literalOf = (context: Context, expr: Expr): Lit => P.literalOf(context.host.aig, booleanOf(context, expr));
export const sereOf = (context: Context, expr: Expr): P.Sere => asSere(context, valueOf(context, expr), expr.span);

/** An operand of an HDL operator, where `next(x)` is the built-in function. */
export const operandOf = (context: Context, expr: Expr): Value => {
  if (expr.kind !== "prefix" || expr.op !== "next" || expr.count) return valueOf(context, expr);
  const vector = vectorOf(context, expr.operand);
  return { ...vector, ahead: vector.ahead + 1 };
};

export const vectorOf = (context: Context, expr: Expr): Vector =>
  asVector(context, operandOf(context, expr), expr.span);

export const constantOf = (context: Context, expr: Expr): bigint => {
  const value = knownValue(context, valueOf(context, expr), expr.span);
  if (value === undefined) throw new InputError("expected a constant", expr.span);
  return value;
};

/** A constant that counts cycles or repetitions. */
export const countOf = (context: Context, expr: Expr, least = 0): number => {
  const count = constantOf(context, expr);
  if (count < least || count > LIMITS.count)
    throw new InputError(`expected a count from ${least} to ${LIMITS.count}, but found ${count}`, expr.span);
  context.host.spend(Number(count), expr.span);
  return Number(count);
};

export const checkedWidth = (width: number, span: Span): number => {
  if (width > LIMITS.width) throw new InputError(`a vector has at most ${LIMITS.width} bits`, span);
  return width;
};

export const rangeOf = (context: Context, bounds: { left: Expr; right: Expr }): Range => {
  const [left, right] = [bounds.left, bounds.right].map((bound) => Number(constantOf(context, bound)));
  checkedWidth(
    Number.isSafeInteger(left) && Number.isSafeInteger(right) ? Math.abs(left - right) + 1 : Infinity,
    bounds.left.span,
  );
  return { left, right };
};
