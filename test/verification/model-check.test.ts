import { expect, test } from "vitest";
import { Aig, not, TRUE } from "../../src/model/aig.ts";
import * as Word from "../../src/model/word.ts";
import { modelCheck } from "../../src/verification/model-check.ts";
import { firstBadCycle, hasLasso, randomSystem } from "./explicit.ts";

const RUNS = 100;
const seeds = [...Array(RUNS).keys()];

/** Engines that cannot give one of the two verdicts must answer "unknown" instead. */
const judge = (answers, decides) => {
  for (const { seed, verdict, truth } of answers)
    expect({ seed, verdict }).toEqual({
      seed,
      verdict: verdict === "unknown" && !decides.includes(truth) ? verdict : truth,
    });
  for (const verdict of ["holds", "fails"])
    expect(answers.filter(({ truth }) => truth === verdict).length).toBeGreaterThan(RUNS / 10);
  expect(answers.filter(({ verdict }) => verdict !== "unknown").length).toBeGreaterThan(RUNS / 10);
};

test.for([
  [["pdr"], ["holds", "fails"]],
  [["bdd"], ["holds", "fails"]],
  [["bmc"], ["fails"]],
  [["bmc", "induction"], ["fails"]],
  [["simulation"], []],
  [
    ["sweeping", "pdr"],
    ["holds", "fails"],
  ],
  [undefined, ["holds", "fails"]],
])("%j agrees with explicit search on safety", ([engines, decides]) => {
  const answers = seeds.map((seed) => {
    const { aig, constraints, bad } = randomSystem(seed);
    const cycle = firstBadCycle({ aig, constraints, bad });
    const work = decides.length === 2 || (cycle !== undefined && decides.length === 1) ? Infinity : 12_000;
    const answer = modelCheck({ aig, constraints, bad }, { engines, work });
    if (answer.verdict === "fails") expect(answer.cycle).toBe(cycle);
    return { seed, verdict: answer.verdict, truth: cycle === undefined ? "holds" : "fails" };
  });
  judge(answers, decides);
});

test.for([
  [["pdr"], ["holds", "fails"]],
  [["bdd"], ["holds", "fails"]],
  [["bmc"], ["fails"]],
  [["k-liveness"], ["holds"]],
  [undefined, ["holds", "fails"]],
])("%j agrees with explicit search on liveness", ([engines, decides]) => {
  const answers = seeds.map((seed) => {
    const { bad: _, ...question } = randomSystem(seed);
    const truth = hasLasso(question) ? "fails" : "holds";
    return {
      seed,
      truth,
      verdict: modelCheck(question, { engines, work: decides.includes(truth) ? Infinity : 4000 }).verdict,
    };
  });
  judge(answers, decides);
});

test("a lasting failure is one that the constraints and fairness let go on for ever", () => {
  let excused = 0;
  for (const seed of seeds) {
    const { aig, constraints, fairness, bad } = randomSystem(seed);
    const question = { aig, constraints, fairness, bad, lasting: true };
    const fails = firstBadCycle(question) !== undefined;
    expect({ seed, verdict: modelCheck(question).verdict }).toEqual({ seed, verdict: fails ? "fails" : "holds" });
    if (!fails && firstBadCycle({ aig, constraints, bad }) !== undefined) excused++;
  }
  expect(excused).toBeGreaterThan(0);
});

const counter = (width, enable) => {
  const aig = new Aig();
  const latches = Array.from({ length: width }, (_, i) => aig.latch(`c${i}`, false));
  const count = latches.map(({ lit }) => lit);
  Word.add(aig, count, Word.of(0n, width), enable(aig)).forEach((next, i) => (latches[i].next = next));
  return { aig, count };
};

test("a timer's overflow is found thousands of cycles deep", () => {
  const { aig, count } = counter(12, () => TRUE);
  expect(modelCheck({ aig, bad: aig.all(count) })).toMatchObject({ verdict: "fails", cycle: 4095 });
});

test("when the work runs out, the answer says how many cycles are safe", () => {
  const { aig, count } = counter(40, (graph) => not(graph.input("hold")));
  const answer = modelCheck({ aig, bad: count[39] }, { work: 50_000 });
  expect(answer.verdict).toBe("unknown");
  expect(answer.depth).toBeGreaterThan(5);
  expect(modelCheck({ aig, bad: count[39] }, { work: 50_000 })).toEqual(answer);
});
