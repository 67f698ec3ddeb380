// Corrections as BLIF text. A table keeps its place and, as far as it can, its columns.

import type { Netlist } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import { textOf, wordsIn } from "../../model/source.ts";
import { ALWAYS, type Formula, joined, negated, NEVER, termsOf } from "../formula.ts";
import { type Correction, type Editor, expanded, type Site } from "../site.ts";
import { freshNames, namedSites } from "./gates.ts";

const partsOf = (op: "and" | "or", formula: Formula): readonly Formula[] =>
  formula.op === op ? formula.operands : [formula];

/** A formula as a sum of products of smaller ones, or as the opposite of one. */
const coverOf = (formula: Formula): { products: (readonly Formula[])[]; inverted: boolean } => {
  const inverted = formula.op === "not" && "operands" in formula.operand;
  const core = negated(formula, inverted);
  if (core.op !== "xor") return { products: partsOf("or", core).map((each) => partsOf("and", each)), inverted };
  const [first, rest] = [core.operands[0], negated(joined("xor", core.operands.slice(1)), inverted)];
  return {
    products: [
      [first, negated(rest)],
      [negated(first), rest],
    ],
    inverted: false,
  };
};

const isCompound = (formula: Formula): boolean => "operands" in (formula.op === "not" ? formula.operand : formula);

const helpers = (formula: Formula): number => coverOf(formula).products.flat().filter(isCompound).length;

/** The old columns that are still read stay where they were, and new ones take the places of the others. */
const columnsOf = (names: readonly string[], old: readonly string[]): string[] => {
  const added = [...new Set(names)].filter((name) => !old.includes(name));
  return [...old.flatMap((name) => (names.includes(name) ? name : (added.shift() ?? []))), ...added];
};

export const blifEditor = (given: Netlist): Editor => {
  const { netlist, sites, registers } = namedSites(given);
  const [latch] = [...registers].map(({ span }) => wordsIn(span).map(textOf));
  const clocking = latch?.length > 4 ? latch.slice(3, 5) : [];

  const write = ({ rewrites, memory = [] }: Correction): Edit[] => {
    const fresh = freshNames(netlist);
    const states = memory.map(() => fresh("fix_state"));
    const editOf = (site: Site, formula: Formula, nexts: readonly Formula[]): Edit => {
      const lines: string[] = [];
      const table = (target: string, part: Formula, old: readonly string[] = []): string => {
        const { products, inverted } = coverOf(part);
        const cubes = products
          .map((factors) =>
            factors.map((each) => [netOf(negated(each, each.op === "not")), each.op !== "not"] as const),
          )
          .filter((cube) => cube.every(([name, value]) => new Map(cube).get(name) === value));
        if (cubes.length === 0 && products.length > 0) return table(target, inverted ? ALWAYS : NEVER);
        const columns = columnsOf(
          cubes.flat().map(([name]) => name),
          old,
        );
        const rows = cubes
          .map((cube) => new Map(cube))
          .map((cube) => columns.map((name) => (cube.has(name) ? Number(cube.get(name)) : "-")).join(""));
        const ends = rows.map((row) => `${row} ${Number(!inverted)}`.trim());
        lines.push([".names", ...columns, target].join(" "), ...ends);
        return target;
      };
      const netOf = (part: Formula): string =>
        part.op === "term"
          ? part.term.text
          : part.op === "state"
            ? states[part.index]
            : table(fresh(`${site.name}_fix`), part);
      nexts.forEach((next, i) => lines.push([".latch", netOf(next), states[i], ...clocking, 0].join(" ")));
      if (!registers.has(site))
        table(
          site.name,
          formula,
          termsOf(site.gate!).map(({ text }) => text),
        );
      else {
        const input = netOf(formula);
        lines.push(textOf(site.span).replace(/(?<=^\S+\s+)\S+/, () => input));
      }
      return { span: site.span, text: lines.join("\n") };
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
