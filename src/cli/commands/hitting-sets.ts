import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import { ENGINE_NAMES } from "../../hitting-sets/names.ts";
import type { HittingSetsReport, run } from "../../pipeline/jobs/hitting-sets.ts";
import { common, count, optional, output, toggle } from "../flags.ts";
import { perform } from "../perform.ts";
import { counted, tell } from "../terminal.ts";

const summaryOf = ({ count: found, complete }: HittingSetsReport): string =>
  `${counted(found, "minimal hitting set")}${complete ? "" : ", and there are more"}`;

export const command = Command.make(
  "hitting-sets",
  {
    file: Argument.String("FILE").pipe(Argument.withDescription("The family: one set a line, or JSON")),
    engine: optional(Flag.Literals("engine", ENGINE_NAMES), "ENGINE", "The algorithm (default mmcs)"),
    maxSize: optional(count("max-size", 0), "K", "Leave out the hitting sets with more than K elements"),
    limit: optional(count("limit"), "N", "Stop after N hitting sets"),
    count: toggle("count", "Print only how many there are"),
    output: output("Write the hitting sets here, one a line"),
    ...common,
  },
  (flags) =>
    perform<typeof run>(
      "hitting-sets",
      { ...flags, print: !flags.json },
      {
        // Standard output holds the sets alone, or their number alone, for other programs to read.
        show: (report) => {
          if (!flags.count || !report.complete) tell(summaryOf(report));
          return flags.count ? [`${report.count}`] : [];
        },
        showSofar: ({ count: found = 0 }) => [`at least ${counted(found, "minimal hitting set")}`],
      },
    ),
).pipe(
  Command.withDescription("List the minimal hitting sets of a family of sets"),
  Command.withExamples([
    { command: "propsmith hitting-sets conflicts.txt --max-size 3", description: "Those of up to three elements" },
  ]),
);
