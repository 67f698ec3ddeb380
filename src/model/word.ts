// Arithmetic on vectors of literals, least significant bit first. Operands have equal widths, and results wrap.

import { type Aig, constant, FALSE, type Lit, not, TRUE } from "./aig.ts";

export type Word = readonly Lit[];

/** The bits that a natural number needs, at least one. */
export const widthOf = (value: bigint): number => value.toString(2).length;

export const of = (value: bigint, width: number): Word => {
  const digits = BigInt.asUintN(width, value).toString(2).padStart(width, "0");
  return Array.from({ length: width }, (_, i) => constant(digits[width - 1 - i] === "1"));
};

/** The number that a word stands for, if all its bits are constant. */
export const valueOf = (word: Word, signed = false): bigint | undefined => {
  if (word.some((bit) => bit > TRUE)) return undefined;
  const value = BigInt(`0b0${word.toReversed().join("")}`);
  return signed ? BigInt.asIntN(word.length, value) : value;
};

export const resize = (word: Word, width: number, signed = false): Word =>
  Array.from({ length: width }, (_, i) => word[i] ?? (signed ? (word.at(-1) ?? FALSE) : FALSE));

export const mux = (aig: Aig, select: Lit, ifTrue: Word, ifFalse: Word): Word =>
  ifTrue.map((bit, i) => aig.mux(select, bit, ifFalse[i]));

export const add = (aig: Aig, a: Word, b: Word, carryIn: Lit = FALSE): Word => {
  let carry = carryIn;
  return a.map((bit, i) => {
    const half = aig.xor(bit, b[i]);
    const sum = aig.xor(half, carry);
    carry = aig.or(aig.and(bit, b[i]), aig.and(half, carry));
    return sum;
  });
};

export const subtract = (aig: Aig, a: Word, b: Word): Word => add(aig, a, b.map(not), TRUE);

export const negate = (aig: Aig, a: Word): Word => subtract(aig, of(0n, a.length), a);

export const multiply = (aig: Aig, a: Word, b: Word): Word => {
  const partial = (shift: number): Word => a.map((_, i) => (i < shift ? FALSE : aig.and(a[i - shift], b[shift])));
  return b.reduce<Word>((sum, bit, shift) => (bit === FALSE ? sum : add(aig, sum, partial(shift))), of(0n, a.length));
};

export const equal = (aig: Aig, a: Word, b: Word): Lit => aig.all(a.map((bit, i) => aig.iff(bit, b[i])));

export const less = (aig: Aig, a: Word, b: Word, signed = false): Lit =>
  a.reduce((lower, bit, i) => {
    const [x, y] = signed && i === a.length - 1 ? [b[i], bit] : [bit, b[i]];
    return aig.mux(x, aig.and(y, lower), aig.or(y, lower));
  }, FALSE);

/** Whether a signed word lies between two numbers that fit in it, both included. */
export const within = (aig: Aig, word: Word, low: bigint, high: bigint): Lit =>
  not(aig.or(less(aig, word, of(low, word.length), true), less(aig, of(high, word.length), word, true)));

/** Division that rounds towards zero; the remainder has the dividend's sign. Dividing by zero gives all ones. */
export const divide = (aig: Aig, a: Word, b: Word, signed = false): { quotient: Word; remainder: Word } => {
  if (signed) {
    const [signA, signB] = [a[a.length - 1], b[b.length - 1]];
    const negateIf = (sign: Lit, word: Word): Word => mux(aig, sign, negate(aig, word), word);
    const { quotient, remainder } = divide(aig, negateIf(signA, a), negateIf(signB, b));
    return { quotient: negateIf(aig.xor(signA, signB), quotient), remainder: negateIf(signA, remainder) };
  }
  const divisor = [...b, FALSE];
  const quotient: Lit[] = [];
  let remainder = of(0n, a.length);
  for (let i = a.length - 1; i >= 0; i--) {
    const shifted = [a[i], ...remainder];
    quotient[i] = not(less(aig, shifted, divisor));
    remainder = mux(aig, quotient[i], subtract(aig, shifted, divisor), shifted).slice(0, -1);
  }
  return { quotient, remainder };
};

/** Shifts towards the least significant bit by an unsigned amount of any width. */
export const shiftRight = (aig: Aig, word: Word, amount: Word, fill: Lit = FALSE): Word =>
  amount.reduce<Word>((value, bit, k) => {
    const shifted = value.map((_, i) => value[i + 2 ** k] ?? fill);
    return mux(aig, bit, shifted, value);
  }, word);

export const shiftLeft = (aig: Aig, word: Word, amount: Word): Word =>
  shiftRight(aig, word.toReversed(), amount).toReversed();

export const parity = (aig: Aig, word: Word): Lit => word.reduce((odd, bit) => aig.xor(odd, bit), FALSE);

export const atMostOne = (aig: Aig, word: Word): Lit => {
  let [some, clash] = [FALSE, FALSE];
  for (const bit of word) [some, clash] = [aig.or(some, bit), aig.or(clash, aig.and(some, bit))];
  return not(clash);
};

export const countOnes = (aig: Aig, word: Word): Word => {
  if (word.length <= 1) return word;
  const width = widthOf(BigInt(word.length));
  const half = word.length >> 1;
  const [low, high] = [word.slice(0, half), word.slice(half)].map((part) => resize(countOnes(aig, part), width));
  return add(aig, low, high);
};
