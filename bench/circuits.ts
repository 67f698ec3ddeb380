// Time and size of controllers as N grows, in units of slugs's time on genbuf32, and the same again shuffled.
// It draws docs/growth.svg, and leaves the controllers for the benchmark `proofs`.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { controllerOf, SIZES } from "./support/families.ts";
import { propsmith, scratch, table } from "./support/measure.ts";
import { plot } from "./support/plot.ts";
import { shuffledPsl, shuffledSlugs } from "./support/shuffle.ts";
import { family, slugs } from "./support/slugs.ts";

const unit = slugs(family("genbuf32")).seconds;
console.log(`u = ${unit.toFixed(1)} s`);
mkdirSync("out/circuits", { recursive: true });

const shuffled = (path) => {
  const shuffle = path.endsWith(".psl") ? shuffledPsl : shuffledSlugs;
  writeFileSync(scratch(basename(path)), shuffle(readFileSync(path, "utf8"), 1));
  return scratch(basename(path));
};

const row = table("Specification", "Seconds", "In u", "Peak MB", "AND gates", "Latches");
const measured = (title, ...args) => {
  const { seconds, megabytes, report } = propsmith("synth", ...args);
  if (report.verdict !== "realizable") throw new Error(`${title} is ${report.verdict}`);
  row(title, seconds, seconds / unit, megabytes, report.circuit?.ands, report.circuit?.latches);
  return { Seconds: seconds, "AND gates": report.circuit?.ands };
};

const charts = { Seconds: {}, "AND gates": {} };
for (const [name, sizes] of Object.entries(SIZES)) {
  const path = `specs/${name}.psl`;
  for (const n of sizes) {
    const figures = measured(`${name}.psl, N=${n}`, path, `-pN=${n}`, "-o", controllerOf(name, n));
    for (const [title, value] of Object.entries(figures)) (charts[title][name] ??= []).push([n, value]);
  }
  measured(`${name}.psl, N=${sizes.at(-1)}, shuffled`, shuffled(path), `-pN=${sizes.at(-1)}`);
}
writeFileSync("docs/growth.svg", plot(charts));

for (const name of ["genbuf4", "amba2", "amba4", "amba8"]) measured(`${name}.slugsin`, family(name));
measured("amba8.slugsin, shuffled", shuffled(family("amba8")));
for (const name of ["amba16", "genbuf128"]) {
  measured(`${name}.slugsin, verdict only`, family(name), "--verdict-only");
  measured(`${name}.slugsin, verdict only, shuffled`, shuffled(family(name)), "--verdict-only");
}
