import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { repaired, slipped } from "./support.ts";

const QUEUE = `module level (input clk, input rst, input push, input pop, output reg [2:0] depth, output reg [1:0] band);
  localparam LOW = 2'd0, MIDDLE = 2'd1, HIGH = 2'd2;
  wire empty = depth == 3'd0;  // nothing to take

  always @(posedge clk) begin
    if (rst) depth <= 3'd0;
    else if (push && depth != 3'd7) depth <= depth + 3'd1;
    else if (pop && !empty) depth <= depth - 3'd1;
  end

  always @(depth or empty) begin
    if (empty) band = LOW;
    else band = depth < 3'd5 ? MIDDLE : HIGH;
  end
endmodule
`;

/** What the design should do on some inputs, from a model of our own. */
const tableOf = (moves) => {
  let depth;
  const rows = [...moves].map((move) => {
    const [rst, push, pop] = [move === "r", "+b".includes(move), "-b".includes(move)];
    const row = [+rst, +push, +pop, depth ?? "x", depth === undefined ? "x" : +(depth > 0) + +(depth > 4)];
    depth = rst ? 0 : push && depth < 7 ? depth + 1 : pop && depth > 0 ? depth - 1 : depth;
    return row.join();
  });
  return `rst,push,pop,depth,band\n${rows.join("\n")}\n`;
};
const TABLE = tableOf("r.-+.+b-+++.+++++b.+--.-------.-++r.+-.");

test.for([
  ["a constant", ["3'd5", "3'd4"]],
  ["an operator", ["depth - 3'd1", "depth + 3'd1"]],
  ["a signal", ["(pop &&", "(push &&"]],
  ["an inverted condition", ["if (empty)", "if (!empty)"]],
  ["a condition that is too weak", ["pop && !empty", "pop"]],
  ["swapped branches", ["MIDDLE : HIGH", "HIGH : MIDDLE"]],
  ["a sensitivity list", ["depth or empty", "depth"]],
  ["three slips at once", ["3'd7", "3'd6"], ["band = LOW", "band = HIGH"], ["depth - 3'd1", "depth - 3'd2"]],
])("a table is enough to undo %s", async ([, ...slips]) => {
  const report = await repaired({ "level.v": slipped(QUEUE, ...slips), "run.csv": TABLE });
  expect([report.provedBy, report.text]).toEqual(["traces", QUEUE]);
});

test("a right design is left alone", async () => {
  expect(await repaired({ "level.v": QUEUE, "run.csv": TABLE })).toMatchObject({ verdict: "not-failing", text: QUEUE });
});

test("a failure far into a long trace is mended", async () => {
  const table = tableOf(`r${"+-".repeat(1500)}+++++++++.`);
  const report = await repaired({ "level.v": slipped(QUEUE, ["3'd7", "3'd6"]), "run.csv": table });
  expect(report.text).toBe(QUEUE);
});

const SHIFT = `module shift (input clk, input d, output reg q = 0);
  reg between = 0;
  always @(posedge clk) between <= d;
  always @(posedge clk) q <= between;
endmodule
`;

test("a blocking assignment that races with another process is made non-blocking", async () => {
  const files = { "shift.v": slipped(SHIFT, ["between <= d", "between = d"]), "run.csv": "d,q\n1,0\n0,0\n0,1\n0,0\n" };
  expect((await repaired(files)).text).toBe(SHIFT);
});

test("a trusted instance keeps its text, races and all", async () => {
  const top = "module top (input clk, input d, output q);\n  shift inner (clk, ~d, q);\nendmodule\n";
  const racy = slipped(SHIFT, ["between <= d", "between = d"]);
  const report = await repaired(
    { "top.v": top + racy, "run.csv": "d,q\n1,0\n0,0\n0,1\n0,0\n" },
    { trusted: ["inner"] },
  );
  expect(report.text).toBe(top.replace("~d", "d") + racy);
});

const example = (path) => readFileSync(`examples/${path}`, "utf8");

test("a missing reset is added beside another edit", async () => {
  const report = await repaired({ "c.v": example("repair/counter.v"), "c.csv": example("repair/counter.csv") });
  expect(report.text).toMatch(/if \(rst\) begin\n[^]* {6}count <= 3'd0;\n[^]*count \+ 3'd1;  \/\/ wraps around/);
});

test("the paper's multiplier is repaired at adder bit 0, where a half adder suffices", async () => {
  const design = example("diagnosis/multiplier.v");
  const report = await repaired({ "m.v": design, "m.psl": example("diagnosis/multiplier.psl") });
  expect([report.provedBy, report.text]).toEqual(["proof", slipped(design, ["x + y + 1'b1", "x + y"])]);
});
