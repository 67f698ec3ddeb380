// Edits that change the shape of a statement, or a number that Yosys must know while it elaborates. The text gets a
// copy of the statement with the edit made, which runs in its place while a hole is true.

import { PRECEDENCE } from "../../../formats/verilog/expressions.ts";
import { targetsOf } from "../../../formats/verilog/marking.ts";
import {
  type Always,
  type Assignment,
  childrenOf,
  type Expr,
  type If,
  type Statement,
} from "../../../formats/verilog/tree.ts";
import { edited } from "../../../model/patch.ts";
import { memoized } from "../../../model/property.ts";
import { type Span, spanning, textOf } from "../../../model/source.ts";
import type { Change, Hole, Wording } from "../change.ts";
import { COSTS } from "../costs.ts";
import { likest, unlikeness } from "../likeness.ts";
import { always } from "../logic.ts";
import { insertion, quoted, replacing, swapping, wrapping } from "../wording.ts";
import { removal, tokenBefore, withBlanks } from "./layout.ts";
import { literalIn, offset } from "./literals.ts";
import type { Marks } from "./marks.ts";
import { retitled } from "./operands.ts";
import { readsBack, turning } from "./races.ts";
import type { Scope } from "./scope.ts";
import {
  assignmentsOf,
  isClocked,
  isInside,
  mayFollow,
  namesIn,
  readWithin,
  splitAtResets,
  squeezed,
  subexpressionsOf,
  variablesOf,
} from "./syntax.ts";

/** A longer statement is not copied for a small edit. */
const LONGEST_COPY = 1200;
const MOST_TARGETS = 4;
/** What a copy cannot hold: directives, strings, tasks, assertions and declarations. */
const UNCOPYABLE =
  /`(?:if|els|endif|include|define|undef)|"|translate_|\$(?!(?:un)?signed|clog2|bits)|\b(?:assert|assume|cover|reg|logic|integer)\b/;

type Rewrite = readonly [cost: number, wording: Wording];

/** A span with the edits that lie in it made, on one line and without the names of blocks. */
const copyOf = (span: Span, { edits }: Wording): string | undefined => {
  const source = { path: span.source.path, text: textOf(span) };
  const shifted = edits
    .filter((edit) => isInside(edit.span, span))
    .map(({ span: { start, end }, text }) => ({
      span: { source, start: start - span.start, end: end - span.start },
      text,
    }));
  const { text } = edited(source, shifted);
  const code = text
    .replaceAll(/\/\/(?!.*translate_).*|\/\*[^]*?\*\//g, " ")
    .replaceAll(/\b(begin|end)\s*:\s*\w+/g, "$1");
  return UNCOPYABLE.test(code) ? undefined : code.replaceAll(/\s+/g, " ");
};

const steps = (whole: Expr, parts: readonly Expr[], cost: number, by = [-1, 1]): Rewrite[] =>
  by.flatMap((step): Rewrite[] => {
    const edits = parts.flatMap((part) => offset(part, step) ?? []);
    return edits.length === parts.length ? [[cost + (Math.abs(step) - 1) / 10, retitled(whole, edits)]] : [];
  });

/** Other bounds, counts, orders and groupings in an expression. Holes do the rest for what is read. */
const reshapings = (root: Expr, scope: Scope, isTarget = false): Rewrite[] =>
  subexpressionsOf(root).flatMap((expr): Rewrite[] => {
    if (expr.kind === "select" && scope.outline.isConstant(expr.index) && !/[-+]:/.test(textOf(expr.span))) {
      const { index, bound } = expr;
      const moves = isTarget
        ? steps(expr, bound ? [index, bound] : [index], COSTS.index, literalIn(index) ? [-1, 1, -2, 2] : undefined)
        : [];
      return bound && scope.widthOf(expr) !== 1
        ? [...moves, ...steps(expr, [index], COSTS.index), ...steps(expr, [bound], COSTS.index)]
        : moves;
    }
    if (expr.kind === "concat" && expr.count)
      return (literalIn(expr.count)?.value ?? 0n) > 1n ? steps(expr, [expr.count], COSTS.index + 0.1) : [];
    if (expr.kind === "concat")
      return expr.parts.slice(1).map((part, i) => [COSTS.swap, swapping(expr.parts[i].span, part.span)]);
    if (expr.kind !== "binary" || scope.outline.isConstant(expr)) return [];
    const differs = (side: Expr): boolean =>
      side.kind === "binary" &&
      PRECEDENCE.get(side.operator.text) !== PRECEDENCE.get(expr.operator.text) &&
      !(/&&|\|\|/.test(expr.operator.text) && /[=<>]/.test(side.operator.text));
    const { left, right } = expr;
    const groups = [
      ...(left.kind === "binary" && differs(left) ? [spanning(left.right.span, right.span)] : []),
      ...(right.kind === "binary" && differs(right) ? [spanning(left.span, right.left.span)] : []),
    ];
    return groups.map((span) => [COSTS.swap, wrapping(span, "(", ")")]);
  });

const loopRewrites = ({ steps: [start], condition }: Extract<Statement, { kind: "loop" }>): Rewrite[] => {
  if (!start || condition?.kind !== "binary") return [];
  const { operator, right } = condition;
  const other = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" }[operator.text];
  return [
    ...steps(start.value, [start.value], COSTS.constant + 0.05, [-1, 1, -2, 2]),
    ...steps(condition, [right], COSTS.constant + 0.05, [-1, 1, -2, 2]),
    ...(other ? [[COSTS.operator, retitled(condition, [{ span: operator.span, text: other }])] as const] : []),
  ];
};

/** One digit of a label with wildcards. */
const patternRewrites = ({ arms }: Extract<Statement, { kind: "case" }>): Rewrite[] =>
  arms
    .flatMap(({ labels }) => labels)
    .flatMap(({ span }) => {
      const [, head, digits = ""] = /^(\d+'b)([01xz?_]*[xz?][01xz?_]*)$/i.exec(textOf(span)) ?? [];
      const marks = ["0", "1", /[xz?]/i.exec(digits)?.[0]];
      return [...digits].flatMap((digit, i) =>
        marks
          .filter((mark) => digit !== "_" && mark !== digit)
          .map((mark): Rewrite => [
            COSTS.constant + 0.05,
            replacing(span, head + digits.slice(0, i) + mark + digits.slice(i + 1)),
          ]),
      );
    });

const chainOf = (statement: If): If[] => [
  statement,
  ...(statement.ifFalse?.kind === "if" ? chainOf(statement.ifFalse) : []),
];

const armOf = ({ span, ifTrue }: If): Span => spanning({ ...span, end: span.start }, ifTrue.span);

class Rewriter {
  readonly changes: Change[] = [];
  private readonly scope: Scope;
  private readonly marks: Marks;
  private readonly process: Always;
  private readonly silencer = memoized((statement: Statement): Hole => this.marks.instead(statement, ""));

  constructor(process: Always, scope: Scope, marks: Marks) {
    [this.process, this.scope, this.marks] = [process, scope, marks];
    const { rest } = splitAtResets(process);
    if (!rest) return;
    if (isClocked(process)) this.kinds(rest);
    this.visit(rest, undefined);
  }

  /** With `next`, the edit spans two statements of a block. */
  private add(statement: Statement, [cost, wording]: Rewrite, next?: Statement, longest = LONGEST_COPY): void {
    const span = spanning(statement.span, (next ?? statement).span);
    const copy = copyOf(span, wording);
    if (copy === undefined || copy.length > longest) return;
    const holes = [this.marks.instead(statement, copy), ...(next ? [this.silencer(next)] : [])];
    this.changes.push({ cost, drives: holes.map((hole) => [hole, always]), write: () => wording });
  }

  /** Blocking against non-blocking, where that changes what the process reads. */
  private kinds(body: Statement): void {
    const { process, scope } = this;
    const variables = [...variablesOf(body)].filter((name) => !scope.module.counters.has(name));
    const blocking = variables.filter((name) => readsBack(process, name, "="));
    const add = (cost: number, wording: Wording, longest = Infinity): void =>
      this.add(body, [cost, wording], undefined, longest);
    if (blocking.length > 0) add(COSTS.assignmentKind, turning(process, blocking, "<="));
    if (blocking.length > 1)
      for (const name of blocking.slice(0, 8)) add(COSTS.assignmentKind + 0.1, turning(process, [name], "<="));
    for (const name of variables.filter((each) => scope.net(each) && readsBack(process, each, "<=")))
      add(COSTS.otherSort, turning(process, [name], "="), LONGEST_COPY);
  }

  private visit(statement: Statement, parent: Statement | undefined): void {
    const { scope } = this;
    if (statement.kind === "assignment") this.assignment(statement, parent);
    if (statement.kind === "loop") for (const rewrite of loopRewrites(statement)) this.add(statement, rewrite);
    if (statement.kind === "case")
      for (const rewrite of patternRewrites(statement).slice(0, 96)) this.add(statement, rewrite);
    if (statement.kind === "if") {
      for (const rewrite of reshapings(statement.condition, scope)) this.add(statement, rewrite);
      if (statement.ifFalse?.kind === "if") {
        const title = `test ${quoted(statement.ifFalse.condition.span)} before ${quoted(statement.condition.span)}`;
        this.add(statement, [COSTS.swap + 0.1, swapping(armOf(statement), armOf(statement.ifFalse), title)]);
      }
    }
    if (statement.kind === "block") statement.body.forEach((each, i) => this.member(each, statement.body[i + 1]));
    for (const child of childrenOf(statement)) this.visit(child, statement);
  }

  /** A statement of a block may have an `else` too many or too few, or stand on the wrong side of the next. */
  private member(statement: Statement, next: Statement | undefined): void {
    const chain = statement.kind === "if" ? chainOf(statement) : [];
    for (const { ifFalse } of chain.filter((link) => link.ifFalse)) {
      const edits = [{ span: withBlanks(tokenBefore(this.scope.module, ifFalse!.span)), text: "" }];
      const cost = COSTS.elseKeyword + (ifFalse!.kind === "if" ? 0 : 0.4);
      this.add(statement, [
        cost,
        { title: `drop the \`else\` before ${quoted(ifFalse!.kind === "if" ? ifFalse!.head : ifFalse!.span)}`, edits },
      ]);
    }
    if (!next || next.kind === "block") return;
    if (chain.length > 0 && !chain.at(-1)!.ifFalse) {
      const title = `put an \`else\` before ${quoted(next.kind === "if" ? next.head : next.span)}`;
      const cost = COSTS.elseKeyword + (next.kind === "if" ? 0 : 0.3);
      this.add(statement, [cost, { title, edits: [insertion(next.span, next.span.start, "else ")] }], next);
    }
    const feeds = (from: Statement, to: Statement): boolean =>
      assignmentsOf(from).some(({ target, operator }) =>
        targetsOf(target).some(
          (name) =>
            (operator.text === "=" && readWithin(to).has(name)) ||
            (variablesOf(to).has(name) && target.kind === "name"),
        ),
      );
    // Without a clock, to read a variable before it is assigned would close a loop.
    const closesLoop =
      !isClocked(this.process) && [...variablesOf(statement)].some((name) => readWithin(next).has(name));
    if (!closesLoop && (feeds(statement, next) || feeds(next, statement)))
      this.add(statement, [COSTS.swap + 0.2, swapping(statement.span, next.span)], next);
  }

  private assignment(statement: Assignment, parent: Statement | undefined): void {
    const { scope, process } = this;
    const { target, value, span } = statement;
    const all = assignmentsOf(process.body);
    const readsItself = !isClocked(process) && namesIn(value).some((name) => targetsOf(target).includes(name));
    if (readsItself || scope.module.counters.has(targetsOf(target)[0])) return;
    for (const rewrite of [...reshapings(target, scope, true), ...reshapings(value, scope)])
      this.add(statement, rewrite);

    const isSame = (other: Assignment): boolean => squeezed(other.target.span) === squeezed(target.span);
    const isSpare =
      isClocked(process) || all.some((other) => isSame(other) && mayFollow(statement, other, process.body));
    if (isSpare && parent?.kind === "block") {
      const wording = { title: `remove ${quoted(span)}`, edits: [removal(span)] };
      this.changes.push({ cost: COSTS.deletion, drives: [[this.silencer(statement), always]], write: () => wording });
    }
    const isFit = (name: string): boolean =>
      scope.net(name)?.wires.length === scope.widthOf(target) &&
      (isClocked(process) || !readWithin(process.body).has(name));
    const others = [...variablesOf(process.body), ...scope.unassigned].filter(isFit).map((text) => ({ text }));
    for (const { text } of target.kind === "name" ? likest(target.text, others, MOST_TARGETS) : []) {
      const wording = { ...replacing(target.span, text), title: `assign ${quoted(text)}, not ${quoted(target.span)}` };
      if (!scope.unassigned.includes(text) || scope.homeOf(text) === process)
        this.add(statement, [COSTS.target + 0.2 * unlikeness(textOf(target.span), text), wording]);
    }
  }
}

export const rewritesOf = (process: Always, scope: Scope, marks: Marks): Change[] =>
  new Rewriter(process, scope, marks).changes;

export const continuousRewritesOf = (assignment: Assignment, scope: Scope, marks: Marks): Change[] => {
  const { target, value } = assignment;
  if (namesIn(value).some((name) => targetsOf(target).includes(name))) return [];
  return reshapings(value, scope).flatMap(([cost, wording]): Change[] => {
    const copy = copyOf(value.span, wording);
    if (copy === undefined || copy.length > LONGEST_COPY) return [];
    return [{ cost, drives: [[marks.insteadOfValue(assignment, copy), always]], write: () => wording }];
  });
};
