import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countHittingSets, ENGINE_NAMES, hittingSets, hittingSetsOnDemand } from "../../src/hitting-sets/index.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { bounds, bruteForce, canonical, families } from "./brute-force.ts";

const setsIn = (name) =>
  readFileSync(data("hitting-sets", name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));

/** Answers with any missed set, padded with needless elements as a prover's cores are. */
const sloppyOracle = (family, seed) => {
  const random = randomFrom(seed);
  const conflict = (candidate) => {
    const missed = family.filter((set) => !set.some((element) => candidate.includes(element)));
    const padding = [...Array(9).keys()].filter((element) => !candidate.includes(element) && random.chance(0.3));
    return missed.length > 0 ? [...new Set([...random.pick(missed), ...padding])] : undefined;
  };
  return { elementCount: 9, conflict };
};

describe.each(ENGINE_NAMES)("%s", (engine) => {
  /** Sets are written as words, with a character for each element. */
  const solve = (text, options) =>
    Array.from(hittingSets(text.split(" "), { engine, ...options }), (set) => set.join("")).sort();

  test("equals brute force, bounded and not", () => {
    fc.assert(
      fc.property(families, bounds, (family, maxSize) => {
        const expected = bruteForce(family, maxSize);
        expect(canonical(hittingSets(family, { engine, maxSize }))).toEqual(canonical(expected));
        expect(countHittingSets(family, { engine, maxSize })).toBe(expected.length);
      }),
    );
  });

  test("equals brute force, smallest first, when an oracle gives conflicts that are not minimal", () => {
    fc.assert(
      fc.property(families, bounds, fc.nat(), fc.boolean(), (family, maxSize, seed, smallestOnly) => {
        const found = [...hittingSetsOnDemand(sloppyOracle(family, seed), { engine, maxSize, smallestOnly })];
        const all = bruteForce(family, maxSize);
        const least = Math.min(...all.map((set) => set.length));
        expect(canonical(found)).toEqual(canonical(all.filter((set) => !smallestOnly || set.length === least)));
        expect(found.map((set) => set.length)).toEqual(found.map((set) => set.length).sort());
      }),
    );
  });

  test("gives the empty set for an empty family, and nothing for a family that holds the empty set", () => {
    expect([...hittingSets([], { engine, maxSize: 0 })]).toEqual([[]]);
    expect([...hittingSets([[1], []], { engine })]).toEqual([]);
    expect([countHittingSets([], { engine }), countHittingSets([[]], { engine })]).toEqual([1, 0]);
    expect([...hittingSetsOnDemand(sloppyOracle([], 1), { engine })]).toEqual([[]]);
    expect([...hittingSetsOnDemand(sloppyOracle([[1, 2], []], 1), { engine })]).toEqual([]);
  });

  test("solves the examples of the papers", () => {
    expect(solve("12 125 234 245")).toEqual(["135", "14", "2"]);
    expect(solve("123 345 567 147")).toHaveLength(11);
    expect(solve("ab bc ac bd b")).toEqual(["ab", "bc"]);
    expect(solve("ab bc ac bd")).toEqual(["ab", "acd", "bc"]);
    expect(solve("0 12 23 023 01")).toEqual(["013", "02"]);
    expect(solve("1 23 24")).toEqual(["12", "134"]);
    expect(solve("123 13 14 145 34 12")).toEqual(["13", "14", "234"]);
  });

  test("stops at a limit", () => {
    expect(solve("123 345 567 147", { limit: 4 })).toHaveLength(4);
    expect(countHittingSets(["123", "345", "567", "147"], { engine, limit: 5 })).toBe(5);
  });

  test("gives the published answer for win100", { timeout: 60_000 }, (context) => {
    needs(context, "data");
    const answer = setsIn("win100.answer").map((set) => set.toSorted((a, b) => a - b));
    expect(canonical(hittingSets(setsIn("win100.dat"), { engine }))).toEqual(canonical(answer));
  });
});

test("mmcs agrees with dmecv on rows of several words", () => {
  const wide = fc.array(fc.array(fc.nat(99), { minLength: 1, maxLength: 40, size: "max" }), { maxLength: 12 });
  fc.assert(
    fc.property(wide, fc.integer({ min: 1, max: 3 }), (family, maxSize) => {
      const expected = hittingSets(family, { engine: "dmecv", maxSize });
      expect(canonical(hittingSets(family, { maxSize }))).toEqual(canonical(expected));
    }),
  );
});

test("the first of 2^1000 hitting sets comes without waiting for the others", () => {
  const [first] = hittingSets(Array.from({ length: 1000 }, (_, i) => [2 * i, 2 * i + 1]));
  expect(first.map((element) => element >> 1)).toEqual([...Array(1000).keys()]);
});

test("an unknown engine and a negative bound are refused", () => {
  expect(() => countHittingSets([[1]], { engine: "reiter" })).toThrow(/one of mmcs/);
  expect(() => countHittingSets([[1]], { maxSize: -1 })).toThrow(/at least 0/);
});
