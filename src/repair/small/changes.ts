// The slips that people make in one gate: another type, a negation, and an operand too many, too few or wrong.

import {
  ALWAYS,
  type Connective,
  type Formula,
  isConstant,
  joined,
  negated,
  NEVER,
  ORIGINAL,
  read,
  substituted,
  type Term,
  termsOf,
} from "../formula.ts";
import type { Neighbour } from "../neighbours.ts";
import type { Editor, Site } from "../site.ts";

/** Stands in a shape for a signal that is still to be chosen. A gate's own formula never holds it. */
export const HOLE = ORIGINAL;

export interface Shape {
  readonly formula: Formula;
  readonly cost: number;
}

/** A shape at a site, and the signal in its hole if it has one. */
export interface Change {
  readonly site: Site;
  readonly shape: Shape;
  readonly term?: Term;
  readonly cost: number;
}

/** The `closed` shapes have no hole, and the `open` ones have one. */
export type Shapes = Record<"closed" | "open", readonly Shape[]>;

const COSTS = { type: 1, negation: 1.05, wire: 1.1, operand: 1.4, whole: 2, helper: 0.7, distance: 0.3 };
const CONNECTIVES: readonly Connective[] = ["and", "or", "xor"];

export const changeOf = (site: Site, shape: Shape, neighbour?: Neighbour): Change => ({
  site,
  shape,
  term: neighbour?.term,
  cost: shape.cost + COSTS.distance * (neighbour?.distance ?? 0),
});

export const formulaOf = ({ shape, term }: Change): Formula =>
  term ? substituted(shape.formula, (leaf) => (leaf === HOLE ? read(term) : leaf)) : shape.formula;

/** Whether a connective has one signal twice, as in `a | !a`. A simpler change then does the same. */
export const isRepetitive = (formula: Formula): boolean => {
  if (formula.op === "not") return isRepetitive(formula.operand);
  if (!("operands" in formula)) return false;
  const signals = formula.operands
    .map((operand) => negated(operand, operand.op === "not"))
    .flatMap((operand) => (operand.op === "term" ? operand.term.text : []));
  return new Set(signals).size < signals.length || formula.operands.some(isRepetitive);
};

const bothWays = (formula: Formula): Formula[] => [formula, negated(formula)];

/** The formula with one of its parts, or the whole, replaced by what `variants` makes of it. */
const anywhere = (formula: Formula, variants: (part: Formula) => Formula[]): Formula[] => {
  if (formula.op === "not") return anywhere(formula.operand, variants).map((each) => negated(each));
  const operands = "operands" in formula ? formula.operands : [];
  const inner = operands.flatMap((operand, i) =>
    anywhere(operand, variants).map((each) => joined(formula.op as Connective, operands.with(i, each))),
  );
  return [...variants(formula), ...inner];
};

const otherTypes = (gate: Formula): Formula[] => {
  const operands = termsOf(gate).map(read);
  const mixed = operands.length === 2 ? [0, 1].map((i) => operands.with(i, negated(operands[i]))) : [];
  return [
    ...(operands.length > 0 ? CONNECTIVES.flatMap((op) => bothWays(joined(op, operands))) : [negated(gate)]),
    ...mixed.flatMap((each) => bothWays(joined("and", each))),
    ...anywhere(gate, (part) =>
      "operands" in part && !isConstant(part) ? CONNECTIVES.map((op) => joined(op, part.operands)) : [],
    ),
  ];
};

const withoutOne = (part: Formula): Formula[] =>
  "operands" in part ? part.operands.map((_, i) => joined(part.op, part.operands.toSpliced(i, 1))) : [];

const withOneMore = (part: Formula): Formula[] =>
  bothWays(HOLE).flatMap((extra) => {
    if (isConstant(part)) return [];
    if ("operands" in part) return [joined(part.op, [...part.operands, extra])];
    return CONNECTIVES.map((op) => joined(op, [part, extra]));
  });

export const shapesOf = (site: Site, { helpers }: Pick<Editor, "helpers">): Shapes => {
  const gate = site.gate!;
  const priced = (cost: number, formulas: readonly Formula[]): Shape[] =>
    formulas.map((formula) => ({ formula, cost: cost + site.surcharge + COSTS.helper * helpers(formula, site) }));
  const rewired = (by: Formula): Formula[] =>
    termsOf(gate).map((term) => substituted(gate, (leaf) => (leaf.op === "term" && leaf.term === term ? by : leaf)));
  const core = gate.op === "not" ? gate.operand : gate;
  const extended = "operands" in core ? anywhere(gate, (part) => ("operands" in part ? withOneMore(part) : [])) : [];
  return {
    closed: [
      ...priced(COSTS.type, otherTypes(gate)),
      ...priced(
        COSTS.negation,
        anywhere(gate, (part) => [negated(part)]),
      ),
      ...priced(COSTS.operand, anywhere(gate, withoutOne)),
      ...priced(COSTS.whole, [NEVER, ALWAYS]),
    ],
    open: [
      ...priced(COSTS.wire, rewired(HOLE)),
      ...priced(COSTS.wire + COSTS.distance, rewired(negated(HOLE))),
      ...priced(COSTS.operand, "operands" in core ? extended : anywhere(gate, withOneMore)),
      ...priced(COSTS.whole, termsOf(gate).length === 1 ? [] : bothWays(HOLE)),
    ],
  };
};
