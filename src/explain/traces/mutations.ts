// The strong fault modes of PSL, as edits of its text: a wrong operator, operands in the wrong order, a wrong signal.
// Pill and Quaritsch, "Behavioral Diagnosis of LTL Specifications at Operator Level". Their `p R q` is `q until_ p`.

import type { Edit } from "../../model/patch.ts";
import { type Shape, widthOf } from "../../model/signal.ts";
import { type Span, textOf } from "../../model/source.ts";
import type { Expr, Flavour, Form } from "../../psl/syntax/tree.ts";
import { childrenOf } from "./operators.ts";

/** `addition` puts in or takes out a negation, a delay or an operand. Those fit many traces by chance. */
export type Mode = "operator" | "order" | "signal" | "number" | "addition";

export interface Mutation extends Edit {
  readonly mode: Mode;
}

export interface Vocabulary {
  readonly flavour: Flavour;
  readonly signals: readonly Shape[];
}

type Rewrite = readonly [mode: Mode, text: string];

/** Operators that are mistaken for one another. */
const FAMILIES = [
  ["&&", "||", "->", "<->"],
  ["&", "|", "^"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["|->", "|=>"],
  ["sere;", "sere:", "sere|", "sere&&"],
];
const FUNCTIONS = [
  ["rose", "fell", "stable", "prev"],
  ["onehot", "onehot0"],
];
const ORDERED = ["->", "-", "sere;", "sere:", "within"];
const IN_VHDL: Record<string, string> = {
  "&&": "and",
  "||": "or",
  "&": "and",
  "|": "or",
  "^": "xor",
  "==": "=",
  "!=": "/=",
  "!": "not ",
};
const IN_LTL: Record<string, string> = {
  always: "G",
  "eventually!": "F",
  next: "X",
  "next!": "X!",
  "until!": "U",
  until: "W",
};

const LOOKAROUND = 80;

export const spelt = (op: string, flavour: Flavour): string =>
  (flavour === "vhdl" && IN_VHDL[op]) || op.replace(/^sere/, "");

const othersThan = (op: string, families: readonly string[][]): string[] =>
  families.find((family) => family.includes(op))?.filter((other) => other !== op) ?? [];

const isTight = ({ kind }: Expr): boolean =>
  !["binary", "conditional", "prefix", "bounding", "replication"].includes(kind);

/** An expression's text, fit to be the operand of anything. */
const operand = (expr: Expr): string => (isTight(expr) ? textOf(expr.span) : `(${textOf(expr.span)})`);

/** A text that is to stand at a span, in brackets unless what is around the span makes them needless. */
const bracketed = (text: string, { source, start, end }: Span): string => {
  const before = source.text.slice(Math.max(0, start - LOOKAROUND), start).trimEnd();
  const after = source.text.slice(end, end + LOOKAROUND).trimStart();
  const isOpened =
    /(?:[({]|assert|assume|\}\s*:)$/.test(before) || /^(?:next|eventually|always|never|[FGX]!? )/.test(text);
  return isOpened && /^[)};]/.test(after) ? text : `(${text})`;
};

const ofBinary = ({ op, left, right }: Form<"binary">, flavour: Flavour): Rewrite[] => {
  const joined = (a: Expr, by: string, b: Expr): string => `${operand(a)} ${spelt(by, flavour)} ${operand(b)}`;
  const dropped = op === "&&" || op === "||" ? [left, right] : [];
  return [
    ...othersThan(op, FAMILIES).map((other): Rewrite => ["operator", joined(left, other, right)]),
    ...(ORDERED.includes(op) ? [["order", joined(right, op, left)] as const] : []),
    ...dropped.map((kept): Rewrite => ["addition", textOf(kept.span)]),
  ];
};

const ofBounding = ({ op, strong, inclusive, count, left, right, span }: Form<"bounding">): Rewrite[] => {
  const isLtl = /\b[UW]\b/.test(span.source.text.slice(left.span.end, right.span.start));
  const joined = (a: Expr, by: string, b: Expr): string =>
    `${operand(a)} ${(isLtl && IN_LTL[by]) || by}${count ? `[${textOf(count.span)}]` : ""} ${operand(b)}`;
  const own = `${strong ? "!" : ""}${inclusive ? "_" : ""}`;
  const endings = ["", "!", "_", "!_"];
  return [
    ...endings
      .filter((ending) => ending !== own)
      .map((ending): Rewrite => ["operator", joined(left, op + ending, right)]),
    ...endings.map((ending): Rewrite => ["order", joined(right, op + ending, left)]),
    ["addition", joined(left, (op === "until" ? "before" : "until") + own, right)],
  ];
};

const ofPrefix = ({ op, strong, event, count, operand: inner, span }: Form<"prefix">): Rewrite[] => {
  const [word] = /^[\w]+!?/.exec(textOf(span)) ?? [""];
  const rest = textOf(span).slice(word.length);
  const bang = strong ? "!" : "";
  const variants = op.startsWith("next") ? [strong ? op : `${op}!`] : [];
  if (/_[ae]$/.test(op)) variants.push(`${op.slice(0, -1)}${op.endsWith("a") ? "e" : "a"}${bang}`);
  const unary = ["always", "never", "eventually!", "next"].filter((other) => other.replace("!", "") !== op);
  const written = (other: string): string => (/^[A-Z]/.test(word) && IN_LTL[other]) || other;
  return [
    ...variants.map((other): Rewrite => ["operator", written(other) + rest]),
    ...(event ? [] : unary).map((other): Rewrite => ["operator", `${written(other)} ${operand(inner)}`]),
    ...(count || event ? [] : [["addition", textOf(inner.span)] as const]),
  ];
};

const ofName = ({ name }: Form<"name">, signals: readonly Shape[]): Rewrite[] => {
  const own = signals.find((signal) => signal.name === name);
  const alike = own ? signals.filter((signal) => signal !== own && widthOf(signal) === widthOf(own)) : [];
  return alike.map((signal) => ["signal", signal.name]);
};

const ofNumber = ({ value, width, span }: Form<"number">): Rewrite[] => {
  if (/^'[01]'$/.test(textOf(span))) return [["number", `'${1n - value}'`]];
  const near = [value + 1n, value - 1n].filter((other) => other >= 0n && (!width || other < 2n ** BigInt(width)));
  return near.map((other) => ["number", width ? `${width}'d${other}` : `${other}`]);
};

const ofRepetition = ({ op, count, span }: Form<"repetition">): Rewrite[] =>
  othersThan(op, count ? [["*", "=", "->"]] : [["*", "+"]]).map((other) => [
    "operator",
    textOf(span).replace(/\[\s*(?:->|[*+=])(?!.*\[\s*(?:->|[*+=]))/s, `[${other}`),
  ]);

const rewritesOf = (expr: Expr, { flavour, signals }: Vocabulary): Rewrite[] => {
  switch (expr.kind) {
    case "binary":
      return ofBinary(expr, flavour);
    case "bounding":
      return ofBounding(expr);
    case "prefix":
      return ofPrefix(expr);
    case "name":
      return ofName(expr, signals);
    case "number":
      return ofNumber(expr);
    case "repetition":
      return ofRepetition(expr);
    case "unary":
      return ["!", "~", "not"].includes(expr.op) ? [["operator", operand(expr.operand)]] : [];
    case "strong":
      return [["operator", textOf(expr.operand.span)]];
    case "call":
      return othersThan(expr.name, FUNCTIONS).map((other) => [
        "operator",
        other + textOf(expr.span).slice(expr.name.length),
      ]);
    default:
      return [];
  }
};

/** A negation or a delay put before each operand of a logical or temporal operator. */
const additionsUnder = (expr: Expr, flavour: Flavour): Mutation[] => {
  const takesProperties =
    expr.kind === "prefix" || expr.kind === "bounding" || (expr.kind === "binary" && FAMILIES[0].includes(expr.op));
  const children = takesProperties ? childrenOf(expr).filter(({ kind }) => kind !== "number") : [];
  return children.flatMap((child) => {
    const delays = ["next", "eventually!"].map((op) => bracketed(`${op} ${operand(child)}`, child.span));
    const negations = child.kind === "unary" ? [] : [spelt("!", flavour) + operand(child)];
    return [...negations, ...delays].map((text): Mutation => ({ mode: "addition", span: child.span, text }));
  });
};

/** The edits of one expression. Some may be ill-typed, which reading the edited text shows. */
export const mutationsOf = (expr: Expr, vocabulary: Vocabulary): Mutation[] => {
  const { span } = expr;
  const rewritten = rewritesOf(expr, vocabulary).map(([mode, text]): Mutation => {
    const needsNone = isTight(expr) || /^!?\w+$/.test(text);
    return { mode, span, text: needsNone ? text : bracketed(text, span) };
  });
  return [...rewritten, ...additionsUnder(expr, vocabulary.flavour)];
};
