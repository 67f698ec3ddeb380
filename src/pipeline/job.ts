// What a job is: a function from a request to a report, both plain data, that runs in a worker.

import type { Diagnostic } from "../model/errors.ts";
import type { Source } from "../model/source.ts";

/** An output file in the making. It appears once the job has ended well, if anything was written to it. */
export interface Draft {
  write(data: string | Uint8Array): void;
}

export interface Progress {
  /** One line for people, such as `solving: round 2, goal 3 of 5`. */
  readonly text: string;
  /** Figures for the dashboard, such as the number of BDD nodes. */
  readonly figures?: Readonly<Record<string, number>>;
}

export interface JobOptions {
  /** Seconds after which the answer is "unknown". */
  readonly timeout?: number;
  /** Megabytes that the solvers may take. */
  readonly memory?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export const DEFAULT_MEGABYTES = 1536;

/** A job's only way to the world outside. */
export interface Context<Report = never> {
  /** The memory that the job's solvers may take. */
  readonly megabytes: number;
  /** The text of an input file. */
  read(path: string): Source;
  readBytes(path: string): Uint8Array;
  /** An input file of any size, piece by piece. A piece is valid until the next is asked for. */
  stream(path: string): Iterable<Uint8Array>;
  /** Starts an output file. Call it before long work, so that a bad path is refused at once. */
  create(path: string): Draft;
  /** Writes to standard output now, for results that are too many to hold. */
  print(text: string): void;
  warn(warning: Diagnostic): void;
  /** Cheap enough to call often. */
  progress(progress: Progress | string): void;
  /** Says what has been found so far, to be reported if a limit stops the job. */
  sofar(report: Partial<Report>): void;
}

export type Job<Request, Report> = (request: Request, context: Context<Report>) => Report | Promise<Report>;

// `never` stands for any request: a job's own is known from `RequestOf`.
export type AnyJob = (request: never, context: never) => unknown;
export type RequestOf<J extends AnyJob> = J extends (request: infer Request, context: never) => unknown
  ? Request
  : never;
export type ReportOf<J extends AnyJob> = Awaited<ReturnType<J>>;

/** The report of a job that a limit stopped. */
export type Unknown<Report> = Omit<Partial<Report>, "verdict"> & {
  readonly verdict: "unknown";
  readonly reason: string;
};

/** What a worker is started with. */
export interface Order {
  readonly name: string;
  readonly request: unknown;
  readonly megabytes: number;
}

/** What a worker says. The last three end it. */
export type Message =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "warning"; readonly warning: Diagnostic }
  | { readonly type: "sofar"; readonly report: object }
  | { readonly type: "input"; readonly path: string }
  | { readonly type: "draft"; readonly path: string; readonly temporary: string }
  | { readonly type: "done"; readonly report: object }
  | { readonly type: "refused"; readonly diagnostic: Diagnostic }
  | { readonly type: "limit"; readonly reason: string };
