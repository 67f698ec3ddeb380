import fc from "fast-check";
import { expect, test } from "vitest";
import { countAssignments } from "../../../src/hitting-sets/modes/count.ts";
import { conjoin, TRUE } from "../../../src/hitting-sets/modes/formula.ts";
import { isolate } from "../../../src/hitting-sets/modes/isolate.ts";
import { preferredOf } from "../../../src/hitting-sets/modes/preferred.ts";

const SIZES = [4, 4, 4, 4];
const ALL = SIZES.reduce(
  (rows, size) => rows.flatMap((row) => Array.from({ length: size }, (_, mode) => [...row, mode])),
  [[]],
);
/** Flat, a chain, and a diamond. */
const ORDERS = [
  [0, 1, 1, 1],
  [0, 1, 3, 7],
  [0, 1, 1, 7],
];

const mapOf = (object) => new Map(Object.entries(object).map(([component, modes]) => [Number(component), modes]));
const holds = (row) => (entry) => (entry[1] >> row[entry[0]]) & 1;
const inFormula = (formula, row) => formula.some((cube) => [...cube].every(holds(row)));
const solutionsOf = (clauses) => ALL.filter((row) => clauses.every((clause) => [...clause].some(holds(row))));
const rowOf = (assignment) => SIZES.map((_, component) => assignment.get(component) ?? 0);

const entries = fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 14 })), { minLength: 1, maxLength: 3 });
const clauseLists = fc.array(entries.map((each) => new Map(each)));
const preferenceLists = fc.array(fc.constantFrom(...ORDERS), { minLength: 4, maxLength: 4 });

test("the formula has exactly the solutions of the clauses, and no cube implies another", () => {
  fc.assert(
    fc.property(clauseLists, (clauses) => {
      const formula = clauses.reduce(conjoin, TRUE);
      expect(ALL.filter((row) => inFormula(formula, row))).toEqual(solutionsOf(clauses));
      const implies = (a, b) => ALL.every((row) => !inFormula([a], row) || inFormula([b], row));
      expect(formula.filter((a) => formula.some((b) => a !== b && implies(a, b)))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("the count, the factors and the preferred diagnoses equal brute force", () => {
  fc.assert(
    fc.property(clauseLists, preferenceLists, (clauses, preferences) => {
      const solutions = solutionsOf(clauses);
      const betters = (a, b) => a !== b && a.every((mode, i) => mode === b[i] || (preferences[i][b[i]] >> mode) & 1);
      const best = solutions.filter((row) => !solutions.some((other) => betters(other, row)));
      const { factors, preferred, preferredCount } = isolate(clauses, preferences);
      expect(countAssignments(SIZES, clauses)).toBe(BigInt(solutions.length));
      expect(ALL.filter((row) => factors.every((formula) => inFormula(formula, row)))).toEqual(solutions);
      expect(preferred.map(rowOf).sort()).toEqual(best);
      expect(preferredCount).toBe(BigInt(best.length));
      const sizesOf = (assignments) => assignments.map(({ size }) => size);
      expect(sizesOf(isolate(clauses, preferences, { limit: 3 }).preferred)).toEqual(sizesOf(preferred).slice(0, 3));
    }),
    { numRuns: 200 },
  );
});

test("Nyberg's example of the algorithm has three cubes, which cover 50 of 64 assignments", () => {
  const [G, B, UF] = [2, 4, 8];
  const clauses = [mapOf({ 0: G | B | UF, 2: G | UF }), mapOf({ 1: B | UF, 2: G | B | UF })];
  expect(clauses.reduce(conjoin, TRUE)).toEqual([
    mapOf({ 2: G | UF }),
    mapOf({ 0: G | B | UF, 1: B | UF }),
    mapOf({ 0: G | B | UF, 2: G | B | UF }),
  ]);
  expect(countAssignments([4, 4, 4], clauses)).toBe(50n);
});

test("a cube that leaves two of four components two modes stands for 64 diagnoses", () => {
  expect(countAssignments(SIZES, [mapOf({ 0: 0b1010 }), mapOf({ 1: 0b1100 })])).toBe(64n);
});

test("the best diagnoses of one cube are dropped when another cube betters them", () => {
  const formula = [mapOf({ 0: 0b010, 2: 0b110 }), mapOf({ 0: 0b110, 1: 0b110, 2: 0b110 })];
  const [chain, flat] = [ORDERS[1], ORDERS[0]].map((order) => order.slice(0, 3));
  expect(preferredOf(formula, [chain, chain, flat])).toEqual([mapOf({ 0: 1, 2: 1 }), mapOf({ 0: 1, 2: 2 })]);
});
