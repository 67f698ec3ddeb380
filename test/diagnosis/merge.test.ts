import fc from "fast-check";
import { expect, test } from "vitest";
import { addTest, justificationOf, merge } from "../../src/diagnosis/merge.ts";
import { bruteForce, canonical, families, hits } from "../hitting-sets/brute-force.ts";

const savedFor = (conflicts, completeUpTo = Infinity) => ({
  diagnoses: bruteForce(conflicts, completeUpTo),
  completeUpTo,
});
const oracleFor = (conflicts) => ({
  conflict: (candidate) => {
    const missed = conflicts.find((conflict) => !hits([conflict], candidate));
    return missed && [...new Set(missed)].sort();
  },
});
const wanted = (conflicts, maxFaults) => {
  const all = bruteForce(conflicts);
  return all.filter(({ length }) => length <= (maxFaults ?? Math.min(...all.map((each) => each.length))));
};

test("merging, and adding a test, give the diagnoses of all the conflicts as far as they claim to", () => {
  const sizes = fc.constantFrom(1, 2, 3, Infinity);
  fc.assert(
    fc.property(families, families, sizes, fc.option(sizes, { nil: undefined }), (old, fresh, saved, maxFaults) => {
      const [earlier, both] = [savedFor(old, saved), [...old, ...fresh]];
      const merged = merge([earlier, savedFor(fresh)], { maxFaults });
      expect(addTest(earlier, oracleFor(fresh), { maxFaults })).toEqual(merged);

      const { diagnoses, complete, completeUpTo } = merged;
      const certain = diagnoses.filter(({ length }) => length <= completeUpTo);
      expect(canonical(certain)).toEqual(canonical(bruteForce(both, completeUpTo)));
      expect(diagnoses.filter((diagnosis) => !hits(both, diagnosis))).toEqual([]);
      if (complete) expect(canonical(diagnoses)).toEqual(canonical(wanted(both, maxFaults)));
      expect(complete || saved < Infinity).toBe(true);
    }),
    { numRuns: 200 },
  );
});

test("the two test cases of Peischl, Riaz and Wotawa give 13, 14 and 234", () => {
  const setsOf = (text) => text.split(" ").map((word) => [...word].map(Number));
  const { diagnoses } = addTest(savedFor(setsOf("123 13 14")), oracleFor(setsOf("145 34 12")), { maxFaults: Infinity });
  expect(diagnoses).toEqual(setsOf("13 14 234"));
});

test("a merged diagnosis is justified by one diagnosis of each part", () => {
  const parts = [savedFor([[1, 2]]), savedFor([[3], [4, 5]])];
  expect(justificationOf([2, 3, 5], parts)).toEqual([[2], [3, 5]]);
});

test("subsystems that share no component are complete beyond the size that each was saved with", () => {
  fc.assert(
    fc.property(fc.array(families, { minLength: 2, maxLength: 3 }), fc.nat(2), fc.nat(3), (some, size, shift) => {
      const systems = some.map((family, i) =>
        family.slice(0, 3).map((set) => set.map((each) => (each % 3) + shift * i)),
      );
      const parts = systems.map((conflicts) => ({
        ...savedFor(conflicts, size),
        scope: [...new Set(conflicts.flat())].sort(),
      }));
      const { diagnoses, completeUpTo } = merge(parts, { maxFaults: 9 });
      const certain = diagnoses.filter(({ length }) => length <= completeUpTo);
      expect(canonical(certain)).toEqual(canonical(bruteForce(systems.flat(), completeUpTo)));
    }),
  );
  const apart = [
    [1, 2],
    [3, 4],
  ].map((scope) => ({ ...savedFor([scope], 1), scope }));
  expect(merge(apart)).toMatchObject({ diagnoses: { length: 4 }, complete: true, completeUpTo: 2 });
});
