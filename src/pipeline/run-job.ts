// Runs a job in a worker, so that progress, time limits and interruption work however busy its solver is.

import { renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import { type Diagnostic, InputError } from "../model/errors.ts";
import { atPath } from "./files.ts";
import { DEFAULT_MEGABYTES } from "./job.ts";
import type { AnyJob, JobOptions, Message, Order, ReportOf, RequestOf, Unknown } from "./job.ts";

export interface Outcome<Report> {
  readonly report: Report | Unknown<Report>;
  readonly warnings: readonly Diagnostic[];
  /** The files that the job read, and those that it wrote. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** BDD operations recurse once for each variable. */
const STACK_MEGABYTES = 256;

type Ending = Extract<Message, { type: "done" | "refused" | "limit" }>;

/** All that a worker has said but its ending. */
class Log {
  readonly warnings: Diagnostic[] = [];
  readonly inputs: string[] = [];
  readonly drafts: Extract<Message, { type: "draft" }>[] = [];
  sofar: object = {};

  note(message: Message, { onProgress, onWarning }: JobOptions): void {
    if (message.type === "progress") onProgress?.(message.progress);
    if (message.type === "sofar") this.sofar = message.report;
    if (message.type === "input") this.inputs.push(message.path);
    if (message.type === "draft") this.drafts.push(message);
    if (message.type !== "warning") return;
    this.warnings.push(message.warning);
    onWarning?.(message.warning);
  }
}

const start = (order: Order): Worker =>
  new Worker(createRequire(import.meta.url).resolve("#package/dist/worker.js"), {
    workerData: order,
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: Math.max(order.megabytes, 64) },
  });

const ending = (worker: Worker): Effect.Effect<Ending> =>
  Effect.callback<Ending>((resume) => {
    worker.on("message", (message: Message) => {
      if (message.type === "done" || message.type === "refused" || message.type === "limit")
        resume(Effect.succeed(message));
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      const full = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      resume(full ? Effect.succeed({ type: "limit", reason: "the memory limit was reached" }) : Effect.die(error));
    });
    worker.on("exit", (code) => resume(Effect.die(new Error(`the worker ended early, with code ${code}`))));
  });

const within = (timeout: number | undefined, work: Effect.Effect<Ending>): Effect.Effect<Ending> =>
  timeout === undefined
    ? work
    : Effect.map(
        Effect.timeoutOption(work, 1000 * timeout),
        Option.getOrElse((): Ending => ({ type: "limit", reason: `the time limit of ${timeout} s was reached` })),
      );

const conclude = <Report>(end: Ending, { warnings, inputs, drafts, sofar }: Log): Outcome<Report> => {
  if (end.type === "refused") throw new InputError(end.diagnostic);
  if (end.type === "limit")
    return {
      report: { ...sofar, verdict: "unknown", reason: end.reason } as Unknown<Report>,
      warnings,
      inputs,
      outputs: [],
    };
  for (const { temporary, path } of drafts) atPath("write", path, () => renameSync(temporary, path));
  return { report: end.report as Report, warnings, inputs, outputs: drafts.map(({ path }) => path) };
};

/** Runs a step that may find fault with the user's input. Any other exception is a defect. */
export const checked = <A>(step: () => A): Effect.Effect<A, InputError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(step());
    } catch (error) {
      return error instanceof InputError ? Effect.fail(error) : Effect.die(error);
    }
  });

export const runJob = <J extends AnyJob>(
  name: string,
  request: RequestOf<J>,
  options: JobOptions = {},
): Effect.Effect<Outcome<ReportOf<J>>, InputError> =>
  Effect.suspend(() => {
    const log = new Log();
    const order = { name, request, megabytes: options.memory ?? DEFAULT_MEGABYTES };
    return Effect.acquireUseRelease(
      Effect.sync(() => start(order).on("message", (message: Message) => log.note(message, options))),
      (worker) => within(options.timeout, ending(worker)),
      (worker) => Effect.promise(() => worker.terminate()),
    ).pipe(
      Effect.flatMap((end) => checked(() => conclude<ReportOf<J>>(end, log))),
      Effect.ensuring(Effect.sync(() => log.drafts.forEach(({ temporary }) => rmSync(temporary, { force: true })))),
    );
  });
