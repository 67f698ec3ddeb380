// The gate formats, and the public designs.

import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readBench } from "../../src/formats/bench.ts";
import { readBlif } from "../../src/formats/blif.ts";
import { designAt, designIn, outputsOn } from "../support/designs.ts";
import { data, needs } from "../support/needs.ts";
import { refusalOf } from "./specs.ts";
import { TOGGLES } from "./toggles.ts";

test.for(Object.entries(TOGGLES))("%s toggles while it is enabled", async ([name, text]) => {
  const design = await designIn({ [name]: text }, { init: "zero" });
  expect(outputsOn(design, "1", "0", "1", "1")).toEqual({ q: "0 1 1 0" });
});

test.for([
  [readBench, "INPUT(a)\nOUTPUT(y)\ny = AND(a, aa)", "3:12: nothing drives `aa`"],
  [readBench, "INPUT(a)\nOUTPUT(a)\nq = DFF(d)", "3:9: nothing drives `d`"],
  [readBench, "INPUT(a)\nOUTPUT(a)\na = NOT(a)", "3:1: `a` is already driven on line 1"],
  [readBench, "INPUT(a)\nOUTPUT(y)\ny = NAN(a, a)", "3:5: unknown gate `NAN`"],
  [readBlif, ".model m\n.inputs a\n.outputs y\n.names a b y\n11 1\n.end", "4:10: nothing drives `b`"],
])("a mistake is refused at its place (%#)", ([read, text, message]) => {
  expect(refusalOf(() => read({ path: "design", text }))).toContain(message);
});

test("an undriven net that nothing depends on is only worth a warning", async () => {
  const design = await designIn({ "c.bench": "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\ndead = AND(loose, loose)" });
  expect(design.warnings).toMatchObject([{ line: 4, message: expect.stringContaining("`loose`") }]);
  expect(outputsOn(design, "0", "1")).toEqual({ y: "1 0" });
});

test.for([
  ["iscas85", ".bench", []],
  ["iscas89", ".bench", []],
  ["itc99", ".vhd", ["ghdl"]],
])("every design in %s loads", async ([folder, extension, programs], context) => {
  needs(context, "data", ...programs);
  const files = readdirSync(data(folder)).filter((file) => file.endsWith(extension));
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) expect((await designAt(data(folder, file))).netlist.outputs, file).not.toEqual([]);
});
