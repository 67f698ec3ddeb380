// A winning strategy, as the moves that it allows. The more it allows, the simpler the logic that can be picked from it.
//
// The controller takes the goals in turn. A move is allowed if it meets the goal, or ends in a lower ring of the goal's
// attractor, or waits for an assumption where its ring may. And any move that keeps the game won is allowed in a state
// that a play can only pass through on its way, so long as it misses the goal.

import type { Bdd } from "../bdd/index.ts";
import type { Win } from "../game/decide.ts";
import { answerable, into, type Rules } from "../game/game.ts";
import { imageOf } from "../game/reach.ts";
import { attractor } from "../game/solve.ts";
import { type Board, boardOf } from "./board.ts";

/** Some outputs, and the values that they may take together, given the state and whatever is chosen before them. */
export interface Choice {
  readonly outputs: readonly number[];
  readonly allowed: Bdd;
}

export interface Strategy {
  readonly board: Board;
  /** For the early outputs and then for the others. Every way of making these choices wins. */
  readonly choices: readonly Choice[];
}

interface Errand {
  readonly goal: Bdd;
  /** Holds the states that a play can be in after missing the goal for long. */
  readonly lasting: Bdd;
}

/** How many cycles count as long. Any number is sound. */
const PATIENCE = 4;

/** The goals that need a turn: those that a safe play could miss for long. */
const errandsOf = ({ game, winning }: Win): Errand[] =>
  game.manager.scope(() => {
    const { manager, later } = game;
    const image = imageOf(game, later.step, [...later.legal, ...later.safe]);
    const errands = game.goals.map((goal) => {
      let cycles = 0;
      const missed = (states: Bdd): Bdd => (cycles++ < PATIENCE ? states.and(image(states.without(goal))) : states);
      return { goal, lasting: manager.fixpoint(winning, missed) };
    });
    return errands.filter(({ lasting }) => !lasting.isFalse);
  });

/** Turns some states, and the moves that are allowed in them, into what is allowed of some outputs. */
type View = (states: Bdd, moves: Bdd) => Bdd;

const allowedFor = ({ game, winning }: Win, { goal, lasting }: Errand, view: View): Bdd => {
  const { manager, later } = game;
  return manager.scope(() => {
    const stay = into(later, winning);
    const [allowed, below] = [manager.cell(view(winning.without(lasting), stay)), manager.cell(manager.false)];
    attractor(game, winning, goal, ({ states, waitsFor }) =>
      manager.scope(() => {
        const closer = goal.and(stay).or(into(later, below.value));
        const moves = waitsFor ? closer.or(into(later, states).without(waitsFor)) : closer;
        allowed.value = allowed.value.or(view(states.without(below.value).and(lasting), moves));
        below.value = states;
      }),
    );
    return allowed.value;
  });
};

/** Whether some moves leave no choice for any of these outputs, once the other signals are set. */
const determines = (moves: Bdd, outputs: readonly number[]): boolean => {
  const { manager } = moves;
  return outputs.every((output) =>
    manager.scope(() => {
      const [bit, cube] = [manager.variable(output), manager.cube(outputs)];
      return !moves.andExists(bit, cube).meets(moves.andExists(bit.not(), cube));
    }),
  );
};

export const strategyOf = (win: Win, onGoal?: (goal: number, goals: number) => void): Strategy => {
  const { game, winning } = win;
  const { manager, first, later, started, early } = game;
  const errands = errandsOf(win);
  const board = boardOf(
    game,
    errands.map(({ goal }) => goal),
  );
  const inTurn = (view: View): Bdd =>
    errands.length === 0
      ? view(winning, into(later, winning))
      : manager.anyOf(errands.entries(), ([i, errand]) => {
          onGoal?.(i + 1, errands.length);
          return manager.term(board.turns.map((turn, j) => [turn, i === j])).and(allowedFor(win, errand, view));
        });

  const choices = manager.scope((): Choice[] => {
    const late = game.outputs.filter((output) => !early.includes(output));
    const keeping = (rules: Rules, states: Bdd): Bdd =>
      manager.reduce([into(rules, winning), ...rules.legal, ...rules.safe], states, (moves, part) => moves.and(part));
    const openings = keeping(first, board.initial);
    const settled = manager.allOf(later.someEarly ?? [], ({ cluster }) => cluster).without(later.stuck);
    const blind = (): Bdd => inTurn((states, moves) => states.and(settled).and(answerable(later, moves)));
    const seeing = (): Bdd => {
      const sound = keeping(later, winning);
      // A move that leaves the environment stuck wins at once. If there is no other choice, the goals need no say.
      const final = sound.and(later.stuck.compose(later.step));
      const others = sound.without(final.exists(manager.cube(late)));
      return determines(others, late) ? final.or(others) : sound.and(inTurn((states, moves) => states.and(moves)));
    };
    return [
      ...(early.length > 0
        ? [{ outputs: early, allowed: started.ite(blind(), openings.exists(manager.cube(late))) }]
        : []),
      ...(late.length > 0 ? [{ outputs: late, allowed: started.ite(seeing(), openings) }] : []),
    ];
  });
  return { board, choices };
};
