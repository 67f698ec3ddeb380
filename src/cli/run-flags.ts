// The flags of the commands that run a project.

import type * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import { DEFAULT_MEGABYTES } from "../pipeline/job.ts";
import { common, count, optional, repeated, toggle } from "./flags.ts";

export const runFlags = {
  out: optional(Flag.String("out"), "DIR", "The results folder (default: out/NAME beside the project file)"),
  workers: optional(
    count("workers").pipe(Flag.withAlias("j")),
    "N",
    "Jobs to run at a time (default: one for each core)",
  ),
  only: repeated(Flag.String("only"), "NAME", "Run only this job or sweep; `*` stands for any text"),
  watch: toggle("watch", "Keep going, and run jobs again when their files change"),
  ...common,
  memory: optional(
    count("memory", 16),
    "MB",
    `Memory for each job that the project gives none (default ${DEFAULT_MEGABYTES})`,
  ),
};

export type RunFlags = Command.Command.Config.Infer<typeof runFlags>;
