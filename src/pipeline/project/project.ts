// From a project file to the list of its jobs, with defaults filled in and sweeps laid out.

import { createHash } from "node:crypto";
import { basename, dirname, extname, join, resolve } from "node:path";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Source } from "../../model/source.ts";
import { filesOf } from "../files.ts";
import { type Command, type ProjectFile, readProjectFile, type Settings, settingsFor, VERDICTS } from "./schema.ts";
import { isSetting, MAX_JOBS, overlay, pointsOf } from "./sweep.ts";

export interface ProjectJob {
  /** With its place in a sweep, if it has one: `amba[N=4]`. */
  readonly name: string;
  /** The name of its folder among the results. */
  readonly slug: string;
  readonly command: Command;
  /** The verdict with which it passes, in place of the good ones. */
  readonly expect?: string;
  /** Paths in them start from the project's folder. */
  readonly settings: Settings;
}

export interface Project {
  readonly path: string;
  readonly name: string;
  /** The absolute path of the folder that holds the file. */
  readonly home: string;
  readonly jobs: readonly ProjectJob[];
  /** Options for `sbatch`. */
  readonly slurm: Readonly<Record<string, string | number | true>>;
}

const MAX_SLUG_BYTES = 120;

export const listOf = (paths: string | readonly string[] | undefined): readonly string[] =>
  typeof paths === "string" ? [paths] : (paths ?? []);

/** The files that a job's settings name. It may read more, such as those that a design includes. */
export const namedFiles = ({ spec, design, trace, golden }: Settings): string[] =>
  [spec, design, trace, golden].flatMap(listOf);

const slugOf = (name: string): string => {
  const slug = name.replaceAll(/[^\p{L}\p{N}_=.+-]+/gu, "-").replaceAll(/^[-.]+|[-.]+$/g, "");
  if (slug !== "" && Buffer.byteLength(slug) <= MAX_SLUG_BYTES) return slug;
  return `${
    Array.from(slug)
      .slice(0, MAX_SLUG_BYTES / 4)
      .join("") || "job"
  }-${createHash("sha256").update(name).digest("hex").slice(0, 8)}`;
};

/** What a job lacks to be run, if anything. */
const lackOf = (command: Command, { spec, design, trace, golden }: Settings): string | undefined => {
  const has = (paths: Settings["design"]): boolean => listOf(paths).length > 0;
  if (command === "synth") return spec ? undefined : "a `spec`";
  if (command === "check" && listOf(trace).length > 1) return "at most one `trace`; sweep over several";
  if (command === "check" && !has(design))
    return spec && has(trace) ? undefined : "a `design`, or a `spec` and a `trace`";
  if (!has(design)) return "a `design`";
  return command === "check" || [spec, trace, golden].some(has)
    ? undefined
    : "a `spec`, a `trace` or a `golden` design";
};

const checkEntry = ({ value, spanOf, keyOf }: ProjectFile, index: number): void => {
  const { command, expect, sweep = {} } = value.jobs[index];
  const paths = [
    ...Object.keys(value.jobs[index]).map((key) => [key]),
    ...Object.keys(sweep).map((key) => ["sweep", key]),
  ];
  for (const path of paths) {
    const key = path[path.length - 1];
    if (isSetting(key) && !settingsFor(command).includes(key))
      throw new InputError(`a \`${command}\` job takes no \`${key}\``, keyOf("jobs", index, ...path));
  }
  if (expect === undefined || VERDICTS[command].includes(expect)) return;
  const hint = didYouMean(expect, VERDICTS[command]) || `; expected one of ${VERDICTS[command].join(", ")}`;
  throw new InputError(`a \`${command}\` job cannot end in \`${expect}\`${hint}`, spanOf("jobs", index, "expect"));
};

const jobsOf = (file: ProjectFile, index: number, base: Settings): ProjectJob[] => {
  checkEntry(file, index);
  const { name, command, expect, sweep = {}, ...own } = file.value.jobs[index];
  const defaults = Object.entries({ ...base, ...file.value.defaults }).filter(([key]) =>
    settingsFor(command).includes(key),
  );
  const shared = overlay(Object.fromEntries(defaults), own);
  return pointsOf(sweep, (...path) => file.spanOf("jobs", index, "sweep", ...path)).map((point) => {
    const settings = overlay(shared, point.settings);
    const lack = lackOf(command, settings);
    if (lack) throw new InputError(`a \`${command}\` job needs ${lack}`, file.spanOf("jobs", index, "command"));
    const fullName = point.labels.length > 0 ? `${name}[${point.labels.join(",")}]` : name;
    return { name: fullName, slug: slugOf(fullName), command, expect, settings };
  });
};

/** `base` holds settings for the jobs to which the file gives none. */
export const readProject = (source: Source, base: Settings = {}): Project => {
  const file = readProjectFile(source);
  if (file.value.jobs.length === 0) throw new InputError("the project has no job", file.spanOf("jobs"));
  // Some file systems do not tell upper from lower case.
  const bySlug = new Map<string, ProjectJob>();
  for (const index of file.value.jobs.keys()) {
    const span = file.spanOf("jobs", index, "name");
    for (const job of jobsOf(file, index, base)) {
      const twin = bySlug.get(job.slug.toLowerCase());
      if (twin?.name === job.name) throw new InputError(`two jobs are named \`${job.name}\``, span);
      if (twin) throw new InputError(`\`${twin.name}\` and \`${job.name}\` would share a folder; rename one`, span);
      bySlug.set(job.slug.toLowerCase(), job);
    }
    if (bySlug.size > MAX_JOBS) throw new InputError(`a project may have at most ${MAX_JOBS} jobs`, span);
  }
  const { path } = source;
  const name = basename(path, extname(path));
  return { path, name, home: resolve(dirname(path)), jobs: [...bySlug.values()], slurm: file.value.slurm ?? {} };
};

export const loadProject = (path: string, base?: Settings): Project => readProject(filesOf(() => {}).read(path), base);

/** Where results go unless the user says otherwise. */
export const defaultOut = ({ path, name }: Project): string => join(dirname(path), "out", name);
