import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/testability.ts";
import { designFiles, designFlags } from "../design-flags.ts";
import { common, count, optional, output, toggle } from "../flags.ts";
import { perform } from "../perform.ts";
import { showTestability } from "../reports/testability.ts";

const threshold = (name: string): Flag.Flag<number | undefined> =>
  optional(
    Flag.Finite(name).pipe(
      Flag.filter(
        (value) => value >= 0 && value <= 1,
        () => "a number from 0 to 1",
      ),
    ),
    "LEAST",
    `Partition the design so that no word's ${name} is lower`,
  );

export const command = Command.make(
  "testability",
  {
    designs: designFiles(),
    ...designFlags,
    controllability: threshold("controllability"),
    observability: threshold("observability"),
    measuresOnly: toggle("measures-only", "Leave out the recipes and the scan points"),
    recipes: optional(Flag.String("recipes"), "FILE", "Check these recipes, in place of finding any"),
    output: output("Write the recipes (.yaml)"),
    effort: optional(count("effort"), "N", "Search N times as long for recipes (default 1)"),
    ...common,
  },
  (flags) =>
    perform<typeof run>("testability", flags, {
      show: showTestability,
      showSofar: ({ nets, operators = [], partition }) => (nets ? showTestability({ nets, operators, partition }) : []),
    }),
).pipe(
  Command.withDescription("Measure how testable a word-level design is, and find test recipes and scan points"),
  Command.withExamples([
    { command: "propsmith testability examples/testing/blend.v", description: "Measures, recipes and scan points" },
    {
      command: "propsmith testability examples/testing/accumulator.v --recipes examples/testing/recipes.yaml",
      description: "Check recipes of your own",
    },
  ]),
);
