// Says how the parts of a diagnosis failed, by trying a catalogue of behavioural modes on each. A mode holds in every
// cycle of every test. Where none fits, the mode is unknown, as in Nyberg, "A Generalized Minimal Hitting-Set Algorithm
// to Handle Diagnosis with Behavioral Modes".

import { Aig, FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import type { Component, Op } from "../model/netlist.ts";
import { operate } from "../model/operations.ts";
import { equal, type Word } from "../model/word.ts";
import { type SatLit, Solver } from "../sat/solver.ts";
import { layOut } from "./layout.ts";
import type { Part } from "./parts.ts";
import type { Test } from "./test.ts";

export const UNKNOWN_MODE = "unknown";

/** For one part of a diagnosis. */
export interface Failure {
  /** Each mode that fits the tests, if the other parts of the diagnosis may do anything. */
  readonly modes: readonly string[];
  /** One that also fits the `together` modes of the others. */
  readonly together: string;
}

/** What a component sees and would give, in one step. */
interface Situation {
  readonly aig: Aig;
  readonly component: Component;
  readonly normal: Word;
  readonly operands: readonly Word[];
}

type Mode = readonly [name: string, output: (situation: Situation) => Word];

/** Operators that take the same operands, and so may stand by mistake for one another. */
const FAMILIES: readonly (readonly Op[])[] = [
  ["and", "nand", "or", "nor", "xor", "xnor"],
  ["all", "any", "parity"],
  ["add", "sub"],
  ["shl", "shr"],
  ["eq", "ne", "lt", "le", "gt", "ge"],
];
const LEVELS = [FALSE, TRUE];
/** Wider components have no modes for single bits. */
const MAX_BITS = 64;

const outputModes = (width: number): Mode[] => [
  ...LEVELS.map((level): Mode => [`stuck-at-${level}`, ({ normal }) => normal.map(() => level)]),
  ...[...Array(width > 1 && width <= MAX_BITS ? width : 0).keys()].flatMap((bit) =>
    LEVELS.map((level): Mode => [`bit ${bit} stuck-at-${level}`, ({ normal }) => normal.with(bit, level)]),
  ),
  ["inverted", ({ normal }) => normal.map(not)],
];

const pinModes = ({ operands }: Component): Mode[] =>
  [...operands.keys()]
    .filter((pin) => operands.length > 1 && operands[pin].length === 1)
    .flatMap((pin) =>
      LEVELS.map((level): Mode => [
        `input ${pin + 1} stuck-at-${level}`,
        (at) => operate(at.aig, at.component, at.operands.with(pin, [level])),
      ]),
    );

const operatorModes = ({ op }: Component): Mode[] =>
  (FAMILIES.find((family) => family.includes(op)) ?? [])
    .filter((other) => other !== op)
    .map((other) => [`acts as ${other}`, (at) => operate(at.aig, { ...at.component, op: other }, at.operands)]);

/** The simplest first. A part with several outlets fails in the same way at all of them. */
const catalogueOf = ({ outlets }: Part): Mode[] => {
  const [first] = outlets;
  const shapeOf = ({ op, output, operands }: Component): string => `${op} ${output.length} ${operands.length}`;
  if (!outlets.every((outlet) => shapeOf(outlet) === shapeOf(first))) return outputModes(1);
  return [...outputModes(first.output.length), ...pinModes(first), ...operatorModes(first)];
};

/** For each part and each of its modes, the literal that imposes it. */
const encode = (tests: readonly Test[], parts: readonly number[], catalogues: Mode[][], cnf: Cnf): SatLit[][] => {
  const { aig } = cnf;
  const selectors = catalogues.map((modes) => modes.map(([name]) => aig.input(name)));
  for (const test of tests) {
    const { unrolling, reached } = layOut(test, parts, cnf);
    // The list grows on the way, as each site leads back to further ones.
    for (const { site, step } of reached) {
      const [{ component }, index] = [site, parts.indexOf(site.part)];
      const now = (word: Word): Lit[] => word.map((lit) => unrolling.at(lit, step));
      const operands =
        component.op === "register" ? [] : component.operands.map((bus) => now(test.rig.design.wordOf(bus)));
      const situation = { aig, component, normal: now(site.normal), operands };
      for (const [mode, [, output]] of catalogues[index].entries())
        cnf.require(not(selectors[index][mode]), equal(aig, now(site.free), output(situation)));
    }
  }
  return selectors.map((lits) => lits.map((lit) => cnf.literal(lit)));
};

/** How each of some parts may have failed. They must be a diagnosis of the tests. */
export const failuresOf = (tests: readonly Test[], parts: readonly number[]): Failure[] => {
  using solver = new Solver();
  const catalogues = parts.map((part) => catalogueOf(tests[0].rig.parts[part]));
  const selectors = encode(tests, parts, catalogues, new Cnf(new Aig(), solver));
  const imposed: SatLit[] = [];
  // As many parts as can be get some known mode, before any gets a particular one.
  for (const lits of selectors) {
    const isKnown = solver.fresh();
    solver.add([-isKnown, ...lits]);
    if (solver.solve([...imposed, isKnown])) imposed.push(isKnown);
  }
  return selectors.map((lits, index) => {
    const nameOf = (lit?: SatLit): string =>
      lit === undefined ? UNKNOWN_MODE : catalogues[index][lits.indexOf(lit)][0];
    const fitting = lits.filter((lit) => solver.solve([lit]));
    const chosen = fitting.find((lit) => solver.solve([...imposed, lit]));
    if (chosen !== undefined) imposed.push(chosen);
    return { modes: fitting.length > 0 ? fitting.map(nameOf) : [UNKNOWN_MODE], together: nameOf(chosen) };
  });
};
