// A handicap that pays: the controller chooses most outputs before it sees the cycle's inputs, as a Moore machine does.
// The inputs then leave a step's BDDs first, which keeps them small, and the strategy is simpler too. A win with the
// handicap is a win without it; a loss says nothing.

import { type Bdd, project, schedule } from "../bdd/index.ts";
import type { Game } from "./game.ts";
import { staying } from "./solve.ts";

export interface Handicapped extends Game {
  readonly early: readonly number[];
}

export const withEarly = (game: Game, early: readonly number[]): Handicapped => {
  const { manager, later } = game;
  const late = new Set(game.outputs.filter((output) => !early.includes(output)));
  const clusters = later.safe.filter((cluster) => cluster !== later.habitable);
  const waiting = clusters.filter((cluster) => cluster.support().some((variable) => late.has(variable)));
  const products = manager.scope(() => {
    const whatever = (cluster: Bdd): Bdd => project(later.someInput, cluster.not()).not();
    const settled = clusters.filter((cluster) => !waiting.includes(cluster)).map(whatever);
    return { someOutput: schedule(manager, waiting, late), someEarly: schedule(manager, settled, early) };
  });
  return { ...game, early, later: { ...later, ...products } };
};

/** The game with as many early outputs as its safety rules allow, and the states in which it is safe. */
export const handicapped = (game: Game, safe: Bdd): { game: Handicapped; safe: Bdd } =>
  game.manager.scope(() => {
    const early: number[] = [];
    const states = game.manager.cell(safe);
    const hasten = (outputs: readonly number[]): void => {
      const fits = game.manager.scope(() => {
        const left = staying(withEarly(game, [...early, ...outputs]), states.value);
        if (left) states.value = left;
        return left !== undefined;
      });
      if (fits) early.push(...outputs);
      else if (outputs.length > 1)
        [outputs.slice(0, outputs.length >> 1), outputs.slice(outputs.length >> 1)].forEach(hasten);
    };
    hasten(game.outputs.toSorted((a, b) => game.manager.levelOf(a) - game.manager.levelOf(b)));
    return { game: withEarly(game, early), safe: states.value };
  });
