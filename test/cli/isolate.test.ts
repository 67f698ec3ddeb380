import { expect, test } from "vitest";
import { propsmith, report, scratch } from "../support/cli.ts";

const BOARD = "examples/isolate/board.yaml";

test("the failed tests on the command line replace those of the table", () => {
  expect(report("isolate", BOARD, "--failed", "rail, ramp")).toEqual({
    failed: ["rail", "ramp"],
    count: 144,
    assignments: 256,
    formula: [
      [{ regulator: ["low", "dead", "unknown"] }],
      [{ adc: ["stuck-bit", "unknown"] }, { mux: ["open", "unknown"] }],
    ],
    preferred: [
      { regulator: "low", adc: "stuck-bit" },
      { regulator: "low", mux: "open" },
    ],
    preferredCount: 2,
    code: 0,
  });
});

test("a misspelt test gets a suggestion", () => {
  const { code, stderr } = propsmith("isolate", BOARD, "--failed", "rampp");
  expect([code, stderr]).toEqual([2, expect.stringContaining("did you mean `ramp`?")]);
});

test("150 components and 60 independent failures are counted exactly, and not multiplied out", () => {
  const names = Array.from({ length: 150 }, (_, i) => `c${i}`);
  const tests = Object.fromEntries(names.slice(0, 60).map((name, i) => [i, { [name]: "bad", [names[i + 60]]: "bad" }]));
  const table = { modes: ["ok", "bad"], components: names, tests, failed: Object.keys(tests) };
  const { count, preferred, preferredCount } = report(
    "isolate",
    scratch({ t: JSON.stringify(table) })("t"),
    "--limit",
    5,
  );
  expect([count, preferredCount]).toEqual([`${3n ** 60n * 2n ** 30n}`, `${2n ** 60n}`]);
  expect(preferred).toHaveLength(5);
});
