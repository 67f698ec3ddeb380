import { expect, test } from "vitest";
import { propsmith, report } from "../support/cli.ts";

const [GOLDEN, DESIGN, TRACE] = ["ripple.bench", "ripple-faulty.bench", "ripple.csv"].map(
  (name) => `examples/probe/${name}`,
);

test("a golden design leads to the suspects, with their places", () => {
  const found = report("diagnose", DESIGN, "--golden", GOLDEN);
  expect(found).toMatchObject({ diagnoses: [["t2"], ["c3"]], complete: true, code: 0 });
  expect(found.suspects[0]).toMatchObject({ name: "t2", file: DESIGN, line: 31 });
});

test("a limit makes the answer unknown, after the diagnoses that were streamed", () => {
  const { code, stdout } = propsmith("diagnose", GOLDEN, "--trace", TRACE, "--stream", "--limit", 2);
  expect([code, stdout]).toEqual([3, expect.stringMatching(/^t2\nc3\n[^]*unknown: .* limit of 2/)]);
});
