// Whatever is done to a design, a trace, a project or a file of recipes, reading it gives a result or a located error.

import { test } from "vitest";
import { readAiger } from "../../src/formats/aiger.ts";
import { readBench } from "../../src/formats/bench.ts";
import { readBlif } from "../../src/formats/blif.ts";
import { bindTrace, shapesOf } from "../../src/formats/traces/bind.ts";
import { readCsv } from "../../src/formats/traces/read-csv.ts";
import { readVcd } from "../../src/formats/traces/read-vcd.ts";
import { writeVcd } from "../../src/formats/traces/write-vcd.ts";
import { tokenize } from "../../src/formats/verilog/lexer.ts";
import { parseModules } from "../../src/formats/verilog/modules.ts";
import * as Vhdl from "../../src/formats/vhdl/outline.ts";
import { lower } from "../../src/model/lowering.ts";
import { rangeFor } from "../../src/model/signal.ts";
import { readProject } from "../../src/pipeline/project/project.ts";
import { dataflowOf } from "../../src/testing/dataflow.ts";
import { readRecipes } from "../../src/testing/recipes/recipe-file.ts";
import { survivesDamage } from "../support/damage.ts";
import { designAt } from "../support/designs.ts";
import { fileSource } from "../support/sources.ts";
import { TOGGLES } from "./toggles.ts";

/** What a file lacks has no line, nor has the binary part of AIGER. */
const UNPLACED = /has no |is empty| ends (?:in|before) |^gate \d+ is damaged/;

const textAt = (path) => fileSource(path).text;
const aiger = ({ path, text }) => lower(readAiger(path, Buffer.from(text, "latin1")).netlist);
const trace =
  (read) =>
  ({ path, text }) => {
    const recording = read(path, () => text.split("\n"));
    return [...bindTrace(recording, shapesOf(recording)).rows];
  };
const dump = writeVcd({
  signals: [{ name: "go" }, { name: "u.bus", range: rangeFor(3) }],
  rows: [
    ["1", "x01"],
    ["0", "110"],
  ],
  loop: 1,
});

test.each([
  [".bench", (source) => lower(readBench(source)), TOGGLES["toggle.bench"]],
  ["BLIF", (source) => lower(readBlif(source)), TOGGLES["toggle.blif"]],
  ["ASCII AIGER", aiger, TOGGLES["toggle.aag"]],
  ["binary AIGER", aiger, TOGGLES["toggle.aig"]],
  [
    "Verilog",
    (source) => parseModules(tokenize([source], { include: () => ({ path: "included", text: "" }) }).tokens),
    textAt("test/formats/verilog/features.sv"),
  ],
  [
    "VHDL",
    (source) =>
      Vhdl.unitsIn(Vhdl.tokenize(source).tokens).map((unit) => [Vhdl.declarationsIn(unit), Vhdl.outlineOf(unit)]),
    textAt("test/formats/vhdl/features.vhd"),
  ],
  ["CSV", trace(readCsv), textAt("examples/psl/bus.csv")],
  ["VCD", trace(readVcd), [...dump].join("")],
  ["a project", readProject, textAt("examples/project.yaml")],
])("damage to %s gives a result or a located error", (_, read, sample) => survivesDamage(read, sample, UNPLACED));

test("damage to recipes gives a result or a located error", async () => {
  const dataflow = dataflowOf((await designAt("examples/testing/accumulator.v")).netlist);
  survivesDamage((source) => readRecipes(source, dataflow), textAt("examples/testing/recipes.yaml"));
});
