// What each kind of job does, fallbacks included.

import * as Effect from "effect/Effect";
import type { run as synth } from "../jobs/synth.ts";
import type { ProjectJob } from "./project.ts";
import type { Findings } from "./result.ts";
import type { Steps } from "./steps.ts";

export const runRecipe = Effect.fnUntraced(function* (job: ProjectJob, steps: Steps): Effect.fn.Return<Findings> {
  const { spec, parameters, vunit } = job.settings;
  yield* steps.take<typeof synth>(job.command, { spec: spec!, parameters, vunit }, ({ verdict }) => ({
    verdict,
    summary: "",
  }));
  return steps.finish(steps.taken[0]);
});
