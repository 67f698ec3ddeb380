// The DX Competition's scenarios: are the diagnoses exactly the published ones, and how long does solving take?
// Arguments: the circuits, by default all; `--flat` leaves out the hierarchy, and `--counter=NAME` picks the encoding.

import { readdirSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { caseOf, diagnose } from "../src/diagnosis/diagnose.ts";
import { readBench } from "../src/formats/bench.ts";
import { not } from "../src/model/aig.ts";
import { lower } from "../src/model/lowering.ts";
import { Simulator } from "../src/model/simulator.ts";
import { data, table } from "./support/measure.ts";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { flat: { type: "boolean" }, counter: { type: "string" } },
});
const all = readdirSync(data("dxc")).flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? []);
const keyOf = (names) => names.toSorted().join(" ");

/** Whether inverting some gates gives the observation. This judge shares nothing with the search but the simulator. */
const explains = (netlist, observation, names) => {
  const { aig, inputs, outputs } = lower(netlist, {
    cut: ({ name }, normal) => (names.includes(name) ? normal.map(not) : undefined),
  });
  const simulator = new Simulator(aig);
  for (const { name, bits } of inputs) simulator.set(bits[0], observation[name] === 1);
  simulator.settle();
  return outputs.every(({ name, bits }) => Number(simulator.value(bits[0])) === observation[name]);
};

/**
 * Some published lists lack diagnoses. Ours is `fuller` if it has all of theirs and more, and `smaller` if they missed
 * the minimum size. Either counts only if every diagnosis that they lack is a true one.
 */
const judge = (netlist, { observation, size, diagnoses }, ours) => {
  const published = new Set(diagnoses.map(keyOf));
  const others = ours.filter((names) => !published.has(keyOf(names)));
  if (!others.every((names) => explains(netlist, observation, names))) return "wrong";
  if (ours[0].length < size) return "smaller";
  if (ours.length - others.length < published.size) return "wrong";
  return others.length === 0 ? "exact" : "fuller";
};

const solve = (netlist, scenario) => {
  const { id, observation } = scenario;
  const trace = {
    signals: Object.keys(observation).map((name) => ({ name })),
    rows: [Object.values(observation).map(String)],
  };
  const start = performance.now();
  const found = diagnose(caseOf(netlist, { traces: [{ name: "observation", trace }] }), {
    hierarchy: !flags.flat,
    counter: flags.counter,
  });
  const seconds = (performance.now() - start) / 1000;
  const names = found.diagnoses.map((faults) => faults.map(({ part }) => found.parts[part].name));
  return { id, seconds, verdict: judge(netlist, scenario, names) };
};

const row = table(
  "Circuit",
  "Scenarios",
  "Exact",
  "Fuller",
  "Smaller",
  "Wrong",
  "Within 1 s",
  "Median, s",
  "Slowest, s",
);
const summarize = (name, results) => {
  const times = results.map(({ seconds }) => seconds).toSorted((a, b) => a - b);
  const counts = ["exact", "fuller", "smaller", "wrong"].map(
    (kind) => results.filter(({ verdict }) => verdict === kind).length,
  );
  row(
    name,
    results.length,
    ...counts,
    times.filter((time) => time <= 1).length,
    times[times.length >> 1],
    times.at(-1),
  );
  return results;
};
const results = (positionals.length > 0 ? positionals : all).flatMap((name) => {
  const netlist = readBench({ path: name, text: readFileSync(data("dxc", `${name}.bench`), "utf8") });
  const lines = readFileSync(data("dxc", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return summarize(
    name,
    lines.map((line) => solve(netlist, JSON.parse(line))),
  );
});
summarize("all", results);
for (const kind of ["fuller", "smaller", "wrong"])
  console.log(`\n${kind}: ${results.flatMap(({ id, verdict }) => (verdict === kind ? id : [])).join(", ") || "none"}`);
