// Reads the ISCAS `.bench` format: `INPUT(a)`, `OUTPUT(z)` and `z = NAND(a, b)`, one a line.

import { type Diagnostic, diagnostic, didYouMean, InputError } from "../model/errors.ts";
import { postOrder } from "../model/graph.ts";
import type { Component, Netlist, Op } from "../model/netlist.ts";
import { lineSpans, type Source, type Span, spanning, textOf, wordsIn } from "../model/source.ts";
import { GateNets } from "./gate-nets.ts";

const UNARY: Record<string, Op> = { NOT: "not", BUF: "buf", BUFF: "buf", DFF: "register" };
const GATES = new Map<string, Op>(
  Object.entries({ AND: "and", NAND: "nand", OR: "or", NOR: "nor", XOR: "xor", XNOR: "xnor", ...UNARY }),
);

interface Statement {
  readonly span: Span;
  /** Absent in a port's declaration. */
  readonly target?: Span;
  readonly callee: Span;
  readonly args: readonly Span[];
}

const statementIn = (line: Span): Statement[] => {
  const tokens = wordsIn(line, /#.*|[(),=]|[^\s(),=#]+/g).filter((token) => !textOf(token).startsWith("#"));
  if (tokens.length === 0) return [];
  const span = spanning(tokens[0], tokens[tokens.length - 1]);
  const pattern = tokens.map((token) => (/^[(),=]$/.test(textOf(token)) ? textOf(token) : "n")).join("");
  const names = tokens.filter((_, i) => pattern[i] === "n");
  if (pattern === "n(n)") return [{ span, callee: names[0], args: names.slice(1) }];
  if (/^n=n\(n(,n)*\)$/.test(pattern)) return [{ span, target: names[0], callee: names[1], args: names.slice(2) }];
  throw new InputError("expected `INPUT(name)`, `OUTPUT(name)` or `name = GATE(name, …)`", span);
};

const kindOf = ({ callee }: Statement): string => textOf(callee).toUpperCase();

/** The undriven nets that no output or register depends on, each at one of its uses. Published netlists have some. */
const looseEnds = (statements: readonly Statement[], nets: GateNets): Span[] => {
  const undriven = statements.flatMap(({ args }) => args.filter((arg) => !nets.has(arg)));
  if (undriven.length === 0) return [];
  const operands = new Map(statements.map(({ target, args }) => [target && textOf(target), args.map(textOf)]));
  const roots = statements.filter((each) => ["OUTPUT", "DFF"].includes(kindOf(each))).flatMap(({ args }) => args);
  const live = new Set(postOrder(roots.map(textOf), (name) => operands.get(name) ?? []));
  return [...new Map(undriven.filter((arg) => !live.has(textOf(arg))).map((arg) => [textOf(arg), arg])).values()];
};

export const readBench = (source: Source, warn?: (warning: Diagnostic) => void): Netlist => {
  const statements = lineSpans(source).flatMap(statementIn);
  const nets = new GateNets();
  for (const statement of statements) {
    if (statement.target || kindOf(statement) === "INPUT") nets.define(statement.target ?? statement.args[0]);
    else if (kindOf(statement) !== "OUTPUT") throw new InputError("expected `INPUT` or `OUTPUT`", statement.callee);
  }
  const floating = looseEnds(statements, nets).map((span): Component => {
    nets.define(span);
    const { name, wires } = nets.at(span);
    warn?.(diagnostic(`nothing drives \`${name}\`, but no output or register depends on it`, span));
    return { name, path: [], span, role: "glue", op: "free", operands: [], output: wires };
  });

  const componentOf = (statement: Statement): Component => {
    const [{ span, target, callee, args }, kind] = [statement, kindOf(statement)];
    const op = GATES.get(kind);
    if (!op) throw new InputError(`unknown gate \`${textOf(callee)}\`${didYouMean(kind, GATES.keys())}`, callee);
    if (kind in UNARY && args.length > 1) throw new InputError(`\`${kind}\` takes one input`, args[1]);
    const { name, wires } = nets.at(target!);
    return { name, path: [], span, op, operands: args.map((arg) => nets.at(arg).wires), output: wires };
  };
  const ports = (kind: string): Span[] =>
    statements.filter((each) => !each.target && kindOf(each) === kind).map(({ args }) => args[0]);
  const components = [...statements.filter(({ target }) => target).map(componentOf), ...floating];
  return nets.netlist(source, ports("INPUT"), ports("OUTPUT"), components);
};
