// The jobs, by name. Each is loaded only by the worker that runs it.

import type { ReportOf, RequestOf } from "./job.ts";

export const JOBS = {
  synth: () => import("./jobs/synth.ts"),
  explain: () => import("./jobs/explain.ts"),
  check: () => import("./jobs/check.ts"),
  monitor: () => import("./jobs/monitor.ts"),
  sim: () => import("./jobs/sim.ts"),
  diagnose: () => import("./jobs/diagnose.ts"),
  repair: () => import("./jobs/repair.ts"),
  probe: () => import("./jobs/probe.ts"),
  isolate: () => import("./jobs/isolate.ts"),
  "hitting-sets": () => import("./jobs/hitting-sets.ts"),
  "tests-generate": () => import("./jobs/tests-generate.ts"),
  "tests-grade": () => import("./jobs/tests-grade.ts"),
  "tests-reduce": () => import("./jobs/tests-reduce.ts"),
  "tests-dictionary": () => import("./jobs/tests-dictionary.ts"),
  "tests-distinguish": () => import("./jobs/tests-distinguish.ts"),
  testability: () => import("./jobs/testability.ts"),
};

export type JobName = keyof typeof JOBS;
export type JobNamed<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>["run"];
export type Request<Name extends JobName> = RequestOf<JobNamed<Name>>;
export type Report<Name extends JobName> = ReportOf<JobNamed<Name>>;
