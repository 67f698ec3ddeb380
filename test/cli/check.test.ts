import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { propsmith, report, scratch } from "../support/cli.ts";

const [ARBITER, RULES] = ["examples/checking/arbiter.v", "examples/checking/arbiter.psl"];
const outcomes = ({ properties }) =>
  Object.fromEntries(
    properties.map(({ name, verdict, cycle }) => [name, cycle === undefined ? verdict : `${verdict}@${cycle}`]),
  );

/** A two-bit counter that `rst_n` clears. */
const COUNTER = `INPUT(rst_n)\nINPUT(up)\nOUTPUT(n[0])\nOUTPUT(n[1])
n[0] = DFF(d0)\nn[1] = DFF(d1)\ns0 = XOR(n[0], up)\nc = AND(n[0], up)\ns1 = XOR(n[1], c)
d0 = AND(s0, rst_n)\nd1 = AND(s1, rst_n)\n`;

test("a starving client gets a lasso, which fails again when it is played", () => {
  const saved = scratch()("starved.vcd");
  const result = report("check", ARBITER, "--spec", RULES, "-D", "GREEDY", "-o", saved);
  expect(result).toMatchObject({ code: 1, verdict: "fails", resets: [{ name: "rst", active: true }], output: saved });
  expect(outcomes(result)).toMatchObject({ exclusive: "holds", served: "fails", can_rest: "holds" });
  const served = result.properties.find(({ name }) => name === "served");
  expect(served.instances.map(({ verdict }) => verdict)).toEqual(["holds", "fails"]);
  const again = report("check", "--spec", RULES, "--trace", saved, "--property", "served");
  expect(outcomes(again)).toEqual({ patient: "holds", served: "fails" });
});

test("the reset is applied before cycle 0, unless the specification mentions it or --reset says none", () => {
  const at = scratch({
    "n.bench": COUNTER,
    "quiet.psl": "start: assert n == 0; small: assert always n < 3; first: assert !prev(up); top: cover {n == 2};",
    "loud.psl": "start: assert n == 0; clears: assert always (!rst_n -> next n == 0);",
  });
  const check = (spec, ...flags) =>
    outcomes(report("check", at("n.bench"), "--init", "free", "--spec", at(spec), ...flags));
  expect(check("quiet.psl")).toEqual({ start: "holds", small: "fails@3", first: "holds", top: "covered@2" });
  expect(check("quiet.psl", "--reset", "none").start).toBe("fails@0");
  expect(check("loud.psl")).toEqual({ start: "fails@0", clears: "holds" });
});

test("a counterexample is drawn, and its CSV fails in the same cycle on the design", () => {
  const at = scratch({ "n.bench": COUNTER, "n.psl": 'small: assert always n < 3 report "overflow";' });
  const { stdout } = propsmith("check", at("n.bench"), "--spec", at("n.psl"), "-o", at("out.csv"));
  expect(stdout).toMatch(/small +fails in cycle 3: overflow[^]*counterexample to small[^]*▲/);
  expect(readFileSync(at("out.csv"), "utf8")).toMatch(/^rst_n,up,n\n1,1,0\n1,1,1\n1,1,2\n1,[01],3\n$/);
  const again = report("check", at("n.bench"), "--spec", at("n.psl"), "--trace", at("out.csv"));
  expect(outcomes(again)).toEqual({ small: "fails@3" });
});

test("without a specification, a trace's outputs are compared, for every start of the registers", () => {
  const at = scratch({ "n.bench": COUNTER, "run.csv": "rst_n,up,n\n1,1,0\n1,1,1\n0,1,x\n1,1,0\n1,0,2\n" });
  const check = (...flags) => report("check", at("n.bench"), "--trace", at("run.csv"), ...flags);
  expect(check().properties).toMatchObject([{ verdict: "fails", cycle: 4, note: "the trace has 2 and the design 1" }]);
  expect(outcomes(check("--init", "free"))).toEqual({ n: "fails@0" });
});

test("units are bound to every instance of their module, and embedded assertions are checked too", () => {
  const at = scratch({
    "top.v": `module stage #(parameter TOP = 2) (input clk, input en, output reg [1:0] n = 0);
  always @(posedge clk) if (en) n <= n == TOP ? 0 : n + 1;
  // psl bounded: assert always (n <= TOP);
endmodule
module top(input clk, input en, output [1:0] x, y);
  stage low(clk, en, x);
  stage #(3) high(clk, en, y);
endmodule`,
    "top.psl": "vunit inner(stage) { small: assert always n < 3; }",
  });
  expect(outcomes(report("check", at("top.v"), "--spec", at("top.psl")))).toEqual({
    "low.small": "holds",
    "high.small": "fails@3",
    "low.bounded": "holds",
    "high.bounded": "holds",
  });
});

test("AIGER's sections mean what they do in the competition", () => {
  // The latch rises after one cycle, and the constraint then allows no further one.
  const at = scratch({
    "dead-end.aag": "aag 1 0 1 0 0 1 1\n2 1\n3\n3\n",
    "justice.aag": "aag 2 1 1 0 0 0 0 2 1\n2\n4 2\n1\n1\n4\n0\n3\n",
    "output.aag": "aag 1 0 1 1 0\n2 3\n2\n",
  });
  expect(Object.values(outcomes(report("check", at("dead-end.aag"))))).toEqual(["fails@0"]);
  expect(Object.values(outcomes(report("check", at("justice.aag"))))).toEqual(["fails", "holds"]);
  expect(Object.values(outcomes(report("check", at("output.aag"))))).toEqual(["fails@1"]);
});

test("a difference from the golden design is shown beside the golden value", () => {
  const at = scratch({ "n.bench": COUNTER, "bad.bench": COUNTER.replace("c = AND", "c = OR") });
  const { code, properties } = report("check", at("bad.bench"), "--golden", at("n.bench"));
  expect([code, properties[0].cycle]).toEqual([1, 1]);
  expect(properties[0].counterexample.signals.map(({ name }) => name)).toEqual(["rst_n", "up", "n", "golden.n"]);
});

test("vacuous passes and contradictory assumptions come with warnings", () => {
  const at = scratch({
    "n.bench": COUNTER,
    "idle.psl": "assume never up; wraps: assert always (n == 3 -> next n == 0);",
    "none.psl": "go: assume always up; stay: assume always n < 2; p: assert always n == 0;",
  });
  const idle = report("check", at("n.bench"), "--spec", at("idle.psl"));
  expect(idle).toMatchObject({
    code: 0,
    properties: [{ vacuous: true }],
    warnings: [{ message: expect.stringMatching(/vacuously/) }],
  });
  expect(report("check", at("n.bench"), "--spec", at("none.psl")).contradiction).toEqual(["go", "stay"]);
});

test("at the time limit, what was decided is kept", () => {
  const bits = Array.from(
    { length: 48 },
    (_, i) => `n[${i}] = DFF(s${i})\ns${i} = XOR(n[${i}], c${i})\nc${i + 1} = AND(n[${i}], c${i})`,
  );
  const at = scratch({
    "long.bench": `INPUT(c0)\nOUTPUT(c48)\n${bits.join("\n")}`,
    "long.psl": "near: assert always n != 2; far: assert never c48;",
  });
  const result = report("check", at("long.bench"), "--spec", at("long.psl"), "--timeout", 3);
  expect([result.code, outcomes(result)]).toEqual([3, { near: "fails@2", far: "unknown" }]);
});

test("mistakes are refused by name", () => {
  const at = scratch({
    "n.bench": COUNTER,
    "wide.psl": "output [2:0] n; assert always n < 9;",
    "n.psl": "p: assert always up;",
  });
  const refusal = (...args) => {
    const { code, stderr } = propsmith("check", at("n.bench"), ...args);
    return code === 2 && stderr;
  };
  expect(refusal()).toMatch(/asserts nothing itself/);
  expect(refusal("--spec", at("wide.psl"))).toMatch(/wide.psl:1:\d+: error: the width of `n` is 3 here, but 2/);
  expect(refusal("--spec", at("n.psl"), "--reset", "rstn")).toMatch(/did you mean `rst_n`/);
});
