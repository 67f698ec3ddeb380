// The states that plays can reach.

import { type Bdd, clustered, project, schedule, type Substitution } from "../bdd/index.ts";
import type { Game } from "./game.ts";

/** Gives the function from a set of moves to the states after those of them that meet all `constraints`. */
export const imageOf = (
  { manager, encoding, inputs, outputs }: Pick<Game, "manager" | "encoding" | "inputs" | "outputs">,
  step: Substitution,
  constraints: readonly Bdd[],
): ((moves: Bdd) => Bdd) => {
  const latches = encoding.latches;
  const twins = new Set(latches.map(({ twin }) => twin));
  const present = [...latches.map(({ variable }) => variable), ...inputs, ...outputs].filter(
    (variable) => !twins.has(variable),
  );
  const product = manager.scope(() => {
    const transitions = latches.map(({ variable, twin }) => manager.variable(twin).iff(step.images.get(variable)!));
    return schedule(manager, clustered(manager, [...constraints, ...transitions]), present);
  });
  const back = manager.renaming(latches.map(({ variable, twin }) => [twin, variable]));
  return (moves) => manager.scope(() => project(product, moves).compose(back));
};

/** The states after cycle 0 of the plays in which both players keep their safety rules. */
export const reachable = (game: Game): Bdd =>
  game.manager.scope(() => {
    const [first, later] = [game.first, game.later].map(({ step, legal, safe }) =>
      imageOf(game, step, [...legal, ...safe]),
    );
    return game.manager.fixpoint(first(game.initial), (states) => states.or(later(states)));
  });

/** Work for the search, by the square of the number of variables, and at most. */
const [WORK_PER_PAIR, MAX_WORK] = [1500, 6e7];

/** The game on its reachable states, which is often much quicker to solve; or as it is, if they are hard to find. */
export const confined = (game: Game): Game => {
  const { manager } = game;
  const states = manager.attempt(Math.min(WORK_PER_PAIR * manager.variableCount ** 2, MAX_WORK), () => reachable(game));
  return states ? { ...game, later: { ...game.later, reachable: states } } : game;
};
