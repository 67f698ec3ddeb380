// What GHDL's netlist does not say about a VHDL text: the declared ranges, the statements, and the PSL.

import { type Token, tokensIn } from "../../model/scanner.ts";
import { type Source, type Span, spanning } from "../../model/source.ts";

/** Texts are in lower case. */
export interface Unit {
  readonly kind: string;
  /** An architecture has that of its entity. */
  readonly name: string;
  readonly span: Span;
  readonly tokens: readonly Token[];
}

export interface Declaration {
  readonly name: Token;
  readonly isSignal: boolean;
  /** The tokens of its subtype, such as `signed ( 3 downto 0 )`. */
  readonly type: readonly string[];
}

/** An `if`, an `elsif` or a `case`. An `elsif` is the whole second arm of the branch before it. */
export interface Branch {
  readonly head: Span;
  readonly keyword: string;
  readonly parent?: Branch;
  /** The assignments that stand directly in each arm. */
  readonly arms: Assignment[][];
}

export interface Assignment {
  readonly target: string;
  readonly span: Span;
  readonly value: Span;
}

export interface Outline {
  readonly branches: readonly Branch[];
  readonly assignments: readonly Assignment[];
  /** The assignments that are in no branch. */
  readonly unconditional: readonly Assignment[];
  readonly psl: readonly Span[];
}

const TOKEN = /--[^\r\n]*|\/\*[^]*?(?:\*\/|$)|[box]?"[^"\n]*"|(?<![\w)])'.'|\w+(?:#\w+#)?|[<>:/]=|[-=]>|\*\*|\S/gi;
const UNITS = ["entity", "architecture", "package", "configuration"];
const STARTS = new Set([";", "begin", "is", "then", "else", "=>", "loop", "generate"]);
const TEMPORAL = /^(?:always|never|eventually|next\w*|until_?|before_?|(?:a?sync_)?abort|forall|->|[{@])$/;

export const tokenize = (source: Source): { tokens: Token[]; comments: Token[] } => {
  const all = tokensIn({ source, start: 0, end: source.text.length }, TOKEN);
  const isComment = ({ text }: Token): boolean => /^(?:--|\/\*)/.test(text);
  const tokens = all.filter((token) => !isComment(token)).map(({ text, span }) => ({ text: text.toLowerCase(), span }));
  return { tokens, comments: all.filter(isComment) };
};

/** The index of the first of some tokens from `at` on that is outside all brackets, or of the bracket that ends them. */
export const indexOfNext = (tokens: readonly Token[], at: number, ...ends: string[]): number => {
  for (let depth = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    if ((depth === 0 && ends.includes(text)) || (/^[)}]$/.test(text) && --depth < 0)) break;
    if (/^[({]$/.test(text)) depth++;
  }
  return Math.min(at, tokens.length - 1);
};

export const unitsIn = (tokens: readonly Token[]): Unit[] => {
  const starts = [...tokens.keys()].filter(
    (i) => UNITS.includes(tokens[i].text) && (tokens[i - 1]?.text ?? ";") === ";",
  );
  return starts.map((start, k) => {
    const [kind, own] = [tokens[start].text, tokens.slice(start, starts[k + 1])];
    const name = own[kind === "architecture" ? 3 : 1]?.text ?? "";
    return { kind, name, tokens: own, span: spanning(own[0].span, own[own.length - 1].span) };
  });
};

/** Ports, signals and variables. */
export const declarationsIn = ({ tokens }: Unit): Declaration[] =>
  tokens.flatMap(({ text }, colon) => {
    if (text !== ":") return [];
    let first = colon - 1;
    while (tokens[first - 1]?.text === ",") first -= 2;
    const keyword = tokens[first - 1]?.text;
    const hasMode = /^(?:in|out|inout|buffer)$/.test(tokens[colon + 1]?.text);
    if (!hasMode && keyword !== "signal" && keyword !== "variable" && keyword !== "(") return [];
    const type = tokens
      .slice(colon + (hasMode ? 2 : 1), indexOfNext(tokens, colon, ";", ":="))
      .map((token) => token.text);
    const names = tokens.slice(first, colon).filter((token) => token.text !== ",");
    return names.map((name) => ({
      name,
      type,
      isSignal: keyword === "signal" && !hasMode && tokens[first - 2].text !== "(",
    }));
  });

const isPsl = (statement: readonly Token[], declared: Set<string>): boolean => {
  const [first, second] = statement.map(({ text }) => text);
  if (/^(?:[<:]=|:)$/.test(second)) return false;
  if (first === "property" || first === "sequence") declared.add(second);
  if (first === "assert") return statement.some(({ text }) => TEMPORAL.test(text) || declared.has(text));
  return (
    /^(?:assume|cover|restrict|fairness|property|sequence)$/.test(first) || (first === "default" && second === "clock")
  );
};

const assignmentAt = (tokens: readonly Token[], at: number): Assignment | undefined => {
  let next = at + 1;
  while (/^[(.]$/.test(tokens[next]?.text))
    next = tokens[next].text === "." ? next + 2 : indexOfNext(tokens, next + 1) + 1;
  if (!/^[<:]=$/.test(tokens[next]?.text) || !/^[a-z]/.test(tokens[at].text) || !tokens[next + 1]) return undefined;
  const end = indexOfNext(tokens, next, ";");
  const [span, value] = [
    spanning(tokens[at].span, tokens[end].span),
    spanning(tokens[next + 1].span, tokens[end - 1].span),
  ];
  return { target: tokens[at].text, span, value };
};

export const outlineOf = ({ tokens }: Unit): Outline => {
  const [branches, open]: Branch[][] = [[], []];
  const [assignments, unconditional]: Assignment[][] = [[], []];
  const [psl, declared]: [Span[], Set<string>] = [[], new Set()];
  const step = (start: number): number => {
    const at = tokens[start + 1]?.text === ":" && start + 2 < tokens.length ? start + 2 : start;
    const { text, span } = tokens[at];
    if (text === "if" || text === "elsif" || text === "case") {
      const last = indexOfNext(tokens, at, "then", "is", "generate");
      const parent = text === "elsif" ? open.pop() : undefined;
      const branch = {
        head: spanning(span, tokens[last].span),
        keyword: text,
        parent,
        arms: text === "case" ? [] : [[]],
      };
      branches.push(branch);
      if (tokens[last].text !== "generate") open.push(branch);
      return last;
    }
    if (text === "else" || text === "when") open.at(-1)?.arms.push([]);
    if (text === "end" && /^(?:if|case)$/.test(tokens[at + 1]?.text)) open.pop();
    if (/^(?:when|with)$/.test(text)) return indexOfNext(tokens, at, "=>", "select");
    const assignment = assignmentAt(tokens, at);
    const end = indexOfNext(tokens, at, ";");
    if (assignment) for (const list of [assignments, open.at(-1)?.arms.at(-1) ?? unconditional]) list.push(assignment);
    else if (isPsl(tokens.slice(at, end), declared)) psl.push(spanning(tokens[start].span, tokens[end].span));
    else return at;
    return end;
  };
  for (let at = 1; at < tokens.length; at++)
    if (STARTS.has(tokens[at - 1].text) || tokens[at - 1].text === "select") at = step(at);
  return { branches, assignments, unconditional, psl };
};
