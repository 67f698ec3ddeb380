// Whatever is done to a file for diagnosis, reading it gives a result or an error with a place.

import { test } from "vitest";
import { readBench } from "../../src/formats/bench.ts";
import { readDsdcl } from "../../src/formats/dsdcl/read.ts";
import { readFamily } from "../../src/formats/family.ts";
import { readFtnl } from "../../src/formats/ftnl.ts";
import { readIsolationTable } from "../../src/formats/isolation-table.ts";
import { readProbeOrder, writeProbeOrder } from "../../src/formats/probe-order.ts";
import { readReadings } from "../../src/formats/readings.ts";
import { readSavedDiagnoses, writeSavedDiagnoses } from "../../src/formats/saved-diagnoses.ts";
import { lower } from "../../src/model/lowering.ts";
import { survivesDamage } from "../support/damage.ts";
import { fileSource } from "../support/sources.ts";

const example = (path) => fileSource(`examples/${path}`).text;
const ripple = readBench(fileSource("examples/probe/ripple.bench"));
const measurable = { nets: new Map(ripple.nets.map((net) => [net.name, net])), cycles: 1 };
const saved = writeSavedDiagnoses({
  design: "d",
  tests: [{ name: "run", cycles: 1, fails: true }],
  completeUpTo: 2,
  diagnoses: [["a"], ["b", "c"]],
  scope: ["a", "b", "c"],
  places: [{ name: "a", file: "d.bench", line: 3, column: 1 }],
});

test.each([
  ["a family", readFamily, example("hitting-sets/conflicts.txt")],
  ["a family in JSON", readFamily, '{"count": [1, {"a": null}], "sets": [[1, 2], ["a", "b\\n", -3], []]}'],
  ["an isolation table", readIsolationTable, example("isolate/board.yaml")],
  ["a list of readings", (source) => readReadings(source, measurable), `${example("probe/readings.txt")}s0@0 = x\n`],
  ["DSDCL", (source) => lower(readDsdcl(source).netlist), example("probe/adder.dsdcl")],
  ["next logic", (source) => lower(readFtnl(source)), example("diagnosis/counter.ftnl")],
  ["a saved diagnosis", readSavedDiagnoses, saved],
  ["a probe order", (source) => readProbeOrder(source, ripple), writeProbeOrder(ripple.nets.slice(0, 5), ripple)],
])("damage to %s gives a result or a located error", (_, read, sample) => survivesDamage(read, sample));
