import { join } from "node:path";
import { expect, test } from "vitest";
import { failuresOn } from "../../src/explain/traces/expectation.ts";
import { explainTraces } from "../../src/explain/traces/explain-traces.ts";
import { root } from "../support/cli.ts";
import { randomFrom } from "../support/random.ts";
import { fileSource } from "../support/sources.ts";
import { holdsWith, randomFormula, textOfFormula } from "./formulas.ts";
import { editableOf, patched, SCALE, sorted, subsetsOf } from "./support.ts";

/** A trace from the signals that are high in each cycle, such as `["r1 g1", ""]`. */
const traceOf = ({ signals }, cycles, loop?) => ({
  signals,
  rows: cycles.map((high) => signals.map(({ name }) => `${Number(high.split(" ").includes(name))}`)),
  loop,
});

const explained = async (text, cases, options = {}) => {
  const editable = await editableOf(text);
  const expectations = cases.map(([verdict, cycles, loop]) => ({
    name: "trace",
    expect: verdict,
    trace: traceOf(editable.spec, cycles, loop),
  }));
  return { editable, expectations, ...(await explainTraces(editable, expectations, options)) };
};

const textsOf = (diagnoses) => sorted(diagnoses.map((names) => names.map((name) => name.replace(/^\S+ /, ""))));

const ARBITER = fileSource(join(root, "examples/explaining/arbiter.psl")).text;
const unit = (property) => `vunit v { input r1, r2; output g1, g2;\nassert ${property}; }`;

test("the paper's arbiter has 5 weak diagnoses, all in one rule, and 9 repairs with the weak until first", async () => {
  const { diagnoses, suspects, fixes, core } = await explained(ARBITER, [["accept", ["r1 g1", "r2 g2"], 1]]);
  expect(core).toEqual(["R4_1"]);
  expect(textsOf(diagnoses)).toEqual([
    "!g1",
    "!g1 until! r1",
    "!g1 || next (!g1 until! r1)",
    "always (!g1 || next (!g1 until! r1))",
    "next (!g1 until! r1)",
  ]);
  expect(new Set(suspects.map(({ label }) => label))).toEqual(new Set(["R4_1"]));
  expect(fixes).toHaveLength(9);
  expect(fixes[0].changes).toMatchObject([{ text: "!g1 until! r1", replacement: "!g1 until r1" }]);
});

test.each([true, false])(
  "as one conjunction it has 1 single and 30 double diagnoses (shortcuts: %s)",
  async (shortcuts) => {
    const rules = Array.from(ARBITER.matchAll(/assert (.*);/g), ([, property]) => `(${property})`);
    const cases = [["accept", ["r1 g1", "r2 g2", ""], 2]];
    const { diagnoses, complete } = await explained(unit(rules.join(" && ")), cases, { shortcuts });
    expect([complete, ...diagnoses.map(({ length }) => length)]).toEqual([true, 1, ...Array(30).fill(2)]);
  },
);

test("the paper's small example has its four diagnoses", async () => {
  const { diagnoses } = await explained(unit("always (!g1 && next (!g1 until! r1))"), [["accept", ["r1 g1", ""], 1]]);
  expect(
    diagnoses
      .map((names) =>
        names
          .map((name) => name.split(" ")[0])
          .toSorted()
          .join(" "),
      )
      .toSorted(),
  ).toEqual(["2:16", "2:16 2:23", "2:16 2:29", "2:8"]);
});

test("on random formulas and lassos, the diagnoses are those of brute force, and fixes and flips work", async () => {
  for (let seed = 0; seed < 40 * SCALE; seed++) {
    const random = randomFrom(seed);
    const formula = randomFormula(random, 5 + random.below(5), ["r1", "g1"]);
    const cycles = Array.from({ length: 2 + random.below(2) }, () => random.pick(["", "r1", "g1", "r1 g1"]));
    const loop = random.below(cycles.length);
    const wanted = !holdsWith(formula, cycles, loop, []).has(true);
    const { text, operators } = textOfFormula(formula);
    const found = await explained(unit(text), [[wanted ? "accept" : "reject", cycles, loop]]);

    const cures = (free) => holdsWith(formula, cycles, loop, free).has(wanted);
    const minimal = [];
    for (const free of subsetsOf(operators).toSorted((a, b) => a.length - b.length))
      if (!minimal.some((fewer) => fewer.every((each) => free.includes(each))) && cures(free)) minimal.push(free);
    const about = `${text} on ${JSON.stringify(cycles)} from ${loop}`;
    expect(textsOf(found.diagnoses), about).toEqual(sorted(minimal.map((free) => free.map((each) => each.text))));

    const { editable, expectations, fixes, traces } = found;
    for (const fix of fixes.slice(0, 3))
      expect(failuresOn(await patched(editable, fix), expectations[0].trace).length === 0, about).toBe(wanted);
    for (const flips of traces[0].flips) {
      const flipped = cycles.map((high, cycle) =>
        ["r1", "g1"]
          .filter(
            (name) => flips.find((flip) => flip.cycle === cycle && flip.signal === name)?.value ?? high.includes(name),
          )
          .join(" "),
      );
      expect(holdsWith(formula, flipped, loop, []).has(wanted), about).toBe(true);
    }
  }
});

test("a second trace rules out the edits that fit the first by chance", async () => {
  const text = unit("always (r1 -> next g2)");
  const good = ["accept", ["r1", "g1", ""]];
  const [one, two] = [await explained(text, [good]), await explained(text, [good, ["reject", ["r1", "", "g1"]]])];
  expect(one.fixes.length).toBeGreaterThan(1);
  expect(two.fixes.map((fix) => fix.text)).toEqual(["assert always (r1 -> next g1)"]);
  expect(one.traces[0].flips).toEqual([[{ signal: "r1", cycle: 0, value: 0 }], [{ signal: "g2", cycle: 1, value: 1 }]]);
});

test("sequences and sampled values are diagnosed as well", async () => {
  const { fixes } = await explained(unit("always {rose(r1); r2} |-> g1"), [["accept", ["", "r1", "r2", "g1"]]]);
  expect(fixes.map(({ text }) => text)).toContain("assert always ({rose(r1); r2} |=> g1)");
});

test("two wrong rules get one fix with an edit of each", async () => {
  const text = "vunit v { input r1, r2; output g1, g2; a: assert always (r1 && g1); b: assert always (r2 && g2); }";
  const { fixes } = await explained(text, [["accept", ["r1 g2", "g1 r2"]]]);
  expect(fixes[0].text).toBe("a: assert always (r1 || g1)\nb: assert always (r2 || g2)");
});

test("traces that are judged as expected need no explanation", async () => {
  const cases = [
    ["accept", ["r1", "g1"]],
    ["reject", ["r1", ""], 1],
  ];
  expect(await explained(unit("always (r1 -> eventually! g1)"), cases)).toMatchObject({
    verdict: "holds",
    diagnoses: [],
  });
});
