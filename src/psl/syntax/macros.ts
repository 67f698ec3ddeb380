// The preprocessor: `%for`, `%if` and `%{…}` of IEEE 1850, and Verilog's `define and `ifdef.
// It works on tokens, so everything that it yields keeps its place in the source.

import { didYouMean, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { lineSpan, placeOf, type Span } from "../../model/source.ts";
import { foldBinary, foldUnary } from "./constants.ts";
import { ExpressionParser } from "./expressions.ts";
import { type PslToken, tokenize } from "./lexer.ts";
import type { Expr, Flavour } from "./tree.ts";

type Tokens = readonly PslToken[];
/** The variables of the enclosing `%for` loops. */
type Loops = ReadonlyMap<string, Tokens>;

const DECLARES = /^(?:parameter|localparam|integer|int|,)$/;

const directive = ({ kind, text }: PslToken): string => (kind === "macro" ? text.replace(/^#/, "`") : "");

/** Splits off a block that starts at `from`: its tokens, those after its `else`, and where the text goes on. */
const block = (tokens: Tokens, from: number, opener: PslToken): { body: Tokens; otherwise: Tokens; end: number } => {
  const [opens, middle, closer] = opener.text.startsWith("%")
    ? [/^%(for|if)$/, "%else", "%end"]
    : [/^`ifn?def$/, "`else", "`endif"];
  for (let i = from, depth = 0, split = -1; i < tokens.length; i++) {
    const word = directive(tokens[i]);
    if (opens.test(word)) depth++;
    else if (word === middle && depth === 0 && opener.text !== "%for" && split < 0) split = i;
    else if (word === closer && depth-- === 0)
      return {
        body: tokens.slice(from, split < 0 ? i : split),
        otherwise: split < 0 ? [] : tokens.slice(split + 1, i),
        end: i + 1,
      };
  }
  throw new InputError(`this ${opener.text} has no ${closer}`, opener.span);
};

const numeral = (value: bigint, span: Span): Tokens =>
  (value < 0n ? ["(", "-", `${-value}`, ")"] : [`${value}`]).map((text) => ({
    kind: /\d/.test(text) ? "number" : "symbol",
    text,
    span,
  }));

/** Expands the macros in a file's tokens. Their conditions and bounds may use the parameters declared before them. */
export const expandMacros = (file: Tokens, flavour: Flavour, overrides: ReadonlyMap<string, bigint>): Tokens => {
  const defines = new Map<string, Tokens>();
  const output: PslToken[] = [];
  /** Where in the output the value of each parameter starts, as far as it is indexed. */
  const definitions = new Map<string, number>();
  const values = new Map(overrides);
  let [budget, depth, indexed] = [LIMITS.expansion + file.length, 0, 0];

  const parser = (tokens: Tokens, span: Span): ExpressionParser =>
    new ExpressionParser(tokens, span, flavour, "the end of the macro's header");
  const deeper = <A>(span: Span, body: () => A): A => {
    if (++depth > LIMITS.nesting) throw new InputError("macros are nested too deeply, or use themselves", span);
    const result = body();
    depth--;
    return result;
  };

  const parameter = (name: string, span: Span): bigint => {
    for (; indexed + 2 < output.length; indexed++) {
      const [before, { spelling, text }, after] = output.slice(indexed, indexed + 3);
      if (after.text === "=" && DECLARES.test(before.text)) definitions.set(spelling ?? text, indexed + 3);
    }
    const start = definitions.get(name);
    if (start === undefined) throw new InputError(`\`${name}\` is neither a loop variable nor a parameter`, span);
    let end = start;
    while (end < output.length && output[end].text !== ";") end++;
    const value = values.get(name) ?? deeper(span, () => evaluate(parser(output.slice(start, end), span).expression()));
    values.set(name, value);
    return value;
  };

  const evaluate = (expr: Expr): bigint => {
    if (expr.kind === "number") return expr.value;
    if (expr.kind === "name") return parameter(expr.name, expr.span);
    if (expr.kind === "conditional") return evaluate(evaluate(expr.condition) ? expr.ifTrue : expr.ifFalse);
    const value =
      expr.kind === "unary"
        ? foldUnary(expr.op === "not" ? "!" : expr.op, evaluate(expr.operand))
        : expr.kind === "binary" && foldBinary(expr.op, evaluate(expr.left), evaluate(expr.right), expr.span);
    if (typeof value !== "bigint") throw new InputError("expected a constant", expr.span);
    return value;
  };

  const expanded = (tokens: Tokens, loops: Loops): Tokens => {
    const into: PslToken[] = [];
    expand(tokens, loops, into);
    return into;
  };

  const constant = (tokens: Tokens, loops: Loops, span: Span): bigint => {
    const reader = parser(expanded(tokens, loops), span);
    const value = evaluate(reader.expression());
    reader.expectEnd();
    return value;
  };

  const interpolate = (token: PslToken, loops: Loops): Tokens => {
    const text = token.text.replaceAll(/%\{([^{}]*)\}/g, (_, inner: string, offset: number) => {
      const start = token.span.start + offset + 2;
      const { tokens } = tokenize({ ...token.span, start, end: start + inner.length }, flavour);
      const item = tokens.length === 1 ? loops.get(tokens[0].text) : undefined;
      return item?.length === 1 ? (item[0].spelling ?? item[0].text) : `${constant(tokens, loops, token.span)}`;
    });
    if (token.kind === "string") return [{ ...token, text }];
    return /^-?\d+$/.test(text) ? numeral(BigInt(text), token.span) : [{ ...token, kind: "word", text }];
  };

  /** The items of a `%for`, lazily, since a range may be longer than the limit on expansion. */
  function* itemsOf(header: ExpressionParser, span: Span): Iterable<Tokens> {
    if (header.accept("{")) {
      const items = header.separated(() => [header.take("an item")]);
      header.expect("}");
      header.expectEnd();
      return yield* items;
    }
    const [low, high] = [
      evaluate(header.expression()),
      header.expect("..", ":", "to") && evaluate(header.expression()),
    ];
    header.expectEnd();
    for (let value = low; value <= high; value++) yield numeral(value, span);
  }

  /** Expands the directive at `at`, and returns where the text goes on. */
  const expandDirective = (tokens: Tokens, at: number, loops: Loops, into: PslToken[]): number => {
    const [token, word] = [tokens[at], directive(tokens[at])];
    const find = (mark: string): number => {
      for (let i = at + 1; i < tokens.length; i++) if (tokens[i].text === mark) return i;
      throw new InputError(`this ${word} has no \`${mark}\``, token.span);
    };
    const macroName = (): string => {
      const reader = parser(tokens.slice(at + 1, at + 2), token.span);
      return reader.name().name;
    };
    if (word === "%for") {
      const header = parser(
        [...tokens.slice(at + 1, at + 2), ...expanded(tokens.slice(at + 2, find("do")), loops)],
        token.span,
      );
      const variable = header.text();
      header.name("a variable");
      header.expect("in");
      const { body, end } = block(tokens, find("do") + 1, token);
      for (const item of itemsOf(header, token.span))
        expand(body, new Map([...loops, [variable, item]]), into, token.span);
      return end;
    }
    if (word === "%if" || /^`ifn?def$/.test(word)) {
      const from = word === "%if" ? find("%then") + 1 : at + 2;
      const holds =
        word === "%if"
          ? constant(tokens.slice(at + 1, from - 1), loops, token.span) !== 0n
          : defines.has(macroName()) === (word === "`ifdef");
      const { body, otherwise, end } = block(tokens, from, token);
      expand(holds ? body : otherwise, loops, into);
      return end;
    }
    if (word === "`define") {
      const lineEnd = lineSpan(token.span.source, placeOf(token.span).line).end;
      let end = at + 2;
      while (tokens[end]?.span.start < lineEnd) end++;
      if (tokens[at + 2]?.text === "(" && tokens[at + 2].span.start === tokens[at + 1].span.end)
        throw new InputError("macros with arguments are not supported; declare a property or a sequence", token.span);
      defines.set(macroName(), tokens.slice(at + 2, end));
      return end;
    }
    const body = defines.get(word.slice(1));
    if (!body) throw new InputError(`unexpected ${token.text}${didYouMean(word.slice(1), defines.keys())}`, token.span);
    expand(body, loops, into);
    return at + 1;
  };

  const expand = (tokens: Tokens, loops: Loops, into: PslToken[], cause = tokens[0]?.span): void => {
    if ((budget -= tokens.length + 1) < 0)
      throw new InputError(`macros expand to more than ${LIMITS.expansion} tokens`, cause);
    for (let at = 0; at < tokens.length;) {
      const [token, from] = [tokens[at++], at - 1];
      if (token.kind === "macro") at = deeper(token.span, () => expandDirective(tokens, from, loops, into));
      else if (token.kind === "template" || token.kind === "string") into.push(...interpolate(token, loops));
      else into.push(...(loops.get(token.text)?.map((item) => ({ ...item, span: token.span })) ?? [token]));
    }
  };

  expand(file, new Map(), output);
  return output;
};
