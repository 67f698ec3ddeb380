// Reads a value in a recipe, such as `(N1 - N2)[3:0] | 0x10`, into logic. The operators and their precedence are
// Verilog's. A value wraps round at the width of the net that it is for, and a symbol is zero above its own.

import { type Aig, not } from "../../model/aig.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { Scanner, tokensIn } from "../../model/scanner.ts";
import type { Span } from "../../model/source.ts";
import * as Word from "../../model/word.ts";

type Binary = (aig: Aig, a: Word.Word, b: Word.Word) => Word.Word;
/** A value, at whatever width is asked for. */
type Value = (width: number) => Word.Word;

/** From the loosest to the tightest. */
const LEVELS: readonly Record<string, Binary>[] = [
  { "|": (aig, a, b) => a.map((bit, i) => aig.or(bit, b[i])) },
  { "^": (aig, a, b) => a.map((bit, i) => aig.xor(bit, b[i])) },
  { "&": (aig, a, b) => a.map((bit, i) => aig.and(bit, b[i])) },
  { "<<": Word.shiftLeft },
  { "+": Word.add, "-": Word.subtract },
  { "*": Word.multiply },
];

const NUMBER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;
const AMOUNT_WIDTH = 32;

export const readValue = (span: Span, width: number, aig: Aig, symbols: ReadonlyMap<string, Word.Word>): Word.Word => {
  const scanner: Scanner = new Scanner(tokensIn(span, /\w+|<<|\S/g), span, "the end of the value");

  const position = (): number => {
    const { text, span: place } = scanner.match(/^\d+$/, "a bit's position");
    if (Number(text) >= LIMITS.width) throw new InputError(`a value has at most ${LIMITS.width} bits`, place);
    return Number(text);
  };
  const atom = (): Value => {
    if (scanner.accept("(")) {
      const inner = scanner.nested(() => binary(0));
      scanner.expect(")");
      return inner;
    }
    const { text, span: place } = scanner.match(/^\w+$/, "a number, a symbol or `(`");
    if (NUMBER.test(text)) return (bits) => Word.of(BigInt(text), bits);
    if (symbols.has(text)) return (bits) => Word.resize(symbols.get(text)!, bits);
    const hint = didYouMean(text, symbols.keys()) || `; it has ${[...symbols.keys()].join(", ")}`;
    throw new InputError(`this recipe has no symbol \`${text}\`${hint}`, place);
  };
  const sliced = (): Value => {
    const whole = atom();
    const bracket = scanner.accept("[");
    if (!bracket) return whole;
    const high = position();
    const low = scanner.accept(":") ? position() : high;
    scanner.expect("]");
    if (low > high) throw new InputError("a slice has its higher position first", scanner.since(bracket.span));
    return (bits) => Word.resize(whole(high + 1).slice(low), bits);
  };
  const unary = (): Value => {
    const sign = scanner.accept("~", "-");
    if (!sign) return sliced();
    const operand = scanner.nested(unary);
    return (bits) => (sign.text === "~" ? operand(bits).map(not) : Word.negate(aig, operand(bits)));
  };
  const binary = (level: number): Value => {
    if (level === LEVELS.length) return unary();
    const first = binary(level + 1);
    const rest: [sign: string, operand: Value][] = [];
    for (let sign; (sign = scanner.accept(...Object.keys(LEVELS[level])));) rest.push([sign.text, binary(level + 1)]);
    return (bits) =>
      rest.reduce(
        (left, [sign, operand]) => LEVELS[level][sign](aig, left, operand(sign === "<<" ? AMOUNT_WIDTH : bits)),
        first(bits),
      );
  };

  const value = binary(0);
  scanner.expectEnd("an operator");
  return value(width);
};
