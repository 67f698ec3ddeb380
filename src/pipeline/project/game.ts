// A game on a job's specification, hosted in a worker thread so that solving it holds up no key.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { Setting, Step, Stepper } from "../../explain/plays/stepper.ts";
import type { SynthRequest } from "../jobs/synth.ts";
import type { SpecRequest } from "../load-spec.ts";
import { budgetOf } from "./cache.ts";
import type { ProjectJob } from "./project.ts";

/** The values that the user gives in one cycle. Signals that are left out take the suggested ones. */
export type Move = Setting;

/** A game after some moves. */
export interface Position extends Pick<Stepper, "side" | "signals" | "yours" | "chosen" | "suggestion"> {
  readonly steps: readonly Step[];
}

export interface Game {
  /** The position after these moves from the start. Only those that differ from the last call are played anew. */
  after(moves: readonly Move[]): Promise<Position>;
  close(): void;
}

export interface GameOrder {
  readonly request: Pick<SynthRequest, keyof SpecRequest | "effort">;
  readonly megabytes: number;
}

/** BDD operations recurse once for each variable. */
const STACK_MEGABYTES = 256;

export const openGame = (job: ProjectJob, home: string): Game => {
  const { spec = "", parameters, vunit, effort } = job.settings;
  const order: GameOrder = {
    request: { spec: resolve(home, spec), parameters, vunit, effort },
    megabytes: budgetOf(job).memory,
  };
  const worker = new Worker(createRequire(import.meta.url).resolve("#package/dist/game-host.js"), {
    workerData: order,
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: Math.max(order.megabytes, 64) },
  });
  // The host answers in the order in which it is asked.
  const waiting: ((position: Position) => void)[] = [];
  worker.on("message", (position: Position) => waiting.shift()?.(position));
  const failure = new Promise<never>((_, reject) => worker.on("error", reject));
  failure.catch(() => {});
  return {
    after: (moves) => {
      worker.postMessage(moves, []);
      return Promise.race([failure, new Promise<Position>((answer) => waiting.push(answer))]);
    },
    close: () => void worker.terminate(),
  };
};
