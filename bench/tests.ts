// `tests generate` on ISCAS-85 and ISCAS-89, as whole processes. Arguments name the circuits; by default all are run.
// The patterns are then graded from their file, so that the coverage does not rest on the generator's own books.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { exponentOf } from "./support/growth.ts";
import { data, propsmith, scratch, table } from "./support/measure.ts";

/** The pattern counts of a published run of Atalanta. */
const ATALANTA = { c432: 63, c499: 55, c880: 148, c1355: 100, c1908: 128, c5315: 599 };

const wanted = process.argv.slice(2);
const circuits = ["iscas85", "iscas89"]
  .flatMap((suite) =>
    readdirSync(data(suite))
      .filter((file) => file.endsWith(".bench"))
      .map((file) => {
        const path = data(suite, file);
        return { name: basename(file, ".bench"), path, gates: readFileSync(path, "utf8").match(/^[^#\n]*=/gm).length };
      })
      .toSorted((a, b) => a.gates - b.gates),
  )
  .filter(({ name }) => wanted.length === 0 || wanted.includes(name));

const row = table("Circuit", "Gates", "Faults", "Redundant", "Undecided", "Patterns", "Atalanta", "Seconds", "MB");
const points = [];
for (const { name, path, gates } of circuits) {
  const { report, seconds, megabytes } = propsmith("tests", "generate", path, "-o", scratch("patterns.csv"));
  if (report.error) throw new Error(`${name}: ${report.error.message}`);
  const { faults, detected, redundant, patterns } = report;
  const graded = propsmith("tests", "grade", path, "--patterns", scratch("patterns.csv")).report;
  if (graded.detected !== detected) throw new Error(`the patterns of ${name} detect ${graded.detected} faults`);
  row(name, gates, faults, redundant, faults - detected - redundant, patterns, ATALANTA[name], seconds, megabytes);
  if (gates >= 500) points.push([gates, seconds]);
}
if (points.length > 1) console.log(`\nFrom 500 gates up, the time grows as gates^${exponentOf(points)}.`);
