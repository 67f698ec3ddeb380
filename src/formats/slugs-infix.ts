// The infix formulas and bounded integers of .structuredslugs. An integer is a vector that holds its plain value.

import { FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import { InputError } from "../model/errors.ts";
import { Scanner, tokensIn } from "../model/scanner.ts";
import type { Span } from "../model/source.ts";
import * as Word from "../model/word.ts";
import type { Gr1Builder, Section } from "./gr1-builder.ts";

const TOKEN = /[A-Za-z_@][\w.@]*'?|\d+|\.\.\.|<--?>|--?>|[<>!]=|&&|\|\||\/\\|\\\/|\(\)|\[\]|<>|\S/g;
const NAME = /^[A-Za-z_@][\w.@]*$/;
const NUMBER = /^\d{1,18}$/;

/** A Boolean, or a signed integer that is wide enough never to wrap. */
type Value = { readonly span: Span } & ({ readonly lit: Lit } | { readonly word: Word.Word });

/** Declares a Boolean or an integer, whose range binds its owner. Returns the name if it is an integer's. */
export const declareStructured = (line: Span, builder: Gr1Builder, direction: "input" | "output"): string[] => {
  const scanner = new Scanner(tokensIn(line, TOKEN), line, "the end of the line");
  const name = scanner.match(NAME, "a name").text;
  if (scanner.done) {
    builder.declare({ name }, direction, line);
    return [];
  }
  const bound = (before: string): bigint => scanner.expect(before) && BigInt(scanner.match(NUMBER, "a number").text);
  const [min, max] = [bound(":"), bound("...")];
  scanner.expectEnd();
  if (min > max) throw new InputError(`the range of \`${name}\` is empty`, line);

  const { aig } = builder;
  const { bits } = builder.declare({ name, range: { left: Word.widthOf(max) - 1, right: 0 } }, direction, line);
  const outside = aig.or(
    Word.less(aig, bits, Word.of(min, bits.length)),
    Word.less(aig, Word.of(max, bits.length), bits),
  );
  const player = direction === "input" ? "env" : "sys";
  if (outside !== FALSE)
    for (const part of ["init", "trans"] as const) builder.add({ player, part }, not(outside), line);
  return [name];
};

const asBoolean = (value: Value): Lit => {
  if ("lit" in value) return value.lit;
  throw new InputError("expected a Boolean, but found an integer", value.span);
};

const asInteger = (value: Value): Word.Word => {
  if ("word" in value) return value.word;
  throw new InputError("expected an integer, but found a Boolean", value.span);
};

export const parseInfix = (line: Span, builder: Gr1Builder, section: Section, integers: ReadonlySet<string>): Lit => {
  const { aig } = builder;
  const scanner = new Scanner(tokensIn(line, TOKEN), line, "the end of the line");
  let primed = false;

  type Combine = (a: Value, b: Value) => { lit: Lit } | { word: Word.Word };
  const logical =
    (f: (a: Lit, b: Lit) => Lit): Combine =>
    (a, b) => ({ lit: f(asBoolean(a), asBoolean(b)) });
  const widened = (a: Value, b: Value, width: (x: number, y: number) => number): [Word.Word, Word.Word] => {
    const [x, y] = [asInteger(a), asInteger(b)];
    return [Word.resize(x, width(x.length, y.length), true), Word.resize(y, width(x.length, y.length), true)];
  };
  const compare =
    (f: (a: Word.Word, b: Word.Word) => Lit): Combine =>
    (a, b) => ({ lit: f(...widened(a, b, Math.max)) });
  const sum =
    (f: typeof Word.subtract): Combine =>
    (a, b) => ({ word: f(aig, ...widened(a, b, (x, y) => Math.max(x, y) + 1)) });
  const less = (a: Word.Word, b: Word.Word): Lit => Word.less(aig, a, b, true);
  const spelt = (spellings: string, combine: Combine): [string, Combine][] =>
    spellings.split(" ").map((text) => [text, combine]);

  // Loosest first. Every operator groups to the left, `->` included.
  const levels = [
    spelt(
      "<-> <-->",
      logical((a, b) => aig.iff(a, b)),
    ),
    spelt(
      "-> -->",
      logical((a, b) => aig.implies(a, b)),
    ),
    spelt(
      "^",
      logical((a, b) => aig.xor(a, b)),
    ),
    spelt(
      "| || \\/",
      logical((a, b) => aig.or(a, b)),
    ),
    spelt(
      "& && /\\",
      logical((a, b) => aig.and(a, b)),
    ),
    Object.entries({
      "=": compare((a, b) => Word.equal(aig, a, b)),
      "!=": compare((a, b) => not(Word.equal(aig, a, b))),
      "<": compare(less),
      ">": compare((a, b) => less(b, a)),
      "<=": compare((a, b) => not(less(b, a))),
      ">=": compare((a, b) => not(less(a, b))),
    }),
    Object.entries({ "+": sum(Word.add), "-": sum(Word.subtract) }),
    spelt("*", (a, b) => ({ word: Word.multiply(aig, ...widened(a, b, (x, y) => x + y)) })),
  ].map((level) => new Map(level));
  const COMPARISONS = 5;

  const level = (rank: number): Value => {
    if (rank === levels.length) return primary();
    const start = scanner.here;
    // A prefix operator takes a whole comparison: `! x = 3` is `!(x = 3)`.
    if (rank === COMPARISONS && scanner.sees("!", "~", "X", "next", "()")) return prefixed();
    let value = level(rank + 1);
    for (let combine; (combine = levels[rank].get(scanner.text()));) {
      scanner.take();
      value = { ...combine(value, level(rank + 1)), span: scanner.since(start) };
    }
    return value;
  };

  const prefixed = (): Value => {
    const { text, span } = scanner.take();
    const [negates, outer] = [text === "!" || text === "~", primed];
    if (!negates && primed) throw new InputError("a rule can look only one step ahead", span);
    primed ||= !negates;
    const lit = asBoolean(scanner.nested(() => level(COMPARISONS)));
    primed = outer;
    return { lit: negates ? not(lit) : lit, span: scanner.since(span) };
  };

  const primary = (): Value => {
    const span = scanner.here;
    const open = scanner.accept("(", "[");
    if (open) {
      const value = scanner.nested(() => level(0));
      scanner.expect(open.text === "(" ? ")" : "]");
      return value;
    }
    if (scanner.sees("TRUE", "FALSE")) return { lit: scanner.take().text === "TRUE" ? TRUE : FALSE, span };
    if (NUMBER.test(scanner.text())) {
      const value = BigInt(scanner.take().text);
      return { word: Word.of(value, Word.widthOf(value) + 1), span };
    }
    if (scanner.sees("G", "F", "[]", "<>") && !builder.has(scanner.text()))
      throw new InputError(`\`${scanner.text()}\` is not allowed: the section says when a rule holds`, span);
    const { text } = scanner.match(/^[A-Za-z_@]/, "a signal, a number or `(`");
    if (primed && text.endsWith("'")) throw new InputError("a rule can look only one step ahead", span);
    const name = text.replace(/'$/, "");
    const bits = builder.read(name, primed || name !== text, section, span);
    return integers.has(name) ? { word: [...bits, FALSE], span } : { lit: bits[0], span };
  };

  const lit = asBoolean(level(0));
  scanner.expectEnd("an operator or the end of the line");
  return lit;
};
