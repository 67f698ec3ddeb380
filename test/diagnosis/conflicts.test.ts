import fc from "fast-check";
import { expect, test } from "vitest";
import { minimalConflicts } from "../../src/diagnosis/conflicts.ts";
import { Solver } from "../../src/sat/solver.ts";
import { bruteForce, canonical, families } from "../hitting-sets/brute-force.ts";

/** A system that hides these conflicts behind variables of its own. */
const conflictsFoundFor = (family, options) => {
  using solver = new Solver();
  const abnormal = Array.from({ length: 9 }, () => solver.fresh());
  const wrong = abnormal.map(() => solver.fresh());
  wrong.forEach((lit, component) => solver.add([-lit, abnormal[component]]));
  for (const conflict of family) solver.add(conflict.map((component) => wrong[component]));
  return minimalConflicts({ solver, abnormal }, options);
};

test("the minimal conflicts are the minimal hitting sets of the diagnoses", () => {
  fc.assert(
    fc.property(families, (family) => {
      const { conflicts, complete } = conflictsFoundFor(family);
      expect([canonical(conflicts), complete]).toEqual([canonical(bruteForce(bruteForce(family))), true]);
    }),
  );
});

test("the conflict that Hou's method loses is found", () => {
  const family = [[1], [2, 3], [2, 4]];
  expect(conflictsFoundFor([[1, 2, 3, 4], ...family])).toEqual({ conflicts: family, complete: true });
});

test("a search that is stopped says so", () => {
  const family = [[1], [2, 3], [2, 4]];
  expect(conflictsFoundFor(family, { limit: 2 })).toMatchObject({ conflicts: { length: 2 }, complete: false });
  expect(conflictsFoundFor(family, { nodes: 2 }).complete).toBe(false);
});
