// Decides a game with all the measures that make it quick.

import type { Bdd } from "../bdd/index.ts";
import { type Handicapped, handicapped } from "./early.ts";
import type { Game } from "./game.ts";
import { confined } from "./reach.ts";
import { solve, type SolveProgress, staying } from "./solve.ts";

/** A game that the controller wins, in the form in which it was solved. */
export interface Win {
  readonly game: Handicapped;
  readonly winning: Bdd;
}

/** The ways to win a game, the one that is quicker to find first. There is none if the environment wins. */
export function* winsOf(whole: Game, onProgress?: (progress: SolveProgress) => void): Generator<Win, undefined> {
  const game = confined(whole);
  const safe = staying(game, game.later.reachable ?? game.manager.true);
  if (!safe) return;
  const hasty = handicapped(game, safe);
  const plain = { game: { ...game, early: [] }, safe };
  for (const form of hasty.game.early.length > 0 ? [hasty, plain] : [plain]) {
    const winning = solve(form.game, onProgress, form.safe);
    if (winning) yield { game: form.game, winning };
  }
}
