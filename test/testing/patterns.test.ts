import { expect, test } from "vitest";
import { nameOf } from "../../src/testing/faults/fault-list.ts";
import { X } from "../../src/testing/faults/network.ts";
import { dictionaryOf, lookUp } from "../../src/testing/patterns/dictionary.ts";
import { defectNamed, distinguish } from "../../src/testing/patterns/distinguish.ts";
import { generate } from "../../src/testing/patterns/generate.ts";
import { missedFaults, responsesTo } from "../../src/testing/patterns/grade.ts";
import { separate } from "../../src/testing/patterns/miter.ts";
import { Podem } from "../../src/testing/patterns/podem.ts";
import { Cube } from "../../src/testing/faults/cube.ts";
import { randomFrom } from "../support/random.ts";
import { randomCase } from "./circuits.ts";

const forSeeds = (count, check) => {
  for (let seed = 1; seed <= count; seed++) {
    const random = randomFrom(seed);
    check(randomCase(random), random);
  }
};

const namesOf = ({ classes }, faults) =>
  classes.flatMap(({ fault, members }) => (faults.includes(fault) ? members.map(nameOf) : [])).toSorted();

const completions = (all, pattern) => all.filter((each) => pattern.every((bit, i) => bit === X || bit === each[i]));

test("the faults are those of every stem and branch, and a class holds only faults that act alike", () => {
  forSeeds(40, ({ subject, names, all, responses }) => {
    expect(namesOf(subject, subject.faults)).toEqual(names);
    expect(subject.classes.length).toBeLessThan(names.length);
    for (const { members } of subject.classes)
      expect(new Set(members.map((member) => responses(all, nameOf(member)))).size).toBe(1);
  });
});

test("generated patterns detect all but the redundant faults, and none of them is spare", () => {
  forSeeds(40, ({ subject, all, missedBy, responses }) => {
    const { patterns, redundant, undecided } = generate(subject.network, subject.faults);
    const untestable = missedBy(all);
    expect([namesOf(subject, redundant), missedBy(patterns), undecided]).toEqual([untestable, untestable, []]);
    expect(`${responsesTo(subject.network, patterns).map((bits) => bits.join(""))}`).toBe(responses(patterns));
    for (const index of patterns.keys())
      expect(missedBy(patterns.toSpliced(index, 1)).length).toBeGreaterThan(untestable.length);
  });
});

test("PODEM and the SAT solver each find a test for exactly the testable faults, whatever the open inputs are", () => {
  forSeeds(20, ({ subject: { network, classes }, all, responses }) => {
    for (const { fault, members } of classes) {
      const detects = (pattern) => responses([pattern], nameOf(members[0])) !== responses([pattern]);
      const cube = new Cube(network);
      const byPodem = new Podem(cube).extend(fault, 10_000) ? cube.pattern() : "none";
      for (const found of [byPodem, separate(network, [{ fault }], 10_000)])
        expect(found === "none" ? !all.some(detects) : completions(all, found).every(detects)).toBe(true);
    }
  });
});

test("grading finds exactly the missed faults, and gives an open input no credit that depends on it", () => {
  forSeeds(40, ({ subject, all, missedBy }, random) => {
    const missed = (patterns) => namesOf(subject, missedFaults(subject.network, subject.faults, patterns));
    const patterns = Array.from({ length: random.pick([1, 3, 33]) }, () => random.pick(all));
    expect(missed(patterns)).toEqual(missedBy(patterns));
    const open = random.pick(all).map((bit) => (random.chance(0.3) ? X : bit));
    for (const pattern of completions(all, open))
      expect(missed([open])).toEqual(expect.arrayContaining(missedBy([pattern])));
  });
});

test("a dictionary's look-up gives exactly the faults that act like the injected one", () => {
  forSeeds(40, ({ subject, all, names, responses }, random) => {
    const patterns = Array.from({ length: random.pick([4, 40]) }, () => random.pick(all));
    const observed = responses(patterns, random.pick(names));
    const bits = observed.split(",").map((row) => Uint8Array.from(row, Number));
    const { matches } = lookUp(
      subject.network,
      dictionaryOf(subject.network, subject.faults, patterns),
      patterns,
      bits,
    );
    const alike = names.filter((name) => responses(patterns, name) === observed);
    expect(matches.map(({ faults, distance }) => [namesOf(subject, faults), distance])).toEqual(
      observed === responses(patterns) ? [] : [[alike, 0]],
    );
  });
});

test("two suspects are told apart if any input does so", () => {
  const verdicts = new Set();
  forSeeds(40, ({ subject, all, names, lines, responses }, random) => {
    for (let pair = 0; pair < 8; pair++) {
      const suspects = [names, [...names, ...lines]].map(random.pick);
      const defects = suspects.map((name) => defectNamed(subject, name));
      const found = distinguish(subject.network, defects);
      const [one, other] = suspects.map((name) => responses(found === "none" ? all : [found.pattern], name));
      expect(one === other).toBe(found === "none");
      if (found !== "none") expect(found.responses.map((bits) => bits.join(""))).toEqual([one, other]);
      verdicts.add(found === "none");
    }
  });
  expect(verdicts.size).toBe(2);
});
