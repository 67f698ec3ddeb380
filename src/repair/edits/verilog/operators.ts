// Another operator, one more or one fewer: inverted, strengthened and weakened conditions, and missing terms.

import { PRECEDENCE } from "../../../formats/verilog/expressions.ts";
import type { Expr } from "../../../formats/verilog/tree.ts";
import type { Op } from "../../../model/netlist.ts";
import { textOf } from "../../../model/source.ts";
import { type Change, changeAt, type OrderedEdit, type Wording } from "../change.ts";
import { COSTS } from "../costs.ts";
import { likest } from "../likeness.ts";
import { applying, isFalse, isTrue, number, operand, operating, own, reading, widthOf } from "../logic.ts";
import { around, keeping, replacing, swapping, wrapping } from "../wording.ts";
import { literalIn } from "./literals.ts";
import { retitled } from "./operands.ts";
import type { Place } from "./places.ts";
import type { Phrase, Scope } from "./scope.ts";
import { waking } from "./sensitivity.ts";
import { namesIn } from "./syntax.ts";

type Binary = Extract<Expr, { kind: "binary" }>;

/** An operator is most easily mistaken for another of its row, and less so for one of its table. */
const OPERATORS: readonly (readonly Readonly<Record<string, Op>>[])[] = [
  [{ "+": "add", "-": "sub" }, { "&": "and", "|": "or", "^": "xor" }, { "~^": "xnor" }, { "*": "mul" }],
  [{ "&&": "and", "||": "or" }, { "^": "xor" }],
  [
    { "==": "eq", "!=": "ne" },
    { "<": "lt", "<=": "le", ">": "gt", ">=": "ge" },
  ],
  [{ "<<": "shl", ">>": "shr" }],
];
const REDUCTIONS: Readonly<Record<string, Op>> = { "&": "all", "|": "any", "^": "parity" };
const SYNONYMS: Readonly<Record<string, string>> = {
  "===": "==",
  "!==": "!=",
  "<<<": "<<",
  ">>>": ">>",
  "^~": "~^",
  "/": "*",
  "%": "*",
};
/** A multiplier that is wider costs the search more than it is likely to gain. */
const WIDEST_PRODUCT = 8;
const MOST_GUARDS = 48;
const MOST_TERMS = 6;

const levelOf = (operator: string | undefined): number =>
  operator === undefined ? Infinity : (PRECEDENCE.get(operator) ?? 0);

const bindingOf = (expr: Expr): number =>
  levelOf(expr.kind === "binary" || expr.kind === "ternary" ? expr.operator.text : undefined);

/** Whether a place needs parentheses once this operator is at its top. */
const isTooLoose = ({ expr, parent }: Place, operator: string): boolean =>
  parent?.kind === "unary" ||
  (parent?.kind === "binary" &&
    levelOf(operator) <
      bindingOf(parent) +
        Number(parent.right === expr && !(operator === parent.operator.text && /[&|^+]/.test(operator))));

/** Puts an operator and its right operand after a place. */
const extending = (place: Place, operator: string, right: string, ...more: OrderedEdit[]): Wording => {
  const [inner, outer] = [bindingOf(place.expr) < levelOf(operator), isTooLoose(place, operator)];
  return wrapping(
    place.expr.span,
    "(".repeat(Number(inner) + Number(outer)),
    `${inner ? ")" : ""} ${operator} ${right}${outer ? ")" : ""}`,
    ...more,
  );
};

export const spelled = ({ text, operator }: Phrase, not = ""): string =>
  not && operator === "==" && text.split("==").length === 2
    ? text.replace("==", "!=")
    : not && operator
      ? `${not}(${text})`
      : not + text;

const withOperator = (place: Place, expr: Binary, text: string): Wording => {
  const loose = [
    ...(isTooLoose(place, text) ? [expr] : []),
    ...(bindingOf(expr.left) < levelOf(text) ? [expr.left] : []),
    ...(bindingOf(expr.right) <= levelOf(text) ? [expr.right] : []),
  ];
  const { title } = retitled(expr, [{ span: expr.operator.span, text }]);
  return { title, edits: [{ span: expr.operator.span, text }, ...loose.flatMap(({ span }) => around(span, "(", ")"))] };
};

const binaryChanges = (place: Place, expr: Binary, scope: Scope): Change[] => {
  const [hole, { operator, left, right }] = [scope.holeOf(expr), expr];
  const usual = SYNONYMS[operator.text] ?? operator.text;
  const rows = OPERATORS.find((table) => table.some((row) => usual in row)) ?? [];
  // To compare with the other bit is the same change, and reads better.
  const comparesBit = /^[=!]=/.test(usual) && scope.widthOf(left) === 1 && literalIn(right) !== undefined;
  const changes = (comparesBit ? [] : rows).flatMap((row) =>
    Object.entries(row)
      .filter(([text, op]) => op !== hole[0].op && (text !== "*" || widthOf(hole) <= WIDEST_PRODUCT))
      .map(([text, op]) => {
        const cost = usual in row ? COSTS.operator : /[=<>]/.test(text) ? COSTS.operator + 0.1 : COSTS.farOperator;
        return changeAt(hole, cost + (text[0] === usual[0] ? 0 : 0.02), operating(op), () =>
          withOperator(place, expr, text),
        );
      }),
  );
  if (usual === "-" && bindingOf(left) > levelOf("-"))
    changes.push(changeAt(hole, COSTS.swap, operating("sub", true), () => swapping(left.span, right.span)));
  if (/^(?:[-+*&|^]|&&|\|\||<<|>>)$/.test(usual))
    for (const [index, kept] of (/<<|>>|-/.test(usual) ? [left] : [left, right]).entries())
      changes.push(changeAt(hole, COSTS.droppedOperand, operand(index), () => keeping(expr.span, kept.span)));
  return changes;
};

const unaryChanges = (expr: Extract<Expr, { kind: "unary" }>, scope: Scope): Change[] => {
  const [hole, { text, span }] = [scope.holeOf(expr), expr.operator];
  if (/^[!~-]$/.test(text)) {
    const changes = [changeAt(hole, COSTS.inversion, operand(0), () => keeping(expr.span, expr.operand.span))];
    if (text === "~" && (scope.widthOf(expr.operand) ?? 1) > 1)
      changes.push(changeAt(hole, COSTS.operator, isFalse(operand(0)), () => replacing(span, "!")));
    return changes;
  }
  return Object.entries(text in REDUCTIONS ? REDUCTIONS : {})
    .filter(([other]) => other !== text)
    .map(([other, op]) => changeAt(hole, COSTS.operator, operating(op), () => retitled(expr, [{ span, text: other }])));
};

export const operatorChanges = (place: Place, scope: Scope): Change[] => {
  const { expr } = place;
  if (expr.kind === "binary") return binaryChanges(place, expr, scope);
  if (expr.kind === "unary") return unaryChanges(expr, scope);
  if (expr.kind !== "ternary" || expr.ifFalse.kind === "ternary") return [];
  return [
    changeAt(scope.holeOf(expr.condition), COSTS.inversion - 0.02, isFalse(own), () =>
      swapping(expr.ifTrue.span, expr.ifFalse.span),
    ),
  ];
};

const isOneBit = ({ expr, partner, role, isTruth }: Place, scope: Scope): boolean =>
  isTruth || (role === "value" ? scope.widthOf(partner!) : (scope.widthOf(expr) ?? widthOf(scope.holeOf(expr)))) === 1;

export const inversions = (place: Place, scope: Scope): Change[] => {
  const { expr, parent, isTruth, role } = place;
  const isNegation = (each?: Expr): boolean => each?.kind === "unary" && /^[!~]$/.test(each.operator.text);
  const isComparison = (each?: Expr): boolean =>
    each?.kind === "binary" && /^(?:[=!]==?|[<>]=?)$/.test(each.operator.text);
  if (isNegation(expr) || isNegation(parent) || isComparison(expr) || role === "label") return [];
  const not = isTruth ? ((scope.widthOf(expr) ?? 2) === 1 ? scope.not : "!") : "~";
  const isBare = bindingOf(expr) === Infinity && parent?.kind !== "unary";
  const cost =
    COSTS.inversion + 0.05 + (isOneBit(place, scope) ? 0 : 0.2) + (isBare && !isComparison(parent) ? 0 : 0.15);
  const wording = (): Wording =>
    parent?.kind === "unary"
      ? wrapping(expr.span, `(${not}`, ")")
      : wrapping(expr.span, isBare ? not : `${not}(`, isBare ? "" : ")");
  return [changeAt(scope.holeOf(expr), cost, not === "!" ? isFalse(own) : applying("not", own), wording)];
};

/** Strengthens or weakens a condition, or one side of an `&&` or `||`, by one of the module's tests. */
const guards = (place: Place, scope: Scope): Change[] => {
  const { expr, parent, process, isTruth } = place;
  const above = parent && "operator" in parent ? parent.operator.text : "";
  const isBitwise = !isTruth && !/&&|\|\||[=<>]/.test(textOf(expr.span));
  const names = namesIn(expr);
  const fresh = scope.conditions.filter(({ text }) => !names.includes(text));
  return likest(textOf(expr.span), scope.readable(fresh, expr.span, process), MOST_GUARDS).flatMap((phrase) =>
    (["and", "or"] as const).flatMap((op) => {
      const operator = (op === "and" ? "&" : "|").repeat(isBitwise && !phrase.operator ? 1 : 2);
      return (above.startsWith(operator[0]) ? [] : [false, true]).map((inverts) =>
        changeAt(
          scope.holeOf(expr),
          COSTS.guard + (op === "or" ? 0.05 : 0) + (phrase.operator ? 0.1 : 0) + (parent ? 0.05 : 0),
          applying(op, isTrue(own), (inverts ? isFalse : isTrue)(reading(phrase))),
          () =>
            extending(
              place,
              operator,
              spelled(phrase, inverts ? (isBitwise ? "~" : scope.not) : ""),
              ...waking(process, phrase.names),
            ),
        ),
      );
    }),
  );
};

/** What a value may lack: a step of one, or another signal. */
const terms = (place: Place, scope: Scope, width: number): Change[] => {
  const { expr, process } = place;
  const hole = scope.holeOf(expr);
  const others = scope.signals.filter((each) => each.width === width || (each.width === 1 && expr.kind === "binary"));
  const operators = Object.entries(width === 1 ? { "^": "xor" as const } : { ...OPERATORS[0][0], ...OPERATORS[0][1] });
  return [
    ...Object.entries(width === 1 ? {} : { ...OPERATORS[0][0], ...OPERATORS[3][0] }).map(([text, op]) =>
      changeAt(hole, COSTS.offByOne + (text.length - 1) / 5, applying(op, own, number(1n)), () =>
        extending(place, text, "1"),
      ),
    ),
    ...likest(
      textOf(expr.span),
      scope.readable(others, expr.span, process),
      width === 1 ? MOST_GUARDS : MOST_TERMS,
    ).flatMap((phrase) =>
      operators.map(([text, op]) =>
        changeAt(hole, COSTS.term, applying(op, own, reading(phrase)), () =>
          extending(place, text, phrase.text, ...waking(process, phrase.names)),
        ),
      ),
    ),
  ];
};

export const extensions = (place: Place, scope: Scope): Change[] => {
  const { expr, role, partner, parent, isTruth } = place;
  const isLogic = (each?: Expr): boolean => each?.kind === "binary" && /^[&|]$/.test(each.operator.text);
  const width = partner && role !== "label" && !isTruth ? scope.widthOf(partner) : undefined;
  const takesGuard = isTruth
    ? parent?.kind !== "unary"
    : isOneBit(place, scope) && (role === "value" || isLogic(parent) || isLogic(expr));
  const takesTerm = width !== undefined && expr.kind !== "ternary" && (width > 1 || role === "value");
  return [...(takesGuard ? guards(place, scope) : []), ...(takesTerm ? terms(place, scope, width) : [])];
};
