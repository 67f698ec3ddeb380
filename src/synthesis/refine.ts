// Learns a controller again, on the states that its own plays reach. They are few beside the winning states, and all
// others are don't-cares as long as the new moves stay among them.

import type { Bdd } from "../bdd/index.ts";
import { imageOf } from "../game/reach.ts";
import type { Controller } from "./controller.ts";
import { determinize } from "./determinize.ts";
import type { Choice } from "./strategy.ts";

/** What binds a move of the closed loop. */
const conductOf = (controller: Controller): Bdd[] => {
  const { manager, legal, outputs } = controller.board;
  return [legal, ...outputs.map((output) => manager.variable(output).iff(controller.functionOf(output)))];
};

const movesOf = (controller: Controller, states: Bdd): Bdd =>
  states.manager.reduce(conductOf(controller), states, (moves, part) => moves.and(part));

const reachedBy = (controller: Controller): Bdd => {
  const { board } = controller;
  return board.manager.scope(() => {
    const image = imageOf(board, board.step, conductOf(controller));
    return board.manager.fixpoint(board.initial, (seen) => seen.or(image(seen)));
  });
};

/** Gives the latches simpler next values, which agree with the true ones on these moves. */
const simplifyLatches = (controller: Controller, moves: Bdd): void => {
  const { manager, encoding, step } = controller.board;
  for (const { latch, variable } of encoding.latches)
    manager.scope(() => {
      if (moves.meets(controller.functionOf(variable).xor(step.images.get(variable)!)))
        controller.define(variable, latch.next);
    });
  for (const { latch, variable } of encoding.latches)
    manager.scope(() => {
      const next = step.images.get(variable)!;
      if (controller.paysFor(latch)) controller.learn(variable, { on: moves.and(next), off: moves.without(next) });
    });
};

/** A controller for the same choices that is most often smaller. Its outputs keep their order, so no loop can arise. */
export const refined = (original: Controller, choices: readonly Choice[]): Controller => {
  const { manager, legal, step } = original.board;
  return manager.scope(() => {
    const controller = original.clone();
    const states = reachedBy(controller);
    const allowed = manager
      .reduce(choices, states.and(legal), (moves, choice) => moves.and(choice.allowed))
      .and(states.compose(step));
    determinize(controller, [{ outputs: choices.flatMap(({ outputs }) => outputs), allowed }]);
    simplifyLatches(controller, movesOf(controller, states));
    return controller;
  });
};
