import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readAnzu } from "../../src/formats/anzu.ts";
import { readSlugsIn, readStructuredSlugs } from "../../src/formats/slugs.ts";
import { sizeOf } from "../../src/model/circuit.ts";
import { synthesize } from "../../src/synthesis/synthesize.ts";
import { askAbc, livenessFiles, safetyFile } from "../support/abc-judge.ts";
import { scratch } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { fileSource } from "../support/sources.ts";

const READERS = { cfg: readAnzu, slugsin: readSlugsIn, structuredslugs: readStructuredSlugs };
const read = (folder, name) => READERS[name.split(".").at(-1)](fileSource(data("gr1", folder, name)));
const verdictOf = (spec) => (synthesize(spec, { verdictOnly: true }).realizable ? "realizable" : "unrealizable");

test("slugs's examples get slugs's verdicts", (context) => {
  needs(context, "data");
  const rows = readFileSync(data("gr1/slugs/verdicts.tsv"), "utf8").trim().split("\n").slice(1);
  const names = rows.map((row) => row.split("\t")[0]);
  expect(names.map((name) => `${name}\t${verdictOf(read("slugs", name))}`)).toEqual(rows);
});

test.for(["amba2", "amba3", "amba4", "genbuf2", "genbuf4", "genbuf8"])(
  "both forms of %s are realizable",
  (name, context) => {
    needs(context, "data");
    const verdicts = [".cfg", ".slugsin"].map((ending) => verdictOf(read("families", name + ending)));
    expect(verdicts).toEqual(["realizable", "realizable"]);
  },
);

test.for([
  ["genbuf2", "safe and live", 400],
  ["amba2", "safe and live", 400],
  ["genbuf4", "safe", 400],
  ["amba4", "safe", 1200],
])("ABC proves the controller for %s %s, and it has at most %i gates", ([name, what, gates], context) => {
  needs(context, "data", "berkeley-abc");
  const spec = read("families", `${name}.slugsin`);
  const { circuit } = synthesize(spec);
  expect(sizeOf(circuit).ands).toBeLessThanOrEqual(gates);
  const files = [safetyFile(spec, circuit), ...(what === "safe" ? [] : livenessFiles(spec, circuit))];
  expect(askAbc(files, scratch()())).toEqual(files.map(() => "proved"));
});
