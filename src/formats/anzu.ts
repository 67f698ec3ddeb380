// Reads the configuration files of Anzu: Jobstmann, Galler, Weiglhofer and Bloem, "Anzu: A Tool for Property Synthesis".

import { FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { Scanner, type Token, tokensIn } from "../model/scanner.ts";
import type { Source } from "../model/source.ts";
import type { Spec } from "../model/spec.ts";
import { Gr1Builder, type Section } from "./gr1-builder.ts";

const SECTIONS = new Map<string, Section | "input" | "output">([
  ["[INPUT_VARIABLES]", "input"],
  ["[OUTPUT_VARIABLES]", "output"],
  ["[ENV_INITIAL]", { player: "env", part: "init" }],
  ["[ENV_TRANSITIONS]", { player: "env", part: "trans" }],
  ["[ENV_FAIRNESS]", { player: "env", part: "liveness" }],
  ["[SYS_INITIAL]", { player: "sys", part: "init" }],
  ["[SYS_TRANSITIONS]", { player: "sys", part: "trans" }],
  ["[SYS_FAIRNESS]", { player: "sys", part: "liveness" }],
]);

const TOKEN = /#[^\n]*|\[\w*\]|<->|->|\w+|\S/g;
const NAME = /^[A-Za-z_]\w*$/;

/** Parses one rule, with its `G` and `F`, into a literal. */
const parseRule = (scanner: Scanner, builder: Gr1Builder, section: Section): Lit => {
  const { aig } = builder;
  const bracketed = (inner: () => Lit): Lit => scanner.enclosed("(", () => scanner.nested(inner));
  const operand = (primed: boolean): Lit => {
    if (scanner.accept("!")) return not(scanner.nested(() => operand(primed)));
    if (scanner.sees("(")) return bracketed(() => equivalence(primed));
    if (scanner.sees("TRUE", "FALSE")) return scanner.take().text === "TRUE" ? TRUE : FALSE;
    const { text, span } = scanner.match(NAME, "a signal, `X`, `!` or `(`");
    if (scanner.sees("(")) {
      if (text !== "X") throw new InputError(`\`${text}(…)\` is not allowed here; only \`X(…)\` is`, span);
      if (primed) throw new InputError("a rule can look only one step ahead", span);
      return bracketed(() => equivalence(true));
    }
    const [bit] = builder.read(text, primed, section, span);
    return scanner.accept("=") && scanner.expect("0", "1").text === "0" ? not(bit) : bit;
  };
  const chain = (operator: string, item: () => Lit): Lit[] => {
    const items = [item()];
    while (scanner.accept(operator)) items.push(item());
    return items;
  };
  const sum = (primed: boolean): Lit => aig.any(chain("+", () => aig.all(chain("*", () => operand(primed)))));
  const implication = (primed: boolean): Lit => chain("->", () => sum(primed)).reduceRight((b, a) => aig.implies(a, b));
  const equivalence = (primed: boolean): Lit => chain("<->", () => implication(primed)).reduce((a, b) => aig.iff(a, b));
  const under = (operator: string, inner: () => Lit) => (): Lit => {
    scanner.expect(operator);
    return bracketed(inner);
  };

  const body = (): Lit => equivalence(false);
  return section.part === "init" ? body() : under("G", section.part === "trans" ? body : under("F", body))();
};

export const readAnzu = (source: Source): Spec => {
  const whole = { source, start: 0, end: source.text.length };
  const sections: { header: Token; body: Token[] }[] = [];
  for (const token of tokensIn(whole, TOKEN)) {
    if (token.text.startsWith("#")) continue;
    if (SECTIONS.has(token.text)) sections.push({ header: token, body: [] });
    else if (sections.length > 0 && !/^\[./.test(token.text)) sections[sections.length - 1].body.push(token);
    else
      throw new InputError(
        `expected a section such as [INPUT_VARIABLES]${didYouMean(token.text, SECTIONS.keys())}`,
        token.span,
      );
  }

  const builder = new Gr1Builder(source);
  const declares = ({ header }: { header: Token }): number => Number(typeof SECTIONS.get(header.text) === "string");
  for (const { header, body } of sections.toSorted((a, b) => declares(b) - declares(a))) {
    const section = SECTIONS.get(header.text)!;
    const scanner = new Scanner(body, header.span, "the end of the section");
    while (!scanner.done) {
      const start = scanner.here;
      if (typeof section === "string") builder.declare({ name: scanner.match(NAME, "a name").text }, section, start);
      else builder.add(section, parseRule(scanner, builder, section), scanner.since(start));
      scanner.expect(";");
    }
  }
  return builder.finish();
};
