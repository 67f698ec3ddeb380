// The library. Each function does what its command does, in a worker thread, and gives the command's JSON report.

import * as Effect from "effect/Effect";
import type { Stepper } from "./explain/plays/stepper.ts";
import type { JobOptions, Unknown } from "./pipeline/job.ts";
import type { JobName, JobNamed, Report, Request } from "./pipeline/jobs.ts";
import type { PlayRequest } from "./pipeline/load-stepper.ts";
import { runJob } from "./pipeline/run-job.ts";

export type { Setting, Step, Stepper } from "./explain/plays/stepper.ts";
export { countHittingSets, type HittingSetOptions, hittingSets, hittingSetsOnDemand } from "./hitting-sets/index.ts";
export { type Diagnostic, InputError } from "./model/errors.ts";
export type { Progress, Unknown } from "./pipeline/job.ts";
export type { Report, Request } from "./pipeline/jobs.ts";

export interface Options extends JobOptions {
  /** Stops the work, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Rejects with an `InputError` for bad input. A limit is no error: it gives the verdict "unknown". */
type Call<Name extends JobName> = (
  request: Request<Name>,
  options?: Options,
) => Promise<Report<Name> | Unknown<Report<Name>>>;

const call =
  <Name extends JobName>(name: Name): Call<Name> =>
  (request, { signal, ...options } = {}) => {
    const reporting = Effect.map(runJob<JobNamed<Name>>(name, request, options), ({ report }) => report);
    return Effect.runPromise(reporting, { signal }).finally(() => signal?.throwIfAborted());
  };

/** Decides a specification, and builds a controller for it or says why there is none. */
export const synth: Call<"synth"> = call("synth");
/** Explains a specification that is unrealizable or judges a trace wrongly, and offers fixes. */
export const explain: Call<"explain"> = call("explain");
/** Checks a design or a trace against properties, or a design against a golden one. */
export const check: Call<"check"> = call("check");
/** Finds the components that can account for a design's failures. */
export const diagnose: Call<"diagnose"> = call("diagnose");
/** Finds patches for a design that fails, and checks them. */
export const repair: Call<"repair"> = call("repair");

/** Steps a specification's controller or, if there is none, its counter-strategy. This one runs in the caller's thread. */
export const play = async (request: PlayRequest, options?: Pick<Options, "memory" | "onWarning">): Promise<Stepper> =>
  (await import("./pipeline/load-stepper.ts")).loadStepper(request, options);
