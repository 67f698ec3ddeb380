// Reads the two formats of slugs: Ehlers and Raman, "Slugs: Extensible GR(1) Synthesis".

import { FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { Scanner, tokensIn } from "../model/scanner.ts";
import { lineSpans, type Source, type Span, textOf, wordsIn } from "../model/source.ts";
import type { Spec } from "../model/spec.ts";
import { Gr1Builder, type Section } from "./gr1-builder.ts";
import { declareStructured, parseInfix } from "./slugs-infix.ts";

const SECTIONS = new Map<string, Section | "input" | "output">([
  ["[INPUT]", "input"],
  ["[OUTPUT]", "output"],
  ["[ENV_INIT]", { player: "env", part: "init" }],
  ["[ENV_TRANS]", { player: "env", part: "trans" }],
  ["[ENV_LIVENESS]", { player: "env", part: "liveness" }],
  ["[SYS_INIT]", { player: "sys", part: "init" }],
  ["[SYS_TRANS]", { player: "sys", part: "trans" }],
  ["[SYS_LIVENESS]", { player: "sys", part: "liveness" }],
]);

const ARITY = new Map(Object.entries({ "!": 1, "&": 2, "|": 2, "^": 2 }));
const GATES = new Map(Object.entries({ "&": "and", "|": "or", "^": "xor" } as const));

/** Parses prefix notation, without recursion: generated files nest as deep as they are long. */
const parsePrefix = (line: Span, builder: Gr1Builder, section: Section): Lit => {
  const { aig } = builder;
  const scanner = new Scanner(tokensIn(line), line, "the end of the line");
  const open: { operator: string; arity: number; operands: Lit[]; buffer?: Lit[] }[] = [];

  const leaf = (): Lit => {
    const { text, span } = scanner.take("an operand");
    if (text === "0" || text === "1") return text === "1" ? TRUE : FALSE;
    const name = text.replace(/'$/, "");
    if (builder.find(name)?.range) throw new InputError("expected a Boolean, but found an integer", span);
    if (text !== "?") return builder.read(name, name !== text, section, span)[0];
    const index = Number(scanner.match(/^\d+$/, "a place in the buffer").text);
    const stored = open.at(-1)?.buffer?.[index];
    if (stored === undefined) throw new InputError(`the buffer has no entry ${index} yet`, scanner.since(span));
    return stored;
  };
  const apply = (operator: string, operands: Lit[]): Lit => {
    if (operator === "$") return operands[operands.length - 1];
    const [a, b] = operands;
    return operator === "!" ? not(a) : aig[GATES.get(operator)!](a, b);
  };

  for (;;) {
    if (scanner.sees("$", ...ARITY.keys())) {
      const operator = scanner.take().text;
      const arity = ARITY.get(operator) ?? Number(scanner.match(/^[1-9]\d*$/, "the buffer's size").text);
      const operands: Lit[] = [];
      open.push({ operator, arity, operands, buffer: operator === "$" ? operands : open.at(-1)?.buffer });
      continue;
    }
    let value = leaf();
    for (let top = open.at(-1); top && top.operands.push(value) === top.arity; top = open.at(-1))
      value = apply(top.operator, open.pop()!.operands);
    if (open.length > 0) continue;
    scanner.expectEnd();
    return value;
  }
};

/** Whether a line of a structured file is in prefix notation, which it may be too. */
const isPrefix = (line: Span, builder: Gr1Builder): boolean => {
  let missing = 1;
  for (const word of wordsIn(line).map(textOf)) {
    if (word === "$") return true;
    if (missing === 0 || !(ARITY.has(word) || /^[01]$/.test(word) || builder.find(word.replace(/'$/, ""))))
      return false;
    missing += (ARITY.get(word) ?? 0) - 1;
  }
  return missing === 0 && ARITY.has(textOf(wordsIn(line)[0]));
};

/** A line without its comment and its padding, unless that leaves nothing. */
const contentOf = (line: Span): Span[] => {
  const [text] = textOf(line).split("#", 1);
  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  return start < end ? [{ ...line, start: line.start + start, end: line.start + end }] : [];
};

/** The lines of a file without their comments, each with its section. */
const linesOf = (source: Source): { declarations: [Span, "input" | "output"][]; rules: [Span, Section][] } => {
  const found: ReturnType<typeof linesOf> = { declarations: [], rules: [] };
  let section: Section | "input" | "output" | undefined;
  for (const line of lineSpans(source).flatMap(contentOf)) {
    const text = textOf(line);
    if (/^\[[A-Za-z_]+\]$/.test(text) || section === undefined) {
      section = SECTIONS.get(text);
      if (!section)
        throw new InputError(`expected a section such as [INPUT]${didYouMean(text, SECTIONS.keys())}`, line);
    } else if (typeof section === "string") found.declarations.push([line, section]);
    else found.rules.push([line, section]);
  }
  return found;
};

export const readSlugsIn = (source: Source): Spec => {
  const builder = new Gr1Builder(source);
  const { declarations, rules } = linesOf(source);
  for (const [line, direction] of declarations) {
    if (/\s|'$|^[!&|^$?01]$/.test(textOf(line))) throw new InputError("expected one signal name on the line", line);
    builder.declare({ name: textOf(line) }, direction, line);
  }
  for (const [line, section] of rules) builder.add(section, parsePrefix(line, builder, section), line);
  return builder.finish();
};

export const readStructuredSlugs = (source: Source): Spec => {
  const builder = new Gr1Builder(source);
  const { declarations, rules } = linesOf(source);
  for (const [line, direction] of declarations) declareStructured(line, builder, direction);
  for (const [line, section] of rules)
    builder.add(section, (isPrefix(line, builder) ? parsePrefix : parseInfix)(line, builder, section), line);
  return builder.finish();
};
