// The state of every job of a run, for whoever wants to show it.

import type { ProjectJob } from "./project.ts";
import { type Activity, type IndexEntry, type Result, statusOf } from "./result.ts";

export interface JobState {
  readonly job: Omit<ProjectJob, "settings">;
  readonly phase: "waiting" | "running" | "done" | "stopped";
  readonly activity?: Activity;
  /** Present when it is done. */
  readonly result?: Result;
  /** Whether the result comes from an earlier run. */
  readonly reused?: boolean;
}

/** A listener is told which job has changed, or nothing if the list itself has. */
type Listener = (changed?: JobState) => void;

export class Board {
  private states = new Map<string, JobState>();
  private list?: readonly JobState[];
  private readonly listeners = new Set<Listener>();

  /** In the project's order. It is the same array until something changes. */
  get jobs(): readonly JobState[] {
    return (this.list ??= [...this.states.values()]);
  }

  get(name: string): JobState | undefined {
    return this.states.get(name);
  }

  /** Replaces the list of jobs. Those that stay keep their state. */
  lineUp(jobs: readonly JobState["job"][]): void {
    this.states = new Map(jobs.map((job) => [job.name, { phase: "waiting", ...this.states.get(job.name), job }]));
    this.announce();
  }

  set(name: string, state: Omit<JobState, "job">): void {
    const job = this.states.get(name)?.job;
    if (!job) return;
    this.states.set(name, { ...state, job });
    this.announce(this.states.get(name));
  }

  /** Gives the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private announce(changed?: JobState): void {
    this.list = undefined;
    for (const listener of this.listeners) listener(changed);
  }
}

export const entryOf = ({ job, result }: JobState): IndexEntry => ({
  name: job.name,
  command: job.command,
  folder: `jobs/${job.slug}`,
  ...(job.expect !== undefined && { expect: job.expect }),
  status: statusOf(job, result),
  verdict: result?.verdict ?? "unknown",
  summary: result?.summary ?? "it has not been run",
  seconds: result?.seconds ?? 0,
});
