import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import type { run } from "../../pipeline/jobs/isolate.ts";
import { common, count, optional } from "../flags.ts";
import { nameList } from "../name-list.ts";
import { perform } from "../perform.ts";
import { countLine, showIsolation } from "../reports/isolate.ts";

export const command = Command.make(
  "isolate",
  {
    table: Argument.String("TABLE").pipe(Argument.withDescription("A YAML table of tests against fault modes")),
    failed: nameList("failed", "TEST,…", "The tests that failed, in place of the table's own list"),
    limit: optional(count("limit"), "N", "List at most N preferred diagnoses (default 1000)"),
    ...common,
  },
  (flags) =>
    perform<typeof run>("isolate", flags, {
      show: showIsolation,
      showSofar: ({ count: found, assignments }) => (found === undefined ? [] : [countLine(found, assignments!)]),
    }),
).pipe(
  Command.withDescription("Find which components failed, and how, from the self-tests that failed"),
  Command.withExamples([
    { command: "propsmith isolate board.yaml --failed loopback,rail-5v", description: "Two tests have failed" },
  ]),
);
