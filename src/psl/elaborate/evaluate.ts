// Works out an expression. Operators that several layers share take their meaning from their operands.

import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import * as Word from "../../model/word.ts";
import { foldBinary, foldUnary } from "../syntax/constants.ts";
import type { Expr, Form } from "../syntax/tree.ts";
import { edge } from "./builtins.ts";
import * as Hdl from "./hdl.ts";
import { call, named, select } from "./references.ts";
import { replicate } from "./replication.ts";
import { repetition, SERE_OPERATORS } from "./sequences.ts";
import * as Temporal from "./temporal.ts";
import {
  aligned,
  asProperty,
  asSere,
  asVector,
  bitsOf,
  type Context,
  isTemporal,
  ofBits,
  ofProperty,
  ofSere,
  operandOf,
  sereOf,
  type Value,
  valueOf,
} from "./values.ts";

const CONNECTIVES = new Map<string, (a: P.Property, b: P.Property) => P.Property>([
  ["&&", P.and],
  ["||", P.or],
  ["->", P.implies],
  ["<->", P.iff],
]);

/** Bitwise operators, for when an operand is temporal. */
const LIFTED = new Map<string, (a: P.Property, b: P.Property) => P.Property>([
  ["&", P.and],
  ["|", P.or],
  ["^", (a, b) => P.not(P.iff(a, b))],
  ["~^", P.iff],
]);

/** VHDL's `clk'event and clk = '1'`, as the signal and whether the edge rises. */
const eventEdge = ({ op, left, right }: Form<"binary">): [Expr, boolean] | undefined => {
  const [event, level] = left.kind === "unary" && left.op === "event" ? [left, right] : [right, left];
  if (op !== "&&" || event.kind !== "unary" || event.op !== "event" || level.kind !== "binary" || level.op !== "==")
    return undefined;
  return level.right.kind === "number" ? [event.operand, level.right.value === 1n] : undefined;
};

const unary = (context: Context, { op, operand, span }: Form<"unary">): Value => {
  if (op === "posedge" || op === "negedge") return edge(context, operand, op === "posedge");
  if (op === "event") throw new InputError("`'event` is supported only as in `clk'event and clk = '1'`", span);
  const negates = op === "!" || op === "not" || op === "~";
  const value = (negates ? valueOf : operandOf)(context, operand);
  const folded = value.type === "constant" ? foldUnary(op === "not" ? "!" : op, value.value) : undefined;
  if (folded !== undefined) return { type: "constant", value: folded };
  const bitwise = op === "~" ? !isTemporal(value) : op === "not" && value.type === "vector" && value.width > 1;
  if (negates && !bitwise) return ofProperty(P.not(asProperty(context, value, operand.span)));
  return Hdl.unary(context, negates ? "~" : op, asVector(context, value, operand.span));
};

/** Integers are worked out exactly, but where the result for a negative one depends on Verilog's context. */
const fold = ({ host }: Context, { op, span }: Form<"binary">, a: Value, b: Value): bigint | undefined => {
  if (a.type !== "constant" || b.type !== "constant") return undefined;
  const depends = host.flavour === "verilog" && [">>", ">>>", "/", "%"].includes(op) && (a.value < 0n || b.value < 0n);
  return depends ? undefined : foldBinary(op, a.value, b.value, span);
};

const binary = (context: Context, expr: Form<"binary">): Value => {
  const { op, left, right, span } = expr;
  if (op === "@") return Temporal.clocked(context, expr);
  if (op === "|->" || op === "|=>") return ofProperty(Temporal.suffix(context, expr));
  if (op.endsWith("abort")) return ofProperty(Temporal.abort(context, expr));
  const clock = eventEdge(expr);
  if (clock) return edge(context, ...clock);

  const ofSequences = SERE_OPERATORS.get(op.replace(/^sere/, ""));
  if (ofSequences && (op.startsWith("sere") || op === "within"))
    return ofSere(ofSequences(sereOf(context, left), sereOf(context, right)));
  const connective = CONNECTIVES.get(op);
  const [a, b] = [left, right].map((side) => (connective || LIFTED.has(op) ? valueOf : operandOf)(context, side));
  const folded = fold(context, expr, a, b);
  if (folded !== undefined) return { type: "constant", value: folded };

  // VHDL's `and` and `or` work bit by bit on vectors.
  const wide =
    context.host.flavour === "vhdl" &&
    [a, b].every((side) => side.type === "vector" && side.width > 1) &&
    /^[&|]{2}$/.test(op);
  const logical = wide ? undefined : (connective ?? ([a, b].some(isTemporal) ? LIFTED.get(op) : undefined));
  if (logical) return ofProperty(logical(asProperty(context, a, left.span), asProperty(context, b, right.span)));
  return Hdl.binary(
    context,
    wide ? op[0] : op,
    asVector(context, a, left.span),
    asVector(context, b, right.span),
    span,
  );
};

const conditional = (context: Context, { condition, ifTrue, ifFalse }: Form<"conditional">): Value => {
  const test = valueOf(context, condition);
  // Only the chosen side is read, so the other may name a bit that these parameters do not give.
  if (test.type === "constant") return valueOf(context, test.value === 0n ? ifFalse : ifTrue);
  const sides = [condition, ifTrue, ifFalse];
  const values = [test, valueOf(context, ifTrue), valueOf(context, ifFalse)];
  if (values.some(isTemporal)) {
    const [c, a, b] = values.map((value, i) => asProperty(context, value, sides[i].span));
    return ofProperty(P.and(P.implies(c, a), P.or(c, b)));
  }
  const [c, a, b] = aligned(
    context,
    values.map((value, i) => asVector(context, value, sides[i].span)),
  );
  return Hdl.choose(context, context.host.aig.any(bitsOf(c)), a, b);
};

/** Around a single value, braces are a concatenation, which serves as a sequence of one cycle as well. */
const braces = (context: Context, { inner }: Form<"braces">): Value => {
  const value = valueOf(context, inner);
  if (isTemporal(value)) return ofSere(asSere(context, value, inner.span));
  return value.type === "vector" ? ofBits(bitsOf(value), { ahead: value.ahead }) : value;
};

export const evaluate = (context: Context, expr: Expr): Value => {
  context.host.spend(1, expr.span);
  switch (expr.kind) {
    case "name":
      return named(context, expr);
    case "number":
      return expr.width
        ? ofBits(Word.of(expr.value, expr.width), { signed: expr.signed })
        : { type: "constant", value: expr.value };
    case "aggregate":
      return { ...asVector(context, { type: "constant", value: expr.bit ? -1n : 0n }, expr.span), fills: true };
    case "unary":
      return unary(context, expr);
    case "binary":
      return binary(context, expr);
    case "conditional":
      return conditional(context, expr);
    case "select":
      return Temporal.branchingUntil(context, expr) ?? select(context, expr);
    case "call":
      return call(context, expr);
    case "concatenation":
      return Hdl.concatenation(context, expr);
    case "braces":
      return braces(context, expr);
    case "repetition":
      return ofSere(repetition(context, expr));
    case "strong":
      return ofProperty({ op: "sequence", strong: true, sere: sereOf(context, expr.operand) });
    case "prefix":
      return ofProperty(Temporal.prefix(context, expr));
    case "bounding":
      return ofProperty(Temporal.bounding(context, expr));
    case "replication":
      return replicate(context, expr);
  }
};
