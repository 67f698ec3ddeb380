// Splits PSL into tokens. One lexer serves the Verilog, VHDL and GDL flavours.

import { InputError } from "../../model/errors.ts";
import type { Token } from "../../model/scanner.ts";
import { type Span, textOf } from "../../model/source.ts";
import type { Flavour } from "./tree.ts";

export interface PslToken extends Token {
  /** A template is a name or a number with `%{…}` in it. */
  readonly kind: "word" | "number" | "string" | "symbol" | "macro" | "template";
  /** A word as it was spelt. In the VHDL flavour `text` is in lower case. */
  readonly spelling?: string;
}

const STRONG = "eventually|next(?:_event)?(?:_[ae])?|restrict|X";

/** In the order in which they are tried. None has a capturing group of its own. */
const PATTERNS = Object.entries({
  blank: /\s+|\/\/[^\n]*|--[^\n]*|\/\*[^]*?\*\//,
  template: /\w*(?:%\{[^{}\n]*\}\w*)+/,
  macro: /%(?:for|if|then|else|end)\b|[`#][A-Za-z_]\w*/,
  number: /'[01xXzZuU-]'|(?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\w?]+|\d*[bBoOxX]"[^"\n]*"|\d+#\w+#|\d\w*|'[01]/,
  string: /"(?:[^"\\]|\\[^])*"/,
  word: new RegExp(`(?:until|before)!_?(?!=)|(?:${STRONG})!(?!=)|\\\\\\S+|\\$?[A-Za-z_][\\w$]*`),
  symbol:
    /'event\b|\|->|\|=>|<->|===|!==|<<<|>>>|\*\*|->|[=!<>/:]=|&&|\|\||<<|>>|~[&|^]|\^~|[-+]:|\.\.|\/(?!\*)|[-+*%&|^~!<>=?:;,.@()[\]{}]/,
});

const pattern = (flags: string): RegExp => new RegExp(PATTERNS.map(([, { source }]) => `(${source})`).join("|"), flags);

const scan = (within: Span, token: RegExp): PslToken[] => {
  const [{ source, start }, text] = [within, textOf(within)];
  const tokens: PslToken[] = [];
  for (let at = 0; at < text.length; at = token.lastIndex) {
    const spanOf = (length: number): Span => ({ source, start: start + at, end: start + at + length });
    token.lastIndex = at;
    const match = token.exec(text);
    if (!match) {
      const unclosed = text[at] === '"' ? "string" : text.startsWith("/*", at) ? "comment" : undefined;
      const code = `U+${text.codePointAt(at)?.toString(16).toUpperCase().padStart(4, "0")}`;
      const stray = /[!-~]/.test(text[at]) ? `\`${text[at]}\`` : code;
      throw new InputError(unclosed ? `this ${unclosed} is never closed` : `unexpected character ${stray}`, spanOf(1));
    }
    const [kind] = PATTERNS[match.indexOf(match[0], 1) - 1];
    if (kind !== "blank")
      tokens.push({ kind: kind as PslToken["kind"], text: match[0], span: spanOf(match[0].length) });
  }
  return tokens;
};

/** What only VHDL writes; words that Verilog might use as names; and what VHDL never writes. */
const SURELY_VHDL = /^(?:downto|\/=|'[01]'|rising_edge|falling_edge|'event)$/i;
const LIKELY_VHDL = /^(?:is|to|and|or|not|signal|constant)$/i;
const NEVER_VHDL = /^(?:==|!=|!|\.\.|~|posedge|negedge|input|output)$/;

/** The flavours agree on nearly everything, so a file is taken for VHDL only if it says so in its operators. */
const flavourOf = (tokens: readonly PslToken[]): Flavour => {
  // `!` at the end of a sequence makes it strong, in any flavour.
  const isStrength = (i: number): boolean => /^[}\]]$/.test(tokens[i - 1]?.text) || /^[;)]$/.test(tokens[i + 1]?.text);
  const telling = tokens.filter(({ text }, i) => text !== "!" || !isStrength(i));
  const has = (texts: RegExp): boolean => telling.some(({ text }) => texts.test(text));
  const shouts = has(/^(?:ASSERT|VUNIT)$/);
  return has(SURELY_VHDL) || ((has(LIKELY_VHDL) || shouts) && !has(NEVER_VHDL)) ? "vhdl" : "verilog";
};

/** Operators that are capitals in every flavour. */
const LETTERS = /^(?:[XFGUWAE]|X!|[AE][XFG])$/;

export const tokenize = (within: Span, known?: Flavour): { tokens: PslToken[]; flavour: Flavour } => {
  const tokens = scan(within, pattern("y"));
  const flavour = known ?? flavourOf(tokens);
  if (flavour === "verilog") return { tokens, flavour };
  const folded = (token: PslToken): PslToken =>
    LETTERS.test(token.text) || (token.kind !== "word" && token.kind !== "symbol")
      ? token
      : { ...token, text: token.text.toLowerCase(), spelling: token.text };
  return { tokens: scan(within, pattern("yi")).map(folded), flavour };
};
