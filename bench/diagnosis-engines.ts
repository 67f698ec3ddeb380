// Every engine of `diagnose` on a sample of the DX Competition: in each circuit, the first scenario of each size up to
// 3. An engine is stopped on a scenario after a second, or after as many as the argument says.

import { readFileSync } from "node:fs";
import { diagnoseByConflicts } from "../src/diagnosis/by-conflicts.ts";
import { caseOf, diagnose } from "../src/diagnosis/diagnose.ts";
import { oracleOf } from "../src/diagnosis/oracle.ts";
import { readBench } from "../src/formats/bench.ts";
import { ENGINE_NAMES } from "../src/hitting-sets/names.ts";
import { data, table } from "./support/measure.ts";

const SECONDS = Number(process.argv[2] ?? 1);
const CIRCUITS = ["74181", "74182", "74283", "74L85", "c432", "c499", "c880", "c1355", "c1908", "c2670"];

const canonical = (diagnoses) => `${diagnoses.map((names) => names.toSorted().join(" ")).toSorted()}`;

const scenarios = CIRCUITS.flatMap((name) => {
  const netlist = readBench({ path: name, text: readFileSync(data("dxc", `${name}.bench`), "utf8") });
  const lines = readFileSync(data("dxc", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  const all = lines.map((line) => JSON.parse(line));
  const sample = [1, 2, 3].flatMap((size) => all.find((each) => each.size === size) ?? []);
  return sample.map(({ observation, diagnoses }) => {
    const signals = Object.keys(observation).map((signal) => ({ name: signal }));
    const trace = { signals, rows: [Object.values(observation).map(String)] };
    return { opened: caseOf(netlist, { traces: [{ name, trace }] }), expected: canonical(diagnoses) };
  });
});

class OutOfTime extends Error {}

const solve = (engine, { opened, expected }) => {
  const start = performance.now();
  const step = () => {
    if (performance.now() - start > 1000 * SECONDS) throw new OutOfTime();
  };
  const search = (problem, options) =>
    diagnoseByConflicts(oracleOf(problem, { minimal: engine !== "explore" }), { ...options, engine, step });
  try {
    const { diagnoses, parts } = diagnose(opened, { engine: engine === "sat" ? engine : search });
    const exact = canonical(diagnoses.map((faults) => faults.map(({ part }) => parts[part].name))) === expected;
    return [{ exact, milliseconds: performance.now() - start }];
  } catch (error) {
    if (error instanceof OutOfTime) return [];
    throw error;
  }
};

const row = table("Engine", "Scenarios", "Finished", "Exact", "Mean of the finished, ms");
for (const engine of ENGINE_NAMES) {
  const results = scenarios.flatMap((scenario) => solve(engine, scenario));
  const mean = results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / results.length;
  row(engine, scenarios.length, results.length, results.filter(({ exact }) => exact).length, Math.round(mean));
}
