// What every command does: run its job, print the report as text or JSON, and set the exit code.

import * as Effect from "effect/Effect";
import { type InputError, render } from "../model/errors.ts";
import type { AnyJob, JobOptions, ReportOf, RequestOf, Unknown } from "../pipeline/job.ts";
import { type Outcome, runJob } from "../pipeline/run-job.ts";
import { showProgress, styled, tell } from "./terminal.ts";

export const EXIT = { good: 0, bad: 1, usage: 2, unknown: 3, defect: 70, interrupted: 130 } as const;

const BAD_VERDICTS = ["unrealizable", "fails", "no-repair"];

export const exitCodeOf = (verdict: unknown): number =>
  verdict === "unknown" ? EXIT.unknown : BAD_VERDICTS.includes(verdict as string) ? EXIT.bad : EXIT.good;

/** A verdict in its colour. */
export const verdictText = (verdict: string): string =>
  styled(
    verdict === "unknown" || verdict === "pending" ? "yellow" : exitCodeOf(verdict) === EXIT.bad ? "red" : "green",
    verdict,
  );

export const printJson = (value: object): void =>
  void process.stdout.write(
    `${JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? `${part}` : part))}\n`,
  );

/** A report as lines for people. */
export interface Presenter<Report> {
  show(report: Report): readonly string[];
  /** What was found before a limit stopped the job. */
  showSofar?(report: Unknown<Report>): readonly string[];
}

export interface CommonFlags extends Pick<JobOptions, "timeout" | "memory"> {
  readonly json: boolean;
}

const isStopped = <Report>(report: Report | Unknown<Report>): report is Unknown<Report> =>
  (report as Partial<Unknown<Report>>).verdict === "unknown" && "reason" in (report as object);

const present = <Report>({ report, warnings }: Outcome<Report>, json: boolean, presenter: Presenter<Report>): void => {
  process.exitCode = exitCodeOf((report as { verdict?: string }).verdict);
  if (json) return printJson({ ...report, ...(warnings.length > 0 && { warnings }) });
  const lines = isStopped(report)
    ? [...(presenter.showSofar?.(report) ?? []), `${verdictText("unknown")}: ${report.reason}`]
    : presenter.show(report);
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
};

export const perform = <J extends AnyJob>(
  name: string,
  flags: RequestOf<J> & CommonFlags,
  presenter: Presenter<ReportOf<J>>,
): Effect.Effect<void, InputError> =>
  runJob<J>(name, flags, {
    timeout: flags.timeout,
    memory: flags.memory,
    onProgress: ({ text }) => showProgress(text),
    onWarning: (warning) => tell(render(warning, styled("yellow", "warning", process.stderr))),
  }).pipe(
    Effect.ensuring(Effect.sync(() => showProgress())),
    Effect.map((outcome) => present(outcome, flags.json, presenter)),
  );
