// What a core costs, beside the realizability check of the same specification, in CPU seconds of one process.

import { readdirSync } from "node:fs";
import { coreOf } from "../src/explain/core.ts";
import { Trials } from "../src/explain/trials.ts";
import { filesOf } from "../src/pipeline/files.ts";
import { loadSpec } from "../src/pipeline/load-spec.ts";
import { synthesize } from "../src/synthesis/synthesize.ts";
import { data, table } from "./support/measure.ts";

const CASES = [
  ...["amba", "genbuf"].map((name) => [
    `${name}, N=4`,
    { spec: `examples/explaining/${name}.psl`, parameters: { N: 4 } },
  ]),
  ...readdirSync(data("gr1/spectra"))
    .filter((file) => /_(?:A2|G5)\D/.test(file))
    .map((file) => [file.replaceAll(/specs_|\.spectra/g, ""), { spec: data("gr1/spectra", file) }]),
];

const timed = (work) => {
  const [start, result] = [process.cpuUsage(), work()];
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1e6, result];
};

const row = table("Specification", "Guarantees", "In the core", "Check", "Check and core", "Ratio");
for (const [name, request] of CASES) {
  const spec = await loadSpec(request, { ...filesOf(() => {}), warn() {} });
  // The check is run twice, so that the cost of compiling the code does not flatter the ratio.
  const check = Math.min(...[1, 2].map(() => timed(() => synthesize(spec, { verdictOnly: true }))[0]));
  const [seconds, core] = timed(() => {
    const trials = new Trials(spec);
    return trials.realizable ? [] : coreOf(trials);
  });
  const guarantees = spec.rules.filter(({ kind }) => kind === "assert").length;
  row(name, guarantees, core.length > 0 ? core.length : "realizable", check, seconds, seconds / check);
}
