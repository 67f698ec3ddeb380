// The steps of one job: commands that run one after another within one budget, and leave their reports as artifacts.

import { isAbsolute, join, relative, sep } from "node:path";
import * as Effect from "effect/Effect";
import type { Diagnostic } from "../../model/errors.ts";
import type { AnyJob, Progress, ReportOf, RequestOf, Unknown } from "../job.ts";
import { type Outcome, runJob } from "../run-job.ts";
import { EXHIBITS_FILE, type Exhibits, joinExhibits, NO_EXHIBITS } from "./exhibits.ts";
import { type Gauge, residentMegabytes } from "./gauge.ts";
import type { Assignment } from "./job-process.ts";
import type { Findings, Step } from "./result.ts";
import { toJson, writeWhole } from "./stored.ts";

/** What a report comes to. */
export interface Account extends Pick<Step, "verdict" | "summary"> {
  readonly details?: readonly string[];
  readonly exhibits?: Partial<Exhibits>;
}

/** What Node itself and the compiled solvers take, on top of a job's budget. */
const BASE_MEGABYTES = 256;
const POLL_MILLISECONDS = 100;

export class Steps {
  readonly taken: Step[] = [];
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

  /** Runs a command. Gives its report, or nothing if a limit, bad input or a defect stopped it. */
  take<J extends AnyJob>(
    command: string,
    request: RequestOf<J>,
    accountOf: (report: ReportOf<J>) => Account,
  ): Effect.Effect<ReportOf<J> | undefined> {
    return Effect.suspend(() => {
      const started = this.gauge.seconds;
      const record = ({ verdict, summary, details = [], exhibits = {} }: Account): undefined => {
        const seconds = Math.round(1000 * (this.gauge.seconds - started)) / 1000;
        this.taken.push({ command, verdict, summary, details, seconds });
        this.exhibits = joinExhibits(this.exhibits, exhibits);
      };
      const conclude = (outcome: Outcome<ReportOf<J>>): ReportOf<J> | undefined => {
        const report = this.keep(command, outcome);
        const { verdict, reason } = report as { verdict?: string; reason?: string };
        if (verdict === "unknown" && reason !== undefined) return record({ verdict, summary: this.reword(reason) });
        record(accountOf(report as ReportOf<J>));
        return report as ReportOf<J>;
      };
      const mishap = (verdict: string, summary: string, error: Diagnostic): Effect.Effect<undefined> =>
        Effect.sync(() => {
          this.error ??= error;
          if (error.file !== undefined) this.noteFile(error.file);
          return record({ verdict, summary });
        });
      return this.withinBudget<J>(command, request).pipe(
        Effect.map(conclude),
        Effect.catch(({ diagnostic }) =>
          mishap("error", [diagnostic.file, diagnostic.message].filter(Boolean).join(": "), diagnostic),
        ),
        Effect.catchDefect((defect) =>
          mishap("crashed", "this is a bug in propsmith", { message: (defect as Error).stack ?? `${defect}` }),
        ),
      );
    });
  }

  /** Ends the job with the verdict of one of its steps. */
  finish({ verdict, summary }: Pick<Step, "verdict" | "summary">): Findings {
    writeWhole(this.artifact(EXHIBITS_FILE), toJson(this.exhibits));
    const { taken, warnings, files, error } = this;
    return { verdict, summary, steps: taken, warnings: [...warnings.values()], files: [...files], error };
  }

  private withinBudget<J extends AnyJob>(command: string, request: RequestOf<J>): ReturnType<typeof runJob<J>> {
    const { timeout, memory } = this.assignment.budget;
    const onProgress = (progress: Progress): void => this.gauge.note(command, progress);
    onProgress({ text: "starting" });
    const left = timeout === undefined ? undefined : Math.max(timeout - this.gauge.seconds, 0);
    const report: object = { verdict: "unknown", reason: `the memory limit of ${memory} MB was reached` };
    // The solvers count their own memory, but WebAssembly libraries and typed arrays escape that count.
    const overflow = Effect.sleep(POLL_MILLISECONDS).pipe(
      Effect.repeat({ until: () => residentMegabytes() > memory + BASE_MEGABYTES }),
      Effect.as({ report: report as Unknown<ReportOf<J>>, warnings: [], inputs: [], outputs: [] }),
    );
    return Effect.raceFirst(runJob<J>(command, request, { timeout: left, memory, onProgress }), overflow);
  }

  /** Stores a report, in which paths start from the job's folder, whatever that is called for now. */
  private keep(command: string, { report, warnings, inputs }: Outcome<unknown>): unknown {
    for (const path of inputs) this.noteFile(path);
    for (const warning of warnings) this.warnings.set(toJson(warning), warning);
    const prefix = JSON.stringify(`${this.assignment.workspace}${sep}`).slice(1, -1);
    writeWhole(this.artifact(`${command}.json`), toJson({ version: 1, ...(report as object) }).replaceAll(prefix, ""));
    return report;
  }

  /** Files within the project are known by their path from it, so that it can be moved with its results. */
  private noteFile(path: string): void {
    const within = relative(".", path);
    this.files.add(isAbsolute(path) && within.startsWith("..") ? path : within);
  }

  /** A step knows only the time that was left for it. */
  private reword(reason: string): string {
    return reason.replace(/time limit of \S+ s/, `time limit of ${this.assignment.budget.timeout} s`);
  }
}
