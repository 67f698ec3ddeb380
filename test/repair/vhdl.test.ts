import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { literalIn } from "../../src/repair/edits/vhdl/literals.ts";
import { needs } from "../support/needs.ts";
import { repaired, slipped } from "./support.ts";

const example = (path) => readFileSync(`examples/${path}`, "utf8");
const TIMER = slipped(example("repair/timer.vhd"), ["left + 1", "left - 1"]);

test.for([
  ["an operator", ["left = 0", "left /= 0"]],
  ["a number", ["left - 1", "left - 2"]],
  ["a state", ["state <= finished", "state <= idle"]],
  ["a signal", ["left - 1", "length - 1"]],
  ["two slips", ["left - 1", "left - 3"], ["state = finished", "state = running"]],
])("a golden design undoes %s in VHDL", async ([, ...slips], context) => {
  needs(context, "ghdl");
  const report = await repaired({ "timer.vhd": slipped(TIMER, ...slips), "golden.vhd": TIMER });
  expect([report.provedBy, report.text]).toEqual(["proof", TIMER]);
});

test("the counter of the VHDL paper gets its `not` back", async (context) => {
  needs(context, "ghdl");
  const design = example("diagnosis/counter.vhd");
  const report = await repaired({ "counter.vhd": design, "run.csv": example("diagnosis/counter.csv") });
  expect(report.text).toBe(slipped(design, ["nq1 <= q1", "nq1 <= not q1"]));
});

test.for([
  ["12", 12n, "5"],
  ['"0110"', 6n, '"0101"'],
  ['x"0_a"', 10n, 'x"0_5"'],
  ['O"17"', 15n, 'O"05"'],
])("another value is written like %s", ([text, value, five]) => {
  expect([literalIn(text).value, literalIn(text).spell(5n)]).toEqual([value, five]);
});
