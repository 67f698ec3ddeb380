import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratch } from "../../support/cli.ts";
import { designAt, designIn, replay } from "../../support/designs.ts";
import { data, needs } from "../../support/needs.ts";
import { randomFrom } from "../../support/random.ts";
import { underIcarus } from "../../support/simulators.ts";

const compared = ({ path, netlist }, cycles) => replay(netlist, underIcarus(path, netlist, scratch()(), cycles));

test.for([join(import.meta.dirname, "features.sv"), join(root, "examples/designs/fifo.v")])(
  "every net of %s moves as under Icarus",
  async (path, context) => {
    needs(context, "iverilog");
    const design = await designAt(path);
    expect(design.warnings.filter(({ message }) => !message.includes("`held` is a latch"))).toEqual([]);
    const { known, ...rest } = compared(design, 200);
    expect(rest).toEqual({ cycles: 200, wrong: [], unknown: [] });
    expect(known).toBeGreaterThan(900);
  },
);

test.for(["iscas85/c432.v", "iscas89/s27.v", "rtl-repair/fsm_full/fsm_full.v"])(
  "every net of %s moves as under Icarus",
  async (path, context) => {
    needs(context, "iverilog", "data");
    const { known, wrong } = compared(await designAt(data(path)), 50);
    expect(wrong).toEqual([]);
    expect(known).toBeGreaterThan(200);
  },
);

test("marking changes neither the width nor the sign of random expressions", async (context) => {
  needs(context, "iverilog");
  const { below, pick } = randomFrom(7);
  const leaf = () => pick(["a", "b", "s", "t", "a[1]", "s[2:1]", "3'd5", "-4'sd3", "1'b1", "2'sb10", "P", "7"]);
  const sized = (depth) => `(${expression(depth).replaceAll(/(?<![\w'])7/g, "3'd7")})`;
  const expression = (depth) => {
    if (depth === 0) return leaf();
    const operand = () => `(${expression(below(depth))})`;
    return pick([
      () => `${operand()} ${pick("+ - * & | ^ ~^ && || == != < <= > >=".split(" "))} ${operand()}`,
      () => `${leaf()} ${pick("+ - * & < ==".split(" "))} ${operand()} ${pick("+ | >=".split(" "))} ${leaf()}`,
      () => `${operand()} ${pick(["<<", ">>", ">>>", "<<<"])} ${pick(["a[1:0]", "2", "b"])}`,
      () => `${operand()} ${pick("/%")} ${pick(["3", "4'sd5", "{b, 1'b1}"])}`,
      () => `${pick("- ~ ! & | ^ ~& ~| ~^".split(" "))}${operand()}`,
      () => `${operand()} ? ${operand()} : ${operand()}`,
      () => `{${sized(depth - 1)}, ${sized(0)}}`,
      () => `${pick(["$signed", "$unsigned"])}${sized(depth - 1)}`,
    ])();
  };
  const lines = Array.from({ length: 150 }, (_, i) => `wire [${below(12)}:0] y${i} = ${expression(1 + below(3))};`);
  const ports = "input [3:0] a, input [1:0] b, input signed [3:0] s, input signed [5:0] t";
  const design = await designIn({
    "top.v": `module top(${ports}); parameter signed [2:0] P = -2;\n${lines.join("\n")}\nendmodule`,
  });
  expect(design.warnings).toEqual([]);
  expect(compared(design, 60)).toEqual({ cycles: 60, known: 9000, wrong: [], unknown: [] });
});
