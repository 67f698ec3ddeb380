// Questions about what can happen at all, when the two players work together.

import { type Bdd, project } from "../bdd/index.ts";
import type { Arena } from "../game/arena.ts";
import { type Game, into, type Rules } from "../game/game.ts";
import { solve } from "../game/solve.ts";

/** Cycle 0, or any other. */
export type Phase = "first" | "later";

/** The arena in which one player sets every signal and owes the duties of both. */
export const together = ({ aig, inputs, outputs, environment, controller }: Arena): Arena => ({
  aig,
  inputs: [],
  outputs: [...inputs, ...outputs],
  environment: { safety: [], fairness: [] },
  controller: {
    safety: [...environment.safety, ...controller.safety],
    fairness: [...environment.fairness, ...controller.fairness],
  },
});

/** The states and inputs that the controller can answer safely with one of `moves`. */
export const answerable = (rules: Rules, moves: Bdd): Bdd =>
  moves.manager.scope(() => rules.habitable.and(project(rules.someOutput, moves)));

/** The states in which the environment has a legal input among `inputs`. */
export const offering = (rules: Rules, inputs: Bdd): Bdd =>
  inputs.manager.scope(() => project(rules.someInput, inputs).without(rules.stuck));

/** The states with a move among `moves` that keeps both players' safety rules. */
export const allowing = (rules: Rules, moves: Bdd): Bdd =>
  moves.manager.scope(() => offering(rules, answerable(rules, moves)));

/** The states from which the controller wins, even if it cannot get to them. */
export const regionOf = (game: Game, bound?: Bdd): Bdd =>
  solve({ ...game, first: { ...game.first, stuck: game.manager.true } }, undefined, bound)!;

/** Whether a play that keeps both players' safety rules gets to a state of `target`. */
export const canReach = (game: Game, target: (phase: Phase) => Bdd): boolean => {
  const { manager, first, later } = game;
  return manager.scope(() => {
    if (!target("first").isFalse) return true;
    const opens = (states: Bdd): boolean => !allowing(first, into(first, states)).isFalse;
    const grow = (states: Bdd): Bdd => (opens(states) ? states : states.or(allowing(later, into(later, states))));
    return opens(manager.fixpoint(target("later"), grow));
  });
};
