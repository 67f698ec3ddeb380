// Where a design with some choices made first fails its tests, and the windows that lead up to a failure.

import type { Part } from "../../../diagnosis/parts.ts";
import type { Test } from "../../../diagnosis/test.ts";
import { type Lit, not } from "../../../model/aig.ts";
import type { Netlist } from "../../../model/netlist.ts";
import type { Choice, Hole } from "../change.ts";
import { isDecision, Machine, type Setting, type Suite } from "./machine.ts";
import { Runner, type Work } from "./runner.ts";

export interface Failure {
  readonly suite: Suite;
  readonly test: Test;
  readonly step: number;
  /** What the step expects in vain. */
  readonly wrong: readonly Lit[];
}

export const fixing = (choices: readonly Choice[]): Setting[] => choices.map((choice) => ({ ...choice, fixed: true }));

/** The holes, and the decisions that are in none, as the parts of a rig. */
export const partsFor = ({ components }: Netlist, holes: readonly Hole[]): Part[] => {
  const taken = new Set(holes.flat());
  const decisions = components.filter((each) => isDecision(each) && !taken.has(each));
  return [...holes, decisions].map((hole, i) => ({ name: `hole ${i}`, components: hole, outlets: hole }));
};

/** The first failure of each test that has one, earliest first. */
export const failuresOf = (suites: readonly Suite[], choices: readonly Choice[], work: Work): Failure[] => {
  const failures: Failure[] = [];
  for (const suite of suites.filter(({ tests }) => tests.length > 0)) {
    const runner = new Runner(new Machine(suite, fixing(choices)), suite.tests, work);
    for (const test of suite.tests)
      for (const step of runner.run(test)) {
        const wrong = test.steps[step].expected.filter((lit) => runner.holds(lit) === 0);
        if (wrong.length === 0) continue;
        failures.push({ suite, test, step, wrong });
        break;
      }
  }
  return failures.toSorted((a, b) => a.step - b.step);
};

/** The steps from `from` up to a failure, as a test that starts where some choices leave the design by then. */
export const windowOf = (failure: Failure, from: number, choices: readonly Choice[], work: Work): Test => {
  const { suite, test, step } = failure;
  const steps = test.steps.slice(Math.max(from, 0), step + 1);
  if (from <= 0) return { ...test, steps };
  const latches = suite.rig.aig.latches.map(({ lit }) => lit);
  const runner = new Runner(new Machine(suite, fixing(choices)), [test], work, [...latches, ...latches.map(not)]);
  for (const reached of runner.run(test)) if (reached === from) break;
  const valueOf = (lit: Lit): boolean | undefined =>
    runner.holds(lit) ? true : runner.holds(not(lit)) ? false : undefined;
  return { ...test, steps, start: new Map(latches.map((lit) => [lit, valueOf(lit)])) };
};
