import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/isolate.ts";
import { common, count, optional, repeated } from "../flags.ts";
import { perform } from "../perform.ts";
import { countLine, showIsolation } from "../reports/isolate.ts";

const testsIn = (lists: readonly string[]): string[] | undefined =>
  lists.length === 0 ? undefined : lists.flatMap((list) => list.split(",").map((name) => name.trim())).filter(Boolean);

export const command = Command.make(
  "isolate",
  {
    table: Argument.String("TABLE").pipe(Argument.withDescription("A YAML table of tests against fault modes")),
    failed: repeated(Flag.String("failed"), "TEST,…", "The tests that failed, in place of the table's own list").pipe(
      Flag.map(testsIn),
    ),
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
