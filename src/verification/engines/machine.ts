// A problem as BDDs: images under its transition relation, and paths through it. A set of moves is a function of the
// latches and the inputs, so conditions may look at inputs.

import {
  type Bdd,
  clustered,
  type Literal,
  type Manager,
  type Product,
  project,
  schedule,
  type Substitution,
} from "../../bdd/index.ts";
import { type Lit, nodeOf } from "../../model/aig.ts";
import { encode, type Encoding } from "../../model/encoding.ts";
import { type Problem, rootsOf } from "../problem.ts";

/** A path: the inputs and latches that are true in each move, and the states that it starts and ends in. */
export interface Route {
  readonly moves: readonly ReadonlySet<Lit>[];
  readonly start: Bdd;
  readonly end: Bdd;
}

export interface Machine {
  readonly manager: Manager;
  readonly encoding: Encoding;
  readonly initial: Bdd;
  readonly target: Bdd;
  readonly justice: readonly Bdd[];
  readonly inputs: Bdd;
  readonly clusters: readonly Bdd[];
  readonly forward: Product;
  readonly backward: Product;
  readonly toTwins: Substitution;
  readonly fromTwins: Substitution;
}

export const encodingOf = (manager: Manager, problem: Problem, watched: readonly Lit[] = []): Encoding =>
  encode(manager, problem.aig, [...problem.aig.conjuncts(problem.constraint), ...rootsOf(problem), ...watched]);

export const machineOf = (encoding: Encoding, problem: Problem): Machine => {
  const { manager, aig, latches, variables } = encoding;
  const computed = latches.filter(({ delaysInput }) => !delaysInput);
  const nexts = encoding.translate(computed.map(({ latch }) => latch.next));
  const rules = encoding.translate(aig.conjuncts(problem.constraint));
  const [target, ...justice] = encoding.translate([problem.target, ...problem.justice]);
  const clusters = clustered(manager, [
    ...rules,
    ...computed.map(({ twin }, i) => manager.variable(twin).iff(nexts[i])),
  ]);

  const twins = new Set(latches.map(({ twin }) => twin));
  const inputs = [...variables].filter(([node]) => aig.inputAt(node)).map(([, variable]) => variable);
  const passing = inputs.filter((variable) => !twins.has(variable));
  const known = latches.filter(({ latch }) => latch.init !== undefined);
  return {
    manager,
    encoding,
    initial: manager.term(known.map(({ variable, latch }) => [variable, latch.init!])),
    target,
    justice,
    inputs: manager.cube(inputs),
    clusters,
    forward: schedule(manager, clusters, [...passing, ...latches.map(({ variable }) => variable)]),
    backward: schedule(manager, clusters, [...passing, ...twins]),
    toTwins: manager.renaming(latches.map(({ variable, twin }) => [variable, twin])),
    fromTwins: manager.renaming(latches.map(({ variable, twin }) => [twin, variable])),
  };
};

/** The states that some moves lead to. */
export const after = ({ forward, fromTwins }: Machine, moves: Bdd): Bdd => project(forward, moves).compose(fromTwins);

/** The states in which one of some moves leads into `states`. */
export const before = ({ backward, toTwins }: Machine, moves: Bdd, states: Bdd): Bdd =>
  project(backward, states.compose(toTwins).and(moves));

/** One of some moves that leads into `states`. */
const pickMove = ({ manager, encoding, clusters, toTwins }: Machine, moves: Bdd, states: Bdd): Route => {
  const steps = manager.reduce(clusters, states.compose(toTwins).and(moves), (sofar, cluster) => sofar.and(cluster));
  const values = new Map<number, boolean>(steps.pick());
  const stateOf = (side: "variable" | "twin"): Bdd =>
    manager.term(encoding.latches.map((latch): Literal => [latch.variable, values.get(latch[side]) ?? false]));
  const isChoice = (lit: Lit): boolean => encoding.aig.latchAt(nodeOf(lit))?.init === undefined;
  const high = [...encoding.literals].flatMap(([variable, lit]) => (values.get(variable) && isChoice(lit) ? lit : []));
  return { moves: [new Set(high)], start: stateOf("variable"), end: stateOf("twin") };
};

/** One state of a set that is not empty. */
const pickState = ({ manager, encoding }: Machine, states: Bdd): Bdd => {
  const values = new Map<number, boolean>(states.pick());
  return manager.term(encoding.latches.map(({ variable }) => [variable, values.get(variable) ?? false]));
};

export interface Goal {
  /** The moves that may lead up to the last one. */
  readonly via: Bdd;
  /** The last move must be one of these, and lead into these states. */
  readonly last: Bdd;
  readonly into: Bdd;
}

/** A path through the rings of a breadth-first search, whose last ring holds a state with a move to the goal. */
export const routeThrough = (machine: Machine, rings: readonly Bdd[], { via, last, into }: Goal): Route => {
  const { manager } = machine;
  const final = manager.scope(() => {
    const from = pickState(machine, before(machine, last.and(rings.at(-1)!), into));
    return pickMove(machine, last.and(from), into);
  });
  const steps = [final];
  for (const ring of rings.slice(0, -1).toReversed())
    steps.push(manager.scope(() => pickMove(machine, via.and(ring), steps.at(-1)!.start)));
  return { moves: steps.toReversed().flatMap(({ moves }) => moves), start: steps.at(-1)!.start, end: final.end };
};

/** A shortest path from some states to a goal, if there is one. */
export const route = (machine: Machine, from: Bdd, goal: Goal): Route | undefined =>
  machine.manager.scope(() => {
    const { manager } = machine;
    const near = before(machine, goal.last, goal.into);
    const [rings, seen] = [[from], manager.cell(from)];
    while (!rings.at(-1)!.meets(near)) {
      const ring = manager.scope(() => after(machine, rings.at(-1)!.and(goal.via)).without(seen.value));
      if (ring.isFalse) return undefined;
      manager.scope(() => void (seen.value = seen.value.or(ring)));
      rings.push(ring);
    }
    return routeThrough(machine, rings, goal);
  });

/** The states of `within` from which `via` leads through `within` to `goal`. */
export const leadingTo = (machine: Machine, via: Bdd, goal: Bdd, within: Bdd): Bdd =>
  machine.manager.fixpoint(goal, (states) => states.or(before(machine, via, states).and(within)));
