// The operators of the Boolean layer on vectors.
//
// In the Verilog flavour an operator works at the width of its context, as in IEEE 1364, clause 5.4. In the VHDL flavour
// it works at the width of its vector operands, as in numeric_std, and integers never wrap.

import { type Aig, FALSE, type Lit, not } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { indexAt, positionOf } from "../../model/signal.ts";
import { type Span, textOf } from "../../model/source.ts";
import * as Word from "../../model/word.ts";
import type { Form } from "../syntax/tree.ts";
import { undeclaredWidth } from "./guesses.ts";
import {
  aligned,
  asVector,
  bitsOf,
  checkedWidth,
  constantOf,
  type Context,
  countOf,
  knownValue,
  ofBits,
  operandOf,
  type Vector,
} from "./values.ts";

type Arithmetic = (aig: Aig, a: Word.Word, b: Word.Word, signed: boolean) => Word.Word;
type Comparison = (aig: Aig, a: Word.Word, b: Word.Word, signed: boolean) => Lit;

const bitwise =
  (f: (aig: Aig, a: Lit, b: Lit) => Lit): Arithmetic =>
  (aig, a, b) =>
    a.map((bit, i) => f(aig, bit, b[i]));

/** VHDL's `mod`, whose result has the sign of the divisor. */
const modulo: Arithmetic = (aig, a, b, signed) => {
  const { remainder } = Word.divide(aig, a, b, signed);
  const differs = signed ? aig.and(aig.any(remainder), aig.xor(remainder[a.length - 1], b[a.length - 1])) : FALSE;
  return Word.mux(aig, differs, Word.add(aig, remainder, b), remainder);
};

const ARITHMETIC = new Map<string, Arithmetic>([
  ["+", (aig, a, b) => Word.add(aig, a, b)],
  ["-", Word.subtract],
  ["*", Word.multiply],
  ["/", (aig, a, b, signed) => Word.divide(aig, a, b, signed).quotient],
  ["%", (aig, a, b, signed) => Word.divide(aig, a, b, signed).remainder],
  ["mod", modulo],
  ["&", bitwise((aig, a, b) => aig.and(a, b))],
  ["|", bitwise((aig, a, b) => aig.or(a, b))],
  ["^", bitwise((aig, a, b) => aig.xor(a, b))],
  ["~^", bitwise((aig, a, b) => aig.iff(a, b))],
  ["nand", bitwise((aig, a, b) => not(aig.and(a, b)))],
  ["nor", bitwise((aig, a, b) => not(aig.or(a, b)))],
]);

const COMPARISONS = new Map<string, Comparison>([
  ["==", Word.equal],
  ["!=", (aig, a, b) => not(Word.equal(aig, a, b))],
  ["<", Word.less],
  [">", (aig, a, b, signed) => Word.less(aig, b, a, signed)],
  ["<=", (aig, a, b, signed) => not(Word.less(aig, b, a, signed))],
  [">=", (aig, a, b, signed) => not(Word.less(aig, a, b, signed))],
]);

const REDUCTIONS = new Map<string, (aig: Aig, bits: Word.Word) => Lit>([
  ["&", (aig, bits) => aig.all(bits)],
  ["|", (aig, bits) => aig.any(bits)],
  ["^", Word.parity],
]);

/** A vector worked out at the width of its context, once for each such width. */
const deferred = (
  { host }: Context,
  traits: Pick<Vector, "width" | "signed" | "ahead" | "integer">,
  at: Vector["at"],
): Vector => {
  if (host.flavour === "vhdl") return ofBits(at(traits.width, traits.signed), traits);
  const known = new Map<number, Word.Word>();
  const cached: Vector["at"] = (width, signed) => {
    const key = signed ? -width : width;
    if (!known.has(key)) known.set(key, at(width, signed));
    return known.get(key)!;
  };
  return { type: "vector", width: traits.width, signed: traits.signed, ahead: traits.ahead, at: cached };
};

/** An operand at a width, which in VHDL may cut an integer short. */
const operand = ({ host }: Context, vector: Vector, width: number, signed: boolean): Word.Word =>
  host.flavour === "vhdl" ? Word.resize(bitsOf(vector), width, vector.signed) : vector.at(width, signed);

const resultOf = (
  { host }: Context,
  op: string,
  a: Vector,
  b: Vector,
): Pick<Vector, "width" | "signed" | "ahead" | "integer"> => {
  const { ahead } = a;
  if (host.flavour === "verilog") return { ahead, width: Math.max(a.width, b.width), signed: a.signed && b.signed };
  if (a.integer && b.integer) return { ahead, width: Math.max(a.width, b.width, 33), signed: true, integer: true };
  const [x, y] = [a.integer ? b : a, b.integer ? a : b];
  return { ahead, width: op === "*" ? x.width + y.width : Math.max(x.width, y.width), signed: x.signed && y.signed };
};

const power = (context: Context, base: Vector, exponent: Vector, span: Span): Vector => {
  const { host } = context;
  if (exponent.signed && bitsOf(exponent).at(-1) !== FALSE)
    throw new InputError("the exponent of `**` must be unsigned, or a constant that is not negative", span);
  const digits = bitsOf(exponent).slice(0, bitsOf(exponent).findLastIndex((bit) => bit !== FALSE) + 1);
  host.spend((digits.length * base.width ** 2) / 4, span);
  return deferred(context, base, (width, signed) => {
    const factor = base.at(width, signed);
    const squareAndMultiply = (sofar: Word.Word, digit: Lit): Word.Word => {
      const square = Word.multiply(host.aig, sofar, sofar);
      return Word.mux(host.aig, digit, Word.multiply(host.aig, square, factor), square);
    };
    return digits.reduceRight(squareAndMultiply, Word.of(1n, width));
  });
};

/** A signal that was taken for one bit cannot be one if it meets a wider value than 0 or 1. */
const checkGuess = ({ guessed }: Vector, other: Vector): void => {
  if (guessed && bitsOf(other).some((bit, i) => i > 0 && bit !== FALSE))
    throw undeclaredWidth(guessed.name, guessed.span);
};

const fitted = (vector: Vector, { width, signed }: Vector): Vector =>
  vector.fills ? ofBits(vector.at(width, signed), { signed }) : vector;

export const binary = (context: Context, op: string, left: Vector, right: Vector, span: Span): Vector => {
  const { aig, flavour } = context.host;
  const [a, b] = aligned(context, [fitted(left, right), fitted(right, left)]);
  const [arithmetic, comparison] = [ARITHMETIC.get(op), COMPARISONS.get(op)];
  if (comparison)
    for (const [one, other] of [
      [a, b],
      [b, a],
    ])
      checkGuess(one, other);
  if (arithmetic) {
    const result = resultOf(context, op, a, b);
    context.host.spend(result.width ** (["*", "/", "%", "mod"].includes(op) ? 2 : 1) / 8, span);
    return deferred(context, result, (width, signed) =>
      arithmetic(aig, operand(context, a, width, signed), operand(context, b, width, signed), signed),
    );
  }
  if (comparison) {
    context.host.spend(Math.max(a.width, b.width) / 32, span);
    const exact = flavour === "vhdl";
    const [width, signed] = [Math.max(a.width, b.width) + Number(exact), exact || (a.signed && b.signed)];
    return ofBits([comparison(aig, operand(context, a, width, signed), operand(context, b, width, signed), signed)], {
      ahead: a.ahead,
    });
  }
  if (op === "join") return ofBits([...bitsOf(b), ...bitsOf(a)], { ahead: a.ahead });
  if (op === "union") return choose(context, aig.input("union"), a, b);
  if (op === "**") return power(context, a, b, span);
  return deferred(context, a, (width, signed) => {
    context.host.spend((width * b.width) / 32, span);
    const bits = a.at(width, signed);
    if (op === "<<") return Word.shiftLeft(aig, bits, bitsOf(b));
    return Word.shiftRight(aig, bits, bitsOf(b), op === ">>>" && signed ? bits[width - 1] : FALSE);
  });
};

/** One of two vectors of the same cycle. */
export const choose = (context: Context, select: Lit, a: Vector, b: Vector): Vector =>
  deferred(context, resultOf(context, "?", a, b), (width, signed) =>
    Word.mux(context.host.aig, select, operand(context, a, width, signed), operand(context, b, width, signed)),
  );

export const unary = (context: Context, op: string, a: Vector): Vector => {
  const { aig } = context.host;
  if (op === "+") return a;
  if (op === "~") return deferred(context, a, (width, signed) => a.at(width, signed).map(not));
  if (op === "-" && a.integer && !a.signed)
    return unary(context, op, ofBits([...bitsOf(a), FALSE], { ...a, signed: true }));
  if (op === "-") return deferred(context, a, (width, signed) => Word.negate(aig, a.at(width, signed)));
  const bits = bitsOf(a);
  if (op === "abs") return a.signed ? ofBits(Word.mux(aig, bits[a.width - 1], Word.negate(aig, bits), bits), a) : a;
  const reduced = REDUCTIONS.get(op.replace("~", ""))!(aig, bits);
  return ofBits([op.startsWith("~") ? not(reduced) : reduced], { ahead: a.ahead });
};

export const concatenation = (context: Context, { parts, times, span }: Form<"concatenation">): Vector => {
  const sized = parts.map((part) => {
    const value = operandOf(context, part);
    if (value.type === "constant")
      throw new InputError("a number in a concatenation needs a width, as in 2'd1", part.span);
    return asVector(context, value, part.span);
  });
  const vectors = aligned(context, sized);
  const bits = vectors.toReversed().flatMap(bitsOf);
  const copies = times ? countOf(context, times, 1) : 1;
  return ofBits(
    Array.from({ length: checkedWidth(copies * bits.length, span) }, (_, i) => bits[i % bits.length]),
    { ahead: vectors[0].ahead },
  );
};

/** A bit or a part of a vector. An index that is not constant reads 0 outside the vector. */
export const select = (context: Context, target: Vector, { from, to, step, span, ...expr }: Form<"select">): Vector => {
  const { aig } = context.host;
  const range = target.range ?? { left: target.width - 1, right: 0 };
  const descending = range.left >= range.right;
  const index = operandOf(context, from);
  const first = to && !step ? constantOf(context, from) : knownValue(context, index, from.span);
  const width = step && to ? countOf(context, to, 1) : 1;

  if (first === undefined) {
    const [vector, at] = aligned(context, [target, asVector(context, index, from.span)]);
    const [bits, wide] = [bitsOf(vector), Word.resize(bitsOf(at), Math.max(at.width, 32) + 1, at.signed)];
    const bitAt = (offset: number): Lit =>
      aig.any(
        bits.map((bit, i) =>
          aig.and(bit, Word.equal(aig, wide, Word.of(BigInt(indexAt(range, i) - offset), wide.length))),
        ),
      );
    context.host.spend(width * bits.length, span);
    const ascending = Array.from({ length: width }, (_, i) => bitAt(step === -1 ? i - width + 1 : i));
    return ofBits(descending ? ascending : ascending.toReversed(), { ahead: at.ahead });
  }

  const last = to && !step ? constantOf(context, to) : first + BigInt((step ?? 1) * (width - 1));
  const [a, b] = [first, last].map((bound) => {
    const position = positionOf(range, Number(bound));
    if (position >= 0 && position < target.width) return position;
    throw new InputError(
      `\`${textOf(expr.target.span)}\` has no bit ${bound}; its range is [${range.left}:${range.right}]`,
      span,
    );
  });
  const bits = bitsOf(target).slice(Math.min(a, b), Math.max(a, b) + 1);
  // The left bound is the most significant bit, so GDL's `bus(0..3)` on a descending bus reads it backwards.
  return ofBits(a < b && !step ? bits.toReversed() : bits, { ahead: target.ahead });
};
