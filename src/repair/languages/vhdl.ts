// Corrections as VHDL text. A site is the condition of an `if`, or the value that is assigned to a single bit.

import {
  type Assignment,
  declarationsIn,
  outlineOf,
  tokenize,
  type Unit,
  unitsIn,
} from "../../formats/vhdl/outline.ts";
import type { Design } from "../../model/design.ts";
import type { Component, Netlist } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import { type Span, spanning, textOf } from "../../model/source.ts";
import { isConstant, leavesOf, type Formula } from "../formula.ts";
import type { Correction, Editor, Site } from "../site.ts";
import { freshNames } from "./gates.ts";
import { infix, type Syntax } from "./infix.ts";
import { before, indentOf, keyOf } from "./scope.ts";
import { isLogic, processAround, type VhdlTerm, vhdlTerms } from "./vhdl-scope.ts";

/** Where a site stands. It has an `assignment` if its type is not Boolean. */
interface Spot {
  readonly architecture: Unit;
  readonly assignment?: Assignment;
}

const WORDS = { and: "and", or: "or", xor: "xor", not: "not " };
/** A bit that is assigned by a condition. */
const CHOICE = /^'1'\s+when\s+(.*)\s+else\s+'0'$/is;

/** Enough to know whether a text needs parentheses. */
const operatorIn = (text: string): string | undefined => {
  let outer = text;
  while (/\([^()]*\)/.test(outer)) outer = outer.replaceAll(/\([^()]*\)/g, "");
  return /\b(?:n?and|x?n?or)\b/i.exec(outer)?.[0].toLowerCase() ?? (/^[\w']*$/.test(outer) ? undefined : "=");
};

const conditionSyntax = (original: string, states: readonly string[]): Syntax => ({
  ...WORDS,
  true: "true",
  false: "false",
  leaf: (leaf) =>
    leaf.op === "term"
      ? leaf.term
      : leaf.op === "state"
        ? { text: states[leaf.index] }
        : { text: original, operator: operatorIn(original) },
  binds: (inner, outer) => inner === "=" && outer !== WORDS.not,
});

/** A bit's new value is logic if it can be, and is otherwise chosen by a condition. */
const assignmentEdit = (
  { architecture, assignment }: Spot,
  formula: Formula,
  states: readonly string[],
): Edit | undefined => {
  const { span, value } = assignment!;
  const [old, leaves] = [textOf(value), leavesOf(formula)];
  const isChosen = /\bwhen\b/i.test(old);
  if (
    leaves.every((leaf) => (leaf.op === "term" ? (leaf.term as VhdlTerm).logic : leaf.op === "original" && !isChosen))
  ) {
    const leaf: Syntax["leaf"] = (each) =>
      each.op === "term" ? { text: (each.term as VhdlTerm).logic! } : { text: old, operator: operatorIn(old) };
    return { span: value, text: infix(formula, { ...conditionSyntax(old, states), true: "'1'", false: "'0'", leaf }) };
  }
  const original = isChosen ? CHOICE.exec(old)?.[1] : `${operatorIn(old) ? `(${old})` : old} = '1'`;
  if (original === undefined && leaves.some(({ op }) => op === "original")) return undefined;
  const condition = infix(formula, conditionSyntax(original ?? "", states));
  if (isChosen || !processAround(architecture, span)) return { span: value, text: `'1' when ${condition} else '0'` };
  const [indent, head] = [indentOf(span), textOf({ ...span, end: value.start })];
  return {
    span,
    text: [`if ${condition} then`, `  ${head}'1';`, "else", `  ${head}'0';`, "end if;"].join(`\n${indent}`),
  };
};

const memoryEdits = (
  { tokens }: Unit,
  { clock, clockEdge = "rising" }: Netlist,
  states: readonly string[],
  nexts: readonly Formula[],
): Edit[] | undefined => {
  const opening = tokens.findIndex(({ text }) => text === "begin");
  if (!clock || tokens.slice(0, opening).some(({ text }) => /^(function|procedure)$/.test(text))) return undefined;
  const process = [
    `process (${clock})`,
    "begin",
    `  if ${clock}'event and ${clock} = '${Number(clockEdge === "rising")}' then`,
    ...nexts.map((next, i) => `    ${states[i]} <= ${infix(next, conditionSyntax("", states))};`),
    "  end if;",
    "end process;",
  ];
  return [
    {
      span: before(tokens[opening].span),
      text: states.map((state) => `  signal ${state} : boolean := false;\n`).join(""),
    },
    {
      span: before(tokens.findLast(({ text }) => text === "end")!.span),
      text: `\n${process.map((line) => `  ${line}\n`).join("")}`,
    },
  ];
};

/** Gives the choices that one `if` makes a buffer for their condition, in each instance. */
const withConditions = (given: Netlist): { netlist: Netlist; conditions: Map<string, Component[]> } => {
  let { wireCount } = given;
  const [buffers, conditions] = [new Map<string, Component>(), new Map<string, Component[]>()];
  const components = given.components.map((component) => {
    const { role, op, span, path, operands } = component;
    if (role !== "branch" || op !== "mux" || !/^(els)?if\b/i.test(textOf(span!))) return component;
    const key = `${keyOf(span!)} ${operands[0]}`;
    if (!buffers.has(key)) {
      const name = component.name.replace(/[^.]*\.(?=(els)?if@)/, "");
      buffers.set(key, {
        name,
        path,
        span,
        op: "buf",
        role: "condition",
        operands: [operands[0]],
        output: [wireCount++],
      });
      conditions.set(keyOf(span!), [...(conditions.get(keyOf(span!)) ?? []), buffers.get(key)!]);
    }
    return { ...component, operands: operands.with(0, buffers.get(key)!.output) };
  });
  return { netlist: { ...given, wireCount, components: [...components, ...buffers.values()] }, conditions };
};

/** The components of an assignment that no other of them reads. */
const resultsOf = (components: readonly Component[]): Component[] => {
  const read = new Set(components.flatMap(({ operands }) => operands.flat()));
  return components.filter(
    ({ op, role, output }) => op !== "register" && role !== "constant" && !output.some((wire) => read.has(wire)),
  );
};

export const vhdlEditor = (design: Design): Editor => {
  const { netlist, conditions } = withConditions(design.netlist);
  const units = design.sources.flatMap((source) => unitsIn(tokenize(source).tokens));
  const statements = new Map<string, Component[]>();
  for (const each of netlist.components)
    if (each.statement) statements.set(keyOf(each.statement), [...(statements.get(keyOf(each.statement)) ?? []), each]);

  const spots = new Map<Site, Spot>();
  for (const architecture of units.filter(({ kind }) => kind === "architecture")) {
    const add = (span: Span, outlets: readonly Component[], assignment?: Assignment): void => {
      if (outlets.length === 0 || outlets.some(({ output }) => output.length > 1)) return;
      let known: VhdlTerm[] | undefined;
      const terms = (): VhdlTerm[] =>
        (known ??= vhdlTerms(
          netlist,
          units,
          architecture,
          outlets.map(({ path }) => path),
          span,
        ));
      spots.set(
        { name: outlets[0].name, span, components: outlets, outlets, surcharge: 0, terms },
        { architecture, assignment },
      );
    };
    const { branches, assignments } = outlineOf(architecture);
    for (const { head } of branches) {
      const inner = architecture.tokens.filter(({ span }) => span.start > head.start && span.end < head.end);
      if (inner.length > 0 && !/_edge|'\s*event/i.test(textOf(head)))
        add(spanning(inner[0].span, inner.at(-1)!.span), conditions.get(keyOf(head)) ?? []);
    }
    const declarations = units.filter(({ name }) => name === architecture.name).flatMap(declarationsIn);
    for (const assignment of assignments) {
      const type = declarations.find(({ name }) => name.text === assignment.target)?.type ?? [];
      const results = resultsOf(statements.get(keyOf(assignment.span)) ?? []);
      if (type[0] === "boolean" || isLogic(type[0]))
        add(assignment.value, results, type[0] === "boolean" ? undefined : assignment);
    }
  }

  const write = ({ rewrites, memory = [] }: Correction): Edit[] | undefined => {
    const fresh = freshNames(netlist);
    const states = memory.map(() => fresh("fix_state"));
    const edits = rewrites.map(({ site, bits: [formula] }) => {
      const spot = spots.get(site)!;
      if (spot.assignment) return assignmentEdit(spot, formula, states);
      // A condition that is constant leaves dead code behind.
      return isConstant(formula)
        ? undefined
        : { span: site.span, text: infix(formula, conditionSyntax(textOf(site.span), states)) };
    });
    const isTop = rewrites.every(({ site }) => site.outlets[0].path.length === 0);
    const added =
      memory.length === 0
        ? []
        : isTop
          ? memoryEdits(spots.get(rewrites[0].site)!.architecture, netlist, states, memory)
          : undefined;
    return added && edits.every((edit) => edit !== undefined) ? [...edits, ...added] : undefined;
  };
  const memoryTerms = (site: Site): VhdlTerm[] =>
    vhdlTerms(netlist, units, spots.get(site)!.architecture, [site.outlets[0].path]);
  return { netlist, sites: [...spots.keys()], helpers: () => 0, memoryTerms, write };
};
