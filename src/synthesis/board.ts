// What a controller is built on: a game's signals and latches, and a ring of latches that says whose turn it is among
// the goals. Here cycle 0 is a move like any other.

import type { Bdd, Substitution } from "../bdd/index.ts";
import type { Game } from "../game/game.ts";
import { not } from "../model/aig.ts";
import { withLatches } from "../model/encoding.ts";
import { fromBdd } from "../model/symbolic.ts";

export interface Board extends Pick<Game, "manager" | "encoding" | "inputs" | "outputs" | "initial"> {
  /** Each latch's next value. */
  readonly step: Substitution;
  /** The states and inputs in which the environment keeps its rules. */
  readonly legal: Bdd;
  /** One variable for each goal, or none if there is but one goal. */
  readonly turns: readonly number[];
}

/** For each goal the variable that is most its own. Next to it, the goal's turn adds least to the BDDs. */
const landmarksOf = (goals: readonly Bdd[]): (number | undefined)[] => {
  const supports = goals.map((goal) =>
    goal.support().toSorted((a, b) => goal.manager.levelOf(a) - goal.manager.levelOf(b)),
  );
  const readers = new Map<number, number>();
  for (const variable of supports.flat()) readers.set(variable, (readers.get(variable) ?? 0) + 1);
  return supports.map((support) => support.toSorted((a, b) => readers.get(a)! - readers.get(b)!)[0]);
};

/** The turn passes on whenever its goal is met. */
export const boardOf = (game: Game, goals: readonly Bdd[]): Board => {
  const { manager, inputs, outputs, first, later, started } = game;
  const { aig, literals } = game.encoding;
  const ring = (goals.length > 1 ? goals : []).map((_, i) => aig.latch(`turn_${i}`, i === 0));
  const done = ring.map(({ lit }, i) =>
    aig.and(
      lit,
      fromBdd(aig, goals[i], (variable) => literals.get(variable)!),
    ),
  );
  ring.forEach((turn, i) => (turn.next = aig.or(aig.and(turn.lit, not(done[i])), done.at(i - 1)!)));

  const landmarks = landmarksOf(goals);
  const encoding = withLatches(
    game.encoding,
    ring.map((latch, i) => [latch, landmarks[i]]),
  );
  const { latches } = encoding;
  const images = encoding.translate(latches.map(({ latch }) => latch.next));
  const [legalFirst, legalLater] = [first, later].map(({ legal }) => manager.allOf(legal, (part) => part));
  return {
    manager,
    encoding,
    inputs,
    outputs,
    initial: manager.term(latches.map(({ latch, variable }) => [variable, latch.init === true])),
    step: manager.substitution(latches.map(({ variable }, i) => [variable, images[i]])),
    legal: started.ite(legalLater, legalFirst),
    turns: latches.slice(game.encoding.latches.length).map(({ variable }) => variable),
  };
};
