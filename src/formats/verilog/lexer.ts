// Verilog's tokens, with `ifdef and `include followed. Macros are not expanded, so that each token has a place.

import { InputError } from "../../model/errors.ts";
import type { Token } from "../../model/scanner.ts";
import type { Source, Span } from "../../model/source.ts";

export interface LexerOptions {
  /** The macros that are defined at the start, with their texts. */
  readonly defines?: ReadonlyMap<string, string>;
  /** The file that a string in `include or `$readmemh` names. */
  readonly include: (name: string, where: Span) => Source;
}

export interface Lexed {
  readonly tokens: readonly Token[];
  readonly comments: readonly Token[];
  /** Each string that names a file, with that file. */
  readonly files: readonly { readonly span: Span; readonly source: Source }[];
  /** The macros whose text is one number. */
  readonly numbers: ReadonlySet<string>;
  /** The keywords of assertions that `ifdef or `translate_off` leaves out. */
  readonly hidden: readonly Token[];
}

const TOKEN = new RegExp(
  [
    /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/,
    /\(\*(?!\s*\))[^]*?(?:\*\)|$)/,
    /"(?:[^"\\\n]|\\[^])*"?/,
    /`define\b(?:\\\r?\n|\/\*[^]*?\*\/|(?!\/\/)[^\r\n])*/,
    /`(?:timescale|default_nettype|line|pragma|unconnected_drive)\b[^\r\n]*/,
    /`(?:ifn?def|elsif|undef)\s+\w+|`include\s*"[^"\n]*"/,
    /(?:\d[\d_]*\s{0,8}|`\w+)?'[sS]?[bodhBODH]\s*[\da-fA-FxXzZ?_]+|'[01xXzZ]/,
    /\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?(?:[munpf]?s\b)?/,
    /[`$]?[A-Za-z_][\w$]*|\\\S+/,
    /<<<=?|>>>=?|[=!]==|[=!]=\?|\|[-=]>|<<=?|>>=?|\*\*|&&|\|\||~[&|^]|\^~|[-+:]:|\+\+|--|##|->|[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
const INCLUDE_DEPTH = 32;

class Lexer implements Lexed {
  readonly tokens: Token[] = [];
  readonly comments: Token[] = [];
  readonly files: { span: Span; source: Source }[] = [];
  readonly numbers = new Set<string>();
  readonly hidden: Token[] = [];
  private readonly defined = new Set<string>();
  private readonly include: LexerOptions["include"];
  /** For each open `ifdef, whether a branch is being taken, is still to come, or is over. */
  private readonly branches: ("taken" | "coming" | "over")[] = [];
  private translating = true;

  constructor({ defines = new Map(), include }: LexerOptions) {
    this.include = include;
    for (const [name, text] of defines) this.define(name, text);
  }

  read(source: Source, depth = 0): void {
    for (const { 0: text, index: start } of source.text.matchAll(TOKEN)) {
      const token = { text, span: { source, start, end: start + text.length } };
      if (text[0] === "`" && this.branch(text)) continue;
      const active = (this.branches.at(-1) ?? "taken") === "taken";
      if (/^\/[/*]/.test(text)) this.comment(token, active);
      else if (!active || !this.translating) this.skip(token);
      else if (text[0] === "`") this.directive(token, depth);
      else if (text[0] === '"' && /^\$readmem[bh]$/.test(this.tokens.at(-2)?.text ?? "")) this.data(token);
      else if (!text.startsWith("(*")) this.tokens.push(token);
    }
  }

  private skip(token: Token): void {
    if (/^(?:assert|assume|cover)$/.test(token.text)) this.hidden.push(token);
  }

  private comment(token: Token, active: boolean): void {
    if (!active) return;
    const [, state] = /^\/[/*]\s*(?:synopsys|synthesis)\s+translate_(on|off)/.exec(token.text) ?? [];
    if (state) this.translating = state === "on";
    this.comments.push(token);
  }

  private define(name: string, text: string): void {
    this.defined.add(name);
    if (/^\s*(?:\d+|\d*\s*'s?[bodh]\s*[\da-f_]+)\s*$/i.test(text)) this.numbers.add(`\`${name}`);
    else this.numbers.delete(`\`${name}`);
  }

  private branch(text: string): boolean {
    const { branches } = this;
    const [word, name] = text.slice(1).split(/\s+/);
    const holds = word === "else" || this.defined.has(name) !== (word === "ifndef");
    const next = holds ? "taken" : "coming";
    if (word === "ifdef" || word === "ifndef") branches.push((branches.at(-1) ?? "taken") === "taken" ? next : "over");
    else if (word === "elsif" || word === "else") branches.push(branches.pop() === "coming" ? next : "over");
    else if (word === "endif") branches.pop();
    else return false;
    return true;
  }

  private directive(token: Token, depth: number): void {
    const { text, span } = token;
    const [, word, name, rest] = /^`(\w*)\s*(\w*)([^]*)/.exec(text)!;
    if (word === "define") this.define(name, rest);
    else if (word === "undef") this.defined.delete(name);
    else if (word === "include" && rest !== "") {
      if (depth >= INCLUDE_DEPTH) throw new InputError(`includes are nested more than ${INCLUDE_DEPTH} deep`, span);
      this.read(this.file({ text: rest, span: { ...span, start: span.end - rest.length } }), depth + 1);
    } else if (!/^(?:timescale|default_nettype|line|pragma|resetall|(?:end)?celldefine|\w*_drive)$/.test(word))
      this.tokens.push(token);
  }

  private data(token: Token): void {
    this.file(token);
    this.tokens.push(token);
  }

  private file({ text, span }: Token): Source {
    const source = this.include(text.slice(1, -1), span);
    this.files.push({ span, source });
    return source;
  }
}

/** The tokens of some files, which share their macros. */
export const tokenize = (sources: readonly Source[], options: LexerOptions): Lexed => {
  const lexer = new Lexer(options);
  for (const source of sources) lexer.read(source);
  return lexer;
};
