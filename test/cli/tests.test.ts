import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { propsmith, report, scratch } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";

const example = (name) => `examples/testing/${name}`;
const SELECT = example("select.bench");

test("c432 has its 4 known redundant classes, and needs fewer patterns than Atalanta's 63", (context) => {
  needs(context, "data");
  const [design, file] = [data("iscas85/c432.bench"), scratch()("patterns.csv")];
  const generated = report("tests", "generate", design, "-o", file);
  expect(generated).toMatchObject({ faults: 864, collapsed: { faults: 524, detected: 520, redundant: 4 }, code: 0 });
  expect(generated.patterns).toBeLessThan(63);
  expect(report("check", design, "--trace", file)).toMatchObject({ verdict: "holds" });
});

test("a fault on which the solver gives up is undecided, not redundant", (context) => {
  needs(context, "data");
  const found = report("tests", "generate", data("iscas85/c432.bench"), "--conflicts", 1, "--effort", 0);
  expect(found).toMatchObject({ verdict: "unknown", code: 3 });
  expect(found.undetected.map(({ status }) => status)).toContain("undecided");
});

test("the faults that one's own patterns miss are listed, and `generate` adds what they lack", () => {
  const [own, file] = [example("by-hand.csv"), scratch()("more.csv")];
  const { undetected } = report("tests", "grade", SELECT, "--patterns", own);
  expect(undetected.map(({ name }) => name)).toEqual(["B/1", "C/1", "D/1", "A3->A1/1"]);
  expect(report("tests", "generate", SELECT, "--patterns", own, "-o", file)).toMatchObject({ detected: 22 });
  expect(readFileSync(file, "utf8").startsWith(readFileSync(own, "utf8"))).toBe(true);
});

test("keeping the resolution keeps every entry of the dictionary", () => {
  const [all, file] = [example("exhaustive.csv"), scratch()("fewer.csv")];
  const entries = (patterns) => report("tests", "dictionary", SELECT, "--patterns", patterns).entries;
  const reduced = report("tests", "reduce", SELECT, "--patterns", all, "--keep-resolution", "-o", file);
  expect(reduced).toMatchObject({ given: 16, minimum: true, detected: 22 });
  expect(entries(file)).toBe(entries(all));
});

test.for([
  ["1,1,1,1", ["A1", "O1"]],
  ["0,1,0,0", ["A2", "A3", "I1", "O1"]],
])("in Thearling's circuit, a wrong 0 on %s has its exact suspects", ([inputs, suspects]) => {
  const file = scratch({ "seen.csv": `A,B,C,D,O1\n${inputs},0\n` })("seen.csv");
  const { matches } = report("tests", "dictionary", SELECT, "--observed", file).lookup;
  expect([...new Set(matches.flatMap(({ components }) => components))].toSorted()).toEqual(suspects);
});

test("suspects are told apart or proved equivalent, and a misspelt one gets a suggestion", () => {
  const verdict = (one, other) => report("tests", "distinguish", SELECT, "--suspect", one, "--suspect", other);
  expect(verdict("A1/0", "O1/0")).toMatchObject({ verdict: "distinguishable", differences: [{ faulty: ["1", "0"] }] });
  expect(verdict("A/0", "A1/0")).toMatchObject({ verdict: "equivalent", code: 0 });
  expect(verdict("A3->A11/0", "A1/0")).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining("A3->A1`") },
  });
});

test("a table that lacks an input is refused", () => {
  const { code, stderr } = propsmith(
    "tests",
    "grade",
    SELECT,
    "--patterns",
    scratch({ "p.csv": "A,B,C\n0,0,0\n" })("p.csv"),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("`D`")]);
});

test("`testability` checks recipes that a user wrote", () => {
  const { code, checks } = report("testability", example("accumulator.v"), "--recipes", example("recipes.yaml"));
  expect([code, checks.map(({ verdict }) => verdict)]).toEqual([1, ["holds", "fails", "holds"]]);
});
