import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { propsmith, report, root, scratch } from "../support/cli.ts";

const example = (name) => `examples/explaining/${name}`;

test.for([
  ["amba.psl", "always eventually! HREADY"],
  ["genbuf.psl", "forall i in {0:1}: always (BtoR_REQ[i] -> eventually! RtoB_ACK[i])"],
])("%s gets its fairness assumption back as the first fix, and is realizable with the patch", ([name, assumption]) => {
  const at = scratch();
  const { code, fixes } = report(
    "explain",
    example(name),
    "-p",
    "N=2",
    "--max-fixes",
    1,
    "--max-faults",
    1,
    "--out",
    at(),
  );
  expect([code, fixes[0].text]).toEqual([1, expect.stringContaining(`assume ${assumption};`)]);
  const mended = applyPatch(
    ...[join(root, example(name)), at("fix-1.patch")].map((path) => readFileSync(path, "utf8")),
  );
  const found = report("synth", scratch({ [name]: mended })(name), "-p", "N=2", "--verdict-only");
  expect(found).toMatchObject({ verdict: "realizable", code: 0 });
});

test("`synth` names the core, unless only the verdict is wanted", () => {
  const core = ["exclusive", "prompt[i=0]", "prompt[i=1]"];
  expect(report("synth", example("hasty.psl"))).toMatchObject({ verdict: "unrealizable", core, code: 1 });
  expect(propsmith("synth", example("hasty.psl"), "--verdict-only")).toMatchObject({ stdout: "unrealizable\n" });
});

test("the play that is written fails the specification where its account says", () => {
  const at = scratch();
  expect(propsmith("explain", example("hasty.psl"), "--out", at()).stdout).toContain("Those shown break prompt[i=1].");
  const { properties } = report("check", "--spec", example("hasty.psl"), "--trace", at("play.csv"));
  expect(properties).toContainEqual(expect.objectContaining({ instance: "prompt[i=1]", verdict: "fails", cycle: 1 }));
});

test("a trace is explained against the verdict that it should get, which must be given", () => {
  const args = ["explain", example("arbiter.psl"), "--trace", example("witness.csv")];
  const { code, core, diagnoses, fixes } = report(...args, "--expect", "accept");
  expect([code, core, diagnoses.length, fixes.length]).toEqual([1, ["R4_1"], 5, 9]);
  expect(report(...args, "--expect", "reject")).toMatchObject({ verdict: "holds", code: 0 });
  expect(propsmith(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining("--expect") });
});
