// Runs one job of a project in a process of its own, so that however it ends, the others go on.

import { type ChildProcess, fork } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { InputError } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import { budgetOf, digestsOf, keyOf } from "./cache.ts";
import type { Assignment, Notice } from "./job-process.ts";
import { namedFiles, type ProjectJob } from "./project.ts";
import type { Activity, Findings, Result } from "./result.ts";
import { remove, type ResultsFolder } from "./results-folder.ts";

/** A job's process keeps its own time limit. It is killed if it has not answered this long after. */
const GRACE_SECONDS = 10;
const STDERR_CHARACTERS = 2000;

const nothingFound = (verdict: string, summary: string): Findings => ({
  verdict,
  summary,
  steps: [],
  warnings: [],
  files: [],
});

const start = (home: string): ChildProcess =>
  fork(createRequire(import.meta.url).resolve("#package/dist/job-process.js"), {
    cwd: home,
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });

const stop = (child: ChildProcess): Effect.Effect<void> =>
  Effect.callback((resume) => {
    child.once("exit", () => resume(Effect.void));
    if (!child.kill("SIGKILL")) resume(Effect.void);
  });

const converse = (
  child: ChildProcess,
  assignment: Assignment,
  onActivity: (activity: Activity) => void,
): Effect.Effect<Findings> =>
  Effect.callback((resume) => {
    let stderr = "";
    const crashed = (how: string): void => {
      const findings = nothingFound("crashed", `its process ${how}`);
      resume(Effect.succeed(stderr === "" ? findings : { ...findings, error: { message: stderr.trim() } }));
    };
    child.stderr?.on("data", (chunk) => (stderr = `${stderr}${chunk}`.slice(-STDERR_CHARACTERS)));
    child.on("error", (error) => crashed(`could not start: ${error.message}`));
    child.on("close", (code, signal) => crashed(signal ? `was ended by ${signal}` : `ended with code ${code}`));
    child.on("message", (notice: Notice) =>
      notice.type === "activity" ? onActivity(notice.activity) : resume(Effect.succeed(notice.findings)),
    );
    // If the process is gone before it can be told, `close` says why.
    child.send?.(assignment, () => {});
  });

const inProcess = (
  assignment: Assignment,
  home: string,
  onActivity: (activity: Activity) => void,
): Effect.Effect<Findings> => {
  const { timeout = Infinity } = assignment.budget;
  return Effect.acquireUseRelease(
    Effect.sync(() => start(home)),
    (child) => converse(child, assignment, onActivity),
    (child) => stop(child.removeAllListeners("message")),
  ).pipe(
    Effect.timeoutOrElse({
      duration: 1000 * (timeout + GRACE_SECONDS),
      orElse: () => Effect.succeed(nothingFound("unknown", `the time limit of ${timeout} s was reached`)),
    }),
  );
};

/** The finished files in a workspace. The drafts of a killed process are removed. */
const artifactsIn = (workspace: string): string[] => {
  const files = readdirSync(workspace, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const isDraft = ({ name }: { name: string }): boolean => name.startsWith(".propsmith-");
  for (const draft of files.filter(isDraft)) remove(join(draft.parentPath, draft.name));
  return files
    .flatMap((file) => (isDraft(file) ? [] : relative(workspace, join(file.parentPath, file.name))))
    .toSorted();
};

/** Runs a job with its fallbacks, and stores its result. */
export const runIsolated = Effect.fnUntraced(function* (
  job: ProjectJob,
  home: string,
  folder: ResultsFolder,
  onActivity: (activity: Activity) => void,
): Effect.fn.Return<Result, InputError, Scope> {
  const workspace = yield* Effect.acquireRelease(
    checked(() => folder.workspace(job.slug)),
    (path) => Effect.sync(() => remove(path)),
  );
  // By the file system's clock, which on a farm is not this machine's.
  const madeAt = statSync(workspace).ctimeMs;
  const [budget, started] = [budgetOf(job), performance.now()];
  const { files, ...findings } = yield* inProcess({ job, budget, workspace }, home, onActivity);
  const result: Result = {
    version: 1,
    name: job.name,
    ...findings,
    seconds: Math.round(performance.now() - started) / 1000,
    artifacts: artifactsIn(workspace),
    budget,
    key: keyOf(job),
    inputs: yield* Effect.promise(() => digestsOf(home, [...namedFiles(job.settings), ...files], madeAt)),
  };
  yield* checked(() => folder.publish(job.slug, workspace, result));
  return result;
}, Effect.scoped);
