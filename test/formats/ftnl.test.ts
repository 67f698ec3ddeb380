import { expect, test } from "vitest";
import { readFtnl } from "../../src/formats/ftnl.ts";
import { run } from "../../src/pipeline/jobs/diagnose.ts";
import { minimalSets } from "../diagnosis/brute-force.ts";
import { scratch } from "../support/cli.ts";
import { contextOf } from "../support/designs.ts";
import { randomFrom } from "../support/random.ts";

const diagnose = (model, trace, request) =>
  run({ designs: [model], traces: [trace], transient: true, ...request }, { ...contextOf(), sofar: () => {} });

test("Feldman's counter has exactly x1 and f1, each in the second cycle", async () => {
  const found = await diagnose("examples/diagnosis/counter.ftnl", "examples/diagnosis/counter-skips.csv");
  expect(found).toMatchObject({ diagnoses: [["x1@1"], ["f1@1"]], complete: true });
});

const OPERATORS = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "->": (a, b) => (1 - a) | b,
  "<->": (a, b) => 1 - (a ^ b),
};

/** A formula's text, and its value in a cycle of a run. It looks at most `ahead` cycles on. */
const randomFormula = (random, depth, ahead) => {
  const kind = depth === 0 ? "name" : random.pick(["!", ahead > 0 ? "X" : "!", ...Object.keys(OPERATORS)]);
  if (kind === "name") {
    const name = random.pick(["a", "h"]);
    return [name, (values, at) => values[name][at]];
  }
  const [text, value] = randomFormula(random, depth - 1, ahead - Number(kind === "X"));
  if (kind === "!") return [`!${text}`, (values, at) => 1 - value(values, at)];
  if (kind === "X") return [`X ${text}`, (values, at) => value(values, at + 1)];
  const [otherText, other] = randomFormula(random, depth - 1, ahead);
  return [`(${text} ${kind} ${otherText})`, (values, at) => OPERATORS[kind](value(values, at), other(values, at))];
};

test("random models have the diagnoses of brute force, with the steps after the last one free", async () => {
  let faulty = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = randomFrom(seed);
    const observed = [0, 1, 2].map(() => random.below(2));
    const rules = ["f", "g"].map((name) => ({ name, modes: [0, 1].map(() => randomFormula(random, 3, 2)) }));
    const faults = rules.flatMap(({ name }) => observed.map((_, cycle) => `${name}@${cycle}`));
    const runs = Array.from({ length: 2 ** 7 }, (_, number) => {
      const bits = Array.from({ length: 7 }, (__, bit) => (number >> bit) & 1);
      return { a: [...observed, ...bits.slice(5)], h: bits.slice(0, 5) };
    });
    const fits = (set, values) =>
      rules.every(({ modes }, rule) =>
        observed.every((_, at) => modes[Number(set.includes(3 * rule + at))][1](values, at)),
      );
    const expected = minimalSets(faults.length, (set) => runs.some((values) => fits(set, values)));
    const text = rules.map(({ name, modes }) => `!${name} -> ${modes[0][0]}; ${name} -> ${modes[1][0]};`).join("\n");
    const at = scratch({ "m.ftnl": `signals a, h; faults f, g;\n${text}`, "t.csv": ["a", ...observed].join("\n") });
    const { diagnoses } = await diagnose(at("m.ftnl"), at("t.csv"), { maxFaults: faults.length });
    expect(diagnoses.map(String).sort(), text).toEqual(expected.map((set) => `${set.map((i) => faults[i])}`).sort());
    faulty += Number(expected[0]?.length > 0);
  }
  expect(faulty).toBeGreaterThan(10);
});

test.each([
  ["signals ready; faults f;\nf -> redy;", /2:6: error: `redy` is not declared; did you mean `ready`/],
  ["signals a;\nfaults a;", /2:8: error: `a` is already declared on line 1/],
  ["signals X;", /1:9: error: expected a name/],
  ["signals a; a;", /expected a declaration of fault variables/],
  ["faults f;", /expected a formula/],
  [`faults f; ${"(".repeat(500)}`, /nested more than/],
])("a mistake is refused at its place (%#)", (text, message) => {
  expect(() => readFtnl({ path: "model.ftnl", text })).toThrow(message);
});
