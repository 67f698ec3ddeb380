import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { mutate } from "../../bench/support/gate-mutants.ts";
import { retable, rewire } from "../../bench/support/wire-mutants.ts";
import { Random } from "../../src/model/random.ts";
import { execute, propsmith, scratch } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { repaired, slipped } from "./support.ts";

const abcSaysEqual = (name, first, second) => {
  const at = scratch({ [`a/${name}`]: Buffer.from(first, "latin1"), [`b/${name}`]: Buffer.from(second, "latin1") });
  const isSequential = /DFF/.test(first);
  const zeroed = (side) => `read ${side}/${name}; ${isSequential ? "init -z;" : ""} strash; write ${side}.blif`;
  const script = `${zeroed("a")}; ${zeroed("b")}; ${isSequential ? "dsec" : "cec"} a.blif b.blif`;
  return /Networks are equivalent/.test(execute("berkeley-abc", ["-c", script], { cwd: at() }).stdout);
};

test.for([
  ["iscas85", "c432"],
  ["iscas85", "c880"],
  ["iscas89", "s27"],
  ["iscas89", "s298"],
])("ABC confirms the repairs of a wrong gate and a wrong wire in %s/%s", async ([folder, name], context) => {
  needs(context, "data", "berkeley-abc");
  const golden = readFileSync(data(folder, `${name}.bench`), "utf8");
  for (const mutant of [mutate(golden, new Random(2)).text, rewire(golden, new Random(2))]) {
    expect(abcSaysEqual("c.bench", golden, mutant)).toBe(false);
    const report = await repaired({ "c.bench": mutant, "golden.bench": golden });
    expect(report).toMatchObject({ verdict: "repaired", provedBy: "proof" });
    expect(abcSaysEqual("c.bench", golden, report.text)).toBe(true);
  }
});

const MAJORITY = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\np = AND(a, b)\nq = OR(a, b)\nr = AND(q, c)\ny = OR(p, r)\n";

test("a gate that no small change mends gets a new function", async (context) => {
  needs(context, "berkeley-abc");
  const design = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = BUFF(a)\n";
  const report = await repaired({ "c.bench": design, "golden.bench": MAJORITY });
  expect(report.provedBy).toBe("proof");
  expect(abcSaysEqual("c.bench", MAJORITY, report.text)).toBe(true);
});

test("with traces alone, SAT finds the function and the report claims no proof", async () => {
  const rows = [...Array(8).keys()]
    .map((i) => [i & 1, (i >> 1) & 1, i >> 2])
    .map(([a, b, c]) => `${a},${b},${c},${Number(a + b + c > 1)}`);
  const design = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = BUFF(a)\n";
  const report = await repaired({ "c.bench": design, "all.csv": `a,b,c,y\n${rows.join("\n")}\n` });
  expect(report).toMatchObject({ verdict: "repaired", provedBy: "traces" });
  expect((await repaired({ "c.bench": report.text, "golden.bench": MAJORITY })).verdict).toBe("not-failing");
});

const BLIF = ".model m\n.inputs a b c\n.outputs y\n# both\n.names a b p\n11 1\n.names p c y\n1- 1\n-1 1\n.end\n";
const AAG = "aag 5 3 0 1 2\n2\n4\n6\n11\n8 4 2\n10 9 7\ni0 a\ni1 b\ni2 c\no0 y\n";
const PRIMITIVES =
  "module m (input a, b, c, output y);\n  wire p;\n  and g1 (p, a, b); // both\n  or  g2 (y, p, c);\nendmodule\n";

test.for([
  ["c.blif", BLIF, ["11 1", "10 1"]],
  ["c.aag", AAG, ["8 4 2", "8 5 2"]],
  ["c.v", PRIMITIVES, ["and g1", "xor g1"]],
])("a slip in %s is undone, and the rest of the text stays", async ([name, text, slip]) => {
  const report = await repaired({ [name]: slipped(text, slip), "golden.blif": BLIF });
  expect([report.provedBy, report.text]).toEqual(["proof", text]);
});

test("binary AIGER is written as binary", async (context) => {
  needs(context, "berkeley-abc");
  const binary = (deltas) => `aig 5 3 0 1 2\n11\n${String.fromCharCode(...deltas)}i0 a\ni1 b\ni2 c\no0 y\n`;
  const report = await repaired({ "c.aig": binary([3, 3, 1, 2]), "golden.blif": BLIF });
  expect(report.provedBy).toBe("proof");
  expect(abcSaysEqual("c.aig", binary([4, 2, 1, 2]), report.text)).toBe(true);
});

test("a slip in a synthesized controller is repaired against its specification, liveness included", async () => {
  const at = scratch();
  propsmith("synth", "specs/genbuf.psl", "-pN=2", "-o", at("c.blif"));
  const spec = readFileSync("specs/genbuf.psl", "utf8").replace(/parameter N = \d+/, "parameter N = 2");
  const mutant = retable(readFileSync(at("c.blif"), "utf8"), new Random(1));
  const report = await repaired({ "c.blif": mutant, "genbuf.psl": spec });
  expect(report).toMatchObject({ verdict: "repaired", provedBy: "proof" });
  expect((await repaired({ "c.blif": report.text, "genbuf.psl": spec })).verdict).toBe("not-failing");
});
