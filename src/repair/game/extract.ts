// From a winning rule to a correction, control by control. With memory, the monitors' latches that it reads are added
// to the design, along with all that they depend on.

import { type Latch, nodeOf } from "../../model/aig.ts";
import { type Formula, formulaOf, leavesOf, negated, ORIGINAL, read, substituted, type Term } from "../formula.ts";
import { type Correction, costOf, widthOf } from "../site.ts";
import type { Arena, Control } from "./arena.ts";
import type { Rule } from "./memoryless.ts";
import { Learner, type Option } from "./support.ts";

/** What it costs to read the old expression, a signal, and a bit of added state. */
const COSTS = { original: 0.4, signal: 1, state: 5 };

/** A state's index is that of its latch in the arena, until the latches that are needed are known. */
const stateOf = (latches: readonly Latch[], latch: Latch): Formula =>
  negated({ op: "state", index: latches.indexOf(latch) }, latch.init === true);

const optionsOf = ({ site, normals, readings }: Control): Option[] => [
  ...(widthOf(site) === 1 ? [{ formula: ORIGINAL, lits: normals, cost: COSTS.original }] : []),
  ...readings.map(({ term, lits, distance }) => ({ formula: read(term), lits, cost: COSTS.signal + distance })),
];

const formulasOf = (arena: Arena, rule: Rule, extra: readonly Option[]): Formula[] | undefined => {
  const { manager, controls, legal } = arena;
  const learner = new Learner(arena);
  const formulas: Formula[] = [];
  let moves = rule.moves.and(rule.care);
  for (const [index, control] of controls.entries()) {
    const later = controls.slice(index + 1).flatMap(({ variables }) => variables);
    const demands = control.variables.map((variable, copy) => {
      const possible = moves.exists(manager.cube([...later, ...control.variables.slice(copy + 1)]));
      const [high, low] = [true, false].map((value) => possible.restrict(manager.literal([variable, value])));
      const [chosen, relevant] = [manager.variable(variable), moves.and(legal)];
      return { on: relevant.and(chosen).and(high.without(low)), off: relevant.without(chosen).and(low.without(high)) };
    });
    const found = learner.fit(demands, [...optionsOf(control), ...extra]);
    if (!found) return undefined;
    formulas.push(found.formula);
    moves = manager.reduce(control.variables.entries(), moves, (left, [copy, variable]) =>
      left.and(manager.variable(variable).iff(found.functions[copy])),
    );
  }
  return formulas;
};

const correctionOf = ({ controls }: Arena, formulas: readonly Formula[], memory?: readonly Formula[]): Correction => {
  const rewrites = [...new Set(controls.map(({ site }) => site))].map((site) => ({
    site,
    bits: formulas.filter((_, i) => controls[i].site === site),
  }));
  return { rewrites, memory, cost: costOf(rewrites, memory) };
};

export const extract = (arena: Arena, rule: Rule): Correction | undefined => {
  const formulas = formulasOf(arena, rule, []);
  return formulas && correctionOf(arena, formulas);
};

/** `terms` are all that the added state may read. */
export const extractWithMemory = (arena: Arena, rule: Rule, terms: readonly Term[]): Correction | undefined => {
  const { aig, latches: encoded } = arena.encoding;
  const named = new Map(
    terms
      .toReversed()
      .map((term) => [nodeOf(arena.literalOf(term)), negated(read(term), (arena.literalOf(term) & 1) === 1)]),
  );
  const latches = encoded
    .map(({ latch }) => latch)
    .filter(({ lit, init }) => init !== undefined && !named.has(nodeOf(lit)));
  const options = latches.map((latch) => ({ formula: stateOf(latches, latch), lits: [latch.lit], cost: COSTS.state }));
  const formulas = formulasOf(arena, rule, options);
  if (!formulas) return undefined;

  const statesIn = (formula: Formula): number[] =>
    leavesOf(formula).flatMap((leaf) => (leaf.op === "state" ? [leaf.index] : []));
  const leaf = (node: number): Formula | undefined =>
    named.get(node) ?? (latches.includes(aig.latchAt(node)!) ? stateOf(latches, aig.latchAt(node)!) : undefined);
  const needed = new Set(formulas.flatMap(statesIn));
  const nexts: Formula[] = [];
  for (const index of needed) {
    const next = formulaOf(aig, latches[index].next ^ Number(latches[index].init), leaf);
    if (!next) return undefined;
    nexts.push(next);
    for (const other of statesIn(next)) needed.add(other);
  }
  const renumbered = (formula: Formula): Formula =>
    substituted(formula, (each) =>
      each.op === "state" ? { op: "state", index: [...needed].indexOf(each.index) } : each,
    );
  return correctionOf(arena, formulas.map(renumbered), nexts.map(renumbered));
};
