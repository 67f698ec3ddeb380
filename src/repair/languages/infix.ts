// Formulas as the expressions of an HDL.

import { type Connective, type Formula, isConstant, type Leaf, type Term } from "../formula.ts";

export interface Syntax extends Record<Connective | "not" | "true" | "false", string> {
  leaf(leaf: Leaf): Pick<Term, "text" | "negation" | "operator">;
  /** Whether an operand with one operator needs no parentheses inside another. Equal operators never do. */
  binds?(inner: string, outer: string): boolean;
}

/** `within` is the operator around it, if there is one. */
export const infix = (formula: Formula, syntax: Syntax, within?: string): string => {
  const enclosed = (text: string, operator?: string): string =>
    !operator || !within || operator === within || syntax.binds?.(operator, within) ? text : `(${text})`;
  if (isConstant(formula)) return formula.op === "and" ? syntax.true : syntax.false;
  if ("operands" in formula) {
    const operator = syntax[formula.op];
    return enclosed(
      formula.operands.map((operand) => infix(operand, syntax, operator)).join(` ${operator} `),
      operator,
    );
  }
  const core = formula.op === "not" ? formula.operand : formula;
  const leaf = "operands" in core || core.op === "not" ? undefined : syntax.leaf(core);
  if (formula.op !== "not") return enclosed(leaf!.text, leaf!.operator);
  return leaf?.negation ? enclosed(leaf.negation, leaf.operator) : `${syntax.not}${infix(core, syntax, syntax.not)}`;
};

const PLAIN: Syntax = {
  and: "&",
  or: "|",
  xor: "^",
  not: "!",
  true: "1",
  false: "0",
  leaf: (leaf) => (leaf.op === "term" ? leaf.term : { text: leaf.op === "state" ? `state${leaf.index}` : "itself" }),
};

/** For titles, in any language. */
export const plainText = (formula: Formula): string => infix(formula, PLAIN);
