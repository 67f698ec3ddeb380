// Draws the minimal deterministic automaton of each rule, for Graphviz.

import type { Bdd } from "../../bdd/index.ts";
import type { Literal } from "../../bdd/bdd.ts";
import { type Aig, nodeOf } from "../../model/aig.ts";
import { quoted } from "../../model/dot.ts";
import { type Diagnostic, diagnostic } from "../../model/errors.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import { Alphabet } from "./alphabet.ts";
import { universalOf } from "./clauses.ts";
import type { Machine } from "./machine.ts";
import { machineOf, MAX_EXPLICIT_STATES } from "./monitors.ts";
import { Terms } from "./terms.ts";

export interface Drawing {
  readonly text: string;
  /** For each rule, not counting the failure; absent where the automaton is too large to draw. */
  readonly states: readonly (number | undefined)[];
  readonly warnings: readonly Diagnostic[];
}

/** The most products that are written on one edge. */
const MAX_PRODUCTS = 12;

/** Prime implicants that cover a guard, or the first few of them. */
const productsOf = (guard: Bdd): Literal[][] => {
  const { manager } = guard;
  const products: Literal[][] = [];
  for (let rest = guard; !rest.isFalse && products.length <= MAX_PRODUCTS;) {
    let product = rest.pick();
    for (const literal of product) {
      const shorter = product.filter((other) => other !== literal);
      if (manager.term(shorter).entails(guard)) product = shorter;
    }
    products.push(product);
    rest = rest.without(manager.term(product));
  }
  return products;
};

const guardText = (aig: Aig, { atoms }: Alphabet, guard: Bdd): string => {
  const literalText = ([variable, value]: Literal): string => {
    const { lit, text } = atoms[variable];
    const name = (aig.inputAt(nodeOf(lit)) ?? aig.latchAt(nodeOf(lit)))?.name;
    const written = text?.replaceAll(/\s+/g, " ") ?? name ?? `condition_${variable + 1}`;
    const negated = value === (text === undefined && name !== undefined && lit % 2 === 1);
    return `${negated ? "!" : ""}${/^[\w.$]+(\[\w+\]|\([\w[\]]+\))?$/.test(written) ? written : `(${written})`}`;
  };
  const lines = productsOf(guard).map((product) => product.map(literalText).join(" && ") || "true");
  return (lines.length > MAX_PRODUCTS ? [...lines.slice(0, -1), "…"] : lines).join(" ||\n");
};

const machineLines = (machine: Machine<Bdd>, rule: Rule, id: string, label: (guard: Bdd) => string): string[] => {
  const moves = machine.flatMap((out, from) => out.map((move) => ({ ...move, from })));
  const hasLiveness = moves.some(({ to, accepting }) => to !== undefined && !accepting);
  const end = rule.kind === "cover" ? 'label="covered", color=darkgreen' : 'label="fail", color=red';
  return [
    `${id}_start [shape=point];`,
    ...machine.map((_, state) => `${id}_${state} [label="${state}"];`),
    ...(moves.some(({ to }) => to === undefined) ? [`${id}_end [shape=box, ${end}];`] : []),
    `${id}_start -> ${id}_0;`,
    ...moves.map(({ from, to, guard, accepting, pending }) => {
      const looks = `${pending ? ", style=dashed" : ""}${accepting && hasLiveness ? ", penwidth=2.5" : ""}`;
      return `${id}_${from} -> ${id}_${to ?? "end"} [label=${quoted(label(guard))}${looks}];`;
    }),
  ];
};

/** A move that leaves the property pending is dashed, and one that must be taken again and again is thick. */
export const drawMonitors = ({ name, logic, rules }: Spec): Drawing => {
  const warnings: Diagnostic[] = [];
  const draw = (rule: Rule, index: number): { lines: string[]; states?: number } => {
    const [terms, alphabet] = [new Terms(), new Alphabet()];
    const warn = (message: string): unknown => warnings.push(diagnostic(`\`${rule.name}\` ${message}`, rule.span));
    return alphabet.manager.scope(() => {
      const automaton = universalOf(terms, alphabet, terms.of(rule.property));
      const machine = machineOf(alphabet, automaton, "finite");
      if (!machine) {
        warn(`has more than ${MAX_EXPLICIT_STATES} states, and is not drawn`);
        return { lines: [`r${index} [shape=note, label="more than ${MAX_EXPLICIT_STATES} states"];`] };
      }
      if (!automaton.exact) warn("has no deterministic Büchi monitor, so its drawing speaks of finite traces only");
      const shown = automaton.exact ? machine : machine.map((out) => out.map((move) => ({ ...move, accepting: true })));
      const lines = machineLines(shown, rule, `r${index}`, (guard) => guardText(logic, alphabet, guard));
      return { lines, states: machine.length };
    });
  };
  const drawn = rules.map(draw);
  const clusters = drawn.flatMap(({ lines }, i) => [
    `  subgraph cluster_${i} {`,
    ...[`label=${quoted(`${rules[i].kind} ${rules[i].name}`)};`, ...lines].map((line) => `    ${line}`),
    "  }",
  ]);
  const text = [`digraph ${quoted(name)} {`, "  rankdir=LR;", "  node [shape=circle];", ...clusters, "}", ""].join(
    "\n",
  );
  return { text, states: drawn.map(({ states }) => states), warnings };
};
