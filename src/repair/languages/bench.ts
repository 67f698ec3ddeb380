// Corrections as `.bench` text. A gate keeps its line, and what one gate cannot compute goes on new lines before it.

import type { Netlist } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import { bitNames } from "../../model/signal.ts";
import { textOf } from "../../model/source.ts";
import { type Formula, isConstant, joined, negated } from "../formula.ts";
import { type Correction, type Editor, expanded, type Site } from "../site.ts";
import { freshNames, namedSites } from "./gates.ts";

const KEYWORDS = { and: ["AND", "NAND"], or: ["OR", "NOR"], xor: ["XOR", "XNOR"] };
const DUALS = { and: "or", or: "and", xor: "xor" } as const;

type Gate = readonly [keyword: string, operands: readonly Formula[]];

/** The outermost gate of a formula. A constant is the XOR of some signal with itself. */
const outermost = (formula: Formula, some: Formula): Gate => {
  const [core, isNegated] = formula.op === "not" ? [formula.operand, true] : [formula, false];
  if (!("operands" in core)) return [isNegated ? "NOT" : "BUFF", [core]];
  const { op, operands } = core;
  if (isConstant(core)) return [op === "and" ? "XNOR" : "XOR", [some, some]];
  // Some readers take no wider XOR.
  if (op === "xor") return [KEYWORDS.xor[Number(isNegated)], [operands[0], joined(op, operands.slice(1))]];
  const isDual = 2 * operands.filter((operand) => operand.op === "not").length > operands.length;
  return [
    KEYWORDS[isDual ? DUALS[op] : op][Number(isNegated !== isDual)],
    operands.map((each) => negated(each, isDual)),
  ];
};

const helpers = (formula: Formula): number =>
  outermost(formula, { op: "original" })[1].reduce(
    (sum, operand) => sum + (operand.op === "not" || "operands" in operand ? 1 + helpers(operand) : 0),
    0,
  );

export const benchEditor = (given: Netlist): Editor => {
  const { netlist, sites, registers } = namedSites(given);
  const anchor = given.inputs.flatMap(bitNames)[0] ?? [...registers][0]?.name;

  const write = ({ rewrites, memory = [] }: Correction): Edit[] => {
    const fresh = freshNames(netlist);
    const states = memory.map(() => fresh("fix_state"));
    const editOf = (site: Site, formula: Formula, nexts: readonly Formula[]): Edit => {
      const [, target, keyword, gap, list] = /^(.*=\s*)(\w+)(\s*)\((.*)\)$/s.exec(textOf(site.span))!;
      const comma = /\s*,\s*/.exec(list)?.[0] ?? ", ";
      const call = (word: string, args: readonly string[]): string => {
        const text = `${list.split(",").map((arg) => arg.trim())}` === `${args}` ? list : args.join(comma);
        return `${keyword === keyword.toLowerCase() ? word.toLowerCase() : word}${gap}(${text})`;
      };
      const [lines, made]: [string[], Map<string, string>] = [[], new Map()];
      const callOf = (part: Formula): string => {
        const [word, operands] = outermost(part, { op: "original" });
        return call(word, operands.map(netOf));
      };
      const netOf = (part: Formula): string => {
        if (part.op === "term") return part.term.text;
        if (part.op === "state" || part.op === "original") return part.op === "state" ? states[part.index] : anchor;
        const text = callOf(part);
        if (!made.has(text)) lines.push(`${made.set(text, fresh(`${site.name}_fix`)).get(text)} = ${text}`);
        return made.get(text)!;
      };
      nexts.forEach((next, i) => lines.push(`${states[i]} = ${call("DFF", [netOf(next)])}`));
      const own = registers.has(site) ? call("DFF", [netOf(formula)]) : callOf(formula);
      return { span: site.span, text: [...lines, target + own].join("\n") };
    };
    return rewrites.map((rewrite, i) => editOf(rewrite.site, expanded(rewrite), i === 0 ? memory : []));
  };
  return {
    netlist,
    sites,
    helpers: (formula, site) => helpers(formula) + Number(registers.has(site) && formula.op !== "term"),
    write,
  };
};
