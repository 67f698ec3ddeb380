// How the environment wins: the dual of the GR(1) fixpoint, after Könighofer, Hofferek and Bloem, "Debugging Formal
// Specifications Using Simple Counterstrategies".
//
//   μZ. ⋁ goal. νY. ⋀ assumption. μX. compel(Z′ ∨ (¬goal ∧ Y′ ∧ (assumption ∨ X′)))
//
// Each growth of Z is a layer. In it the environment keeps one goal from the controller while it meets its own
// fairness conditions in turn, and the controller can only leave downwards. Under the lowest layer it has no safe move.

import type { Bdd } from "../../bdd/index.ts";
import { type Game, into, type Rules } from "../../game/game.ts";
import { opensInto } from "../../game/solve.ts";
import { answerable, offering } from "../cooperation.ts";

/** States, and the inputs that make progress from those of them that lie in no earlier ring. */
export interface Ring {
  readonly states: Bdd;
  readonly inputs: Bdd;
}

export interface Layer {
  /** The states of this layer and of all below it. */
  readonly states: Bdd;
  /** For each fairness condition, the rings that lead to it. A layer that is left at once has one list for all. */
  readonly rings: readonly (readonly Ring[])[];
  /** Whether the environment withholds a goal here. Below the first layer that does, a safety rule must break. */
  readonly starves: boolean;
}

/** Its memory is the index of the fairness condition that it is heading for. Its inputs must be legal besides. */
export interface CounterStrategy {
  readonly game: Game;
  /** The environment's fairness conditions. There is at least one. */
  readonly fairness: readonly Bdd[];
  /** The winning inputs of cycle 0. */
  readonly opening: Bdd;
  readonly layers: readonly Layer[];
}

/** The inputs after which every safe answer is one of `moves`. */
const compelling = (rules: Rules, moves: Bdd): Bdd => answerable(rules, moves.not()).not();

const ringOf = ({ later }: Game, moves: Bdd): Ring => {
  const inputs = compelling(later, moves);
  return { states: offering(later, inputs), inputs };
};

/** The layer above `below` in which the environment withholds a goal, if there is one. */
const starving = (game: Game, fairness: readonly Bdd[], below: Bdd, goal: Bdd): Layer | undefined => {
  const { manager, later } = game;
  const down = into(later, below);
  const towards = (y: Bdd, fair: Bdd, onRing?: (ring: Ring) => void): Bdd => {
    const stay = into(later, y).without(goal);
    return manager.fixpoint(below, (x) => {
      const { states, inputs } = ringOf(game, down.or(stay.and(fair.or(into(later, x)))));
      const wider = x.or(states.and(y));
      if (!wider.equals(x)) onRing?.({ states: wider, inputs });
      return wider;
    });
  };
  const states = manager.fixpoint(manager.true, (y) =>
    manager.reduce(fairness, y, (left, fair) => towards(left, fair)),
  );
  if (states.equals(below)) return undefined;

  const keep = manager.keeper();
  const rings = fairness.map((fair) => {
    const found: Ring[] = [];
    towards(states, fair, (ring) => found.push({ states: keep(ring.states), inputs: keep(ring.inputs) }));
    return found;
  });
  return { states, rings, starves: true };
};

const layerAbove = (game: Game, fairness: readonly Bdd[], below: Bdd, turn: number): Layer | undefined => {
  const { manager, later, goals } = game;
  const ring = ringOf(game, into(later, below));
  if (!ring.states.entails(below)) return { states: below.or(ring.states), rings: [[ring]], starves: false };
  for (let i = 0; i < goals.length; i++) {
    const layer = manager.scope(() => starving(game, fairness, below, goals[(turn + i) % goals.length]));
    if (layer) return layer;
  }
  return undefined;
};

/** The environment's winning strategy, in the current scope; `undefined` if the controller wins. */
export const counterStrategyOf = (game: Game): CounterStrategy | undefined => {
  const { manager, first } = game;
  const fairness = game.assumptions.length > 0 ? game.assumptions : [manager.true];
  const layers: Layer[] = [];
  let won = manager.false;
  while (opensInto(game, won.not())) {
    const layer = manager.scope(() => layerAbove(game, fairness, won, layers.length));
    if (!layer) return undefined;
    layers.push(layer);
    won = layer.states;
  }
  return { game, fairness, opening: compelling(first, into(first, won)), layers };
};

/** A layer's rings on the way to a fairness condition. */
export const ringsOf = ({ rings }: Layer, heading: number): readonly Ring[] => rings[heading] ?? rings[0];
