// One fixed sequence of inputs that defeats every controller, even one that knows it in advance.
//
// First the counter-strategy is followed from all the states that the controller may be in at once, as in Könighofer,
// Hofferek and Bloem, "Debugging Formal Specifications Using Simple Counterstrategies". That scales, but can miss a
// trace. So short lassos are then searched exactly, by a game in which the environment shows its hand in cycle 0.

import type { Bdd, Manager } from "../../bdd/index.ts";
import type { Arena } from "../../game/arena.ts";
import { gameOf } from "../../game/game.ts";
import { imageOf } from "../../game/reach.ts";
import { solve } from "../../game/solve.ts";
import { type Lit, nodeOf } from "../../model/aig.ts";
import * as Word from "../../model/word.ts";
import { litsOf, managerFor, type Rules, STARTING_WORK, type Trials, unlessExhausted } from "../trials.ts";
import type { Values } from "./board.ts";
import { type CounterStrategy, counterStrategyOf, ringsOf } from "./counter-strategy.ts";
import type { Duel } from "./duel.ts";

/** Without a loop, every controller has broken a safety rule by its end. */
export interface CounterTrace {
  readonly cycles: readonly Values[];
  readonly loop?: number;
}

const MAX_FOLLOWED = 500;
/** Lassos of up to so many cycles are searched exactly. */
const MAX_SEARCHED = 6;
/** The search's share of an allowance of work. */
const SEARCH_SHARE = 0.07;

/** The inputs that the strategy allows in each state, while it heads for a fairness condition. */
const choicesOf = ({ game: { manager }, layers }: CounterStrategy, heading: number): Bdd => {
  const rings = layers.flatMap((layer) => ringsOf(layer, heading));
  return manager.reduce(rings.toReversed(), manager.false, (later, { states, inputs }) => states.ite(inputs, later));
};

const follow = ({ strategy, board, trials }: Duel): CounterTrace | undefined => {
  const { game, fairness, opening } = strategy;
  const { manager, first, later } = game;
  const [afterFirst, afterLater] = [first, later].map(({ step, safe }) => imageOf(game, step, safe));
  const state = manager.cube(game.encoding.latches.map(({ variable }) => variable));
  const choices = fairness.map((_, heading) => [choicesOf(strategy, heading), ...later.legal]);

  const cycles: Values[] = [];
  const take = (options: Bdd): Bdd => {
    cycles.push(board.choose(options, trials.arena.inputs));
    return manager.term(board.literalsOf(cycles.at(-1)!));
  };
  const start = afterFirst(game.initial.and(take(manager.allOf([opening, ...first.legal], (part) => part))));
  // For each cycle after the first, the states that are possible in it, by the strategy's memory.
  const history: Bdd[][] = [];
  for (let sets = fairness.map((_, heading) => (heading === 0 ? start : manager.false)); ;) {
    if (sets.every((set) => set.isFalse)) return { cycles };
    const again = history.findIndex((earlier) => sets.every((set, heading) => set.entails(earlier[heading])));
    if (again >= 0) return { cycles, loop: again + 1 };

    const options = manager.allOf(sets.keys(), (heading) =>
      manager.allOf(choices[heading], (part) => sets[heading].andExists(part.not(), state).not()),
    );
    if (options.isFalse || history.push(sets) > MAX_FOLLOWED) return undefined;
    const input = take(options);
    const [staying, leaving] = [false, true].map((met) =>
      sets.map((set, heading) => set.and(input).and(met ? fairness[heading] : fairness[heading].not())),
    );
    sets = staying.map((moves, heading) => afterLater(moves.or(leaving.at(heading - 1)!)));
  }
};

/** The arena in which the environment chooses a whole lasso of some inputs in cycle 0, and must then stick to it. */
const committed = (arena: Arena, bits: readonly Lit[], length: number, loop: number): [Arena, hand: Lit[][]] => {
  const aig = arena.aig.clone();
  const hand = Array.from({ length }, () => bits.map(() => aig.input("hand")));
  const queue = hand.map((cycle) => cycle.map(() => aig.latch("queue", false)));
  const coming = queue.map((cycle, k) => cycle.map(({ lit }, i) => aig.mux(aig.started, lit, hand[k][i])));
  queue.forEach((cycle, k) => cycle.forEach((latch, i) => (latch.next = (coming[k + 1] ?? coming[loop])[i])));
  const { safety, fairness } = arena.environment;
  const environment = { safety: [...safety, Word.equal(aig, bits, coming[0])], fairness };
  return [{ ...arena, aig, inputs: [...arena.inputs, ...hand.flat()], environment }, hand];
};

const winningHand = (manager: Manager, arena: Arena, hand: Lit[][]): boolean[][] | undefined => {
  const game = gameOf(manager, arena);
  if (solve(game)) return undefined;
  const chosen = new Map(manager.allOf([counterStrategyOf(game)!.opening, ...game.first.legal], (part) => part).pick());
  return hand.map((cycle) => cycle.map((lit) => chosen.get(game.encoding.variables.get(nodeOf(lit))!) ?? false));
};

const search = (trials: Trials, guarantees: Rules, longest = MAX_SEARCHED): CounterTrace | undefined => {
  const arena = trials.arenaOf(guarantees);
  const read = new Set(arena.aig.cone(litsOf([...trials.assumptions, ...guarantees]), "sequential"));
  const bits = arena.inputs.filter((lit) => read.has(nodeOf(lit)));
  let work = SEARCH_SHARE * trials.allowance;
  for (let length = 1; length <= Math.min(longest, MAX_SEARCHED); length++)
    for (let loop = length - 1; loop >= 0 && work > 0; loop--) {
      const manager = managerFor(trials.aside);
      const game = committed(arena, bits, length, loop);
      const hand = unlessExhausted(() => manager.attempt(work, () => winningHand(manager, ...game)));
      work -= manager.statistics.work + STARTING_WORK;
      const valuesOf = (cycle: boolean[]): Values =>
        new Map(arena.inputs.map((lit) => [lit, cycle[bits.indexOf(lit)] ?? false]));
      if (hand) return { cycles: hand.map(valuesOf), loop };
    }
  return undefined;
};

/** The same infinite sequence, with the shortest loop, entered as early as can be. */
const tightened = (trace: CounterTrace): CounterTrace => {
  if (trace.loop === undefined) return trace;
  const keys = trace.cycles.map((values) => Array.from(values.values(), Number).join(""));
  const body = keys.slice(trace.loop);
  const period = 1 + body.findIndex((_, last) => body.every((key, i) => key === body[(i + last + 1) % body.length]));
  let { loop } = trace;
  while (loop > 0 && keys[loop - 1] === keys[loop - 1 + period]) loop--;
  return { cycles: trace.cycles.slice(0, loop + period), loop };
};

/** A counter-trace, if one is found. There is none where the environment must react to the outputs to win. */
export const counterTraceOf = (duel: Duel): CounterTrace | undefined => {
  const { trials, core } = duel;
  const followed = trials.attempt(() => follow(duel));
  if (followed && followed.loop === undefined) return followed;
  // The strategy may wiggle inputs to no purpose, so a shorter lasso is worth looking for.
  const fallback = followed && tightened(followed);
  const shorter = search(trials, core, fallback && fallback.cycles.length - 1);
  const found =
    shorter ?? fallback ?? (core.length < trials.guarantees.length ? search(trials, trials.guarantees) : undefined);
  return found && tightened(found);
};
