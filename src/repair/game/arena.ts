// The correction game of PROSYD, "Property-Based Error Localization", as BDDs. In each cycle the environment chooses
// the inputs, and then the system the values of some sites. Only the cone of what is claimed is built.

import type { Bdd, Manager, Substitution } from "../../bdd/index.ts";
import type { Reference } from "../../diagnosis/reference.ts";
import { Aig, constant, FALSE, type Lit, nodeOf, not, TRUE } from "../../model/aig.ts";
import { encode, type Encoding } from "../../model/encoding.ts";
import { demandsOf } from "../../model/harness.ts";
import * as Word from "../../model/word.ts";
import { after, type Machine, machineOf } from "../../verification/engines/machine.ts";
import { literalOf, type Term } from "../formula.ts";
import { type Neighbour, neighboursOf } from "../neighbours.ts";
import { type Site, widthOf } from "../site.ts";

/** A design with more registers than this is played without those outside the cone. */
const SMALL_STATE = 48;
/** Beside the inputs and the registers, a site's replacement may read so many signals. */
const NEAREST = 200;

/** Something that a replacement may read, with its literal in each copy of the site. */
export interface Reading extends Neighbour {
  readonly lits: readonly Lit[];
}

/** One bit of a site. */
export interface Control {
  readonly site: Site;
  /** By copy. */
  readonly variables: readonly number[];
  readonly normals: readonly Lit[];
  readonly readings: readonly Reading[];
}

/** Moves that must come again and again, unless from some time on all moves are in one of the `excuses`. */
export interface Goal<Moves> {
  readonly moves: Moves;
  readonly excuses: readonly Moves[];
}

export interface Arena {
  readonly manager: Manager;
  readonly encoding: Encoding;
  readonly machine: Machine;
  /** In an order in which each depends only on those before it. */
  readonly controls: readonly Control[];
  /** The cubes of the environment's variables, of the system's, and of those that the design does not have. */
  readonly cubes: Record<"inputs" | "controls" | "hidden", Bdd>;
  /** The moves that keep the assumptions, and those that break no claim. */
  readonly legal: Bdd;
  readonly safe: Bdd;
  readonly goals: readonly Goal<Bdd>[];
  readonly step: Substitution;
  /** The literal of a term, in the first copy of its site. */
  literalOf(term: Term): Lit;
}

/** One goal that is met when each of some has been in turn. Its counter is hidden state. */
const inTurn = (aig: Aig, goals: readonly Goal<Lit>[]): Goal<Lit> => {
  const width = Math.ceil(Math.log2(goals.length));
  const counter = Array.from({ length: width }, () => aig.latch("turn", false));
  const number = (value: number): Word.Word => Word.of(BigInt(value % goals.length), width);
  const now = counter.map(({ lit }) => lit);
  const turns = goals.map((_, i) => Word.equal(aig, now, number(i)));
  const met = goals.map(({ moves }, i) => aig.and(turns[i], moves));
  met
    .reduce((next, lit, i) => Word.mux(aig, lit, number(i + 1), next), now as Word.Word)
    .forEach((next, i) => (counter[i].next = next));
  const excuses = [...new Set(goals.flatMap((goal) => goal.excuses))].map((excuse) =>
    goals.every((goal) => goal.excuses.includes(excuse))
      ? excuse
      : aig.and(excuse, aig.any(turns.filter((_, i) => goals[i].excuses.includes(excuse)))),
  );
  return { moves: met.at(-1)!, excuses };
};

/** The nearest terms, and all inputs and registers, unless they would bring too much state into the game. */
const readable = (reference: Reference, roots: readonly Lit[], site: Site, later: readonly Site[]): Neighbour[] => {
  const { aig, design, netlist } = reference;
  const cone = new Set(aig.cone(roots, "sequential"));
  const outside = new Uint8Array(aig.size);
  if (aig.latches.length > SMALL_STATE)
    for (let node = 1; node < aig.size; node++)
      outside[node] = aig.isGate(node)
        ? outside[nodeOf(aig.left(node))] | outside[nodeOf(aig.right(node))]
        : Number(aig.latchAt(node) !== undefined && !cone.has(node));
  const lits = ({ term }: Neighbour): Word.Word => design.wordOf(term.buses.flat());
  return neighboursOf(netlist, site, later)
    .filter((each) => lits(each).every((lit) => !outside[nodeOf(lit)]))
    .filter((each, rank) => rank < NEAREST || lits(each).every((lit) => !aig.isGate(nodeOf(lit))));
};

/** The sites must be parts of the reference, and in order. With `counting`, several goals become one. */
export const arenaOf = (manager: Manager, reference: Reference, sites: readonly Site[], counting = false): Arena => {
  const aig = new Aig();
  const switches = new Map(
    reference.switches.map((lit, part) => [lit, constant(sites.includes(reference.parts[part] as Site))]),
  );
  const shut = new Set(
    reference.sites.flatMap((cuts, part) =>
      sites.includes(reference.parts[part] as Site) ? [] : cuts.flatMap(({ free }) => free),
    ),
  );
  const copy = reference.aig.importer(
    aig,
    ({ lit, name }) => switches.get(lit) ?? (shut.has(lit) ? FALSE : aig.input(name)),
  );
  const termAt = (term: Term, index: number): Lit =>
    literalOf(aig, (bus) => reference.design.wordOf(bus).map(copy), term, index);

  const endings = [...reference.endings.values()].flat().filter(({ stable }) => stable !== FALSE);
  const rules = [reference.aig.all(demandsOf(reference.assumptions).constraints), not(reference.bad)];
  const claimed = [...rules, ...endings.flatMap(({ stable, recurring }) => [stable, ...recurring])];
  const [legal, safe] = rules.map(copy);
  const apart = endings.map(({ stable, recurring }) => ({
    moves: not(copy(stable)),
    excuses: recurring.map(copy).map(not),
  }));
  const goals = counting && apart.length > 1 ? [inTurn(aig, apart)] : apart;

  const bits = sites.flatMap((site, i) => {
    const cuts = reference.sites[reference.parts.indexOf(site)];
    const copies = site.outlets.map((outlet) => cuts.find(({ component }) => component === outlet)!);
    const readings = readable(reference, claimed, site, sites.slice(i + 1)).map((neighbour) => ({
      ...neighbour,
      lits: copies.map((_, index) => termAt(neighbour.term, index)),
    }));
    return Array.from({ length: widthOf(site) }, (_, bit) => ({
      site,
      readings,
      frees: copies.map(({ free }) => copy(free[bit])),
      normals: copies.map(({ normal }) => copy(normal[bit])),
    }));
  });
  const seen = bits.flatMap(({ frees, normals, readings }) => [
    ...frees,
    ...normals,
    ...readings.flatMap(({ lits }) => lits),
  ]);
  const roots = [
    ...aig.conjuncts(legal),
    ...aig.conjuncts(safe),
    ...goals.flatMap(({ moves, excuses }) => [moves, ...excuses]),
  ];
  const encoding = encode(manager, aig, [...roots, ...seen]);
  const variableOf = (node: number): number => encoding.variables.get(node)!;
  const controls = bits.map(({ frees, ...rest }) => ({ ...rest, variables: frees.map(nodeOf).map(variableOf) }));

  const chosen = new Set(controls.flatMap(({ variables }) => variables));
  const visible = new Set(aig.leaves(seen));
  const nodes = [...encoding.variables.keys()];
  const nexts = encoding.translate(encoding.latches.map(({ latch }) => latch.next));
  const all = (lit: Lit): Bdd => manager.allOf(encoding.translate(aig.conjuncts(lit)), (part) => part);
  return {
    manager,
    encoding,
    machine: machineOf(encoding, { aig, constraint: TRUE, target: TRUE, justice: [] }),
    controls,
    cubes: {
      inputs: manager.cube(
        nodes
          .filter((node) => aig.inputAt(node))
          .map(variableOf)
          .filter((each) => !chosen.has(each)),
      ),
      controls: manager.cube(chosen),
      hidden: manager.cube(nodes.filter((node) => !visible.has(node)).map(variableOf)),
    },
    legal: all(legal),
    safe: all(safe),
    goals: goals.map(({ moves, excuses }) => ({ moves: all(moves), excuses: excuses.map(all) })),
    step: manager.substitution(encoding.latches.map(({ variable }, i) => [variable, nexts[i]])),
    literalOf: (term) => termAt(term, 0),
  };
};

/** The states that plays reach by some moves, while the assumptions hold. */
export const reachedBy = ({ manager, machine, legal }: Arena, moves: Bdd): Bdd =>
  manager.scope(() => {
    const lawful = moves.and(legal);
    return manager.fixpoint(machine.initial, (states) => states.or(after(machine, states.and(lawful))));
  });
