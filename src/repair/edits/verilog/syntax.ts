// Questions about Verilog's syntax tree that several kinds of edit share.

import { targetsOf, unwrapped } from "../../../formats/verilog/marking.ts";
import {
  type Always,
  type Assignment,
  childrenOf,
  type Expr,
  type If,
  type Module,
  operandsOf,
  type Statement,
} from "../../../formats/verilog/tree.ts";
import { memoized } from "../../../model/property.ts";
import { type Span, textOf } from "../../../model/source.ts";

/** A span's text, without the spacing. */
export const squeezed = (span: Span): string => textOf(span).replaceAll(/\s+/g, "");

export const isInside = (inner: Span, outer: Span): boolean =>
  inner.source.path === outer.source.path && inner.start >= outer.start && inner.end <= outer.end;

export const processesOf = ({ items }: Module): Always[] => items.filter((item) => item.kind === "always");

export const isClocked = ({ events }: Always): boolean => events.some(({ edge }) => edge);

/** An expression and all that are inside it. */
export const subexpressionsOf = (expr: Expr): Expr[] => [expr, ...operandsOf(expr).flatMap(subexpressionsOf)];

export const namesIn = (expr: Expr): string[] =>
  subexpressionsOf(expr).flatMap((each) => (each.kind === "name" ? [each.text] : []));

/** A statement and all that are inside it, in the order of the text. */
export const statementsOf: (statement: Statement) => readonly Statement[] = memoized((statement) => [
  statement,
  ...childrenOf(statement).flatMap(statementsOf),
]);

export const assignmentsOf = (statement: Statement): Assignment[] =>
  statementsOf(statement).filter((each) => each.kind === "assignment");

export const variablesOf: (statement: Statement) => ReadonlySet<string> = memoized(
  (statement) => new Set(assignmentsOf(statement).flatMap(({ target }) => targetsOf(target))),
);

/** The indices and bounds in a target. */
export const indicesOf = (target: Expr): readonly Expr[] =>
  target.kind === "select"
    ? [...indicesOf(target.base), ...operandsOf(target).slice(1)]
    : operandsOf(target).flatMap(indicesOf);

/** The expressions that a statement itself reads. */
const expressionsOf = (statement: Statement): readonly Expr[] => {
  switch (statement.kind) {
    case "assignment":
      return [
        ...(/^<?=$/.test(statement.operator.text) ? indicesOf(statement.target) : [statement.target]),
        statement.value,
      ];
    case "if":
      return [statement.condition];
    case "case":
      return [statement.selector, ...statement.arms.flatMap(({ labels }) => labels)];
    case "loop":
      return statement.condition ? [statement.condition] : [];
    default:
      return [];
  }
};

export const readBy = (statement: Statement): string[] => expressionsOf(statement).flatMap(namesIn);

export const readWithin: (statement: Statement) => ReadonlySet<string> = memoized(
  (statement) => new Set(statementsOf(statement).flatMap(readBy)),
);

/** Whether one statement of a process can run after another, in the same pass. */
export const mayFollow = (later: Statement, earlier: Statement, root: Statement): boolean => {
  if (root.kind === "loop") return true;
  const shared = childrenOf(root).find(({ span }) => isInside(later.span, span) && isInside(earlier.span, span));
  return shared ? mayFollow(later, earlier, shared) : root.kind === "block" && earlier.span.end <= later.span.start;
};

/** A statement without the blocks that hold nothing else. */
export const bare = (statement: Statement): Statement =>
  statement.kind === "block" && statement.body.length === 1 ? bare(statement.body[0]) : statement;

/** The `if`s that test a process's asynchronous resets, and the rest of it, which runs at the clock. */
export const splitAtResets = ({ events, body }: Always): { resets: If[]; rest?: Statement } => {
  const resets: If[] = [];
  let rest: Statement | undefined = body;
  for (let count = events.filter(({ edge }) => edge).length - 1; count > 0 && rest; count--) {
    const test = bare(rest);
    if (test.kind === "if") resets.push(test);
    rest = test.kind === "if" ? test.ifFalse : undefined;
  }
  return { resets, rest };
};

/** The signal that a condition such as `!rst_n` or `rst == 1'b1` tests, and the level at which it holds. */
export const levelTestedBy = (condition: Expr): { name: string; high: boolean } | undefined => {
  const expr = unwrapped(condition);
  if (expr.kind === "name") return { name: expr.text, high: true };
  const isComparison = expr.kind === "binary" && /^[=!]==?$/.test(expr.operator.text) && expr.right.kind === "number";
  if (!isComparison && !(expr.kind === "unary" && /^[!~]$/.test(expr.operator.text))) return undefined;
  const inner = levelTestedBy(operandsOf(expr)[0]);
  const inverts = !isComparison || expr.operator.text.startsWith("!") !== textOf(expr.right.span).endsWith("0");
  return inner && { name: inner.name, high: inner.high !== inverts };
};
