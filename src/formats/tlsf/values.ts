// The values of full TLSF, and the operators that need only the values of their operands.

import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import type { Span } from "../../model/source.ts";
import type { Tree } from "../syntax-tree.ts";

export type Value =
  | { readonly type: "number"; readonly number: number }
  | { readonly type: "formula"; readonly formula: P.Property }
  | { readonly type: "bus"; readonly bits: readonly P.Property[] }
  | { readonly type: "set"; readonly members: readonly Value[] }
  /** A value of an enumeration. */
  | { readonly type: "pattern"; readonly patterns: readonly string[] };

export const ofFormula = (formula: P.Property): Value => ({ type: "formula", formula });
const ofTruth = (holds: boolean): Value => ofFormula(holds ? P.truth : P.falsity);

export const ofNumber = (number: number, span: Span): Value => {
  if (Number.isSafeInteger(number)) return { type: "number", number };
  throw new InputError("this number is too large, or the result of a division by zero", span);
};

const keyOf = (value: Value): unknown =>
  value.type === "number" ? value.number : value.type === "formula" ? value.formula : value;

export const ofSet = (members: readonly Value[]): Value => ({
  type: "set",
  members: [...new Map(members.map((member) => [keyOf(member), member])).values()],
});

export const as = <T extends Value["type"]>(type: T, value: Value, span: Span): Extract<Value, { type: T }> => {
  if (value.type === type) return value as Extract<Value, { type: T }>;
  throw new InputError(`expected a ${type}, but found a ${value.type}`, span);
};

/** That a bus matches one of some patterns. */
export const matches = (bits: readonly P.Property[], patterns: readonly string[]): P.Property =>
  P.anyOf(
    patterns.map((pattern) =>
      P.allOf(bits.flatMap((bit, i) => (pattern[i] === "*" ? [] : pattern[i] === "1" ? bit : P.not(bit)))),
    ),
  );

const CONNECTIVES: Record<string, (...operands: P.Property[]) => P.Property> = {
  "!": P.not,
  "&&": P.and,
  "||": P.or,
  "->": P.implies,
  "<->": P.iff,
  U: (a, b) => P.until(true, a, b),
  W: (a, b) => P.until(false, a, b),
  R: (a, b) => P.until(false, b, P.and(a, b)),
};

const ARITHMETIC: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.floor(a / b),
  "%": (a, b) => a - b * Math.floor(a / b),
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const equality = ([a, b]: readonly Value[], span: Span): P.Property => {
  if (a.type === "number" && b.type === "number") return a.number === b.number ? P.truth : P.falsity;
  const [bus, value] = a.type === "bus" ? [a, b] : [b, a];
  if (bus.type !== "bus" || value.type !== "pattern")
    throw new InputError(`a ${a.type} cannot be compared with a ${b.type}`, span);
  if (bus.bits.length !== value.patterns[0].length)
    throw new InputError(`the bus has ${bus.bits.length} bits, and the value ${value.patterns[0].length}`, span);
  return matches(bus.bits, value.patterns);
};

const setOperation = ({ op, args, span }: Tree, operands: readonly Value[]): Value => {
  const last = operands.length - 1;
  const { members } = as("set", operands[last], args[last].span);
  if (op === "SIZE") return ofNumber(members.length, span);
  if (op === "MIN" || op === "MAX") {
    const sorted = members.map((member) => as("number", member, span).number).toSorted((a, b) => a - b);
    if (sorted.length === 0) throw new InputError("this set is empty", args[0].span);
    return ofNumber(sorted.at(op === "MIN" ? 0 : -1)!, span);
  }
  const keys = new Set(members.map(keyOf));
  if (op === "IN") return ofTruth(keys.has(keyOf(operands[0])));
  const left = as("set", operands[0], args[0].span).members;
  return ofSet(op === "CUP" ? [...left, ...members] : left.filter((each) => keys.has(keyOf(each)) === (op === "CAP")));
};

export const combine = (tree: Tree, operands: readonly Value[]): Value => {
  const { op, args, span } = tree;
  const all = <T extends Value["type"]>(type: T): Extract<Value, { type: T }>[] =>
    operands.map((operand, i) => as(type, operand, args[i].span));
  if (op in CONNECTIVES) return ofFormula(CONNECTIVES[op](...all("formula").map(({ formula }) => formula)));
  if (op in ARITHMETIC) {
    const [a, b] = all("number");
    const result = ARITHMETIC[op](a.number, b.number);
    return typeof result === "number" ? ofNumber(result, span) : ofTruth(result);
  }
  if (op === "==") return ofFormula(equality(operands, span));
  if (op === "!=") return ofFormula(P.not(equality(operands, span)));
  if (op === "set") return ofSet(operands);
  if (op === "SIZEOF") return ofNumber(all("bus")[0].bits.length, span);
  if (op !== "bit") return setOperation(tree, operands);
  const [{ bits }, { number }] = [as("bus", operands[0], args[0].span), as("number", operands[1], args[1].span)];
  if (number < 0 || number >= bits.length)
    throw new InputError(`\`${args[0].text}\` has no bit ${number}; its size is ${bits.length}`, span);
  return ofFormula(bits[number]);
};

/** What a big operator gives for no operands. */
export const identityOf = ({ op, span }: Tree): Value => {
  if (op === "CAP") throw new InputError("an intersection of no sets has no value", span);
  return op === "CUP" ? ofSet([]) : ofNumber(Number(op === "*"), span);
};
