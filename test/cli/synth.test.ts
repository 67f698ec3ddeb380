import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { executable, execute, propsmith, report, root, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { underTraffic } from "../support/traffic.ts";

test.for([
  ["genbuf", 4, 200, "BtoS_ACK"],
  ["amba", 2, 150, "HGRANT"],
])(
  "the Verilog of %s for %i clients has at most %i gates, is lint-clean, and serves every request under Icarus",
  ([study, clients, gates, grant], context) => {
    needs(context, "iverilog", "verilator");
    const at = scratch();
    const file = at(`${study}.v`);
    const { code, circuit, verified } = report("synth", `specs/${study}.psl`, `-pN=${clients}`, "-o", file, "--verify");
    expect({ code, verified }).toEqual({ code: 0, verified: true });
    expect(circuit.ands).toBeLessThanOrEqual(gates);
    expect(execute("verilator", ["--lint-only", "-Wall", file]).stderr).toBe("");

    const { broken, served, longestWait } = underTraffic(study, clients, file, at(), 5000);
    expect(broken).toEqual([]);
    expect(served).toBeGreaterThan(200);
    expect(longestWait).toBeLessThan(200);

    const spoilt = readFileSync(file, "utf8").replace(new RegExp(String.raw`(assign ${grant}\[1\] =).*`), "$1 0;");
    writeFileSync(file, spoilt);
    expect(underTraffic(study, clients, file, at(), 1000).broken).not.toEqual([]);
  },
);

test("every format holds the same controller, with the specification's ports", (context) => {
  needs(context, "berkeley-abc");
  const at = scratch();
  for (const ending of ["v", "aag", "aig", "blif"])
    expect(propsmith("synth", "specs/arbiter.psl", "-pN=3", "--effort=low", "-o", at(`a.${ending}`)).code).toBe(0);
  expect(readFileSync(at("a.aag"), "utf8").match(/^[io]\d+ .*/gm)).toEqual([
    ...[0, 1, 2].map((i) => `i${i} req[${i}]`),
    ...[0, 1, 2].map((i) => `o${i} grant[${i}]`),
  ]);
  expect(execute("berkeley-abc", ["-c", "dsec a.aig a.blif"], { cwd: at() }).stdout).toMatch("are equivalent");
  for (const file of ["a.v", "a.aag"])
    expect(report("check", at(file), "--spec", "specs/arbiter.psl", "-pN=3").verdict).toBe("holds");
});

test("an unrealizable specification is explained, unless only the verdict is wanted, and writes no file", () => {
  const at = scratch({
    "a.psl": "vunit u { input a; output x; fine: assert x; seer: assert always (next x <-> next[2] a); }",
  });
  expect(report("synth", at("a.psl"), "-o", at("a.v"))).toMatchObject({ code: 1, core: ["seer"] });
  expect(report("synth", at("a.psl"), "--verdict-only")).not.toHaveProperty("core");
  expect(readdirSync(at())).toEqual(["a.psl"]);
});

test.each([
  ["--timeout=1", /time/],
  ["--memory=16", /16 MB/],
])("with %s a large job is unknown, and leaves no file", (limit, reason) => {
  const at = scratch();
  const result = report("synth", "specs/amba.psl", "-pN=64", "-o", at("a.v"), limit);
  expect(result).toMatchObject({ code: 3, verdict: "unknown", reason: expect.stringMatching(reason) });
  expect(readdirSync(at())).toEqual([]);
});

test("Ctrl-C stops a busy solver, and leaves no file", async () => {
  const at = scratch();
  const child = spawn(process.execPath, [executable, "synth", "specs/amba.psl", "-pN=64", "-o", at("a.v")], {
    cwd: root,
  });
  setTimeout(() => child.kill("SIGINT"), 3000);
  const [code, signal] = await once(child, "exit");
  expect(code ?? signal).toBeOneOf([130, "SIGINT"]);
  expect(readdirSync(at())).toEqual([]);
});

test.each([
  [["specs/amba.psl", "-pM=3"], /no parameter `M`/],
  [["specs/amba.psl", "-o", "out/a.txt"], /\.txt/],
  [["specs/none.psl"], /specs\/none\.psl/],
])("synth %j is refused", (args, message) => {
  expect(propsmith("synth", ...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
