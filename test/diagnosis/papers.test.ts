// The worked examples of the papers on diagnosing gate netlists.

import { expect, test } from "vitest";
import { caseOf, diagnose } from "../../src/diagnosis/diagnose.ts";
import { hierarchyOf } from "../../src/diagnosis/hierarchy.ts";
import { readBench } from "../../src/formats/bench.ts";
import { simulate } from "../../src/model/simulation.ts";
import { data, needs } from "../support/needs.ts";
import { fileSource } from "../support/sources.ts";

const iscas = (name) => readBench(fileSource(data("iscas85", `${name}.bench`)));

/** The case of one pattern, with the outputs that the healthy circuit gives. */
const healthyCase = (netlist, pattern) => {
  const [[, outputs]] = simulate(netlist, [[...pattern]], netlist.outputs);
  const trace = { signals: [...netlist.inputs, ...netlist.outputs], rows: [[...pattern, ...outputs]] };
  return caseOf(netlist, { traces: [{ name: "pattern", trace }] });
};

test.for(Object.entries({ c432: 59, c499: 58, c880: 77, c1355: 58, c1908: 160 }))(
  "%s has Siddiqi and Huang's %d undominated gates",
  ([name, count], context) => {
    needs(context, "data");
    const netlist = iscas(name);
    const { relevant, top } = hierarchyOf(healthyCase(netlist, "0".repeat(netlist.inputs.length)).tests);
    expect(relevant.filter((part) => top(part) === part)).toHaveLength(count);
  },
);

test("each wrong output of c6288 has as many single stuck-at faults as Alferes and others count", (context) => {
  needs(context, "data");
  const opened = healthyCase(iscas("c6288"), "01001000000100010001000110100000");
  const [healthy] = opened.tests;
  const [{ given, expected }] = healthy.steps;
  const counts = expected.map((lit, output) => {
    const tests = [{ ...healthy, steps: [{ given, expected: expected.with(output, lit ^ 1) }] }];
    return diagnose({ ...opened, tests }, { faultModel: "stuck-at", engine: "deductive" }).diagnoses.length;
  });
  expect(counts.join(" ")).toBe(
    "1 9 18 27 11 45 54 23 11 11 90 80 87 10 91 21 135 127 101 104 33 31 37 33 64 25 46 37 28 19 1 10",
  );
});
