// One-gate mutants of ISCAS-89, each diagnosed from five failing traces by the whole command: is the changed gate
// listed, how much of the circuit is cleared, and how does the time grow with the circuit and with the traces?
// Arguments: the circuits, by default all; `--mutants=N` for each.

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { writeCsv } from "../src/formats/traces/write-csv.ts";
import { Random } from "../src/model/random.ts";
import { failingTraces, mutate, runnerOf } from "./support/gate-mutants.ts";
import { exponentOf } from "./support/growth.ts";
import { data, propsmith, scratch, table } from "./support/measure.ts";

const TRACES = 5;
/** Peischl, Riaz and Wotawa, over the first eight circuits. */
const PAPER_EXCLUDED = 93.6;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { mutants: { type: "string", default: "3" } },
});
const pathOf = (name) => data("iscas89", `${name}.bench`);
const all = readdirSync(data("iscas89"))
  .flatMap((file) => /^(.*)\.bench$/.exec(file)?.[1] ?? [])
  .toSorted((a, b) => statSync(pathOf(a)).size - statSync(pathOf(b)).size);

const saved = (name, text) => (writeFileSync(scratch(name), text), scratch(name));

const diagnoseMutants = (name, cycles) => {
  const text = readFileSync(pathOf(name), "utf8");
  const [original, random, runs] = [runnerOf(text), new Random(1), []];
  while (runs.length < Number(values.mutants)) {
    const mutant = mutate(text, random);
    const traces = failingTraces(original, runnerOf(mutant.text), { count: TRACES, cycles, random });
    if (traces.length < TRACES) continue;
    const flags = traces.flatMap((trace, i) => ["--trace", saved(`${i}.csv`, [...writeCsv(trace)].join(""))]);
    const { report, seconds, megabytes } = propsmith("diagnose", saved("mutant.bench", mutant.text), ...flags);
    const listed = report.diagnoses.some((names) => `${names}` === mutant.gate);
    runs.push({ listed, seconds, megabytes, components: report.components, suspects: report.suspects.length });
  }
  return runs;
};

const mean = (runs, figure) => runs.reduce((sum, run) => sum + figure(run), 0) / runs.length;
const figures = (runs) => [
  `${runs.filter(({ listed }) => listed).length} of ${runs.length}`,
  mean(runs, ({ suspects }) => suspects),
  mean(runs, ({ suspects, components }) => 100 - (100 * suspects) / components),
  mean(runs, ({ seconds }) => seconds),
  Math.max(...runs.map(({ megabytes }) => megabytes)),
];
const FIGURES = ["Gate listed", "Suspects", "Excluded, %", "Mean, s", "Peak, MB"];

const bySize = table("Circuit", "Components", ...FIGURES);
const everyRun = (positionals.length > 0 ? positionals : all).flatMap((name) => {
  const runs = diagnoseMutants(name, 8);
  bySize(name, runs[0].components, ...figures(runs));
  return runs;
});
bySize("all", "", ...figures(everyRun));
bySize("the paper", "", "", "", PAPER_EXCLUDED, "", "");

if (positionals.length === 0) {
  const large = everyRun.flatMap(({ components, seconds }) => (components >= 2000 ? [[components, seconds]] : []));
  console.log(`\nFrom 2,000 components up, the time grows as components^${exponentOf(large)}.`);
  const byLength = table("Cycles of s5378", ...FIGURES);
  for (const cycles of [8, 32, 128, 512]) byLength(cycles, ...figures(diagnoseMutants("s5378", cycles)));
}
