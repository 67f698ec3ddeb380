// The infix formulas and bounded integers of .structuredslugs. An integer is a vector that holds its plain value.

import { constant, type Lit, not } from "../model/aig.ts";
import { InputError } from "../model/errors.ts";
import { Scanner, tokensIn } from "../model/scanner.ts";
import type { Span } from "../model/source.ts";
import type { Gr1Builder, Section } from "./gr1-builder.ts";
import { calculate, compare, COMPARISONS, type Integer, integerIn, integerOf } from "./integers.ts";
import { expressionParser, leaf, type Level, type Tree } from "./syntax-tree.ts";

const TOKEN = /[A-Za-z_@][\w.@]*'?|\d+|\.\.\.|<--?>|--?>|[<>!]=|&&|\|\||\/\\|\\\/|\(\)|\[\]|<>|\S/g;
const NAME = /^[A-Za-z_@][\w.@]*$/;
const NUMBER = /^\d{1,18}$/;

/** Every operator groups to the left, `->` included, and `! x = 3` is `!(x = 3)`. */
const LEVELS: readonly Level[] = [
  ["left", "<-> <-->"],
  ["left", "-> -->"],
  ["left", "^"],
  ["left", "| || \\/"],
  ["left", "& && /\\"],
  ["prefix", "! ~", "X next ()"],
  ["left", ...COMPARISONS],
  ["left", "+", "-"],
  ["left", "*"],
];

const CONNECTIVES = new Map<string, "iff" | "implies" | "xor" | "or" | "and">([
  ["<->", "iff"],
  ["->", "implies"],
  ["^", "xor"],
  ["|", "or"],
  ["&", "and"],
]);

const scannerOf = (line: Span): Scanner => new Scanner(tokensIn(line, TOKEN), line, "the end of the line");

/** Declares a Boolean, or an integer such as `n:2...6`. */
export const declareStructured = (line: Span, builder: Gr1Builder, direction: "input" | "output"): void => {
  const scanner = scannerOf(line);
  const name = scanner.match(NAME, "a name").text;
  if (scanner.done) return void builder.declare({ name }, direction, line);
  const bound = (before: string): bigint => scanner.expect(before) && BigInt(scanner.match(NUMBER, "a number").text);
  const [min, max] = [bound(":"), bound("...")];
  scanner.expectEnd();
  builder.declareInteger(name, [min, max], direction, line);
};

const parse = (line: Span, builder: Gr1Builder): Tree => {
  const scanner = scannerOf(line);
  const operand = (): Tree => {
    if (scanner.sees("(", "[")) return scanner.enclosed(scanner.text(), expression);
    if (scanner.sees("TRUE", "FALSE")) return leaf("truth", scanner.take());
    if (NUMBER.test(scanner.text())) return leaf("number", scanner.take());
    if (scanner.sees("G", "F", "[]", "<>") && !builder.find(scanner.text()))
      throw new InputError(`\`${scanner.text()}\` is not allowed: the section says when a rule holds`, scanner.here);
    return leaf("name", scanner.match(/^[A-Za-z_@]/, "a signal, a number or `(`"));
  };
  const expression = expressionParser(scanner, { levels: LEVELS, operand });
  const tree = expression();
  scanner.expectEnd("an operator or the end of the line");
  return tree;
};

export const parseInfix = (line: Span, builder: Gr1Builder, section: Section): Lit => {
  const { aig } = builder;
  const tooFar = ({ span }: Tree): InputError => new InputError("a rule can look only one step ahead", span);
  const signal = (tree: Tree, primed: boolean): { bits: readonly Lit[]; isInteger: boolean } => {
    const name = tree.text.replace(/'$/, "");
    if (primed && name !== tree.text) throw tooFar(tree);
    const bits = builder.read(name, primed || name !== tree.text, section, tree.span);
    return { bits, isInteger: builder.find(name)!.range !== undefined };
  };

  const integer = (tree: Tree, primed: boolean): Integer => {
    const { op, args, text, span } = tree;
    if (op === "number") return integerOf(BigInt(text));
    if (["+", "-", "*"].includes(op))
      return calculate(aig, op, integer(args[0], primed), integer(args[1], primed), span);
    const found = op === "name" ? signal(tree, primed) : undefined;
    if (found?.isInteger) return integerIn(found.bits);
    throw new InputError("expected an integer, but found a Boolean", span);
  };

  const boolean = (tree: Tree, primed: boolean): Lit => {
    const { op, args, text, span } = tree;
    if (op === "truth") return constant(text === "TRUE");
    if (op === "!") return not(boolean(args[0], primed));
    if (op === "X" && primed) throw tooFar(tree);
    if (op === "X") return boolean(args[0], true);
    if (CONNECTIVES.has(op)) return aig[CONNECTIVES.get(op)!](boolean(args[0], primed), boolean(args[1], primed));
    if (COMPARISONS.includes(op)) return compare(aig, op, integer(args[0], primed), integer(args[1], primed));
    const found = op === "name" ? signal(tree, primed) : undefined;
    if (found && !found.isInteger) return found.bits[0];
    throw new InputError("expected a Boolean, but found an integer", span);
  };

  return boolean(parse(line, builder), false);
};
