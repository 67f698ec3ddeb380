import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { Shard } from "../../pipeline/project/selection.ts";
import { count, optional, toggle } from "../flags.ts";
import { runPlainly } from "../reports/run.ts";
import { runFlags } from "../run-flags.ts";

const shardOf = (text: string): Shard => {
  const [, index, total] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  return { index: Number(index), count: Number(total) };
};

const shard = Flag.String("shard").pipe(
  Flag.filter(
    (text) => shardOf(text).index >= 1 && shardOf(text).index <= shardOf(text).count,
    () => "I/N with I from 1 to N, such as 2/8",
  ),
  Flag.map(shardOf),
);

export const command = Command.make(
  "run",
  {
    project: Argument.String("PROJECT").pipe(Argument.withDescription("The project file, in YAML")),
    junit: optional(Flag.String("junit"), "FILE", "Also write the results as JUnit XML"),
    force: toggle("force", "Run jobs even if nothing has changed"),
    shard: optional(shard, "I/N", "Run only the I-th of N parts of the jobs"),
    merge: toggle("merge", "Run nothing, and gather the results that shards have left"),
    slurm: optional(count("slurm"), "TASKS", "Run the jobs as a Slurm array of so many tasks, and merge the results"),
    ...runFlags,
  },
  ({ project, ...flags }) => runPlainly(project, flags),
).pipe(
  Command.withDescription("Run the jobs of a project file, with their fallbacks"),
  Command.withExamples([
    { command: "propsmith run examples/project.yaml --junit out/junit.xml", description: "As in CI" },
    { command: "propsmith run examples/project.yaml --slurm 4", description: "As a job array of four tasks" },
  ]),
);
