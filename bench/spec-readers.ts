// Reading a specification ten times as long should take about ten times as long, in every format.

import { readAnzu } from "../src/formats/anzu.ts";
import { readSlugsIn, readStructuredSlugs } from "../src/formats/slugs.ts";
import { readSpectra } from "../src/formats/spectra/index.ts";
import { readTlsf } from "../src/formats/tlsf/index.ts";
import { elaborate, rootsOf } from "../src/psl/elaborate/file.ts";
import { parsePsl } from "../src/psl/syntax/units.ts";
import { table } from "./support/measure.ts";

const RULES = Number(process.argv[2] ?? 2000);

const readPsl = (source) => {
  const file = parsePsl([{ source, start: 0, end: source.text.length }]);
  return rootsOf(file).map((unit) => elaborate(file, unit));
};

/** Each format's text, given a function that repeats a line for every rule. */
const FORMATS = {
  PSL: [
    readPsl,
    (each) => each((i) => `input a${i}; output b${i}; p${i}: assert always (rose(a${i}) -> next (b${i} until a0));`),
  ],
  Anzu: [
    readAnzu,
    (each) => `[INPUT_VARIABLES] ${each((i) => `a${i};`)} [SYS_TRANSITIONS] ${each((i) => `G(a${i}=1 -> X(a0=0));`)}`,
  ],
  slugsin: [readSlugsIn, (each) => `[INPUT]\n${each((i) => `a${i}`)}\n[SYS_TRANS]\n${each((i) => `| ! a${i} a0'`)}`],
  structuredslugs: [
    readStructuredSlugs,
    (each) => `[INPUT]\n${each((i) => `a${i}:0...5`)}\n[SYS_TRANS]\n${each((i) => `a${i} + 1 > a0'`)}`,
  ],
  TLSF: [
    readTlsf,
    (each) =>
      `INFO { SEMANTICS: Mealy } MAIN { INPUTS { ${each((i) => `a${i};`)} } ASSERT { ${each((i) => `a${i} -> X a0;`)} } }`,
  ],
  Spectra: [readSpectra, (each) => `spec s ${each((i) => `env boolean a${i}; gar g${i}: alw a${i} -> next(a0);`)}`],
};

const secondsFor = (read, write, rules) => {
  const text = write((line) => Array.from({ length: rules }, (_, i) => line(i)).join("\n"));
  const once = () => {
    const start = performance.now();
    read({ path: "spec", text });
    return (performance.now() - start) / 1000;
  };
  return Math.min(once(), once());
};

const row = table("Format", `${RULES} rules, s`, `${10 * RULES} rules, s`, "Ratio");
for (const [name, [read, write]] of Object.entries(FORMATS)) {
  const [long, short] = [10 * RULES, RULES].map((rules) => secondsFor(read, write, rules));
  row(name, short, long, long / short);
}
