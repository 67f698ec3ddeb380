import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readAiger } from "../../src/formats/aiger.ts";
import { lower } from "../../src/model/lowering.ts";
import { modelCheck } from "../../src/verification/model-check.ts";
import { data, needs } from "../support/needs.ts";

test("with little work, most competition models get ABC's verdict, and none gets the opposite", (context) => {
  needs(context, "data");
  const rows = readFileSync(data("aiger/verdicts.tsv"), "utf8").trim().split("\n").slice(1);
  const quick = rows
    .map((row) => row.split("\t"))
    .filter(([, verdict, seconds]) => verdict !== "unknown" && seconds < 0.5);
  const decided = quick.filter(([name, expected]) => {
    const { aig, outputs } = lower(readAiger(name, readFileSync(data("aiger", name))).netlist);
    const { verdict } = modelCheck({ aig, bad: outputs[0].bits[0] }, { work: 150_000, shortening: 0 });
    expect([expected, "unknown"], name).toContain(verdict);
    return verdict === expected;
  });
  expect(decided.length).toBeGreaterThan(0.8 * quick.length);
});
