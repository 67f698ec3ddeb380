import { expect, test } from "vitest";
import { readBench } from "../../src/formats/bench.ts";
import { miterOf } from "../../src/model/miter.ts";
import { modelCheck } from "../../src/verification/model-check.ts";
import { execute, scratch } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { fileSource } from "../support/sources.ts";

const netlistOf = (text) => readBench({ path: "design.bench", text });
const answerFor = (design, golden, options = {}) => {
  const { aig, bad } = miterOf(netlistOf(design), netlistOf(golden), options);
  return modelCheck({ aig, bad }, { work: 2_000_000 });
};

const TOGGLE = "INPUT(t)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(q, t)";

test("registers of one name that start free start alike", () => {
  const respelt = "INPUT(t)\nOUTPUT(q)\nq = DFF(d)\nn = NOT(t)\nd = XNOR(q, n)";
  expect(answerFor(TOGGLE, respelt, { init: "free" }).verdict).toBe("holds");
  expect(answerFor(TOGGLE, TOGGLE.replace("XOR", "OR"), { init: "free" })).toMatchObject({
    verdict: "fails",
    cycle: 1,
  });
});

test("registers of different names that start free need a reset to agree", () => {
  const design = (name) =>
    `INPUT(t)\nINPUT(rst_n)\nOUTPUT(o)\no = BUFF(${name})\n${name} = DFF(d)\ne = XOR(${name}, t)\nd = AND(e, rst_n)`;
  expect(answerFor(design("q"), design("r"), { init: "free" }).verdict).toBe("holds");
  expect(answerFor(design("q"), design("r"), { init: "free", reset: "none" })).toMatchObject({ cycle: 0 });
});

test("a port that only one side has is refused", () => {
  expect(() => answerFor(TOGGLE, TOGGLE.replaceAll(/\bt\b/g, "u"))).toThrow(/golden design has no input `t`/);
  expect(() => answerFor(TOGGLE, `${TOGGLE}\nOUTPUT(d)`)).toThrow(/the design has no output `d`/);
});

test.for(["iscas85/c6288", "iscas89/s1196"])("%s is proved equal to itself with a gate respelt", (name, context) => {
  needs(context, "data");
  const { text } = fileSource(data(`${name}.bench`));
  const gates = [...text.matchAll(/^(\w+) = NOR\((\w+), (\w+)\)/gim)];
  const [line, out, a, b] = gates[gates.length >> 1];
  const respelt = text.replace(line, `odd = XOR(${a}, ${b})\nboth = AND(${a}, ${b})\n${out} = NOR(odd, both)`);
  expect(answerFor(respelt, text)).toEqual({ verdict: "holds", engine: "sweeping" });
});

test("verdicts on one-gate mutants of s298 are those of ABC", (context) => {
  needs(context, "data", "berkeley-abc");
  const { text } = fileSource(data("iscas89/s298.bench"));
  const [random, gates] = [randomFrom(1), [...text.matchAll(/^\w+ = (N?AND|N?OR)\(.*$/gm)]];
  for (let i = 0; i < 8; i++) {
    const [line, op] = random.pick(gates);
    const mutant = text.replace(line, line.replace(op, random.pick(["AND", "OR", "NAND", "NOR"])));
    const at = scratch({ "a.bench": text, "b.bench": mutant });
    const { stdout } = execute(
      "berkeley-abc",
      ["-c", `miter ${at("a.bench")} ${at("b.bench")}; init -z; strash; dprove`],
      { cwd: at() },
    );
    expect(stdout).toMatch(answerFor(mutant, text).verdict === "holds" ? /are equivalent/ : /not equivalent/i);
  }
});
