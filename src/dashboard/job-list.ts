// The list of jobs, with the progress of those that run.

import type { JobState } from "../pipeline/project/board.ts";
import { statusOf } from "../pipeline/project/result.ts";
import { movement } from "./keys.ts";
import type { State, Store } from "./state.ts";
import { clamp, duration, fit, gap, type Line, matches, showMatches, type Span, span, textOf } from "./text.ts";
import { spinnerAt, STATUSES, toneOf } from "./theme.ts";
import { type Page, range, type Size, topAround } from "./view.ts";

const VERDICT_WIDTH = 12;
const TIME_WIDTH = 7;
/** The columns of a row besides the name: a sign, a verdict, a time and the gaps. */
export const FIXED_WIDTH = 3 + VERDICT_WIDTH + TIME_WIDTH + 3;

export const signOf = ({ job, phase, activity, result }: JobState): Span => {
  if (phase === "running") return span(spinnerAt(activity?.seconds ?? 0), "accent");
  const { sign, tone } = STATUSES[statusOf(job, result)];
  return span(sign, tone);
};

export const verdictOf = ({ job, phase, activity, result }: JobState): Span => {
  if (result) return span(result.verdict, toneOf(result.verdict));
  if (phase === "running") return span(`${activity?.command ?? job.command}…`, "accent");
  return span(phase === "waiting" ? "waiting" : "not run", "dim");
};

export const listed = (jobs: readonly JobState[], { filter, troubledOnly }: State): readonly JobState[] =>
  jobs.filter(
    ({ job, result }) =>
      (!troubledOnly || statusOf(job, result) !== "passed") &&
      (filter === "" || matches(`${job.name} ${job.command} ${result?.verdict ?? ""}`, filter)),
  );

export const longestName = (jobs: readonly JobState[]): number =>
  jobs.reduce((longest, { job }) => Math.max(longest, job.name.length), 0);

const rowOf = (state: JobState, nameWidth: number, width: number): Line => {
  const { job, activity, result } = state;
  const seconds = result?.seconds ?? activity?.seconds;
  const row = [
    gap(1),
    signOf(state),
    gap(1),
    ...fit([span(job.name)], nameWidth),
    gap(2),
    ...fit([verdictOf(state)], VERDICT_WIDTH),
    span((seconds === undefined ? "" : duration(seconds)).padStart(TIME_WIDTH), "dim"),
    gap(1),
  ];
  const hasRoom = width > nameWidth + FIXED_WIDTH + 10;
  return fit(hasRoom ? [...row, gap(1), span(result?.summary ?? activity?.text ?? "", "dim")] : row, width);
};

export const choose = (store: Store, { job }: JobState): void => {
  if (job.name !== store.get().job) store.set({ job: job.name, places: {} });
};

export const jobList = (jobs: readonly JobState[], chosen: number, store: Store, { width, height }: Size): Page => {
  const { focus, filter } = store.get();
  if (jobs.length === 0) return { lines: [[span(" No job matches.", "dim")]], keys: [] };
  const room = width - FIXED_WIDTH;
  const nameWidth = room - longestName(jobs) > 10 ? longestName(jobs) : clamp(room, 4, Infinity);
  const top = topAround(chosen, jobs.length, height);
  const lines = range(top, Math.min(top + height, jobs.length)).map((row): Line => {
    const line = rowOf(jobs[row], nameWidth, width);
    if (row !== chosen) return showMatches(line, filter);
    if (focus === "jobs") return [span(textOf(line), "accent", "inverse")];
    return [span("▌", "accent"), ...line.slice(1).map((part) => span(part.text, ...part.tones, "strong"))];
  });
  return {
    lines,
    keys: movement(chosen, jobs.length - 1, height - 1, "choose", (row) => choose(store, jobs[row])),
    rows: { count: jobs.length, current: chosen, top, shown: height, textAt: (row) => jobs[row].job.name },
    status: `${chosen + 1} of ${jobs.length}`,
  };
};
