// Assumptions as PSL directives, and their place in a verification unit.

import type { Edit } from "../../model/patch.ts";
import { indexAt } from "../../model/signal.ts";
import { lineSpan, placeOf, type Span, textOf } from "../../model/source.ts";
import type { Spec, SpecSignal } from "../../model/spec.ts";
import type { Flavour } from "../../psl/syntax/tree.ts";
import { spelt } from "../traces/mutations.ts";
import { type Assumption, negated, type Test, testsBitOfVector, testsOf } from "./assumption.ts";

const LABEL_ENDINGS = { initial: "start", invariant: "rule", step: "step", recurrence: "fair", response: "answers" };

/** The first of `base`, `base_2`, `base_3`, … that is no word of the text, and none of those that were given out. */
const freshWords = (text: string): ((base: string) => string) => {
  const taken = new Set(text.toLowerCase().match(/\w+/g));
  return (base) => {
    let word = base;
    for (let n = 2; taken.has(word.toLowerCase()); n++) word = `${base}_${n}`;
    taken.add(word.toLowerCase());
    return word;
  };
};

/** A vector's indices as its declaration gives them, so that the assumption holds for other parameters too. */
const indicesOf = ({ span, range }: SpecSignal): [low: string, high: string] => {
  const { left, right } = range!;
  const before = span.source.text.slice(span.source.text.lastIndexOf(";", span.start) + 1, span.start);
  const declared = /\b(?:input|output)\b[^[(]*[[(]([^:]+?)(?::| downto | to )(.+)[\])][\w\s,]*$/.exec(before);
  const bounds: [string, string] = declared ? [declared[1].trim(), declared[2].trim()] : [`${left}`, `${right}`];
  return left >= right ? [bounds[1], bounds[0]] : bounds;
};

const formulaOf = ({ shape, when, either }: Assumption, flavour: Flavour, variable?: string): string => {
  const written = (test: Test): string => {
    const { signal, positive } = test;
    if ("value" in test) return `${signal.name} ${spelt(positive ? "==" : "!=", flavour)} ${test.value}`;
    const index =
      signal.range && (testsBitOfVector(test) && variable ? variable : indexAt(signal.range, test.position));
    const selection = index === undefined ? "" : flavour === "vhdl" ? `(${index})` : `[${index}]`;
    return `${positive ? "" : spelt("!", flavour)}${signal.name}${selection}`;
  };
  const joined = (tests: readonly Test[], op: string): string => tests.map(written).join(` ${spelt(op, flavour)} `);
  const isBare = either.length === 1 && !("value" in either[0]);
  const outcome = isBare ? written(either[0]) : `(${joined(either, "||")})`;
  const isExclusion = either.length > 1 && either.every(({ positive }) => !positive);
  return {
    initial: joined(either, "||"),
    invariant: isExclusion ? `never (${joined(either.map(negated), "&&")})` : `always ${outcome}`,
    step: `always (${joined(when, "&&")} -> next ${outcome})`,
    recurrence: `always eventually! ${outcome}`,
    response: `always (${joined(when, "&&")} -> eventually! ${outcome})`,
  }[shape];
};

export const pslRules = ({ span, signals }: Spec, assumptions: readonly Assumption[], flavour: Flavour): string[] => {
  const fresh = freshWords(span.source.text);
  const isFree = (name: string): boolean => !signals.some((signal) => signal.name.toLowerCase() === name);
  const variable = ["i", "j", "k"].find(isFree) ?? fresh("index");
  return assumptions.map((assumption) => {
    const { shape, either, everywhere } = assumption;
    const label = fresh(`${either.at(-1)!.signal.name.replaceAll(/\W/g, "_")}_${LABEL_ENDINGS[shape]}`);
    if (!everywhere) return `${label}: assume ${formulaOf(assumption, flavour)};`;
    const indices = indicesOf(testsOf(assumption).findLast(testsBitOfVector)!.signal).join(
      flavour === "vhdl" ? " to " : ":",
    );
    return `${label}: assume forall ${variable} in {${indices}}: ${formulaOf(assumption, flavour, variable)};`;
  });
};

const indentOf = (span: Span): string => /^\s*/.exec(textOf(lineSpan(span.source, placeOf(span).line)))![0];

/** New directives go after the last assumption that no macro repeats, or else before the first guarantee. */
export const pslInsertion = ({ rules }: Spec, directives: readonly string[]): Edit => {
  const countOf = (word: RegExp, { source, start }: Span): number =>
    source.text.slice(0, start).match(word)?.length ?? 0;
  const isOutsideMacros = (span: Span): boolean => countOf(/%(?:for|if)\b/g, span) === countOf(/%end\b/g, span);
  const spans = (kind: string): Span[] => rules.filter((rule) => rule.kind === kind).map(({ span }) => span);
  const last = spans("assume").findLast((span) => isOutsideMacros(span) && /\bassume/.test(textOf(span)));
  if (last) {
    const rest = /^\s*;(?:[ \t]*(?:\/\/|--)[^\r\n]*)?/.exec(last.source.text.slice(last.end))?.[0] ?? "";
    const at = last.end + rest.length;
    return {
      span: { ...last, start: at, end: at },
      text: directives.map((line) => `\n${indentOf(last)}${line}`).join(""),
    };
  }
  const first = spans("assert").find(isOutsideMacros) ?? rules[0].span;
  return {
    span: { ...first, end: first.start },
    text: directives.map((line) => `${line}\n${indentOf(first)}`).join(""),
  };
};
