// The integers of slugs and Spectra, which never wrap: signed words, each as wide as its values need.

import { type Aig, FALSE, type Lit, not } from "../model/aig.ts";
import { InputError } from "../model/errors.ts";
import type { Span } from "../model/source.ts";
import * as Word from "../model/word.ts";

export type Integer = Word.Word;

const MAX_BITS = 256;

export const integerOf = (value: bigint): Integer => Word.of(value, Word.widthOf(value) + 1);

/** Drops the copies of the sign bit. */
const trimmed = (word: Word.Word): Integer => word.slice(0, word.findLastIndex((bit) => bit !== word.at(-1)) + 2);

const widened = (a: Integer, b: Integer, width: number): [Integer, Integer] => [
  Word.resize(a, width, true),
  Word.resize(b, width, true),
];

export const COMPARISONS = ["=", "!=", "<", ">", "<=", ">="];

export const compare = (aig: Aig, op: string, a: Integer, b: Integer): Lit => {
  const [x, y] = widened(a, b, Math.max(a.length, b.length));
  if (op === "=" || op === "!=") return Word.equal(aig, x, y) ^ Number(op === "!=");
  const strictly = op === "<" || op === ">=" ? Word.less(aig, x, y, true) : Word.less(aig, y, x, true);
  return op.endsWith("=") ? not(strictly) : strictly;
};

/** `+`, `-`, `*`, and by a positive constant `/`, which rounds towards zero, and `mod`, which is never negative. */
export const calculate = (aig: Aig, op: string, a: Integer, b: Integer, span: Span): Integer => {
  const width = op === "*" ? a.length + b.length : Math.max(a.length, b.length) + 1;
  if (width > MAX_BITS) throw new InputError(`this number may need more than ${MAX_BITS} bits`, span);
  const [x, y] = widened(a, b, width);
  if (op === "+") return trimmed(Word.add(aig, x, y));
  if (op === "-") return trimmed(Word.subtract(aig, x, y));
  if (op === "*") return trimmed(Word.multiply(aig, x, y));
  if ((Word.valueOf(b, true) ?? 0n) <= 0n)
    throw new InputError(`\`${op}\` needs a positive constant on its right`, span);
  const { quotient, remainder } = Word.divide(aig, x, y, true);
  return trimmed(op === "/" ? quotient : Word.mux(aig, remainder[width - 1], Word.add(aig, remainder, y), remainder));
};

/** The bits of a signal as an integer. */
export const integerIn = (bits: Word.Word, signed = false): Integer => (signed ? bits : [...bits, FALSE]);
