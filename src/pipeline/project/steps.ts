// The steps of one job: commands that run one after another within one budget, and leave their reports as artifacts.

import { isAbsolute, join, relative, sep } from "node:path";
import * as Effect from "effect/Effect";
import type { Diagnostic } from "../../model/errors.ts";
import type { AnyJob, Progress, ReportOf, RequestOf, Unknown } from "../job.ts";
import { type Outcome, runJob } from "../run-job.ts";
import type { Account, Accountant } from "./accounts/account.ts";
import { EXHIBITS_FILE, joinExhibits, NO_EXHIBITS } from "./exhibits.ts";
import { gather } from "./gather.ts";
import { type Gauge, residentMegabytes } from "./gauge.ts";
import type { Assignment } from "./job-process.ts";
import type { Findings, Step } from "./result.ts";
import { toJson, writeWhole } from "./stored.ts";

/** What Node itself and the compiled solvers take, on top of a job's budget. */
const BASE_MEGABYTES = 256;
const POLL_MILLISECONDS = 100;

type Conclusion = Account & { readonly verdict: string };

const messageOf = ({ file, line, message }: Diagnostic): string =>
  file === undefined ? message : `${file}${line === undefined ? "" : `:${line}`}: ${message}`;

export class Steps {
  private readonly taken: Step[] = [];
  private readonly assignment: Assignment;
  private readonly gauge: Gauge;
  private readonly files = new Set<string>();
  private readonly warnings = new Map<string, Diagnostic>();
  private exhibits = NO_EXHIBITS;
  private error?: Diagnostic;

  constructor(assignment: Assignment, gauge: Gauge) {
    this.assignment = assignment;
    this.gauge = gauge;
  }

  /** The path under which a step may leave a file. */
  artifact(name: string): string {
    return join(this.assignment.workspace, name);
  }

  /** Runs a command with a share of the time that is left. Bad input and defects become verdicts too. */
  take<J extends AnyJob>(
    command: string,
    request: RequestOf<J>,
    accountOf: Accountant<ReportOf<J>>,
    share = 1,
  ): Effect.Effect<Step> {
    return Effect.suspend(() => {
      const started = this.gauge.seconds;
      return this.withinBudget<J>(command, request, share).pipe(
        Effect.map((outcome) => this.conclude(command, outcome, accountOf)),
        Effect.catch(({ diagnostic }) => Effect.succeed(this.mishap("error", messageOf(diagnostic), diagnostic))),
        Effect.catchDefect((defect) =>
          Effect.succeed(
            this.mishap("crashed", "this is a bug in propsmith", { message: (defect as Error).stack ?? `${defect}` }),
          ),
        ),
        Effect.map(({ verdict, summary, details = [], exhibits = {} }) => {
          const step = {
            command,
            verdict,
            summary,
            details,
            seconds: Math.round(1000 * (this.gauge.seconds - started)) / 1000,
          };
          this.taken.push(step);
          this.exhibits = joinExhibits(this.exhibits, exhibits);
          return step;
        }),
      );
    });
  }

  /** Ends the job with a verdict. */
  finish({ verdict, summary }: Pick<Step, "verdict" | "summary">): Findings {
    writeWhole(this.artifact(EXHIBITS_FILE), toJson(gather(this.exhibits, this.assignment.job.settings)));
    const { taken, warnings, files, error } = this;
    return { verdict, summary, steps: taken, warnings: [...warnings.values()], files: [...files], error };
  }

  private conclude<Report>(command: string, outcome: Outcome<Report>, accountOf: Accountant<Report>): Conclusion {
    this.keep(command, outcome);
    const { verdict, reason } = outcome.report as { verdict: string; reason?: string };
    const account = accountOf(outcome.report as Partial<Report>);
    if (verdict !== "unknown" || reason === undefined) return { ...account, verdict };
    // A step knows only the time that was left for it.
    const summary = reason.replace(/time limit of \S+ s/, `time limit of ${this.assignment.budget.timeout} s`);
    return { ...account, verdict, summary };
  }

  private mishap(verdict: string, summary: string, error: Diagnostic): Conclusion {
    this.error ??= error;
    if (error.file !== undefined) this.noteFile(error.file);
    return { verdict, summary };
  }

  private withinBudget<J extends AnyJob>(
    command: string,
    request: RequestOf<J>,
    share: number,
  ): ReturnType<typeof runJob<J>> {
    const { timeout, memory } = this.assignment.budget;
    const onProgress = (progress: Progress): void => this.gauge.note(command, progress);
    onProgress({ text: "starting" });
    const left = timeout === undefined ? undefined : share * Math.max(timeout - this.gauge.seconds, 0);
    // As on the command line, a job that knows its time can hand in its best result before it is stopped.
    const timed = { ...(request as object), timeout: left } as RequestOf<J>;
    const report: object = { verdict: "unknown", reason: `the memory limit of ${memory} MB was reached` };
    // The solvers count their own memory, but WebAssembly libraries and typed arrays escape that count.
    const overflow = Effect.sleep(POLL_MILLISECONDS).pipe(
      Effect.repeat({ until: () => residentMegabytes() > memory + BASE_MEGABYTES }),
      Effect.as({ report: report as Unknown<ReportOf<J>>, warnings: [], inputs: [], outputs: [] }),
    );
    return Effect.raceFirst(runJob<J>(command, timed, { timeout: left, memory, onProgress }), overflow);
  }

  /** Stores a report, in which paths start from the job's folder, whatever that is called for now. */
  private keep(command: string, { report, warnings, inputs }: Outcome<unknown>): void {
    for (const path of inputs) this.noteFile(path);
    for (const warning of warnings) this.warnings.set(toJson(warning), warning);
    const prefix = JSON.stringify(`${this.assignment.workspace}${sep}`).slice(1, -1);
    writeWhole(this.artifact(`${command}.json`), toJson({ version: 1, ...(report as object) }).replaceAll(prefix, ""));
  }

  /** Files within the project are known by their path from it, so that it can be moved with its results. */
  private noteFile(path: string): void {
    const within = relative(".", path);
    this.files.add(isAbsolute(path) && within.startsWith("..") ? path : within);
  }
}
