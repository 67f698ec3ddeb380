// A run of a project for people: its progress, and a table of its jobs.

import * as Effect from "effect/Effect";
import { render } from "../../model/errors.ts";
import type { JobState } from "../../pipeline/project/board.ts";
import type { JobReport, RunReport } from "../../pipeline/project/report.ts";
import type { Status } from "../../pipeline/project/result.ts";
import type { RunOptions } from "../../pipeline/project/run-project.ts";
import { EXIT, printJson } from "../perform.ts";
import { counted, showProgress, type Style, styled, tell } from "../terminal.ts";

const LOOKS: Readonly<Record<Status, { readonly sign: string; readonly style: Style; readonly words: string }>> = {
  passed: { sign: "✓", style: "green", words: "passed" },
  failed: { sign: "✗", style: "red", words: "failed" },
  unknown: { sign: "?", style: "yellow", words: "unknown" },
  error: { sign: "!", style: "red", words: "in error" },
  pending: { sign: "·", style: "dim", words: "not run" },
};

const exitCodeOf = ({ jobs, counts }: RunReport): number => {
  if (jobs.some(({ verdict }) => verdict === "error")) return EXIT.usage;
  if (counts.failed > 0) return EXIT.bad;
  return counts.passed === jobs.length ? EXIT.good : EXIT.unknown;
};

const tableOf = (jobs: readonly JobReport[]): string[] => {
  const [names, verdicts] = (["name", "verdict"] as const).map((key) =>
    Math.max(...jobs.map((job) => job[key].length)),
  );
  return jobs.map(({ name, status, verdict, expect, summary }) => {
    const { sign, style } = LOOKS[status];
    const surprise = status === "failed" && expect !== undefined ? `expected ${expect}; ` : "";
    const columns = [name.padEnd(names), styled(style, verdict.padEnd(verdicts)), `${surprise}${summary}`];
    return `${styled(style, sign)} ${columns.join("  ")}`.trimEnd();
  });
};

const totalsOf = ({ out, jobs, counts }: RunReport): string => {
  const parts = Object.entries(counts).flatMap(([status, n]) => (n > 0 ? `${n} ${LOOKS[status as Status].words}` : []));
  const reused = jobs.filter((job) => job.reused).length;
  const tail = reused > 0 ? ` (${reused} from earlier runs)` : "";
  return `${counted(jobs.length, "job")}: ${parts.join(", ") || "nothing to do"}${tail}. Results are in ${out}`;
};

/** Prints the report, and sets the exit code. */
export const presentRun = (report: RunReport, json: boolean): void => {
  showProgress();
  process.exitCode = exitCodeOf(report);
  if (json) return printJson(report);
  for (const { name, warnings, error } of report.jobs) {
    for (const warning of warnings) tell(`${name}: ${render(warning, styled("yellow", "warning", process.stderr))}`);
    if (error) tell(`${name}: ${render(error, styled("red", "error", process.stderr))}`);
  }
  process.stdout.write(`${[...tableOf(report.jobs), "", totalsOf(report)].join("\n")}\n`);
};

/** A terminal gets one line that changes. A log gets a line for each job that ends. */
const showChange = ({ job, result, reused }: JobState, all: () => readonly JobState[]): void => {
  if (reused || (!result && !process.stderr.isTTY)) return;
  const states = all();
  const ended = `[${states.filter(({ phase }) => phase === "done").length}/${states.length}]`;
  if (!process.stderr.isTTY) return tell(`${ended} ${job.name}: ${result?.verdict} in ${result?.seconds.toFixed(1)} s`);
  const running = states.filter(({ phase }) => phase === "running");
  showProgress(
    `${ended} ${running.map((state) => `${state.job.name}: ${state.activity?.text ?? "starting"}`).join(" | ")}`,
  );
};

/** Runs a project, with its progress on standard error and its report on standard output. */
export const runPlainly = Effect.fnUntraced(
  function* (project: string, { json, ...options }: RunOptions & { readonly json: boolean }) {
    const { runProject } = yield* Effect.promise(() => import("../../pipeline/project/run-project.ts"));
    const report = yield* runProject(project, {
      ...options,
      onChange: showChange,
      onNotice: (notice) => tell(render(notice, options.watch ? "error" : "note")),
      onRest: (sofar) => {
        presentRun(sofar, json);
        tell("Watching for changes; Ctrl-C stops.");
      },
    });
    if (!options.watch) presentRun(report, json);
  },
  Effect.ensuring(Effect.sync(() => showProgress())),
);
