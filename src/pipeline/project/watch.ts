// Runs jobs again when their files change. It polls, which works on shared disks and with editors that save by renaming.

import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as Effect from "effect/Effect";
import type { InputError } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import { CHANGING } from "./cache.ts";
import { polling } from "./follow.ts";
import { namedFiles } from "./project.ts";
import { loadPlan, type Plan, type Run, type RunSettings } from "./run.ts";
import { stampOf } from "./stored.ts";

/** Tells whether a file has changed since the last round. The first round only takes note. */
class Changes {
  private earlier = new Map<string, string>();
  private stamps = new Map<string, string>();

  nextRound(): void {
    [this.earlier, this.stamps] = [this.stamps, new Map()];
  }

  has(path: string): boolean {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return this.earlier.has(path) && this.earlier.get(path) !== this.stamps.get(path);
  }
}

const adopt = Effect.fnUntraced(function* (run: Run, plan: Plan) {
  const earlier = new Map(run.plan.chosen.map((job) => [job.name, job]));
  run.plan = plan;
  run.board.lineUp(plan.project.jobs);
  for (const name of earlier.keys()) if (!run.board.get(name)) yield* run.scheduler.stop(name);
  for (const job of plan.chosen) if (!isDeepStrictEqual(job, earlier.get(job.name))) yield* run.scheduler.update(job);
});

const updateTouched = Effect.fnUntraced(function* ({ plan, board, scheduler }: Run, changes: Changes) {
  for (const job of plan.chosen) {
    const inputs = board.get(job.name)?.result?.inputs ?? {};
    const files = [...namedFiles(job.settings), ...Object.keys(inputs)];
    const changed = files.filter((file) => changes.has(resolve(plan.project.home, file)));
    if (changed.length > 0 || Object.values(inputs).includes(CHANGING)) yield* scheduler.update(job);
  }
});

/** Never ends. While the project file has a mistake, of which `onError` is told, its last good version is in force. */
export const watch = (run: Run, settings: RunSettings, onError: (error: InputError) => void): Effect.Effect<never> => {
  const [changes, { path }] = [new Changes(), run.plan.project];
  const reload = Effect.matchEffect(
    checked(() => loadPlan(path, settings)),
    { onSuccess: (plan) => adopt(run, plan), onFailure: (error) => Effect.sync(() => onError(error)) },
  );
  return polling(
    Effect.gen(function* () {
      changes.nextRound();
      if (changes.has(path)) yield* reload;
      yield* updateTouched(run, changes);
    }),
  );
};
