// How far the controllers that the benchmark `circuits` has left can be confirmed: by ABC for safety, by our own model
// checker for all rules, and under Icarus with random traffic. Arguments: the seconds for each proof (60), and a
// pattern for the controllers' names.

import { readFileSync, writeFileSync } from "node:fs";
import { readAiger } from "../src/formats/aiger.ts";
import { writeVerilog } from "../src/formats/write-verilog.ts";
import { lower } from "../src/model/lowering.ts";
import { askAbc, safetyFile } from "../test/support/abc-judge.ts";
import { specOf } from "../test/support/sources.ts";
import { hasTraffic, underTraffic } from "../test/support/traffic.ts";
import { controllerOf, SIZES } from "./support/families.ts";
import { propsmith, scratch, table } from "./support/measure.ts";

const [limit = 60, pattern = ""] = process.argv.slice(2);
const CYCLES = 100_000;

const simulated = (name, n, circuit) => {
  writeFileSync(scratch("controller.v"), writeVerilog(circuit));
  const { broken, served, longestWait } = underTraffic(name, n, scratch("controller.v"), scratch(), CYCLES);
  return broken.length > 0 ? `breaks ${broken}` : `${served} served, longest wait ${longestWait}`;
};

const row = table("Controller", "ABC, safety", "`check`, all rules", `${CYCLES} random cycles`);
for (const [name, sizes] of Object.entries(SIZES))
  for (const n of sizes.filter((size) => new RegExp(pattern).test(`${name}${size}`))) {
    const [path, file] = [`specs/${name}.psl`, controllerOf(name, n)];
    const spec = specOf(readFileSync(path, "utf8"), { parameters: new Map([["N", BigInt(n)]]) });
    const { aig, inputs, outputs } = lower(readAiger(file, readFileSync(file)).netlist);
    const circuit = { name, aig, inputs, outputs };
    const [safety] = askAbc([safetyFile(spec, circuit)], scratch(), limit);
    const { verdict } = propsmith("check", file, "--spec", path, `-pN=${n}`, `--timeout=${limit}`).report;
    row(`${name}, N=${n}`, safety, verdict, hasTraffic(name) ? simulated(name, n, circuit) : undefined);
  }
