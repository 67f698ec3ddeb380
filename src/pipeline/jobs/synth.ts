// `synth`: from a specification's file to a verdict and a controller's file.

import { Manager } from "../../bdd/index.ts";
import { gameOf } from "../../game/game.ts";
import { solve } from "../../game/solve.ts";
import { arenaOf } from "../../synthesis/arena.ts";
import type { Job } from "../job.ts";
import { loadSpec, type SpecRequest } from "../load-spec.ts";

export type SynthRequest = SpecRequest;

export interface SynthReport {
  readonly verdict: "realizable" | "unrealizable";
}

export const run: Job<SynthRequest, SynthReport> = async (request, context) => {
  const { arena, warnings } = arenaOf(await loadSpec(request, context));
  warnings.forEach(context.warn);
  const game = gameOf(new Manager({ megabytes: context.megabytes }), arena);
  const winning = solve(game, ({ round, goal, goals }) =>
    context.progress(`solving: round ${round}, goal ${goal} of ${goals}`),
  );
  return { verdict: winning ? "realizable" : "unrealizable" };
};
