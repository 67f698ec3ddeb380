// Runs the shards of a project as the tasks of a Slurm job array. They share nothing but the results folder.

import { execFile } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Schedule from "effect/Schedule";
import { InputError } from "../../model/errors.ts";
import { atPath } from "../files.ts";
import { checked } from "../run-job.ts";
import type { Project } from "./project.ts";
import type { ResultsFolder } from "./results-folder.ts";
import { writeWhole } from "./stored.ts";

/** The command comes as the script's arguments, so the shell never reads a name from the user. */
const SCRIPT = '#!/bin/sh\nexec "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"\n';

/** The pause between two questions to the controller grows from the first to the second. */
const POLL_MILLISECONDS = [500, 15_000] as const;

const call = (program: string, args: readonly string[]): Effect.Effect<string, InputError> =>
  Effect.callback((resume) => {
    execFile(program, args, (error, stdout, stderr) => {
      if (!error) return resume(Effect.succeed(stdout.trim()));
      const reason =
        error.code === "ENOENT" ? "is not installed here, and --slurm needs it" : `failed: ${stderr.trim()}`;
      resume(Effect.fail(new InputError(`\`${program}\` ${reason}`)));
    });
  });

export interface ArrayOptions {
  readonly tasks: number;
  /** More flags for `run` in each task. */
  readonly flags: readonly string[];
  readonly onSubmitted: (id: string) => void;
}

const submit = Effect.fnUntraced(function* (project: Project, folder: ResultsFolder, { tasks, flags }: ArrayOptions) {
  const logs = resolve(folder.path, "slurm");
  const script = join(logs, "task.sh");
  yield* checked(() => {
    atPath("write", logs, () => mkdirSync(logs, { recursive: true }));
    writeWhole(script, SCRIPT);
  });
  const options = {
    "job-name": `propsmith-${project.name}`,
    output: join(logs.replaceAll("%", "%%"), "%A_%a.log"),
    ...project.slurm,
    array: `1-${tasks}`,
    parsable: true,
  };
  const cli = createRequire(import.meta.url).resolve("#package/dist/cli.js");
  const command = [process.execPath, cli, "run", resolve(project.path), "--out", resolve(folder.path), ...flags];
  const answer = yield* call("sbatch", [
    ...Object.entries(options).map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`)),
    script,
    ...command,
  ]);
  return answer.split(";")[0];
});

/** A controller that does not answer for a moment is no reason to give up on a farm's work. */
const isQueued = (id: string): Effect.Effect<boolean, InputError> =>
  call("squeue", ["--noheader", "--format=%i", `--jobs=${id}`]).pipe(
    Effect.map((listing) => listing !== ""),
    Effect.catchIf(
      ({ message }) => /invalid job id/i.test(message),
      () => Effect.succeed(false),
    ),
    Effect.retry({ times: 10, schedule: Schedule.spaced("3 seconds") }),
  );

const finished = Effect.fnUntraced(function* (id: string) {
  const [first, longest] = POLL_MILLISECONDS;
  for (let pause: number = first; yield* isQueued(id); pause = Math.min(1.2 * pause, longest))
    yield* Effect.sleep(pause);
});

/** Submits the array and waits for its end. If the wait is interrupted, the array is cancelled. */
export const runArray = (
  project: Project,
  folder: ResultsFolder,
  options: ArrayOptions,
): Effect.Effect<void, InputError> =>
  Effect.acquireUseRelease(
    submit(project, folder, options),
    (id) =>
      Effect.andThen(
        Effect.sync(() => options.onSubmitted(id)),
        finished(id),
      ),
    (id, exit) => (Exit.hasInterrupts(exit) ? Effect.ignore(call("scancel", [id])) : Effect.void),
  );
