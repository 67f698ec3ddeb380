import { join } from "node:path";
import { expect, test } from "vitest";
import { dataflowOf } from "../../src/testing/dataflow.ts";
import { Measures } from "../../src/testing/measures/measures.ts";
import { partition } from "../../src/testing/measures/partition.ts";
import { confirm } from "../../src/testing/recipes/confirm.ts";
import { extractRecipes } from "../../src/testing/recipes/extract.ts";
import { readRecipes, writeRecipes } from "../../src/testing/recipes/recipe-file.ts";
import { root } from "../support/cli.ts";
import { designAt, designIn } from "../support/designs.ts";
import { randomFrom } from "../support/random.ts";

const dataflowIn = async (text) => dataflowOf((await designIn({ "design.v": text })).netlist);
const example = async (name) => dataflowOf((await designAt(join(root, "examples/testing", name))).netlist);
const recipesIn = (text, dataflow) => readRecipes({ path: "recipes.yaml", text }, dataflow).map(({ recipe }) => recipe);

const extracted = (dataflow) => {
  const { recipes, scanPoints } = extractRecipes(dataflow, new Measures(dataflow));
  const scanned = recipes.filter(({ points }) => points.length > 0).map(({ recipe }) => recipe.subject.name);
  return { recipes: recipes.map(({ recipe }) => recipe), scanPoints, scanned };
};

test("the coefficients of 8-bit operators are those of Thearling's tables, and compose as in his example", async () => {
  const dataflow = await dataflowIn(`
    module m(input [7:0] a, b, c, d, input s, output [7:0] sum, high, both, chosen, z, output more, same);
      wire [15:0] product = a * b;
      wire [7:0] rest = c + d;
      assign sum = a + b, high = product[15:8], both = a & b, chosen = s ? a : b, more = a > b, same = a == b;
      assign z = high + rest;
    endmodule`);
  const measures = new Measures(dataflow);
  const wiresOf = (net) => dataflow.nets.find(({ name }) => name === net).wires;
  const coefficients = (net) => measures.coefficientsOf(dataflow.driverOf(wiresOf(net)[0]));
  const table = {
    sum: [0.5, 0],
    high: [0.461, 0.117],
    both: [0.406, 0.384],
    chosen: [0.471, 0.377],
    more: [0.063, 0.279],
  };
  for (const [net, [itc, mitc]] of Object.entries(table)) {
    expect(Math.abs(coefficients(net).itc - itc), net).toBeLessThan(0.001);
    expect(Math.abs(coefficients(net).mitc.at(-1) - mitc), net).toBeLessThan(0.001);
  }
  expect(coefficients("same").itc).toBeCloseTo(0.0023, 4);
  expect(measures.controllability(wiresOf("z"))).toBeCloseTo(0.24, 3);
});

test("a partition lifts every operator's result to the thresholds", async () => {
  const dataflow = await example("blend.v");
  const { cuts, parts } = partition(dataflow, { controllability: 0.4, observability: 0.1 });
  const measures = new Measures(dataflow);
  const lowest = (measure) =>
    Math.min(...dataflow.operators.filter(({ name }) => name !== "y").map(({ output }) => measures[measure](output)));
  expect([lowest("controllability") < 0.4, lowest("observability") < 0.1]).toEqual([true, true]);
  for (const cut of cuts) measures.cuts.add(cut);
  measures.settle();
  expect([lowest("controllability") >= 0.4, lowest("observability") >= 0.1]).toEqual([true, true]);
  expect(
    parts
      .flat()
      .map(({ name }) => name)
      .toSorted(),
  ).toEqual(dataflow.nodes.map(({ name }) => name).toSorted());
});

test.for([
  ["A·B·C·D·E + (1−A)·F·G", () => example("blend.v")],
  ["A + B²", () => dataflowIn("module m(input [7:0] a, b, output [7:0] y); assign y = a + b * b; endmodule")],
])("in %s only the last adder needs scan, at one point", async ([, load]) => {
  const dataflow = await load();
  const { recipes, scanPoints, scanned } = extracted(dataflow);
  expect([scanned, scanPoints.length, recipes.length]).toEqual([["y"], 1, dataflow.operators.length]);
  for (const recipe of recipesIn(writeRecipes(recipes), dataflow)) expect(confirm(dataflow, recipe).holds).toBe(true);
});

test("recipes reach through a register, over several cycles", async () => {
  const { recipes, scanned } = extracted(await example("accumulator.v"));
  expect([scanned, recipes.map(({ readings }) => readings[0].cycle)]).toEqual([[], [1, 1, 1]]);
});

test("a recipe holds exactly if, for all values, the operands arrive and every wrong result shows", async () => {
  const dataflow = await dataflowIn(`
    module m(input [1:0] a, b, c, d, output [1:0] y);
      wire [1:0] left = a ^ c, right = b | c, sum = left + right;
      assign y = sum * d;
    endmodule`);
  const VALUES = {
    0: () => 0,
    1: () => 1,
    2: () => 2,
    3: () => 3,
    N1: (n1) => n1,
    N2: (_, n2) => n2,
    "N1 ^ N2": (n1, n2) => n1 ^ n2,
    "~(3 - N1)": (n1) => n1,
    "N2 << 1": (_, n2) => (n2 << 1) & 3,
  };
  const [random, verdicts, words] = [randomFrom(1), new Set(), [0, 1, 2, 3]];
  for (let round = 0; round < 150; round++) {
    const apply = { a: "N1", b: "N2", c: "0", d: "1" };
    for (const input of "abcd") if (random.chance(0.4)) apply[input] = random.pick([...Object.keys(VALUES), undefined]);
    const holds = Array.from({ length: 4 ** 6 }, (_, number) => number).every((number) => {
      const [n1, n2, ...free] = [0, 2, 4, 6, 8, 10].map((shift) => (number >> shift) & 3);
      const [a, b, c, d] = [..."abcd"].map((input, i) => VALUES[apply[input]]?.(n1, n2) ?? free[i]);
      return (a ^ c) === n1 && (b | c) === n2 && new Set(words.map((sum) => (sum * d) & 3)).size === 4;
    });
    const text = JSON.stringify({ version: 1, recipes: [{ operator: "sum", steps: [{ apply, observe: ["y"] }] }] });
    expect(confirm(dataflow, recipesIn(text, dataflow)[0]), text).toMatchObject(
      holds ? { holds, by: "sat" } : { holds },
    );
    verdicts.add(holds);
  }
  expect(verdicts.size).toBe(2);
});
