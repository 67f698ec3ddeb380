// Solves a GR(1) game: Piterman, Pnueli and Sa'ar, "Synthesis of Reactive(1) Designs".
//
//   νZ. ⋀ goal. μY. ⋁ assumption. νX. force((goal ∧ Z′) ∨ Y′ ∨ (¬assumption ∧ X′))
//
// Z shrinks after each goal rather than after each round, every set stays inside Z, and the dear X fixpoints run only
// when plain steps no longer add anything to Y.

import type { Bdd } from "../bdd/index.ts";
import { force, type Game, into } from "./game.ts";

/** One layer of an attractor. Its moves are those of the layers before it, and some more. */
export interface Ring {
  /** The states of this layer and of all before it. */
  readonly states: Bdd;
  /** Where the controller may also wait: it may stay among `states` while this assumption is not met. */
  readonly waitsFor?: Bdd;
}

export interface SolveProgress {
  readonly round: number;
  readonly goal: number;
  readonly goals: number;
}

/** The states of `winning` from which the controller can force a move in `goal`, unless the environment is unfair. */
export const attractor = (game: Game, winning: Bdd, goal: Bdd, onRing?: (ring: Ring) => void): Bdd => {
  const { manager, later } = game;
  return manager.scope(() => {
    const arrive = goal.and(into(later, winning));
    const forced = (moves: Bdd): Bdd => winning.and(force(later, moves));
    const closer = (y: Bdd): Bdd => arrive.or(into(later, y));
    const noted = (y: Bdd, ring: Ring): Bdd => {
      if (!ring.states.equals(y)) onRing?.(ring);
      return ring.states;
    };

    const march = (y: Bdd): Bdd => (y.equals(winning) ? y : noted(y, { states: y.or(forced(closer(y))) }));
    const wait = (y: Bdd, fair: Bdd): Bdd => {
      if (y.equals(winning)) return y;
      const progress = closer(y);
      const states = manager.fixpoint(winning, (x) =>
        x.equals(y) ? x : y.or(forced(progress.or(into(later, x).without(fair)))),
      );
      return noted(y, { states, waitsFor: fair });
    };
    return manager.fixpoint(manager.false, (y) => manager.reduce(game.assumptions, manager.fixpoint(y, march), wait));
  });
};

/** Whether the controller can answer every first input with a move into `states`. */
export const opensInto = (game: Game, states: Bdd): boolean =>
  game.manager.scope(() => force(game.first, into(game.first, states)).isTrue);

/** The part of `bound` in which the controller can stay for ever, or nothing if cycle 0 cannot bring it there. */
export const staying = (game: Game, bound: Bdd): Bdd | undefined => {
  const { manager, later } = game;
  const states = manager.fixpoint(bound, (x) => (opensInto(game, x) ? x.and(force(later, into(later, x))) : x));
  return opensInto(game, states) ? states : undefined;
};

/** The controller's winning states after cycle 0, or nothing as soon as it is clear that it loses. */
export const solve = (game: Game, onProgress?: (progress: SolveProgress) => void, bound?: Bdd): Bdd | undefined => {
  const { manager, later, goals } = game;
  return manager.scope(() => {
    const winning = manager.cell(manager.false);
    const shrinkTo = (states: Bdd): boolean => {
      const safe = staying(game, states);
      if (safe) winning.value = safe;
      return safe !== undefined;
    };
    if (!shrinkTo(bound ?? later.reachable ?? manager.true)) return undefined;
    for (let turn = 0, unchanged = 0; unchanged < goals.length; turn++) {
      onProgress?.({
        round: Math.floor(turn / goals.length) + 1,
        goal: (turn % goals.length) + 1,
        goals: goals.length,
      });
      const goesOn = manager.scope(() => {
        const z = attractor(game, winning.value, goals[turn % goals.length]);
        unchanged = z.equals(winning.value) ? unchanged + 1 : 0;
        return unchanged > 0 || shrinkTo(z);
      });
      if (!goesOn) return undefined;
    }
    return winning.value;
  });
};
