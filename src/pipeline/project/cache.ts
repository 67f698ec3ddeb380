// Whether a stored result still stands: the same program ran the same settings on files with the same contents.

import { createHash } from "node:crypto";
import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DEFAULT_MEGABYTES } from "../job.ts";
import type { ProjectJob } from "./project.ts";
import { isMishap, type Result } from "./result.ts";
import type { ResultsFolder } from "./results-folder.ts";
import { stampOf } from "./stored.ts";

const hashFile = async (path: string): Promise<string> => {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
};

const digests = new Map<string, { readonly stamp: string; readonly digest: Promise<string> }>();

/** A file is read once for all the jobs that share it, and again only when it has changed. */
const digestOf = (path: string): Promise<string> => {
  const stamp = stampOf(path);
  if (digests.get(path)?.stamp !== stamp) digests.set(path, { stamp, digest: hashFile(path).catch(() => "missing") });
  return digests.get(path)!.digest;
};

/** In place of a digest, for a file that changed while the job ran, so that it may have seen either text. */
export const CHANGING = "changing";

/** The digests of the files that a job has read since `start`. */
export const digestsOf = async (home: string, files: readonly string[], start: number): Promise<Result["inputs"]> => {
  const inputs: Record<string, string> = {};
  for (const file of [...new Set(files)].toSorted()) {
    const path = resolve(home, file);
    const digest = await digestOf(path);
    inputs[file] = existsSync(path) && statSync(path).ctimeMs > start ? CHANGING : digest;
  }
  return inputs;
};

/** A file that is no longer as a job read it, if there is one. */
export const changedInput = async (inputs: Result["inputs"], home: string): Promise<string | undefined> => {
  for (const [file, digest] of Object.entries(inputs))
    if ((await digestOf(resolve(home, file))) !== digest) return file;
  return undefined;
};

let program: string | undefined;

/** The entries of the bundles name their parts by content, so their text changes with any change of the program. */
const programDigest = (): string => {
  const hash = createHash("sha256");
  for (const file of ["worker.js", "job-process.js", "kernel.wasm"])
    hash.update(readFileSync(createRequire(import.meta.url).resolve(`#package/dist/${file}`)));
  return hash.digest("hex");
};

export const keyOf = ({ command, settings: { timeout: _timeout, memory: _memory, ...settings } }: ProjectJob): string =>
  createHash("sha256")
    .update(JSON.stringify([(program ??= programDigest()), command, Object.entries(settings).toSorted()]))
    .digest("hex");

export const budgetOf = ({ settings: { timeout, memory = DEFAULT_MEGABYTES } }: ProjectJob): Result["budget"] =>
  timeout === undefined ? { memory } : { timeout, memory };

/** The stored result of a job, if it is about the job as it now is. A budget matters only where it was used up. */
export const currentResult = async (
  job: ProjectJob,
  home: string,
  folder: ResultsFolder,
): Promise<Result | undefined> => {
  const result = folder.result(job.slug);
  if (result?.key !== keyOf(job) || result.name !== job.name) return undefined;
  const wasStopped = [result, ...result.steps].some(({ verdict }) => verdict === "unknown");
  if (wasStopped && !isDeepStrictEqual(result.budget, budgetOf(job))) return undefined;
  if (!result.artifacts.every((file) => existsSync(folder.pathOf(job.slug, file)))) return undefined;
  return (await changedInput(result.inputs, home)) === undefined ? result : undefined;
};

/** A crash may not happen twice, and a refused job has not said which files it read. */
export const isWorthRetrying = (result: Result): boolean =>
  isMishap(result.verdict) || result.steps.some(({ verdict }) => verdict === "crashed");
