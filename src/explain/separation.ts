// Whether the controller can make the environment break its assumptions, and so win without doing its job.
// Maoz and Ringert, "On Well-Separation of GR(1) Specifications".
//
// It can where it wins the game whose only goal is impossible. A move by which the environment dooms itself, whatever
// the controller does, is the environment's own fault and does not count.

import type { Bdd } from "../bdd/index.ts";
import { type Game, into } from "../game/game.ts";
import { attractor, opensInto } from "../game/solve.ts";
import { answerable, canReach, offering, regionOf, together } from "./cooperation.ts";
import type { Rules, Trials } from "./trials.ts";

/** The controller can defeat them from cycle 0, or only after the environment has made certain legal moves. */
export type Exposure = "always" | "sometimes" | "never";

const defeatOf = (game: Game): Bdd => attractor(game, game.manager.true, game.manager.false);

/** Whether any behaviour keeps these assumptions. */
export const areSatisfiable = (trials: Trials, assumptions: Rules): boolean =>
  trials.decides(together(trials.arenaOf([], assumptions)));

/** Whether a controller that keeps the safety rules of some guarantees can defeat some assumptions from cycle 0. */
export const canDefeat = (trials: Trials, guarantees: Rules, assumptions: Rules): boolean =>
  trials.manager.scope(() => {
    const game = trials.gameOf(trials.arenaOf(guarantees, assumptions));
    return opensInto(game, defeatOf(game));
  });

/** How exposed the `targets` among some assumptions are, to a controller that keeps the safety rules of some guarantees. */
export const exposureOf = (trials: Trials, guarantees: Rules, assumptions: Rules, targets = assumptions): Exposure =>
  trials.manager.scope(() => {
    const attacked = trials.gameOf(trials.arenaOf(guarantees, targets));
    const defeat = defeatOf(attacked);
    if (opensInto(attacked, defeat)) return "always";
    if (defeat.isFalse) return "never";

    const game = trials.gameOf(trials.arenaOf(guarantees, assumptions));
    const alive = regionOf(trials.gameOf(together(trials.arenaOf([], assumptions))));
    const outputs = trials.manager.cube(game.outputs);
    const trapped = canReach(game, (phase) => {
      const innocent = into(game[phase], alive).exists(outputs);
      return offering(game[phase], innocent.and(answerable(attacked[phase], into(attacked[phase], defeat))));
    });
    return trapped ? "sometimes" : "never";
  });
