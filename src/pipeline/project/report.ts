// The report of a run, which is also what `run --json` prints.

import type { Diagnostic } from "../../model/errors.ts";
import { entryOf, type JobState } from "./board.ts";
import { type IndexEntry, type Status, statusOf, type Step } from "./result.ts";

export interface JobReport extends IndexEntry {
  /** Whether the result comes from an earlier run. */
  readonly reused: boolean;
  /** The job's own command, and then its fallbacks. */
  readonly steps: readonly Step[];
  /** The files in its folder. */
  readonly artifacts: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly error?: Diagnostic;
}

export interface RunReport {
  /** The results folder. */
  readonly out: string;
  readonly jobs: readonly JobReport[];
  readonly counts: Readonly<Record<Status, number>>;
}

export const countsOf = (states: readonly JobState[]): Record<Status, number> => {
  const counts = { passed: 0, failed: 0, unknown: 0, error: 0, pending: 0 };
  for (const { job, result } of states) counts[statusOf(job, result)]++;
  return counts;
};

const jobReportOf = (state: JobState): JobReport => {
  const { steps = [], artifacts = [], warnings = [], error } = state.result ?? {};
  return { ...entryOf(state), reused: state.reused ?? false, steps, artifacts, warnings, ...(error && { error }) };
};

export const reportOf = (out: string, states: readonly JobState[]): RunReport => ({
  out,
  jobs: states.map(jobReportOf),
  counts: countsOf(states),
});
