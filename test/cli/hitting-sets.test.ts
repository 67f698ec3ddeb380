import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { propsmith, report, scratch } from "../support/cli.ts";

const EXAMPLE = "examples/hitting-sets/conflicts.txt";
/** It has 2^40 minimal hitting sets. */
const PAIRS = Array.from({ length: 40 }, (_, i) => `${2 * i} ${2 * i + 1}\n`).join("");

test("the report lists the sets up to a size", () => {
  expect(report("hitting-sets", EXAMPLE, "--engine", "rc-tree", "--max-size", 2)).toEqual({
    sets: [["valve"], ["fuse", "pump"]],
    count: 2,
    complete: true,
    code: 0,
  });
});

test("standard output holds the number alone, and a limit says that it left some out", () => {
  expect(propsmith("hitting-sets", EXAMPLE, "--count", "--limit", 3)).toEqual({ code: 0, stdout: "3\n", stderr: "" });
  expect(report("hitting-sets", EXAMPLE, "--count", "--limit", 2)).toMatchObject({ count: 2, complete: false });
});

test("the hitting sets of the hitting sets are the minimal sets of the family", () => {
  const at = scratch({ "family.json": '[["a b", 10], [2, 10], [2, 10, 3]]' });
  propsmith("hitting-sets", at("family.json"), "-o", at("dual.txt"));
  expect(readFileSync(at("dual.txt"), "utf8")).toBe('10\n2 "a b"\n');
  expect(propsmith("hitting-sets", at("dual.txt")).stdout).toBe('2 10\n10 "a b"\n');
});

test("a time limit gives the count so far, and exit code 3", () => {
  const at = scratch({ "pairs.txt": PAIRS });
  const stopped = report("hitting-sets", at("pairs.txt"), "--count", "--timeout", 1);
  expect(stopped).toMatchObject({ verdict: "unknown", complete: false, code: 3 });
  expect(stopped.count).toBeLessThan(2 ** 40);
});
