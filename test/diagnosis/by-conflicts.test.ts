import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { diagnoseByConflicts } from "../../src/diagnosis/by-conflicts.ts";
import { caseOf, diagnose } from "../../src/diagnosis/diagnose.ts";
import { oracleOf } from "../../src/diagnosis/oracle.ts";
import { readBench } from "../../src/formats/bench.ts";
import { ENGINE_NAMES } from "../../src/hitting-sets/names.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { fileSource } from "../support/sources.ts";
import { namesIn, netlistOf, randomCircuit, randomRun, traceOf } from "./circuits.ts";

const sorted = (diagnoses) => diagnoses.map((names) => `${names.toSorted()}`).toSorted();

const randomCase = (seed) => {
  const random = randomFrom(seed);
  const circuit = randomCircuit(random, { gates: 9, registers: random.below(3) });
  const run = randomRun(random, circuit, { cycles: 4, broken: random.shuffled(circuit.components).slice(0, 4) });
  return caseOf(netlistOf(circuit), { traces: [{ name: "run", trace: traceOf(circuit, run) }] });
};

/** The first scenario of a circuit that has so many faults. */
const scenarioOf = (circuit, faults) => {
  const lines = readFileSync(data("dxc", `${circuit}.jsonl`), "utf8")
    .trim()
    .split("\n");
  const { observation, diagnoses } = lines.map((line) => JSON.parse(line)).find(({ size }) => size === faults);
  const signals = Object.keys(observation).map((name) => ({ name }));
  const trace = { signals, rows: [Object.values(observation).map(String)] };
  const netlist = readBench(fileSource(data("dxc", `${circuit}.bench`)));
  return { opened: caseOf(netlist, { traces: [{ name: circuit, trace }] }), diagnoses };
};

describe.each(ENGINE_NAMES)("%s", (name) => {
  const engine = (problem, options) =>
    diagnoseByConflicts(oracleOf(problem, { minimal: name !== "explore" }), { ...options, engine: name });

  test("finds what the SAT engine finds in random circuits", () => {
    for (let seed = 0; seed < 12; seed++) {
      const model = [{}, { maxFaults: 3 }, { maxFaults: 2, faultModel: "stuck-at" }, { deterministic: true }][seed % 4];
      const opened = randomCase(seed);
      const [found, expected] = [engine, "sat"].map((each) => diagnose(opened, { ...model, engine: each }));
      expect([found.diagnoses, found.complete], `seed ${seed}`).toEqual([expected.diagnoses, true]);
    }
  });

  test("gives the published diagnoses on a sample of the DX Competition", (context) => {
    needs(context, "data");
    for (const [circuit, faults] of Object.entries({ 74182: 3, 74283: 2, "74L85": 2, c432: 1 })) {
      const { opened, diagnoses } = scenarioOf(circuit, faults);
      expect(sorted(namesIn(diagnose(opened, { engine }))), circuit).toEqual(sorted(diagnoses));
    }
  });
});
