import fc from "fast-check";
import { expect, test } from "vitest";
import { enumerate } from "../../src/diagnosis/enumerate.ts";
import { oracleOf } from "../../src/diagnosis/oracle.ts";
import { bySizeAndMembers } from "../../src/diagnosis/problem.ts";
import { Solver } from "../../src/sat/solver.ts";
import { minimalSets } from "./brute-force.ts";

const SIZE = 7;
const members = fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 4 });
const families = fc.array(members, { maxLength: 7 });

const problemOf = (solver, conflicts) => {
  const abnormal = Array.from({ length: SIZE }, () => solver.fresh());
  for (const conflict of conflicts) solver.add(conflict.map((member) => abnormal[member]));
  return { solver, abnormal };
};
const hits = (conflicts) => (set) => conflicts.every((conflict) => conflict.some((member) => set.includes(member)));

test("the diagnoses are those of brute force, with every counter and bound, asked in turn of one solver", () => {
  fc.assert(
    fc.property(families, fc.constantFrom("totalizer", "adder", "sorter"), (conflicts, counter) => {
      using solver = new Solver();
      const problem = problemOf(solver, conflicts);
      const all = minimalSets(SIZE, hits(conflicts));
      for (const maxFaults of [undefined, 1, 2, Infinity]) {
        const { diagnoses, complete, completeUpTo } = enumerate(problem, { maxFaults, counter });
        const upTo = (size) => all.filter(({ length }) => length <= size);
        expect(diagnoses.toSorted(bySizeAndMembers)).toEqual(upTo(maxFaults ?? all[0]?.length));
        expect([complete, diagnoses.length]).toEqual([true, upTo(completeUpTo).length]);
      }
    }),
  );
});

test("a limit makes the list incomplete only if there is more", () => {
  using solver = new Solver();
  const problem = problemOf(solver, [[0, 1, 2]]);
  expect(enumerate(problem, { limit: 2 })).toMatchObject({ complete: false, completeUpTo: 0 });
  expect(enumerate(problem, { limit: 3 })).toMatchObject({ complete: true });
});

test("the oracle refutes a candidate with a minimal conflict outside it", () => {
  fc.assert(
    fc.property(families, members, (conflicts, candidate) => {
      using solver = new Solver();
      const oracle = oracleOf(problemOf(solver, conflicts), { minimal: true });
      expect(oracle.consistent(candidate)).toBe(hits(conflicts)(candidate));
      const conflict = oracle.conflict(candidate);
      if (hits(conflicts)(candidate)) return void expect(conflict).toBeUndefined();
      const holdsConflict = (set) => conflicts.some((known) => known.every((member) => set.includes(member)));
      expect(minimalSets(SIZE, holdsConflict)).toContainEqual(conflict);
      expect(conflict.filter((member) => candidate.includes(member))).toEqual([]);
    }),
  );
});
