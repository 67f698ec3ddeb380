// The results folder. A job works in a hidden folder, which gets its proper name in one rename when the job has ended.
// So a killed run leaves no half result, and the machines of a farm share the folder without locks.

import * as fs from "node:fs";
import { hostname } from "node:os";
import { join, relative, resolve } from "node:path";
import { InputError } from "../../model/errors.ts";
import { atPath } from "../files.ts";
import { Activity, Index, type IndexEntry, Result } from "./result.ts";
import { readStored, stampOf, toJson, writeWhole } from "./stored.ts";

export const ACTIVITY_FILE = "activity.json";
const RESULT_FILE = "result.json";

/** A hidden folder is named `.SLUG@HOST@PID@RANDOM`. */
const WORKSPACE = /^\.([^@]+)@([^@]*)@(\d+)@\w+$/;

/** A running job writes every second. One on another machine that has not for this long is taken to be dead. */
const SILENCE_MILLISECONDS = 120_000;

interface Workspace {
  readonly slug: string;
  readonly path: string;
  readonly abandoned: boolean;
}

const isAlive = (pid: number): boolean => {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
};

export const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });

export class ResultsFolder {
  readonly path: string;
  private readonly jobs: string;
  private readonly indexFile: string;

  constructor(path: string) {
    this.path = path;
    this.jobs = join(path, "jobs");
    this.indexFile = join(path, "index.json");
  }

  /** Makes the folder, unless that would put files of the user's at risk, and clears away what killed runs left. */
  prepare(project: string): void {
    // The index is made before `jobs` and looked for after it, so shards may start at the same moment.
    const taken = [this.jobs, this.indexFile].find(fs.existsSync);
    if (taken && !this.index())
      throw new InputError("it does not belong to results that this version made; choose another --out", taken);
    atPath("write", this.path, () => {
      fs.mkdirSync(this.path, { recursive: true });
      if (!taken) this.writeIndex(project, []);
      fs.mkdirSync(this.jobs, { recursive: true });
      for (const { path, abandoned } of this.workspaces()) if (abandoned) remove(path);
    });
  }

  index(): Index | undefined {
    return readStored(this.indexFile, Index);
  }

  writeIndex(project: string, jobs: readonly IndexEntry[]): void {
    const index: Index = { version: 1, project: relative(this.path, project), jobs };
    writeWhole(this.indexFile, toJson(index, 2));
  }

  indexStamp(): string {
    return stampOf(this.indexFile);
  }

  /** Changes when a job starts or ends. */
  stamp(): string {
    return stampOf(this.jobs);
  }

  /** The path of a job's folder, or of a file in it. */
  pathOf(slug: string, file = ""): string {
    return join(this.jobs, slug, file);
  }

  stampOf(slug: string): string {
    return stampOf(this.pathOf(slug, RESULT_FILE));
  }

  result(slug: string): Result | undefined {
    return readStored(this.pathOf(slug, RESULT_FILE), Result);
  }

  /** What the jobs that are running now, on any machine, last said. */
  activities(): Map<string, Activity | undefined> {
    const silence = (path: string): number => Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const running = this.workspaces().filter(
      ({ path, abandoned }) => !abandoned && silence(path) < SILENCE_MILLISECONDS,
    );
    return new Map(running.map(({ slug, path }) => [slug, readStored(join(path, ACTIVITY_FILE), Activity)]));
  }

  /** Makes a hidden folder for a job to work in, and gives its absolute path. */
  workspace(slug: string): string {
    const prefix = resolve(this.jobs, `.${slug}@${hostname()}@${process.pid}@`);
    return atPath("write", this.path, () => {
      const path = fs.mkdtempSync(prefix);
      fs.chmodSync(path, fs.statSync(this.jobs).mode);
      return path;
    });
  }

  publish(slug: string, workspace: string, result: Result): void {
    writeWhole(join(workspace, RESULT_FILE), toJson(result, 2));
    this.forget(slug);
    atPath("write", this.pathOf(slug), () => fs.renameSync(workspace, this.pathOf(slug)));
  }

  forget(slug: string): void {
    if (!fs.existsSync(this.pathOf(slug))) return;
    const bin = this.workspace(slug);
    atPath("write", this.pathOf(slug), () => fs.renameSync(this.pathOf(slug), join(bin, "old")));
    remove(bin);
  }

  private workspaces(): Workspace[] {
    return (fs.existsSync(this.jobs) ? fs.readdirSync(this.jobs) : []).flatMap((name) => {
      const [, slug, host, pid] = WORKSPACE.exec(name) ?? [];
      if (slug === undefined) return [];
      return { slug, path: join(this.jobs, name), abandoned: host === hostname() && !isAlive(Number(pid)) };
    });
  }
}
