// Opens a workbench on a project file, whose jobs then run, or on a results folder, which is then followed.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import * as Effect from "effect/Effect";
import { InputError, render } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import { Board, entryOf } from "./board.ts";
import { followerOf, polling } from "./follow.ts";
import { loadProject, type Project, type ProjectJob } from "./project.ts";
import { reportOf, type RunReport } from "./report.ts";
import type { Index } from "./result.ts";
import { ResultsFolder } from "./results-folder.ts";
import { loadPlan, openRun, type RunSettings } from "./run.ts";
import { makeScheduler, type Scheduler } from "./scheduler.ts";
import { watch } from "./watch.ts";
import { makeWorkbench, type Parts } from "./workbench.ts";

export type Target = { readonly project: string } | { readonly results: string };

const PROJECT_FILES = ["project.yaml", "project.yml"];

/** What a path stands for. A folder that holds no results may hold a project file. */
export const targetOf = (path: string): Target => {
  if (!existsSync(path) || !statSync(path).isDirectory())
    return basename(path) === "index.json" ? { results: dirname(path) } : { project: path };
  const project = PROJECT_FILES.map((name) => join(path, name)).find(existsSync);
  return project === undefined || new ResultsFolder(path).index() ? { results: path } : { project };
};

const indexIn = (folder: ResultsFolder): Index => {
  const index = folder.index();
  if (index) return index;
  throw new InputError("it holds neither a project.yaml nor an index.json that this version can read", folder.path);
};

const lineUp = (board: Board, { jobs }: Index): void =>
  board.lineUp(jobs.map(({ name, command, expect, folder }) => ({ name, command, expect, slug: basename(folder) })));

/** The results in a folder as they are now. */
export const savedReport = (path: string): RunReport => {
  const [folder, board] = [new ResultsFolder(path), new Board()];
  lineUp(board, indexIn(folder));
  followerOf(folder, board, () => false)();
  return reportOf(path, board.jobs);
};

/** Where problems in the background are told, and heard. */
const problemChannel = (): Pick<Parts, "onProblem"> & { tell(error: InputError): void } => {
  const listeners = new Set<(message: string) => void>();
  return {
    tell: ({ diagnostic }) => listeners.forEach((listener) => listener(render(diagnostic, "error").split("\n")[0])),
    onProblem: (listener) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
};

const reportFailure = (scheduler: Scheduler, tell: (error: InputError) => void): Effect.Effect<void> =>
  Effect.catch(scheduler.failure, (error) => Effect.sync(() => tell(error)));

export const openProject = Effect.fnUntraced(function* (path: string, settings: RunSettings & { watch?: boolean }) {
  const run = yield* openRun(yield* checked(() => loadPlan(path, settings)), settings);
  const { tell, onProblem } = problemChannel();
  yield* Effect.forkScoped(reportFailure(run.scheduler, tell));
  if (settings.watch) yield* Effect.forkScoped(watch(run, settings, tell));
  yield* Effect.forkScoped(Effect.forEach(run.plan.chosen, run.scheduler.update));
  const mode = settings.watch ? "watching" : "";
  return yield* makeWorkbench({ ...run, title: path, mode, onProblem, project: () => run.plan.project });
});

export const openResults = Effect.fnUntraced(function* (path: string, { workers, memory }: RunSettings) {
  const [folder, board] = [new ResultsFolder(path), new Board()];
  const projectFile = join(path, (yield* checked(() => indexIn(folder))).project);
  const inner = yield* makeScheduler({ home: resolve(dirname(projectFile)), folder, board, workers });
  const { tell, onProblem } = problemChannel();
  yield* Effect.forkScoped(reportFailure(inner, tell));

  // A job that the user runs from here is no longer followed, and its end goes into the index.
  const own = new Set<string>();
  const claim = (job: ProjectJob): ProjectJob => (own.add(job.name), job);
  const scheduler: Scheduler = {
    ...inner,
    update: (job) => inner.update(claim(job)),
    redo: (job) => inner.redo(claim(job)),
  };
  board.subscribe((changed) => {
    if (changed?.result && own.has(changed.job.name)) folder.writeIndex(projectFile, board.jobs.map(entryOf));
  });

  const follow = followerOf(folder, board, (name) => own.has(name));
  let indexStamp: string | undefined;
  const refresh = checked(() => {
    const stamp = folder.indexStamp();
    if (stamp !== indexStamp) lineUp(board, indexIn(folder));
    indexStamp = stamp;
    follow();
  });
  yield* refresh;
  yield* Effect.forkScoped(polling(Effect.catch(refresh, (error) => Effect.sync(() => tell(error)))));
  const project = (): Project => loadProject(projectFile, memory === undefined ? {} : { memory });
  return yield* makeWorkbench({ title: path, mode: "results", board, folder, scheduler, onProblem, project });
});
