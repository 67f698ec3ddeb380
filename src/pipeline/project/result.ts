// What is stored about a job, and whether it counts as passed.

import * as Schema from "effect/Schema";
import type { ProjectJob } from "./project.ts";
import { Command } from "./schema.ts";

const { optionalKey } = Schema;

const Diagnostic = Schema.Struct({
  message: Schema.String,
  file: optionalKey(Schema.String),
  line: optionalKey(Schema.Int),
  column: optionalKey(Schema.Int),
  excerpt: optionalKey(Schema.String),
});

/** One command that a job ran: its own, or a fallback. */
const Step = Schema.Struct({
  command: Schema.String,
  verdict: Schema.String,
  summary: Schema.String,
  /** What it found, in a few lines for people. */
  details: Schema.Array(Schema.String),
  seconds: Schema.Finite,
});
export type Step = typeof Step.Type;

export const Result = Schema.Struct({
  version: Schema.Literal(1),
  name: Schema.String,
  /** A digest of the job's settings and of the program that ran it. */
  key: Schema.String,
  /** A digest of each file that it read. */
  inputs: Schema.Record(Schema.String, Schema.String),
  budget: Schema.Struct({ timeout: optionalKey(Schema.Finite), memory: Schema.Finite }),
  verdict: Schema.String,
  summary: Schema.String,
  seconds: Schema.Finite,
  steps: Schema.Array(Step),
  warnings: Schema.Array(Diagnostic),
  error: optionalKey(Diagnostic),
  /** The other files in its folder. */
  artifacts: Schema.Array(Schema.String),
});
export type Result = typeof Result.Type;

/** The part of a result that the job's own process knows. */
export type Findings = Pick<Result, "verdict" | "summary" | "steps" | "warnings" | "error"> & {
  readonly files: readonly string[];
};

/** How a running job is doing, and how its figures have gone so far. */
export const Activity = Schema.Struct({
  version: Schema.Literal(1),
  command: Schema.String,
  text: Schema.String,
  seconds: Schema.Finite,
  samples: Schema.Array(Schema.Record(Schema.String, Schema.Finite)),
});
export type Activity = typeof Activity.Type;

const Status = Schema.Literals(["passed", "failed", "unknown", "error", "pending"]);
export type Status = typeof Status.Type;

const IndexEntry = Schema.Struct({
  name: Schema.String,
  command: Command,
  /** From the results folder. */
  folder: Schema.String,
  expect: optionalKey(Schema.String),
  status: Status,
  verdict: Schema.String,
  summary: Schema.String,
  seconds: Schema.Finite,
});
export type IndexEntry = typeof IndexEntry.Type;

export const Index = Schema.Struct({
  version: Schema.Literal(1),
  /** The path of the project file, from the results folder. */
  project: Schema.String,
  jobs: Schema.Array(IndexEntry),
});
export type Index = typeof Index.Type;

const GOOD: Readonly<Record<Command, readonly string[]>> = {
  synth: ["realizable"],
  // A design that needed a repair still fails as it stands.
  check: ["holds"],
  diagnose: ["diagnosed", "not-failing"],
  repair: ["repaired", "not-failing"],
};

export const isMishap = (verdict: string): boolean => verdict === "error" || verdict === "crashed";

export const statusOf = ({ command, expect }: Pick<ProjectJob, "command" | "expect">, result?: Result): Status => {
  if (!result) return "pending";
  // The first step's verdict counts too, so a design that is expected to fail passes whether or not it is repaired.
  if (expect !== undefined && [result.verdict, result.steps[0]?.verdict].includes(expect)) return "passed";
  if (isMishap(result.verdict)) return "error";
  if (result.verdict === "unknown") return "unknown";
  return expect === undefined && GOOD[command].includes(result.verdict) ? "passed" : "failed";
};
