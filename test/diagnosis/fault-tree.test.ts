import { expect, test } from "vitest";
import { caseOf, diagnose } from "../../src/diagnosis/diagnose.ts";
import { allowedBy, faultTreesOf, nodesOf } from "../../src/diagnosis/fault-tree.ts";
import { readBench } from "../../src/formats/bench.ts";
import { randomFrom } from "../support/random.ts";
import { fileSource } from "../support/sources.ts";
import { bruteForce, namesIn, netlistOf, randomCircuit, randomRun, traceOf } from "./circuits.ts";

const allows = (roots, names) => {
  const allowed = allowedBy(nodesOf(roots), ({ name }) => names.includes(name));
  return roots.every((root) => allowed.has(root));
};

test.each([
  ["1111", ["A1", "A3", "O1"], ["A1", "O1"]],
  ["0100", ["A2", "A3", "I1", "O1"], ["A2", "A3", "I1", "O1"]],
])("Thearling's circuit, wrongly 0 on %s, has the suspects %j, and the diagnoses %j", (inputs, suspects, exact) => {
  const netlist = readBench(fileSource("examples/faults/select.bench"));
  const trace = { signals: ["A", "B", "C", "D", "O1"].map((name) => ({ name })), rows: [[...inputs, "0"]] };
  const opened = caseOf(netlist, { traces: [{ name: "run", trace }] });
  const roots = faultTreesOf(netlist, opened.tests[0]);
  const names = netlist.components.map(({ name }) => name);
  expect(names.filter((name) => allows(roots, [name])).sort()).toEqual(suspects);
  expect(namesIn(diagnose(opened)).flat().sort()).toEqual(exact);
});

test("the trees allow every diagnosis, and never a healthy design", () => {
  let trees = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = randomFrom(seed);
    const circuit = randomCircuit(random, { gates: 8, registers: random.below(3) });
    const broken = random.shuffled(circuit.components).slice(0, 3);
    const run = randomRun(random, circuit, { cycles: 3, broken, unknowns: seed % 2 ? 0.1 : 0 });
    const netlist = netlistOf(circuit);
    const { tests } = caseOf(netlist, { traces: [{ name: "run", trace: traceOf(circuit, run) }] });
    const roots = faultTreesOf(netlist, tests[0]);
    if (roots.length === 0) continue;
    trees++;
    expect(allows(roots, [])).toBe(false);
    expect(
      bruteForce(circuit, [run], {}, 2).filter((names) => !allows(roots, names)),
      `seed ${seed}`,
    ).toEqual([]);
  }
  expect(trees).toBeGreaterThan(30);
});
