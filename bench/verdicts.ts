// `synth --verdict-only` beside slugs, whole process, on the same files as they are and shuffled.
// Arguments: the files' names in the public families.

import { readFileSync, writeFileSync } from "node:fs";
import { propsmith, scratch, table } from "./support/measure.ts";
import { shuffledSlugs } from "./support/shuffle.ts";
import { family, slugs } from "./support/slugs.ts";

/** slugs is stopped once it has taken this many times as long. */
const PATIENCE = 60;
const names = process.argv.length > 2 ? process.argv.slice(2) : ["amba3", "amba4", "genbuf32"];

const row = table("File", "Seconds", "Peak MB", "slugs, seconds", "Times faster");
for (const name of names) {
  writeFileSync(scratch("shuffled.slugsin"), shuffledSlugs(readFileSync(family(name), "utf8"), 1));
  for (const [title, path] of [
    [name, family(name)],
    [`${name}, shuffled`, scratch("shuffled.slugsin")],
  ]) {
    const ours = propsmith("synth", path, "--verdict-only");
    const theirs = slugs(path, PATIENCE * ours.seconds);
    if (theirs.verdict && theirs.verdict !== ours.report.verdict) throw new Error(`the verdicts on ${title} differ`);
    const comparison = theirs.verdict
      ? [theirs.seconds, theirs.seconds / ours.seconds]
      : ["stopped", `over ${PATIENCE}`];
    row(title, ours.seconds, ours.megabytes, ...comparison);
  }
}
