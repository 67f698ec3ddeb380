// The Boolean expressions that corrections are made of, whatever language they will be written in.

import { type Aig, type Lit, nodeOf, not as notLit } from "../model/aig.ts";
import type { Bus } from "../model/netlist.ts";
import * as Word from "../model/word.ts";

/** Something that a correction may read: a bit, or the comparison of a signal with a constant. */
export interface Term {
  /** As the design's language writes it. */
  readonly text: string;
  /** Its opposite, where that is better written otherwise than with a `not`. */
  readonly negation?: string;
  /** The outermost operator of its text, if it has a binary one. */
  readonly operator?: string;
  /** It is true where its bus has this value. There is a bus for each copy of the site that reads it. */
  readonly buses: readonly Bus[];
  readonly value: bigint;
}

export type Leaf =
  | { readonly op: "term"; readonly term: Term }
  /** What the site computed before. */
  | { readonly op: "original" }
  /** A bit of added state. */
  | { readonly op: "state"; readonly index: number };

export type Connective = "and" | "or" | "xor";

export type Formula =
  | Leaf
  | { readonly op: "not"; readonly operand: Formula }
  | { readonly op: Connective; readonly operands: readonly Formula[] };

export const ALWAYS: Formula = { op: "and", operands: [] };
export const NEVER: Formula = { op: "or", operands: [] };
export const ORIGINAL: Formula = { op: "original" };

export const read = (term: Term): Formula => ({ op: "term", term });

export const isConstant = (formula: Formula): boolean => "operands" in formula && formula.operands.length === 0;

export const negated = (formula: Formula, really = true): Formula => {
  if (!really) return formula;
  if (isConstant(formula)) return formula.op === "and" ? NEVER : ALWAYS;
  return formula.op === "not" ? formula.operand : { op: "not", operand: formula };
};

export const joined = (op: Connective, operands: readonly Formula[]): Formula =>
  operands.length === 1 ? operands[0] : { op, operands };

export const leavesOf = (formula: Formula): Leaf[] =>
  formula.op === "not"
    ? leavesOf(formula.operand)
    : "operands" in formula
      ? formula.operands.flatMap(leavesOf)
      : [formula];

export const termsOf = (formula: Formula): Term[] => [
  ...new Set(leavesOf(formula).flatMap((leaf) => (leaf.op === "term" ? [leaf.term] : []))),
];

export const substituted = (formula: Formula, image: (leaf: Leaf) => Formula): Formula => {
  if (formula.op === "not") return negated(substituted(formula.operand, image));
  if (!("operands" in formula)) return image(formula);
  return { op: formula.op, operands: formula.operands.map((operand) => substituted(operand, image)) };
};

/** A meaning for the connectives. */
export interface Algebra<A> extends Record<Connective, (a: A, b: A) => A> {
  readonly true: A;
  not(a: A): A;
}

export const evaluate = <A>(formula: Formula, algebra: Algebra<A>, leaf: (leaf: Leaf) => A): A => {
  if (formula.op === "not") return algebra.not(evaluate(formula.operand, algebra, leaf));
  if (!("operands" in formula)) return leaf(formula);
  let value = formula.op === "and" ? algebra.true : algebra.not(algebra.true);
  for (const operand of formula.operands) value = algebra[formula.op](value, evaluate(operand, algebra, leaf));
  return value;
};

/** The literal of a term in one copy of its site. */
export const literalOf = (aig: Aig, wordOf: (bus: Bus) => Word.Word, { buses, value }: Term, copy: number): Lit =>
  Word.equal(aig, wordOf(buses[copy]), Word.of(value, buses[copy].length));

/** Larger expressions help no reader. */
const MAX_LEAVES = 400;

/** Logic as a formula, down to the nodes for which `leaf` has one. It is `undefined` if that is too large or has gaps. */
export const formulaOf = (aig: Aig, root: Lit, leaf: (node: number) => Formula | undefined): Formula | undefined => {
  let left = MAX_LEAVES;
  const visit = (lit: Lit): Formula => {
    const [node, isNegated] = [nodeOf(lit), (lit & 1) === 1];
    const known = node === 0 ? NEVER : leaf(node);
    if (known || !aig.isGate(node) || left < 0) {
      left -= known ? 1 : Infinity;
      return negated(known ?? NEVER, isNegated);
    }
    const op = isNegated ? "or" : "and";
    const parts = [aig.left(node), aig.right(node)].map((part) => visit(isNegated ? notLit(part) : part));
    return { op, operands: parts.flatMap((part) => (part.op === op ? part.operands : [part])) };
  };
  const formula = visit(root);
  return left < 0 ? undefined : formula;
};
