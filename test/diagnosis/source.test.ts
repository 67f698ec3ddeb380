// Diagnosis of Verilog and VHDL, down to the line.

import { expect, test } from "vitest";
import { run } from "../../src/pipeline/jobs/diagnose.ts";
import { scratch } from "../support/cli.ts";
import { contextOf } from "../support/designs.ts";
import { needs } from "../support/needs.ts";
import { fileSource } from "../support/sources.ts";

const example = (name) => `examples/diagnosis/${name}`;
const diagnose = (design, request) =>
  run({ designs: [design], ...request }, { ...contextOf(), megabytes: 64, sofar: () => {} });
const diagnoseText = (name, text, table, request) => {
  const at = scratch({ [name]: text, "run.csv": table.replaceAll(" ", "\n") });
  return diagnose(at(name), { traces: [at("run.csv")], ...request });
};
const namesIn = ({ suspects }) => suspects.map(({ name }) => name).sort();
const textsIn = ({ diagnoses, suspects }) =>
  diagnoses.map((names) => names.map((name) => suspects.find((suspect) => suspect.name === name).text).join(" "));

test("both gates of PROSYD's circuit are blamed", async () => {
  const found = await diagnose(example("two-gates.v"), { spec: example("two-gates.psl") });
  expect(found.diagnoses).toEqual(expect.arrayContaining([["g0"], ["g1"]]));
});

test.each(["arbiter.psl", "arbiter-live.psl"])("%s clears the arbiter's request register", async (spec) => {
  const found = await diagnose(example("arbiter.v"), { spec: example(spec) });
  expect(namesIn(found)).toEqual(["ack", "served", "served@11:5"]);
  expect(found.suspects[0]).toMatchObject({ line: 11, text: "ack", values: [{ value: "1", normal: "0" }] });
});

test("6 times 9 blames PROSYD's six components, and further counterexamples leave the three low adders", async () => {
  const request = { spec: example("multiplier.psl"), traces: [example("six-times-nine.csv")], level: "instance" };
  const instancesIn = (found) => namesIn(found).filter((name) => !name.includes(":"));
  const adders = ["adder0", "chain[1].adder", "chain[2].adder"];
  const once = await diagnose(example("multiplier.v"), { ...request, refine: 0 });
  // The paper lacks the first two slices, which would have to be wrong in more than one cycle.
  const slices = ["slice[0].reg_q", "slice[1].reg_b", "slice[2].gate", "slice[2].reg_b", "slice[2].reg_q"];
  expect(instancesIn(once)).toEqual([...adders, ...slices]);
  expect(instancesIn(await diagnose(example("multiplier.v"), request))).toEqual(adders);
});

test("the polybox has Reiter's four diagnoses", async () => {
  const text = `module polybox(input [3:0] a, b, c, d, e, output [7:0] f, g);
    wire [7:0] m1 = a * c; wire [7:0] m2 = b * d; wire [7:0] m3 = c * e;
    assign f = m1 + m2; assign g = m2 + m3; endmodule`;
  const { diagnoses } = await diagnoseText("polybox.v", text, "a,b,c,d,e,f,g 3,2,2,3,3,10,12", { maxFaults: 5 });
  expect(diagnoses.map(String)).toEqual(["m1", "f", "m2,m3", "m2,g"]);
});

test("at one instant, the VHDL counter has the three diagnoses of Peischl and Wotawa", async (context) => {
  needs(context, "ghdl");
  const request = { traces: [example("counter.csv")], cycles: { from: 2, to: 2 }, level: "statement", maxFaults: 3 };
  expect(textsIn(await diagnose(example("counter.vhd"), request))).toEqual([
    "nq1 <= q1;",
    "a1 <= nq1 and nq2;",
    "nq2 <= not q2; a3 <= q1 and nq2;",
  ]);
});

test("over time, a wrong next state is blamed on its statement and on those that store it", async (context) => {
  needs(context, "ghdl");
  const right = fileSource(example("counter.vhd")).text.replace("nq1 <= q1", "nq1 <= not q1");
  const highBit = right.replace("q1 xor q2 xor e1", "not ((q1 and q2) and (not q1 and not q2)) xor e1");
  const countUp = "e1,e2,a1,a2,a3,a4 0,0,1,0,0,0 0,0,0,1,0,0";
  const found = await diagnoseText("counter.vhd", highBit, countUp, { level: "statement" });
  expect(found.suspects.map(({ line }) => line)).toContain(11);
  expect(found.suspects.filter(({ line }) => line > 11 && line < 22)).toEqual([]);

  const lowBit = right.replace("else not q2", "else '0'");
  const struck = await diagnoseText("counter.vhd", lowBit, "e1,e2,q2 0,0,0 0,0,1", { transient: true });
  expect(struck.suspects.find(({ line }) => line === 12)).toMatchObject({ cycles: [0] });
});

test("a wrong parameter that is named twice leads the suspects, with a value that fits", async () => {
  const text = `module ring(input clk, output reg [2:0] state = 0);
    localparam IDLE = 0, BUSY = 5,
      DONE = 2;
    always @(posedge clk) case (state) IDLE: state <= BUSY; BUSY: state <= DONE; DONE: state <= IDLE; endcase
  endmodule`;
  const { suspects } = await diagnoseText("ring.v", text, "state 0 5 7 0 5 7 0");
  expect(suspects.filter(({ lead }) => lead)).toMatchObject([
    { rank: 1, name: "DONE", line: 3, lead: "parameter", value: "7", normal: "2" },
  ]);
});

test("where only a latch covers for two wrong labels, the first of them is a lead", async () => {
  const text = `module pick(input [1:0] sel, input [3:0] a, b, c, output reg [3:0] y);
    always @* case (sel)
      0: y = a;
      0: y = b;
      0: y = c;
    endcase endmodule`;
  const found = await diagnoseText("pick.v", text, "sel,a,b,c,y 0,1,2,4,1 1,1,2,4,2 2,1,2,4,4");
  expect(found.diagnoses).toEqual([["y"]]);
  expect(found.suspects.map(({ line, lead }) => [line, lead])).toEqual([
    [2, undefined],
    [4, "first-failure"],
  ]);
});

test.for([
  [
    "a loop that skips a turn",
    "integer i; always @(posedge clk) if (sel == 0) y <= 0; else\nfor (i = 1; i < 4; i = i + 1) y[i] <= 1;",
    "for (i = 1; i < 4; i = i + 1)",
  ],
  ["a case that lacks an arm", "always @(posedge clk) case (sel) 0: y <= 0; 1: y <= 1;\nendcase", "endcase"],
])("in %s, the gap is a lead", async ([, body, text]) => {
  const design = `module m(input clk, input [1:0] sel, output reg [3:0] y); ${body} endmodule`;
  const found = await diagnoseText("m.v", design, "sel,y 0,x 2,0 0,15 0,0");
  expect(found.suspects.filter(({ lead }) => lead === "gap")).toMatchObject([{ line: 2, text }]);
});
