// `run`: from a project file to a results folder, on this machine, in shards, or on a Slurm cluster.

import { mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as Effect from "effect/Effect";
import { type Diagnostic, InputError } from "../../model/errors.ts";
import { atPath } from "../files.ts";
import { checked } from "../run-job.ts";
import type { JobState } from "./board.ts";
import { isWorthRetrying } from "./cache.ts";
import { followerOf, polling } from "./follow.ts";
import { writeJunit } from "./junit.ts";
import { namedFiles } from "./project.ts";
import { reportOf, type RunReport } from "./report.ts";
import { loadPlan, openRun, type Plan, recall, type Run, type RunSettings } from "./run.ts";
import { runArray } from "./slurm.ts";
import { stampOf, writeWhole } from "./stored.ts";
import { watch } from "./watch.ts";

export interface RunOptions extends RunSettings {
  /** A file for the results as JUnit XML. */
  readonly junit?: string;
  /** Seconds after which the whole run stops. The jobs that have ended by then are kept. */
  readonly timeout?: number;
  /** Run jobs even if their results still stand. */
  readonly force?: boolean;
  /** Run nothing, and gather the results that shards have left. */
  readonly merge?: boolean;
  /** Run the jobs as a Slurm array of so many tasks. */
  readonly slurm?: number;
  /** Keep going, and run jobs again when their files change. */
  readonly watch?: boolean;
  /** Told of each change, with all the jobs of the run. */
  readonly onChange?: (changed: JobState, all: () => readonly JobState[]) => void;
  /** Told while watching, each time that all jobs have ended. */
  readonly onRest?: (report: RunReport) => void;
  readonly onNotice?: (notice: Diagnostic) => void;
}

const statesOf = ({ plan, board }: Run): JobState[] => plan.chosen.map(({ name }) => board.get(name)!);

const checkOptions = ({ project }: Plan, { shard, merge, slurm, watch, force, junit }: RunOptions): void => {
  const modes = Object.entries({ shard, merge, slurm, watch }).flatMap(([name, value]) => (value ? `--${name}` : []));
  if (modes.length > 1) throw new InputError(`${modes[0]} and ${modes[1]} cannot be used together`);
  if (merge && force) throw new InputError("--merge runs nothing, so it takes no --force");
  if (junit === undefined) return;
  const named = new Set(project.jobs.flatMap(({ settings }) => namedFiles(settings)));
  const inputs = [project.path, ...Array.from(named, (file) => resolve(project.home, file))];
  const stamp = stampOf(junit);
  if (stamp !== "missing" && inputs.some((path) => stampOf(path) === stamp))
    throw new InputError("it is an input, so it will not be overwritten", junit);
  atPath("write", junit, () => mkdirSync(dirname(junit), { recursive: true }));
};

const conclude = (run: Run, { junit }: RunOptions): Effect.Effect<RunReport, InputError> =>
  checked(() => {
    if (junit !== undefined) writeWhole(junit, writeJunit(run.plan.project.name, statesOf(run)));
    return reportOf(run.folder.path, statesOf(run));
  });

const locally = ({ plan, scheduler }: Run): Effect.Effect<void, InputError> =>
  Effect.andThen(Effect.forEach(plan.chosen, scheduler.update, { discard: true }), scheduler.idle);

const watching = Effect.fnUntraced(function* (run: Run, options: RunOptions) {
  let changed = true;
  run.board.subscribe(() => void (changed = true));
  const rest = Effect.gen(function* () {
    yield* run.scheduler.idle;
    if (!changed) return;
    changed = false;
    const report = yield* conclude(run, options);
    options.onRest?.(report);
  });
  yield* Effect.forkChild(
    watch(run, options, ({ diagnostic }) => options.onNotice?.(diagnostic)),
    { startImmediately: true },
  );
  yield* locally(run);
  yield* polling(rest);
});

const onSlurm = Effect.fnUntraced(function* (
  run: Run,
  tasks: number,
  { workers = 1, memory, only = [], onNotice }: RunOptions,
) {
  const { plan, folder, board } = run;
  yield* recall(run, plan.chosen);
  const open = statesOf(run).filter(({ result }) => !result || isWorthRetrying(result));
  if (open.length === 0) return;
  for (const { job } of open) yield* checked(() => folder.forget(job.slug));

  const isOpen = new Set(open.map(({ job }) => job.name));
  const follow = Effect.sync(followerOf(folder, board, (name) => !isOpen.has(name)));
  const flags = [
    `--workers=${workers}`,
    ...only.map((name) => `--only=${name}`),
    ...(memory ? [`--memory=${memory}`] : []),
  ];
  const onSubmitted = (id: string): void => onNotice?.({ message: `submitted as Slurm job ${id}` });
  const array = runArray(plan.project, folder, { tasks: Math.min(tasks, plan.chosen.length), flags, onSubmitted });
  yield* Effect.raceFirst(array, polling(follow));
  yield* follow;
  if (statesOf(run).some(({ result }) => !result))
    onNotice?.({ message: "some tasks ended early; their logs say why", file: join(folder.path, "slurm") });
});

const workOf = (run: Run, options: RunOptions): Effect.Effect<void, InputError> => {
  if (options.merge) return recall(run, run.plan.chosen);
  if (options.slurm) return onSlurm(run, options.slurm, options);
  return options.watch ? watching(run, options) : locally(run);
};

/** Runs the jobs of a project file whose results do not stand any more. */
export const runProject = Effect.fnUntraced(function* (path: string, options: RunOptions = {}) {
  const plan = yield* checked(() => loadPlan(path, options));
  yield* checked(() => checkOptions(plan, options));
  const run = yield* openRun(plan, options);
  run.board.subscribe((changed) => changed && options.onChange?.(changed, () => statesOf(run)));
  if (options.force) for (const { slug } of plan.chosen) yield* checked(() => run.folder.forget(slug));
  yield* Effect.timeoutOption(workOf(run, options), 1000 * (options.timeout ?? Infinity));
  return yield* conclude(run, options);
}, Effect.scoped);
