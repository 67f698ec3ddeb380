// A cursor over tokens, for the hand-written parsers.

import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { type Span, spanning, textOf, wordsIn } from "./source.ts";

export interface Token {
  readonly text: string;
  readonly span: Span;
}

/** The matches of a global pattern in a span, as tokens. */
export const tokensIn = (span: Span, pattern?: RegExp): Token[] =>
  wordsIn(span, pattern).map((word) => ({ text: textOf(word), span: word }));

export class Scanner<T extends Token = Token> {
  protected readonly tokens: readonly T[];
  protected at = 0;
  private readonly end: Span;
  private readonly endName: string;
  private depth = 0;

  /** `whole` is what the tokens were read from, and `endName` what to call its end in a message. */
  constructor(tokens: readonly T[], whole: Span, endName = "the end of the file") {
    const last = tokens.at(-1)?.span ?? whole;
    this.tokens = tokens;
    this.end = { ...last, start: last.end };
    this.endName = endName;
  }

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** The span of the next token. */
  get here(): Span {
    return this.peek()?.span ?? this.end;
  }

  peek(ahead = 0): T | undefined {
    return this.tokens[this.at + ahead];
  }

  /** The text of a token ahead, or nothing at the end. */
  text(ahead = 0): string {
    return this.peek(ahead)?.text ?? "";
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.text());
  }

  /** Takes the next token, whatever it is. `expected` describes it in case there is none. */
  take(expected = "more"): T {
    return this.done ? this.fail(expected) : this.tokens[this.at++];
  }

  accept(...texts: string[]): T | undefined {
    return this.sees(...texts) ? this.tokens[this.at++] : undefined;
  }

  expect(...texts: string[]): T {
    return this.accept(...texts) ?? this.fail(texts.map((text) => `\`${text}\``).join(" or "));
  }

  /** Takes a token that matches a pattern. */
  match(pattern: RegExp, expected: string): T {
    return pattern.test(this.text()) ? this.take() : this.fail(expected);
  }

  expectEnd(expected = this.endName): void {
    if (!this.done) this.fail(expected);
  }

  fail(expected: string, hint = ""): never {
    const found = this.done
      ? this.endName
      : `\`${textOf(this.here)
          .slice(0, 40)
          .replaceAll(/\p{Cc}/gu, "?")}\``;
    throw new InputError(`expected ${expected}, but found ${found}${hint}`, this.here);
  }

  /** Items with commas between them, or one of some other separators. */
  separated<A>(item: () => A, ...separators: string[]): A[] {
    const items = [item()];
    while (this.accept(",", ...separators)) items.push(item());
    return items;
  }

  /** Parses between a bracket and its partner. */
  enclosed<A>(open: string, inner: () => A): A {
    this.expect(open);
    const result = inner();
    this.expect({ "(": ")", "[": "]", "{": "}" }[open] ?? open);
    return result;
  }

  /** From a span to the end of the last token taken. */
  since(start: Span): Span {
    return spanning(start, this.tokens[this.at - 1]?.span ?? start);
  }

  /** Parses one level further in, within the limit on nesting. */
  nested<A>(parse: () => A): A {
    if (++this.depth > LIMITS.nesting)
      throw new InputError(`nested more than ${LIMITS.nesting} levels deep`, this.here);
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }
}
