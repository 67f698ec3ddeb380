// The entry of a job's own process. The solvers run in worker threads; this thread keeps the budget and reports.

import { getPriority, setPriority } from "node:os";
import { join } from "node:path";
import * as Effect from "effect/Effect";
import { Gauge } from "./gauge.ts";
import type { ProjectJob } from "./project.ts";
import type { Activity, Findings, Result } from "./result.ts";
import { ACTIVITY_FILE } from "./results-folder.ts";
import { RECIPES } from "./recipes.ts";
import { Steps } from "./steps.ts";
import { toJson, writeWhole } from "./stored.ts";

export interface Assignment {
  readonly job: ProjectJob;
  readonly budget: Result["budget"];
  /** The folder for its artifacts. */
  readonly workspace: string;
}

export type Notice =
  { readonly type: "activity"; readonly activity: Activity } | { readonly type: "done"; readonly findings: Findings };

const TICK_MILLISECONDS = 100;
/** The file is for dashboards on other machines, and a shared disk should not be kept busy with it. */
const TICKS_PER_FILE = 10;
const NICENESS = 5;

const say = (notice: Notice): void => void process.send!(notice);

const work = async (assignment: Assignment): Promise<void> => {
  const gauge = new Gauge(assignment.job.command);
  const save = (): void => writeWhole(join(assignment.workspace, ACTIVITY_FILE), toJson(gauge.activity));
  let ticks = 0;
  const timer = setInterval(() => {
    gauge.sample();
    say({ type: "activity", activity: gauge.activity });
    if (++ticks % TICKS_PER_FILE === 0) save();
  }, TICK_MILLISECONDS);
  const [{ command, settings }, steps] = [assignment.job, new Steps(assignment, gauge)];
  const findings = steps.finish(await Effect.runPromise(RECIPES[command](settings, steps)));
  clearInterval(timer);
  gauge.sample();
  save();
  say({ type: "done", findings });
};

// Keys in the dashboard come before solvers.
setPriority(Math.min(getPriority() + NICENESS, 19));
// A run that is killed takes its jobs along. `exit` would wait for the worker threads.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.once("message", (assignment: Assignment) => void work(assignment));
