// All that the dashboard may see and do, whether it runs a project itself or looks at a results folder.

import { resolve } from "node:path";
import * as Effect from "effect/Effect";
import * as FiberSet from "effect/FiberSet";
import type { Scope } from "effect/Scope";
import { InputError } from "../../model/errors.ts";
import { checked } from "../run-job.ts";
import type { Board, JobState } from "./board.ts";
import { changedInput } from "./cache.ts";
import { Exhibits, EXHIBITS_FILE, NO_EXHIBITS, type Patch } from "./exhibits.ts";
import { type Game, openGame } from "./game.ts";
import { carryOut, type Edit, editsOf, reversed } from "./patches.ts";
import type { Project, ProjectJob } from "./project.ts";
import { Activity, type Result } from "./result.ts";
import { ACTIVITY_FILE, type ResultsFolder } from "./results-folder.ts";
import type { Scheduler } from "./scheduler.ts";
import { readStored } from "./stored.ts";

export interface Details {
  readonly exhibits: Exhibits;
  readonly activity?: Activity;
}

/** Its promises are refused with an `InputError` that says why. */
export interface Workbench {
  readonly title: string;
  /** A word on what it is doing, such as `watching`. */
  readonly mode: string;
  readonly board: Board;
  folderOf(job: JobState["job"]): string;
  detailsOf(state: JobState): Details;
  redo(name: string): Promise<void>;
  stop(name: string): Promise<void>;
  /** Changes the user's files, and runs the jobs that read them again. */
  apply(name: string, patch: Patch): Promise<void>;
  canUndo(): boolean;
  undo(): Promise<void>;
  /** Starts a game on a job's specification, and ends the one before. */
  play(name: string): Promise<Game>;
  /** Gives the function that ends the subscription. */
  onProblem(listener: (message: string) => void): () => void;
}

/** What a workbench is made of. */
export interface Parts extends Pick<Workbench, "title" | "mode" | "board" | "onProblem"> {
  readonly folder: ResultsFolder;
  readonly scheduler: Scheduler;
  /** Saved results can be read without it, so it is asked for only when it is needed. */
  project(): Project;
}

/** Keeps the details of the job that was asked about last. */
const detailsReader = (folder: ResultsFolder): Workbench["detailsOf"] => {
  let last: (Details & { readonly of: Result }) | undefined;
  return ({ job: { slug }, result, activity }) => {
    if (!result) return { exhibits: NO_EXHIBITS, activity };
    if (last?.of !== result)
      last = {
        of: result,
        exhibits: readStored(folder.pathOf(slug, EXHIBITS_FILE), Exhibits) ?? NO_EXHIBITS,
        activity: readStored(folder.pathOf(slug, ACTIVITY_FILE), Activity),
      };
    return last;
  };
};

const jobIn = ({ path, jobs }: Project, name: string): ProjectJob => {
  const job = jobs.find((each) => each.name === name);
  if (!job) throw new InputError(`it has no job \`${name}\` any more`, path);
  return job;
};

/** Edits files, and updates each job that has read one. */
const edit = Effect.fnUntraced(function* ({ board, scheduler, project }: Parts, edits: readonly Edit[], first: string) {
  const { home, jobs } = yield* checked(project);
  yield* checked(() => carryOut(edits));
  const isEdited = (file: string): boolean => edits.some(({ path }) => path === resolve(home, file));
  const readsOne = ({ name }: ProjectJob): boolean => Object.keys(board.get(name)?.result?.inputs ?? {}).some(isEdited);
  const [own, others] = [
    jobs.filter(({ name }) => name === first),
    jobs.filter((job) => job.name !== first && readsOne(job)),
  ];
  yield* Effect.forEach([...own, ...others], scheduler.update);
});

/** The files that a job has read. Its patches and its verdict hold only while none of them has changed. */
const unchangedInputs = Effect.fnUntraced(function* ({ board }: Parts, home: string, name: string) {
  const inputs = board.get(name)?.result?.inputs ?? {};
  const changed = yield* Effect.promise(() => changedInput(inputs, home));
  if (changed) return yield* Effect.fail(new InputError("it has changed since the job ran; press r first", changed));
  return Object.keys(inputs);
});

export const makeWorkbench = Effect.fnUntraced(function* (parts: Parts): Effect.fn.Return<Workbench, never, Scope> {
  const { title, mode, board, onProblem, folder, scheduler, project } = parts;
  const run = yield* FiberSet.makeRuntimePromise();
  const applied: { readonly name: string; readonly edits: readonly Edit[] }[] = [];
  let game: Game | undefined;
  yield* Effect.addFinalizer(() => Effect.sync(() => game?.close()));

  const apply = Effect.fnUntraced(function* (name: string, patch: Patch) {
    const { home } = yield* checked(project);
    const inputs = yield* unchangedInputs(parts, home, name);
    const edits = yield* checked(() => editsOf(patch.diff, home, inputs));
    yield* edit(parts, edits, name);
    applied.push({ name, edits });
  });
  const undo = Effect.suspend(() => {
    const last = applied.pop();
    return last ? edit(parts, reversed(last.edits), last.name) : Effect.void;
  });
  const play = Effect.fnUntraced(function* (name: string) {
    const current = yield* checked(project);
    const job = yield* checked(() => jobIn(current, name));
    yield* unchangedInputs(parts, current.home, name);
    game?.close();
    return (game = openGame(job, current.home));
  });
  const redo = Effect.fnUntraced(function* (name: string) {
    yield* scheduler.redo(yield* checked(() => jobIn(project(), name)));
  });
  return {
    title,
    mode,
    board,
    onProblem,
    play: (name) => run(play(name)),
    folderOf: ({ slug }) => folder.pathOf(slug),
    detailsOf: detailsReader(folder),
    redo: (name) => run(redo(name)),
    stop: (name) => run(scheduler.stop(name)),
    apply: (name, patch) => run(apply(name, patch)),
    canUndo: () => applied.length > 0,
    undo: () => run(undo),
  };
});
