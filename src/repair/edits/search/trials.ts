// Tries choices one at a time by simulation, 32 at once. Most fall at the first failure, so they only run up to there.

import { tracedConflicts } from "../../../diagnosis/screen.ts";
import { batchesOf, LANES, type Test } from "../../../diagnosis/test.ts";
import type { Change, Choice } from "../change.ts";
import { type Failure, fixing } from "./failures.ts";
import { Machine, type Suite } from "./machine.ts";
import { Runner, type Work } from "./runner.ts";

/** The choices that share one machine. */
const PER_MACHINE = 4 * LANES;
/** From this many steps after a test's first failure, all steps count as wrong, and need not be run. */
const HORIZON = 48;
/** The most values that tracing a failure back may keep. */
const TRACED_VALUES = 200_000_000;

/** Runs `measure` on each batch of 32 choices, which come on top of the fixed ones. It gives a number for each lane. */
const measured = (
  [suite, tests]: readonly [Suite, readonly Test[]],
  fixed: readonly Choice[],
  choices: readonly Choice[],
  work: Work,
  measure: (runner: Runner, lanes: number) => ArrayLike<number>,
): number[] => {
  const results: number[] = [];
  for (let at = 0; at < choices.length; at += PER_MACHINE) {
    const some = choices.slice(at, at + PER_MACHINE);
    const runner = new Runner(new Machine(suite, [...some, ...fixing(fixed)]), tests, work);
    for (const batch of batchesOf([...some.keys()])) {
      runner.turnOn(batch);
      const values = measure(runner, -1 >>> (LANES - batch.length));
      for (const lane of batch.keys()) results.push(values[lane]);
    }
  }
  return results;
};

/** Counts each lane's wrong bits in a step, and gives the lanes that have any. */
const countWrong = (runner: Runner, test: Test, step: number, lanes: number, counts: Float64Array): number => {
  let failing = 0;
  counts.fill(0);
  for (const lit of test.steps[step].expected) {
    const wrong = lanes & ~runner.holds(lit);
    failing |= wrong;
    for (let rest = wrong; rest !== 0; rest &= rest - 1) counts[31 - Math.clz32(rest & -rest)]++;
  }
  return failing;
};

/** The choices that pass a window up to its last step, and there get fewer bits wrong than the failure has. */
export const helpful = (
  { suite, wrong }: Failure,
  window: Test,
  fixed: readonly Choice[],
  choices: readonly Choice[],
  work: Work,
): Choice[] => {
  const counts = new Float64Array(LANES);
  const results = measured([suite, [window]], fixed, choices, work, (runner, alive) => {
    for (const step of runner.run(window)) {
      if (step === window.steps.length - 1) countWrong(runner, window, step, alive, counts);
      else for (const lit of window.steps[step].expected) alive &= runner.holds(lit);
      if (alive === 0) break;
    }
    return counts.map((count, lane) => ((alive >> lane) & 1 ? count : Infinity));
  });
  return choices.filter((_, i) => results[i] < wrong.length);
};

const harmIn = (runner: Runner, test: Test, lanes: number, harm: Float64Array): void => {
  const [counts, firsts] = [new Float64Array(LANES), new Float64Array(LANES).fill(Infinity)];
  let failed = 0;
  for (const step of runner.run(test)) {
    const failing = countWrong(runner, test, step, lanes, counts);
    failed |= failing;
    for (let lane = 0; lane < LANES && (failed & lanes) !== 0; lane++) {
      if (counts[lane] > 0) harm[lane] += 1 + counts[lane] / test.steps[step].expected.length;
      if (counts[lane] > 0) firsts[lane] = Math.min(firsts[lane], step);
      if (step !== firsts[lane] + HORIZON) continue;
      harm[lane] += 2 * (test.steps.length - 1 - step);
      lanes &= ~(1 << lane);
    }
    if (lanes === 0) break;
  }
};

/** For each choice, about how many steps of all tests go wrong with it. It is zero if they all pass. */
export const harmOf = (
  suites: readonly Suite[],
  fixed: readonly Choice[],
  choices: readonly Choice[],
  work: Work,
): number[] => {
  const total = choices.map(() => 0);
  for (const suite of suites.filter(({ tests }) => tests.length > 0))
    measured([suite, suite.tests], fixed, choices, work, (runner, lanes) => {
      const harm = new Float64Array(LANES);
      for (const test of suite.tests) harmIn(runner, test, lanes, harm);
      return harm;
    }).forEach((harm, i) => (total[i] += harm));
  return total;
};

/** Whether a change touches a hole that the unchanged design's failure rests on. No other can mend it alone. */
export const suspicionOf = ({ suite: { rig }, test, step }: Failure): ((change: Change) => boolean) => {
  const upToFailure = { ...test, steps: test.steps.slice(0, step + 1) };
  const conflicts = step * rig.aig.size > TRACED_VALUES ? [] : tracedConflicts(upToFailure);
  const holes = new Set(conflicts.flat().map((part) => rig.parts[part].outlets));
  return ({ drives }) => conflicts.length === 0 || drives.some(([hole]) => holes.has(hole));
};
