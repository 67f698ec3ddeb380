// The expressions of the slugs, TLSF and Spectra formats, which differ in their tables of operators and their operands.
// They are parsed by precedence climbing: Pratt, "Top Down Operator Precedence".

import { InputError } from "../model/errors.ts";
import { type Scanner, type Token, tokensIn } from "../model/scanner.ts";
import type { Source, Span } from "../model/source.ts";

export interface Tree {
  /** An operator in its first spelling, or a word for a kind of operand, such as `name` or `number`. */
  readonly op: string;
  readonly args: readonly Tree[];
  /** The name or the digits of an operand. */
  readonly text: string;
  readonly span: Span;
}

/** Operators that bind alike. The spellings of one operator are separated by spaces. */
export type Level = readonly [grouping: "left" | "right" | "prefix", ...operators: string[]];

export interface Grammar {
  /** Loosest first. */
  readonly levels: readonly Level[];
  operand(): Tree;
  /** What stands between a prefix operator and its operand, such as the bounds in `X[3] p`. They become its last args. */
  modifiers?(op: string): Tree[];
}

interface Operator {
  readonly op: string;
  readonly power: number;
  readonly grouping: Level[0];
}

const operatorsOf = (levels: readonly Level[], prefix: boolean): Map<string, Operator> =>
  new Map(
    levels.flatMap(([grouping, ...operators], rank) =>
      (grouping === "prefix") === prefix
        ? operators.flatMap((spellings) => {
            const texts = spellings.split(" ");
            return texts.map((text) => [text, { op: texts[0], power: rank + 1, grouping }] as const);
          })
        : [],
    ),
  );

/** A parser of one expression. */
export const expressionParser = (scanner: Scanner, grammar: Grammar): (() => Tree) => {
  const [prefixes, infixes] = [operatorsOf(grammar.levels, true), operatorsOf(grammar.levels, false)];
  const prefixed = ({ op, power }: Operator): Tree => {
    const { span } = scanner.take();
    const modifiers = grammar.modifiers?.(op) ?? [];
    return { op, args: [above(power), ...modifiers], text: "prefix", span: scanner.since(span) };
  };
  const above = (power: number): Tree =>
    scanner.nested(() => {
      const [start, prefix] = [scanner.here, prefixes.get(scanner.text())];
      let left = prefix ? prefixed(prefix) : grammar.operand();
      for (let infix; (infix = infixes.get(scanner.text())) && infix.power > power;) {
        scanner.take();
        const right = above(infix.grouping === "right" ? infix.power - 1 : infix.power);
        left = { op: infix.op, args: [left, right], text: "infix", span: scanner.since(start) };
      }
      return left;
    });
  return () => above(0);
};

export const leaf = (op: string, { text, span }: Token): Tree => ({ op, args: [], text, span });

/** The tokens of a file, without block comments and those that `lineComment` starts. */
export const tokensWithoutComments = (source: Source, token: RegExp, lineComment: RegExp): Token[] => {
  const pattern = new RegExp(`/\\*[^]*?(?:\\*/|$)|(?:${lineComment.source})[^\\n]*|${token.source}`, "g");
  const isComment = new RegExp(`^(?:/\\*|${lineComment.source})`);
  const tokens = tokensIn({ source, start: 0, end: source.text.length }, pattern);
  const last = tokens.at(-1);
  if (last?.text.startsWith("/*") && !/^..[^]*\*\/$/.test(last.text))
    throw new InputError("this comment is never closed", last.span);
  return tokens.filter(({ text }) => !isComment.test(text));
};
