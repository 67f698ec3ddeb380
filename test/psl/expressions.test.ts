// The widths and signs of Verilog expressions, judged by Icarus.

import { expect, test } from "vitest";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { execute, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";

const PORTS = [
  { name: "u", type: "[3:0]", width: 4 },
  { name: "v", type: "[0:6]", width: 7 },
  { name: "s", type: "signed [3:0]", width: 4 },
  { name: "t", type: "signed [5:0]", width: 6 },
  { name: "e", type: "", width: 1 },
  { name: "w", type: "[35:0]", width: 36 },
];

const BINARY = "+ - * & | ^ ~^ == != < <= > >= && || << >> >>> <<<".split(" ");
const UNARY = "- ~ ! & | ^ ~& ~| ~^ +".split(" ");

const randomExpression = (random, depth) => {
  const inner = () => randomExpression(random, depth - 1);
  const sized = () => random.pick(["u", "s", "t", "e", "v[1:3]", "u[2]", "t[5:2]", "v[2 +: 3]", "u[u[1:0]]", "3'd5"]);
  const number = () => random.pick(["1", "3", "-2", "~0", "'d9", "4'sb1010", "8'hf0"]);
  if (depth === 0) return random.pick([sized, () => random.pick(PORTS).name])();
  return random.pick([
    () => `(${inner()} ${random.pick(BINARY)} ${inner()})`,
    () => `${inner()} ${random.pick(BINARY)} ${sized()} ${random.pick(BINARY)} ${inner()}`,
    () => `(${inner()} ${random.pick(BINARY)} ${number()})`,
    () => `((${inner()}) ${random.pick(["/", "%"])} ${random.pick(["3", "-3", "(u | 1)", "(s | 4'sd1)"])})`,
    () => `(${random.pick(UNARY)}(${inner()}))`,
    () => `(${inner()} ? ${inner()} : ${inner()})`,
    () => `$${random.pick(["signed", "unsigned"])}(${inner()})`,
    () => random.pick([`{${sized()}, ${sized()}}`, `{2{${sized()}}}`, `{${sized()} + ${sized()}}`]),
    () => `(${sized()} ** ${random.pick(["2", "u[1:0]"])})`,
  ])();
};

test("a random expression has the value that Icarus gives it, in a narrow and in a wide context", (context) => {
  needs(context, "iverilog");
  const random = randomFrom(Number(process.env.SEED ?? 5));
  const cases = Array.from({ length: 400 }, () => ({
    text: randomExpression(random, 1 + random.below(3)),
    width: random.pick([5, 40]),
  }));
  const rows = Array.from({ length: 8 }, () =>
    PORTS.map(({ width }) => Array.from({ length: width }, () => random.below(2)).join("")),
  );
  const settings = (row) => PORTS.map(({ name, width }, i) => `${name} = ${width}'b${row[i]};`).join(" ");
  const at = scratch({
    "bench.v": `module bench;
      ${PORTS.map(({ name, type }) => `reg ${type} ${name};`).join(" ")} reg [4:0] r5; reg [39:0] r40;
      task show; begin
        ${cases.map(({ text, width }) => `r${width} = ${text}; $display("%b", r${width});`).join("\n")}
      end endtask
      initial begin ${rows.map((row) => `${settings(row)} show;`).join("\n")} end
    endmodule`,
  });
  expect(execute("iverilog", ["-gstrict-expr-width", "-o", at("bench"), at("bench.v")]).stderr).toBe("");
  const values = execute("vvp", [at("bench")]).stdout.split("\n");

  const declarations = PORTS.map(({ name, type }) => `input ${type} ${name};`).join(" ");
  const wrong = cases.filter(({ text, width }, index) => {
    const check = `input [${width - 1}:0] expected; wire [${width - 1}:0] r = ${text}; assert always r == expected;`;
    const spec = specOf(`${declarations} ${check}`);
    const full = rows.map((row, cycle) => [...row, values[cycle * cases.length + index]]);
    return checkTrace(spec, { signals: spec.signals, rows: full }).verdict !== "holds";
  });
  expect(wrong).toEqual([]);
});
