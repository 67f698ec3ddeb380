import { expect, test } from "vitest";
import { caseOf, diagnose } from "../../../src/diagnosis/diagnose.ts";
import { readDsdcl } from "../../../src/formats/dsdcl/read.ts";
import { lower } from "../../../src/model/lowering.ts";
import { Simulator } from "../../../src/model/simulator.ts";
import { namesIn } from "../../diagnosis/circuits.ts";
import { fileSource } from "../../support/sources.ts";

const read = (text) => readDsdcl({ path: "circuit.dsdcl", text });
const diagnosesOf = ({ netlist, observation }) =>
  namesIn(diagnose(caseOf(netlist, { traces: [{ name: "observed", trace: observation }] }), { maxFaults: 3 }));

test("the full adder has Reiter's three diagnoses, and the settings of its file", () => {
  const design = readDsdcl(fileSource("examples/probe/adder.dsdcl"));
  expect(diagnosesOf(design).map(String).sort()).toEqual(["A2,X2", "O1,X2", "X1"]);
  expect(Object.fromEntries(design.settings)).toEqual({ "GA.population": 20, "GA.generations": 50 });
});

test.each([
  ["a + b * ~c", (a, b, c) => a || (b && !c)],
  ["a @ b + c", (a, b, c) => a !== b || c],
  ["~(a * b * c)", (a, b, c) => !(a && b && c)],
  ["a = b = c", (a, b, c) => (a === b) === c],
  ["a > b > c", (a, b, c) => !a || !b || c],
  ["a + b = c > ~(a = b)", (a, b, c) => (a || b) !== c || a !== b],
])("%s has the paper's precedence", (expression, meaning) => {
  const text = expression.replaceAll(/[abc]/g, (name) => `in${"abc".indexOf(name)}[x]`);
  const { aig, inputs, outputs } = lower(read(`define { T { out[x] = ${text}; } } declare { T { G; } }`).netlist);
  const simulator = new Simulator(aig);
  for (let row = 0; row < 8; row++) {
    const values = [1, 2, 4].map((bit) => (row & bit) !== 0);
    inputs.forEach(({ bits }, i) => simulator.set(bits[0], values[i]));
    simulator.settle();
    expect(simulator.value(outputs[0].bits[0])).toBe(meaning(...values));
  }
});

test("an instance with two outputs is one component", () => {
  const design = read(`define { HA { out1[x] = in1[x] @ in2[x]; out2[x] = in1[x] * in2[x]; } } declare { HA { H; } }
    observe { in1[H] = 1; in2[H] = 1; out1[H] = 1; out2[H] = 0; }`);
  expect(diagnosesOf(design)).toEqual([["H"]]);
});

const HEAD = "define { NOT { out[x] = ~in[x]; } }\ndeclare { NOT { A; B; } }\n";

test.each([
  [`${HEAD}conect { }`, /3:1: error: .*did you mean `connect`/],
  [`${HEAD}connect { out[A] = out[B]; }`, /3:20: error: `A` and `B` drive the same net/],
  [`${HEAD}connect { out[A] = in2[B]; }`, /3:20: error: `B` has no terminal `in2`/],
  [`${HEAD}connect { out[A] = in[C]; }`, /3:23: error: there is no component `C`/],
  [`${HEAD}declare { NOT { A; } }`, /3:17: error: `A` is already on line 2/],
  [`${HEAD}declare { AND { C; } }`, /3:11: error: there is no definition of `AND`/],
  [`${HEAD}connect { out[A] = in[B]; }\nobserve { out[A] = 0; in[B] = 1; }`, /4:23: error: `A` is observed to be both/],
  [`${HEAD}observe { out[A] = 1;`, /expected `}`, but found the end/],
  [`define { T { out[x] = ${"(".repeat(1000)}`, /nested more than/],
  [`define { T { out[x] = in[x] ${"= in[x] ".repeat(1000)}`, /nested more than/],
  [`define { T { out[x] = in[x] ${"* in[x]".repeat(5000)}; } } declare { T { ${"G;".repeat(500)} } }`, /expands to/],
  [`${HEAD}/* connect { }`, /3:1: error: this comment is not closed/],
  ["", /expected a `declare` block/],
])("a mistake is refused at its place (%#)", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
