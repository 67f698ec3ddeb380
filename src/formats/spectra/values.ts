// The values of Spectra, and the operators that need only the values of their operands.

import { type Aig, FALSE, type Lit, not } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { type Span, textOf } from "../../model/source.ts";
import * as Word from "../../model/word.ts";
import { calculate, compare, COMPARISONS, type Integer, integerOf } from "../integers.ts";
import type { Tree } from "../syntax-tree.ts";

export type Value =
  | { readonly type: "Boolean"; readonly lit: Lit }
  | { readonly type: "number"; readonly word: Integer }
  /** For each name that it may have, when it has it. Enumerations may share names. */
  | { readonly type: "named value"; readonly options: ReadonlyMap<string, Lit> }
  /** An element is read only when it is asked for. */
  | { readonly type: "list"; readonly length: number; at(index: number): Value };

export const ofLit = (lit: Lit): Value => ({ type: "Boolean", lit });
export const ofWord = (word: Integer): Value => ({ type: "number", word });

export const as = <T extends Value["type"]>(type: T, value: Value, span: Span): Extract<Value, { type: T }> => {
  if (value.type === type) return value as Extract<Value, { type: T }>;
  throw new InputError(`expected a ${type}, but found a ${value.type}`, span);
};

export const constantIn = (value: Value, span: Span): bigint => {
  const known = Word.valueOf(as("number", value, span).word, true);
  if (known === undefined) throw new InputError("expected a constant", span);
  return known;
};

export const equal = (aig: Aig, a: Value, b: Value, span: Span): Lit => {
  if (a.type === "Boolean") return aig.iff(a.lit, as(a.type, b, span).lit);
  if (a.type === "number") return compare(aig, "=", a.word, as(a.type, b, span).word);
  if (a.type === "list") throw new InputError("arrays cannot be compared as a whole", span);
  const { options } = as(a.type, b, span);
  const shared = [...a.options].filter(([name]) => options.has(name));
  if (shared.length === 0 && a.options.size + options.size > 2)
    throw new InputError("the two sides have no value in common", span);
  return aig.any(shared.map(([name, lit]) => aig.and(lit, options.get(name)!)));
};

/** `since`, by a latch that starts false. The other past operators are its special cases and their duals. */
const since = (aig: Aig, kept: Lit, begun: Lit): Lit => {
  const latch = aig.latch("since", false);
  return (latch.next = aig.or(begun, aig.and(kept, latch.lit)));
};

export const PAST: Record<string, (aig: Aig, a: Lit, b: Lit) => Lit> = {
  PREV: (aig, a) => aig.delay(a, false, "prev"),
  ONCE: (aig, a) => since(aig, not(FALSE), a),
  HISTORICALLY: (aig, a) => not(since(aig, not(FALSE), not(a))),
  SINCE: since,
  TRIGGERED: (aig, a, b) => not(since(aig, not(a), not(b))),
};

const CONNECTIVES = { "->": "implies", "<->": "iff", "|": "or", xor: "xor", "&": "and" } as const;

/** `.all`, `.sum` and their kin, over all the elements of an array. */
const reduction = (aig: Aig, { op, span }: Tree, array: Value): Value => {
  const elementsOf = (value: Value): Value[] =>
    value.type === "list" ? Array.from(value, (_, i) => elementsOf(value.at(i))).flat() : [value];
  const elements = elementsOf(as("list", array, span));
  if (op === ".all" || op === ".any")
    return ofLit(aig[op === ".all" ? "all" : "any"](elements.map((each) => as("Boolean", each, span).lit)));
  const words = elements.map((each) => (each.type === "Boolean" ? [each.lit, FALSE] : as("number", each, span).word));
  const step = (a: Integer, b: Integer): Integer => {
    if (op === ".sum" || op === ".prod") return calculate(aig, op === ".sum" ? "+" : "*", a, b, span);
    return Word.mux(aig, compare(aig, op === ".min" ? "<" : ">", a, b), a, b);
  };
  return ofWord(words.reduce(step));
};

export const combine = (aig: Aig, tree: Tree, operands: readonly Value[]): Value => {
  const { op, args, span } = tree;
  const lit = (i: number): Lit => as("Boolean", operands[i], args[i].span).lit;
  const word = (i: number): Integer => as("number", operands[i], args[i].span).word;
  if (op === "!") return ofLit(not(lit(0)));
  if (op in CONNECTIVES) return ofLit(aig[CONNECTIVES[op as keyof typeof CONNECTIVES]](lit(0), lit(1)));
  if (op === "=" || op === "!=") return ofLit(equal(aig, operands[0], operands[1], args[1].span) ^ Number(op === "!="));
  if (COMPARISONS.includes(op)) return ofLit(compare(aig, op, word(0), word(1)));
  if (op.startsWith(".")) return reduction(aig, tree, operands[0]);
  if (op !== "element")
    return ofWord(
      args.length === 1 ? calculate(aig, op, integerOf(0n), word(0), span) : calculate(aig, op, word(0), word(1), span),
    );
  const [array, index] = [as("list", operands[0], args[0].span), constantIn(operands[1], args[1].span)];
  if (index >= 0 && index < array.length) return array.at(Number(index));
  throw new InputError(`\`${textOf(args[0].span)}\` has no element ${index}; its size is ${array.length}`, span);
};
