import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { propsmith, report, scratch } from "../support/cli.ts";

const [DESIGN, FIRST, SECOND] = ["select.bench", "first.csv", "second.csv"].map((name) => `examples/faults/${name}`);

test("one run gives conflicts, modes, a fault tree and its drawing", () => {
  const dot = scratch()("tree.dot");
  const found = report(
    "diagnose",
    DESIGN,
    "--trace",
    FIRST,
    "--trace",
    SECOND,
    "--conflicts",
    "--modes",
    "--explain",
    "--dot",
    dot,
  );
  expect(found).toMatchObject({ diagnoses: [["A3"], ["O1"]], conflictsComplete: true, code: 0 });
  expect(found.conflicts.map(String)).toEqual(["A3,A1,O1", "A3,I1,A2,O1"]);
  expect(found.modes[0]).toEqual([
    { name: "A3", modes: ["inverted", "acts as nand", "acts as nor"], together: "inverted" },
  ]);
  expect(found.faultTrees[0].nodes.map(({ net, suspect }) => [net, suspect])).toEqual([
    ["O1", "O1"],
    ["A1", undefined],
    ["A3", "A3"],
  ]);
  expect(readFileSync(dot, "utf8")).toContain('t0n2 [label="A3 = 0 in cycle 0\\nA3 may be faulty", color=red];');
});

test("saved diagnoses, merged or continued, are those of both tests at once", () => {
  const at = scratch();
  const diagnose = (...args) => report("diagnose", ...args, "--max-faults", 2);
  diagnose(DESIGN, "--trace", FIRST, "--save", at("first.json"));
  diagnose(DESIGN, "--trace", SECOND, "--save", at("second.json"));
  const both = { diagnoses: [["A3"], ["O1"], ["I1", "A1"], ["A1", "A2"]], complete: true, code: 0 };
  const merged = diagnose("--merge", at("first.json"), "--merge", at("second.json"));
  expect(merged).toMatchObject(both);
  expect(merged.justifications[2]).toEqual({ [at("first.json")]: ["A1"], [at("second.json")]: ["I1"] });
  expect(diagnose(DESIGN, "--trace", SECOND, "--merge", at("first.json"))).toMatchObject(both);
});

test("a merge that needs more than was saved is unknown, and a file of another version is refused", () => {
  const saved = { version: 1, design: "d", tests: [], completeUpTo: 1, scope: ["a", "b", "c"], places: [] };
  const at = scratch({
    "a.json": JSON.stringify({ ...saved, diagnoses: [["a"]] }),
    "b.json": JSON.stringify({ ...saved, diagnoses: [["b"]] }),
    "c.json": JSON.stringify({ ...saved, diagnoses: [], version: 2 }),
  });
  const merged = report("diagnose", "--merge", at("a.json"), "--merge", at("b.json"));
  expect(merged).toMatchObject({ verdict: "unknown", diagnoses: [["a", "b"]], completeUpTo: 1, code: 3 });
  expect(propsmith("diagnose", "--merge", at("c.json"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("`version`"),
  });
});
