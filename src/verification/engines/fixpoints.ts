// Model checking by BDD fixpoints: the reachable states for safety, and for liveness the fair ones among them, after
// Emerson and Lei, "Efficient Model Checking in Fragments of the Propositional Mu-Calculus".

import { type Bdd, Manager, OutOfMemory } from "../../bdd/index.ts";
import type { Cell } from "../../bdd/manager.ts";
import type { Lit } from "../../model/aig.ts";
import type { Witness } from "../../model/question.ts";
import type { Finding, Problem } from "../problem.ts";
import type { Search } from "../search.ts";
import { after, before, encodingOf, type Machine, machineOf, route, routeThrough } from "./machine.ts";

/** Beyond this many inputs and latches, BDDs are not tried. */
const MAX_LEAVES = 2000;
/** How many of the manager's steps make one unit of work. */
const STEPS_PER_WORK = 8;
const FIRST_STEPS = 200_000;

/**
 * Runs `body` with more and more work allowed, until it ends. A long try is paid for before it starts, and what it
 * leaves over is paid back. The first grows with the work so far, since a try that is cut off spoils its sifting.
 */
export function* persist<A>(manager: Manager, body: () => A): Search<A> {
  for (let steps = Math.max(FIRST_STEPS, manager.statistics.work / 2); ; steps *= 3) {
    const [start, advance] = [manager.statistics.work, steps - FIRST_STEPS];
    if (advance > 0) yield advance / STEPS_PER_WORK;
    const result = manager.attempt(steps, () => ({ value: body() }));
    yield 10 + (manager.statistics.work - start - advance) / STEPS_PER_WORK;
    if (result) return result.value;
  }
}

/** Runs a search on a problem's machine, unless that is too large. It may translate the `watched` literals. */
export function* onMachine<A>(
  problem: Problem,
  megabytes: number | undefined,
  search: (machine: Machine) => Search<A>,
  watched: readonly Lit[] = [],
): Search<A | undefined> {
  const { aig } = problem;
  if (aig.inputs.length + aig.latches.length > MAX_LEAVES) return undefined;
  yield 2000 + (aig.size * aig.latches.length) / 40;
  try {
    const manager = new Manager(megabytes === undefined ? {} : { megabytes });
    const encoding = encodingOf(manager, problem, watched);
    return yield* search(yield* persist(manager, () => machineOf(encoding, problem)));
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

/** The states one move away from some states, forwards or backwards. */
type Step = (moves: Bdd, states: Bdd) => Bdd;

/** Adds to `found` the states of `within` that steps lead to. */
function* spread({ manager }: Machine, step: (states: Bdd) => Bdd, found: Cell, within: Cell): Search<void> {
  for (let isDone = false; !isDone;)
    isDone = yield* persist(manager, () => {
      const old = found.value;
      if (!old.equals(within.value)) found.value = old.or(step(old).and(within.value));
      return found.value.equals(old);
    });
}

export function* reachable(machine: Machine): Search<Bdd> {
  const { manager, initial } = machine;
  const reached = manager.cell(initial);
  yield* spread(machine, (states) => after(machine, states), reached, manager.cell(manager.true));
  return reached.value;
}

/** The most states of `within` such that steps by `moves` lead to each of them from each condition's, within them. */
function* hull(machine: Machine, step: Step, moves: Bdd, conditions: readonly Bdd[], within: Bdd): Search<Bdd> {
  const { manager } = machine;
  const [fair, found] = [manager.cell(within), manager.cell(manager.false)];
  for (let [turn, calm] = [0, 0]; calm < conditions.length; turn++) {
    yield* persist(manager, () => {
      found.value = step(moves.and(conditions[turn % conditions.length]), fair.value).and(fair.value);
    });
    yield* spread(machine, (states) => step(moves, states), found, fair);
    manager.scope(() => {
      calm = found.value.equals(fair.value) ? calm + 1 : 0;
      fair.value = found.value;
    });
  }
  return fair.value;
}

/** The states of `within` that start an endless path of `moves` on which each condition is met again and again. */
export const fairStates = (machine: Machine, moves: Bdd, conditions: readonly Bdd[], within: Bdd): Search<Bdd> =>
  hull(machine, (some, states) => before(machine, some, states), moves, conditions, within);

/** The states that such a path leads to. Steps forwards never leave the reachable states, so this is the cheaper. */
export const afterFairCycles = (machine: Machine, moves: Bdd, conditions: readonly Bdd[], within: Bdd): Search<Bdd> =>
  hull(machine, (some, states) => after(machine, some.and(states)), moves, conditions, within);

/** Goes round the conditions inside the fair states until it can return to where a round began. */
const lassoIn = (machine: Machine, fair: Bdd): Witness => {
  const { manager, initial, target, justice } = machine;
  const via = target.and(fair);
  const stem = initial.meets(fair)
    ? undefined
    : route(machine, initial, { via: manager.true, last: manager.true, into: fair })!;
  const cycles: ReadonlySet<Lit>[] = [...(stem?.moves ?? [])];
  for (let here = stem?.end ?? initial.and(fair); ;) {
    const loop = cycles.length;
    let home: Bdd | undefined;
    for (const condition of justice) {
      const { moves, start, end } = route(machine, here, { via, last: via.and(condition), into: fair })!;
      for (const move of moves) cycles.push(move);
      [home, here] = [home ?? start, end];
    }
    if (here.equals(home!)) return { cycles, loop };
    const back = route(machine, here, { via, last: via, into: home! });
    if (back) return { cycles: [...cycles, ...back.moves], loop };
  }
};

function* safety(machine: Machine): Search<Finding> {
  const { manager, initial, target } = machine;
  const bad = yield* persist(manager, () => before(machine, target, manager.true));
  const [rings, reached] = [[initial], manager.cell(initial)];
  while (!rings.at(-1)!.meets(bad)) {
    const ring = yield* persist(manager, () => {
      const fresh = after(machine, rings.at(-1)!).without(reached.value);
      reached.value = reached.value.or(fresh);
      return fresh;
    });
    if (ring.isFalse) return { engine: "bdd" };
    rings.push(ring);
  }
  const goal = { via: manager.true, last: target, into: manager.true };
  return {
    engine: "bdd",
    witness: { cycles: yield* persist(manager, () => routeThrough(machine, rings, goal).moves) },
  };
}

function* liveness(machine: Machine): Search<Finding> {
  const { manager, target, justice } = machine;
  const afterCycles = yield* afterFairCycles(machine, target, justice, yield* reachable(machine));
  if (afterCycles.isFalse) return { engine: "bdd" };
  const fair = yield* fairStates(machine, target, justice, afterCycles);
  return { engine: "bdd", witness: yield* persist(manager, () => lassoIn(machine, fair)) };
}

export const fixpoints = (problem: Problem, megabytes?: number): Search<Finding | undefined> =>
  onMachine(problem, megabytes, problem.justice.length > 0 ? liveness : safety);
