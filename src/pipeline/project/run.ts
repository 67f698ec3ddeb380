// A run of a project while it lasts: its board, its scheduler, and an index that follows the board.

import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { InputError } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import { Board, entryOf } from "./board.ts";
import { currentResult } from "./cache.ts";
import { polling } from "./follow.ts";
import { defaultOut, loadProject, type Project, type ProjectJob } from "./project.ts";
import { ResultsFolder } from "./results-folder.ts";
import { makeScheduler, type Scheduler } from "./scheduler.ts";
import { select, type Selection } from "./selection.ts";

export interface RunSettings extends Selection {
  /** The results folder. By default it is `out/NAME` beside the project file. */
  readonly out?: string;
  /** Jobs that run at a time. */
  readonly workers?: number;
  /** Megabytes for each job that the project gives no budget. */
  readonly memory?: number;
}

/** A project with the jobs that a run is about. */
export interface Plan {
  readonly project: Project;
  readonly chosen: readonly ProjectJob[];
}

export interface Run {
  /** It changes when the project file is watched. */
  plan: Plan;
  readonly folder: ResultsFolder;
  readonly board: Board;
  readonly scheduler: Scheduler;
}

export const loadPlan = (path: string, { memory, ...selection }: RunSettings): Plan => {
  const project = loadProject(path, memory === undefined ? {} : { memory });
  return { project, chosen: select(project, selection) };
};

/** Puts the stored results of some jobs on the board, where they still stand. */
export const recall = Effect.fnUntraced(function* ({ plan, folder, board }: Run, jobs: readonly ProjectJob[]) {
  for (const job of jobs) {
    const result = yield* Effect.promise(() => currentResult(job, plan.project.home, folder));
    board.set(job.name, result ? { phase: "done", result, reused: true } : { phase: "stopped" });
  }
});

/** Rewrites the index after changes, and once more however the run ends. */
const keepIndex = Effect.fnUntraced(function* (run: Run) {
  let behind = true;
  run.board.subscribe((changed) => void (behind ||= changed?.phase !== "running"));
  const write = checked(() => {
    if (behind) run.folder.writeIndex(run.plan.project.path, run.board.jobs.map(entryOf));
    behind = false;
  });
  yield* write;
  yield* Effect.addFinalizer(() => Effect.orDie(write));
  yield* Effect.forkScoped(polling(Effect.ignore(write)));
});

/** Prepares a run. No job is queued yet. A shard leaves the index to whoever merges. */
export const openRun = Effect.fnUntraced(function* (
  plan: Plan,
  settings: RunSettings,
): Effect.fn.Return<Run, InputError, Scope> {
  const { project, chosen } = plan;
  const [folder, board] = [new ResultsFolder(settings.out ?? defaultOut(project)), new Board()];
  yield* checked(() => folder.prepare(project.path));
  board.lineUp(project.jobs);
  const scheduler = yield* makeScheduler({ home: project.home, folder, board, workers: settings.workers });
  const run = { plan, folder, board, scheduler };
  if (settings.shard) {
    if (folder.index()?.jobs.length === 0)
      yield* checked(() => folder.writeIndex(project.path, board.jobs.map(entryOf)));
    return run;
  }
  const isChosen = new Set(chosen);
  yield* recall(
    run,
    project.jobs.filter((job) => !isChosen.has(job)),
  );
  yield* keepIndex(run);
  return run;
});
