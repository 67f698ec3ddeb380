// Solves the correction game. For safety the winning states are νZ. force(Z). Each liveness goal adds the attractor
// μY. ⋁ excuse. νX. force((goal ∧ Z′) ∨ Y′ ∨ (excuse ∧ X′)).
//
// The system sees the guesses of nondeterministic monitors, and an excuse for one goal lets it neglect the others. Both
// favour it, so a lost game is surely lost, and a strategy counts only once its patch has been checked.

import type { Bdd } from "../../bdd/index.ts";
import type { Arena, Goal } from "./arena.ts";

/** Sets of moves. Those that break an assumption are in both. */
export interface Strategy {
  readonly states: Bdd;
  /** Every winning strategy keeps to these. */
  readonly staying: Bdd;
  /** Any choice among these wins, since each brings all goals closer. A state may have none. */
  readonly advancing: Bdd;
}

/** The strategy within some states and some `allowed` moves, or `undefined` if the environment wins. */
export const solve = (arena: Arena, within: Bdd, allowed: Bdd = arena.manager.true): Strategy | undefined => {
  const { manager, machine, cubes, legal, safe, goals, step } = arena;
  const into = (states: Bdd): Bdd => states.restrict(within).compose(step);
  const good = (moves: Bdd): Bdd => legal.implies(safe.and(moves)).and(allowed);
  const force = (moves: Bdd): Bdd => good(moves).exists(cubes.controls).forall(cubes.inputs);
  const isLost = (states: Bdd): boolean => !machine.initial.entails(states);

  const attractor = (z: Bdd, goal: Goal<Bdd>, onRing?: (states: Bdd, moves: Bdd) => void): Bdd => {
    const arriving = goal.moves.and(into(z));
    const grown = (y: Bdd, moves: Bdd): Bdd => {
      const ring = z.and(force(moves)).without(y);
      onRing?.(ring, moves);
      return y.or(ring);
    };
    const march = (y: Bdd): Bdd => (y.equals(z) ? y : grown(y, arriving.or(into(y))));
    const wait = (y: Bdd, excuse: Bdd): Bdd => {
      if (y.equals(z)) return y;
      const closer = arriving.or(into(y));
      const movesInto = (x: Bdd): Bdd => closer.or(excuse.and(into(x)));
      return grown(y, movesInto(manager.fixpoint(z, (x) => y.or(x.and(force(movesInto(x)))))));
    };
    return manager.fixpoint(manager.false, (y) => manager.reduce(goal.excuses, manager.fixpoint(y, march), wait));
  };
  const towards = (z: Bdd, goal: Goal<Bdd>): Bdd => {
    const moves = manager.cell(manager.false);
    attractor(z, goal, (states, closer) => void (moves.value = moves.value.or(states.and(closer))));
    return moves.value;
  };

  return manager.scope(() => {
    const staying = (z: Bdd): Bdd => manager.fixpoint(z, (x) => (isLost(x) ? x : x.and(force(into(x)))));
    const states = manager.fixpoint(within, (z) =>
      manager.reduce(goals, staying(z), (sofar, goal) => (isLost(sofar) ? sofar : attractor(sofar, goal))),
    );
    if (isLost(states)) return undefined;
    const inside = into(states);
    const advancing = manager.allOf(goals, (goal) => towards(states, goal));
    return { states, staying: good(inside), advancing: good(inside.and(advancing)) };
  });
};
