// Model checking by BDD fixpoints: the reachable states for safety, and for liveness the fair ones among them, after
// Emerson and Lei, "Efficient Model Checking in Fragments of the Propositional Mu-Calculus".

import { type Bdd, Manager, OutOfMemory } from "../../bdd/index.ts";
import type { Lit } from "../../model/aig.ts";
import type { Witness } from "../../model/question.ts";
import type { Finding, Problem } from "../problem.ts";
import type { Search } from "../search.ts";
import { after, before, encodingOf, leadingTo, type Machine, machineOf, route, routeThrough } from "./machine.ts";

/** Beyond this many inputs and latches, BDDs are not tried. */
const MAX_LEAVES = 2000;
/** How many of the manager's steps make one unit of work. */
const STEPS_PER_WORK = 8;
const FIRST_STEPS = 200_000;

/** Runs `body` with more and more work allowed, until it ends. Each try is paid for before it starts. */
export function* persist<A>(manager: Manager, body: () => A): Search<A> {
  for (let steps = FIRST_STEPS; ; steps *= 3) {
    const start = manager.statistics.work;
    if (steps > FIRST_STEPS) yield steps / STEPS_PER_WORK;
    const result = manager.attempt(steps, () => ({ value: body() }));
    yield 10 + (manager.statistics.work - start - (steps > FIRST_STEPS ? steps : 0)) / STEPS_PER_WORK;
    if (result) return result.value;
  }
}

/** Runs a search on a problem's machine, unless that is too large. */
export function* onMachine<A>(
  problem: Problem,
  megabytes: number | undefined,
  search: (machine: Machine) => Search<A>,
): Search<A | undefined> {
  const { aig } = problem;
  if (aig.inputs.length + aig.latches.length > MAX_LEAVES) return undefined;
  yield 2000 + (aig.size * aig.latches.length) / 40;
  try {
    const manager = new Manager(megabytes === undefined ? {} : { megabytes });
    const encoding = encodingOf(manager, problem);
    return yield* search(yield* persist(manager, () => machineOf(encoding, problem)));
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

/** The rings of a breadth-first search from the initial states, up to the first that meets `stop`, and their union. */
export function* explore(machine: Machine, stop: Bdd): Search<{ rings: Bdd[]; reached: Bdd }> {
  const { manager, initial } = machine;
  const [rings, reached] = [[initial], manager.cell(initial)];
  while (!rings.at(-1)!.meets(stop)) {
    const ring = yield* persist(manager, () => {
      const fresh = after(machine, rings.at(-1)!).without(reached.value);
      reached.value = reached.value.or(fresh);
      return fresh;
    });
    if (ring.isFalse) break;
    rings.push(ring);
  }
  return { rings, reached: reached.value };
}

/** The states of `within` that start an endless path of `moves` on which each condition is met again and again. */
export function* fairStates(machine: Machine, moves: Bdd, conditions: readonly Bdd[], within: Bdd): Search<Bdd> {
  const { manager } = machine;
  const fair = manager.cell(within);
  for (let [turn, calm] = [0, 0]; calm < conditions.length; turn++) {
    const changed = yield* persist(manager, () => {
      const old = fair.value;
      const meeting = before(machine, moves.and(conditions[turn % conditions.length]), old).and(old);
      fair.value = leadingTo(machine, moves, meeting, old);
      return !fair.value.equals(old);
    });
    calm = changed ? 0 : calm + 1;
  }
  return fair.value;
}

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
  const { manager, target } = machine;
  const bad = yield* persist(manager, () => before(machine, target, manager.true));
  const { rings } = yield* explore(machine, bad);
  if (!rings.at(-1)!.meets(bad)) return { engine: "bdd" };
  const goal = { via: manager.true, last: target, into: manager.true };
  return {
    engine: "bdd",
    witness: { cycles: yield* persist(manager, () => routeThrough(machine, rings, goal).moves) },
  };
}

function* liveness(machine: Machine): Search<Finding> {
  const { manager, target, justice } = machine;
  const { reached } = yield* explore(machine, manager.false);
  const fair = yield* fairStates(machine, target, justice, reached);
  return { engine: "bdd", witness: fair.isFalse ? undefined : yield* persist(manager, () => lassoIn(machine, fair)) };
}

export const fixpoints = (problem: Problem, megabytes?: number): Search<Finding | undefined> =>
  onMachine(problem, megabytes, problem.justice.length > 0 ? liveness : safety);
