import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Effect from "effect/Effect";
import { InputError } from "../../model/errors.ts";
import type { Target } from "../../pipeline/project/open.ts";
import { checked } from "../../pipeline/run-job.ts";
import { presentRun, runPlainly } from "../reports/run.ts";
import { type RunFlags, runFlags } from "../run-flags.ts";

const opening = Effect.promise(() => import("../../pipeline/project/open.ts"));

const interact = Effect.fnUntraced(function* (target: Target, flags: RunFlags) {
  const { openProject, openResults } = yield* opening;
  const { showDashboard } = yield* Effect.promise(() => import("../../dashboard/index.tsx"));
  const workbench = yield* "project" in target
    ? openProject(target.project, flags)
    : openResults(target.results, flags);
  yield* Effect.timeoutOption(showDashboard(workbench), 1000 * (flags.timeout ?? Infinity));
}, Effect.scoped);

export const command = Command.make(
  "dashboard",
  {
    path: Argument.String("PROJECT|DIR").pipe(
      Argument.withDescription("A project file to run, or a results folder to look at (default: this folder)"),
      Argument.withDefault("."),
    ),
    ...runFlags,
  },
  Effect.fnUntraced(function* ({ path, ...flags }) {
    const { targetOf, savedReport } = yield* opening;
    const target = targetOf(path);
    if ("results" in target && (flags.out !== undefined || flags.only.length > 0 || flags.watch))
      return yield* Effect.fail(new InputError("--out, --only and --watch need a project file, not results", path));
    const isTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
    if (isTerminal && !flags.json) return yield* interact(target, flags);
    if ("project" in target) return yield* runPlainly(target.project, flags);
    presentRun(yield* checked(() => savedReport(target.results)), flags.json);
  }),
).pipe(
  Command.withDescription("Watch a project run, and explore its results"),
  Command.withExamples([
    { command: "propsmith dashboard examples/project.yaml --watch", description: "Live, while you edit" },
    { command: "propsmith dashboard out/nightly", description: "On saved results" },
  ]),
);
