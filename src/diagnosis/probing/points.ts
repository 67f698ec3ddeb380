// Where and when a probe can be put: a net, in one step of the test that the board is running.

import type { Net } from "../../model/netlist.ts";
import { run, simulatorOf, type Test } from "../test.ts";

export interface Point {
  readonly net: Net;
  readonly step: number;
}

/** The work grows with the cycles that may be probed, and those near the first failure nearly always settle it. */
export const MAX_CYCLES = 32;

/** The steps that can bear on a test's failures: its first failure and the steps before that, then the later ones. */
export const stepsToProbe = (test: Test): number[] => {
  const simulator = simulatorOf(test.rig);
  const verdicts = Array.from(run(test, simulator), ({ expected }) => expected.map((lit) => simulator.value(lit)));
  const wrong = verdicts.map((values) => values.includes(false));
  // With unknown inputs or state, simulation may show no step to be wrong though the test fails as a whole.
  const failing = wrong.includes(true) ? wrong : verdicts.map((values) => values.includes(undefined));
  const [first, last] = [failing.indexOf(true), failing.lastIndexOf(true)];
  const hasState = test.rig.aig.latches.length > 0;
  const rankOf = (step: number): number => (step <= first ? first - step : step - first + MAX_CYCLES / 2);
  return [...failing.keys()]
    .filter((step) => (hasState ? step <= last : failing[step]))
    .sort((a, b) => rankOf(a) - rankOf(b));
};

export const pointsOf = (nets: readonly Net[], steps: readonly number[]): Point[] =>
  nets.flatMap((net) => steps.slice(0, MAX_CYCLES).map((step) => ({ net, step })));
