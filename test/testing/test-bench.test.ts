import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, report, root, scratch } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";

/** Generates a bench for a design, and gives a function from the text of a circuit to what Icarus makes of it. */
const benchFor = (design) => {
  const at = scratch();
  const generated = report("tests", "generate", design, "-o", at("bench.v"), "--effort", 0);
  const run = (text) => {
    writeFileSync(at("circuit.v"), text);
    expect(execute("iverilog", ["-o", at("bench"), at("bench.v"), at("circuit.v")])).toMatchObject({ code: 0 });
    const { code, stdout } = execute("vvp", [at("bench")]);
    return [/PASS|FAIL/.exec(stdout)?.[0], code];
  };
  return { ...generated, run };
};

test.for(["iscas85/c432.v", "iscas89/s27.v"])("Icarus passes %s, and fails it with a gate stuck", (file, context) => {
  needs(context, "data", "iverilog");
  const [text, { run, undetected }] = [readFileSync(data(file), "utf8"), benchFor(data(file))];
  expect(run(text)).toEqual(["PASS", 0]);
  const gates = [...text.matchAll(/^\s*(?:n?and|n?or|xor|not) \w+\s*\((\w+),[^;]*;/gm)];
  const faults = gates.flatMap(([gate, net]) => [0, 1].map((value) => ({ gate, net, value })));
  const isRedundant = ({ net, value }) => undetected.some(({ name }) => name === `${net}/${value}`);
  for (const fault of [...randomFrom(1).shuffled(faults).slice(0, 12), ...faults.filter(isRedundant)])
    expect(run(text.replace(fault.gate, `\nassign ${fault.net} = ${fault.value};`))).toEqual(
      isRedundant(fault) ? ["PASS", 0] : ["FAIL", 1],
    );
});

test("a bench scans the registers of a word-level design, which has an asynchronous reset", (context) => {
  needs(context, "iverilog");
  const design = join(root, "examples/testing/alu.v");
  const [text, { run }] = [readFileSync(design, "utf8"), benchFor(design)];
  expect(run(text)).toEqual(["PASS", 0]);
  for (const sum of ["(result + operand) | 8'h10", "(result + operand) & 8'hfe"])
    expect(run(text.replace("result + operand", sum))).toEqual(["FAIL", 1]);
});
