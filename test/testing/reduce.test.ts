import { expect, test } from "vitest";
import { smallestCover } from "../../src/testing/cover/smallest-cover.ts";
import { coverageDemands, demandsOf, irredundantSubsets } from "../../src/testing/patterns/reduce.ts";
import { minimalSets } from "../diagnosis/brute-force.ts";
import { designAt } from "../support/designs.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { everyPattern, randomCase, subjectOf } from "./circuits.ts";

const keysOf = (sets) => Array.from(sets, (set) => `${set.toSorted((a, b) => a - b)}`).toSorted();

test.for(["coverage", "resolution"])("the subsets that keep the %s equal those of brute force", (keep) => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = randomFrom(seed);
    const { subject, all, names, responses } = randomCase(random);
    const patterns = Array.from({ length: 8 }, () => random.pick(all));
    const rows = ["", ...names].map((name) => responses(patterns, name).split(","));
    const worth = (subset) => {
      const [good, ...faulty] = rows.map((row) => `${subset.map((index) => row[index])}`);
      return keep === "coverage" ? faulty.filter((row) => row !== good).length : new Set([good, ...faulty]).size;
    };
    const full = worth([...patterns.keys()]);
    const expected = minimalSets(patterns.length, (subset) => worth(subset) === full);
    const demands = demandsOf(subject.network, subject.faults, patterns, keep);
    expect(keysOf(irredundantSubsets(demands))).toEqual(keysOf(expected));
    const { choice, isMinimum } = smallestCover(demands);
    expect([worth(choice), choice.length, isMinimum]).toEqual([full, expected[0].length, true]);
  }
});

test("Table 1 of Ouyang et al. leaves t0 with t2, or with t1 and t3", () => {
  const matrix = [0b0001, 0b0110, 0b1100, 0b1101, 0b0011].map((patterns) => Int32Array.of(patterns));
  expect(keysOf(irredundantSubsets(coverageDemands(matrix, 4)))).toEqual(["0,1,3", "0,2"]);
});

test("the 34 faults of c17 need 4 of the 32 vectors, in 10 ways", async (context) => {
  needs(context, "data");
  const { network, faults, lines } = subjectOf((await designAt(data("iscas85/c17.bench"))).netlist);
  const demands = demandsOf(network, faults, everyPattern(5), "coverage");
  const smallest = [...irredundantSubsets(demands)].filter(({ length }) => length <= 4);
  expect([2 * lines.length, smallestCover(demands).choice.length, smallest.length]).toEqual([34, 4, 10]);
});
