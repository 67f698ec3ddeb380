// Keeps the results of a project's jobs up to date: a fiber for each job, and a few of them running at a time.

import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import * as FiberMap from "effect/FiberMap";
import type { Scope } from "effect/Scope";
import * as Semaphore from "effect/Semaphore";
import type { InputError } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import type { Board } from "./board.ts";
import { currentResult, isWorthRetrying } from "./cache.ts";
import { runIsolated } from "./isolate.ts";
import type { ProjectJob } from "./project.ts";
import type { ResultsFolder } from "./results-folder.ts";

export interface Scheduler {
  /** Queues a job unless its result still stands. If it is queued or running, it starts over. */
  update(job: ProjectJob): Effect.Effect<void>;
  /** Queues a job even if its result still stands. */
  redo(job: ProjectJob): Effect.Effect<void, InputError>;
  stop(name: string): Effect.Effect<void>;
  /** Waits until no job is queued or running. */
  readonly idle: Effect.Effect<void, InputError>;
  /** Fails when results cannot be stored, and otherwise never ends. */
  readonly failure: Effect.Effect<void, InputError>;
}

export interface SchedulerOptions {
  readonly home: string;
  readonly folder: ResultsFolder;
  readonly board: Board;
  /** Jobs that run at a time. By default, one for each core. */
  readonly workers?: number;
}

export const makeScheduler = Effect.fnUntraced(function* ({
  home,
  folder,
  board,
  workers = availableParallelism(),
}: SchedulerOptions): Effect.fn.Return<Scheduler, never, Scope> {
  const fibers = yield* FiberMap.make<string, void, InputError>();
  const [running, looking] = [yield* Semaphore.make(workers), yield* Semaphore.make(1)];

  const run = Effect.fnUntraced(function* (job: ProjectJob) {
    board.set(job.name, { phase: "running" });
    const result = yield* runIsolated(job, home, folder, (activity) =>
      board.set(job.name, { phase: "running", activity }),
    );
    board.set(job.name, { phase: "done", result });
  });

  const bringUpToDate = Effect.fnUntraced(function* (job: ProjectJob) {
    // One look at a time keeps the jobs in the project's order.
    const result = yield* looking.withPermit(Effect.promise(() => currentResult(job, home, folder)));
    if (!result || isWorthRetrying(result)) {
      yield* checked(() => folder.forget(job.slug));
      board.set(job.name, { phase: "waiting" });
      return yield* running.withPermit(run(job));
    }
    if (board.get(job.name)?.phase !== "done") board.set(job.name, { phase: "done", result, reused: true });
  });

  const update = (job: ProjectJob): Effect.Effect<void> =>
    Effect.asVoid(FiberMap.run(fibers, job.name, bringUpToDate(job)));

  const stop = Effect.fnUntraced(function* (name: string) {
    if (!(yield* FiberMap.has(fibers, name))) return;
    yield* FiberMap.remove(fibers, name);
    if (board.get(name)?.phase !== "done") board.set(name, { phase: "stopped" });
  });

  const redo = (job: ProjectJob): Effect.Effect<void, InputError> =>
    stop(job.name).pipe(Effect.andThen(checked(() => folder.forget(job.slug))), Effect.andThen(update(job)));

  const failure = FiberMap.join(fibers);
  return { update, redo, stop, failure, idle: Effect.raceFirst(failure, FiberMap.awaitEmpty(fibers)) };
});
