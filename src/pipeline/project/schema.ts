// What a project file may say. A job's settings are named as the flags of its command.

import * as Schema from "effect/Schema";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Source } from "../../model/source.ts";
import { type Path, readYaml, type YamlDocument } from "../../model/yaml.ts";
import { EFFORT_LEVELS } from "../../synthesis/effort.ts";

const { optionalKey } = Schema;

const Text = Schema.NonEmptyString;
const Texts = Schema.Union([Text, Schema.Array(Text)]);
const atLeast = (least: number): Schema.Int => Schema.Int.check(Schema.isGreaterThanOrEqualTo(least));

const BUDGET = {
  timeout: optionalKey(Schema.Finite.check(Schema.isGreaterThan(0))),
  memory: optionalKey(atLeast(16)),
};
const COMMON = {
  ...BUDGET,
  fallback: optionalKey(Schema.Boolean),
  spec: optionalKey(Text),
  parameters: optionalKey(Schema.Record(Schema.String, Schema.Int)),
  vunit: optionalKey(Text),
};
const SYNTHESIS = {
  "verdict-only": optionalKey(Schema.Boolean),
  effort: optionalKey(Schema.Literals(EFFORT_LEVELS)),
  verify: optionalKey(Schema.Boolean),
  /** The extension of the controller's file. */
  format: optionalKey(Schema.Literals(["v", "aag", "aig", "blif"])),
};
const DESIGN = {
  design: optionalKey(Texts),
  trace: optionalKey(Texts),
  golden: optionalKey(Texts),
  top: optionalKey(Text),
  include: optionalKey(Texts),
  define: optionalKey(Schema.Record(Schema.String, Schema.Union([Schema.String, Schema.Finite]))),
  init: optionalKey(Schema.Literals(["zero", "free"])),
  reset: optionalKey(Text),
  clock: optionalKey(Text),
  scope: optionalKey(Text),
  "max-faults": optionalKey(atLeast(1)),
  "fault-model": optionalKey(Schema.Literals(["weak", "stuck-at", "stuck-at-0", "stuck-at-1"])),
  level: optionalKey(Schema.Literals(["component", "expression", "statement", "instance"])),
  trust: optionalKey(Texts),
};
const REPAIR = { ...DESIGN, alternatives: optionalKey(atLeast(0)) };
const CHECK = { ...REPAIR, property: optionalKey(Texts) };

export const Settings = Schema.Struct({ ...COMMON, ...SYNTHESIS, ...CHECK });
export type Settings = typeof Settings.Type;

export const Command = Schema.Literals(["synth", "check", "diagnose", "repair"]);
export type Command = typeof Command.Type;

/** The names of the settings that a command takes. */
export const settingsFor = (command: Command): string[] =>
  Object.keys({ ...COMMON, ...{ synth: SYNTHESIS, check: CHECK, diagnose: DESIGN, repair: REPAIR }[command] });

/** The verdicts that a job can end in, when no limit or mistake stops it. */
export const VERDICTS: Readonly<Record<Command, readonly string[]>> = {
  synth: ["realizable", "unrealizable"],
  check: ["holds", "fails", "repaired"],
  diagnose: ["diagnosed", "not-failing", "unexplained"],
  repair: ["repaired", "not-failing", "no-repair"],
};

const JobEntry = Schema.Struct({
  name: Text,
  command: Command,
  expect: optionalKey(Text),
  sweep: optionalKey(Schema.Record(Schema.String, Schema.Unknown)),
  ...Settings.fields,
});
export type JobEntry = typeof JobEntry.Type;

const ProjectFile = Schema.Struct({
  version: optionalKey(Schema.Literal(1)),
  defaults: optionalKey(Settings),
  slurm: optionalKey(Schema.Record(Schema.String, Schema.Union([Schema.String, Schema.Finite, Schema.Literal(true)]))),
  jobs: Schema.Array(JobEntry),
});
export type ProjectFile = YamlDocument<typeof ProjectFile.Type>;

/** Runs before the schema, which would complain of a missing key rather than of the misspelt one. */
const refuseUnknownKeys = ({ value, keyOf }: YamlDocument<unknown>): void => {
  const check = (mapping: unknown, known: object, ...path: Path): void => {
    if (typeof mapping !== "object" || mapping === null || Array.isArray(mapping)) return;
    const names = Object.keys(known);
    const unknown = Object.keys(mapping).find((key) => !names.includes(key));
    if (unknown === undefined) return;
    const hint = didYouMean(unknown, names) || `; expected one of ${names.join(", ")}`;
    throw new InputError(`there is no setting \`${unknown}\` here${hint}`, keyOf(...path, unknown));
  };
  const { defaults, jobs } = (value ?? {}) as { defaults?: unknown; jobs?: unknown };
  check(value, ProjectFile.fields);
  check(defaults, Settings.fields, "defaults");
  if (Array.isArray(jobs)) jobs.forEach((job, i) => check(job, JobEntry.fields, "jobs", i));
};

export const readProjectFile = (source: Source): ProjectFile => {
  refuseUnknownKeys(readYaml(source, Schema.Unknown));
  return readYaml(source, ProjectFile);
};
