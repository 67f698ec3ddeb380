// From a specification's file to a game that is played by hand.

import { Stepper } from "../explain/plays/stepper.ts";
import type { Circuit } from "../model/circuit.ts";
import type { Effort } from "../synthesis/effort.ts";
import { synthesize } from "../synthesis/synthesize.ts";
import { filesOf } from "./files.ts";
import { DEFAULT_MEGABYTES, type JobOptions } from "./job.ts";
import { loadSpec, type SpecRequest } from "./load-spec.ts";

export interface PlayRequest extends SpecRequest {
  readonly effort?: Effort;
}

const ignore = (): void => {};

/** Solves the specification in this thread. */
export const loadStepper = async (
  request: PlayRequest,
  { memory: megabytes = DEFAULT_MEGABYTES, onWarning: warn = ignore }: Pick<JobOptions, "memory" | "onWarning"> = {},
): Promise<Stepper> => {
  const context = { ...filesOf(ignore), megabytes, warn, print: ignore, progress: ignore, sofar: ignore };
  const spec = await loadSpec(request, context);
  // Synthesis is repeatable, so this is the controller of `synth`, before the rewriting that only makes it smaller.
  const controller = (): Circuit => synthesize(spec, { effort: request.effort, megabytes }).circuit!;
  return new Stepper(spec, controller, { megabytes });
};
