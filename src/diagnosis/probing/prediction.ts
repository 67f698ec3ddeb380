// What the probe would read if a diagnosis were the true one. A faulty part may give any value, so there can be several
// answers; a few are drawn from the solver.

import { Aig, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { type Value, valueOf } from "../../model/trace.ts";
import { Solver } from "../../sat/solver.ts";
import { layOut } from "../layout.ts";
import type { Test } from "../test.ts";
import type { Point } from "./points.ts";

const MAX_OUTCOMES = 8;

export interface Prediction {
  readonly parts: readonly number[];
  /** Each has a value for every point. There is none if the parts do not explain the test. */
  readonly outcomes: readonly (readonly Value[])[];
  /** Whether every other outcome equals one of these at all the open points. */
  readonly exhaustive: boolean;
}

export const predict = (
  test: Test,
  parts: readonly number[],
  points: readonly Point[],
  open: readonly number[],
): Prediction => {
  using solver = new Solver();
  const cnf = new Cnf(new Aig(), solver);
  const { unrolling } = layOut(test, parts, cnf);
  const words = points.map(({ net, step }) => test.rig.design.wordOf(net.wires).map((lit) => unrolling.at(lit, step)));
  const varies = (lit: Lit): boolean => lit !== TRUE && lit !== FALSE;
  for (const word of words) for (const lit of word) if (varies(lit)) cnf.literal(lit);
  const undecided = [...new Set(open.flatMap((point) => words[point].filter(varies)))];
  const bitOf = (lit: Lit): boolean => (varies(lit) ? cnf.value(lit) : lit === TRUE);

  const outcomes: Value[][] = [];
  while (solver.solve()) {
    if (outcomes.length === MAX_OUTCOMES) return { parts, outcomes, exhaustive: false };
    outcomes.push(words.map((word) => valueOf(word.map(bitOf))));
    const differences = undecided.map((lit) => cnf.literal(bitOf(lit) ? not(lit) : lit));
    // Outcomes that are far apart say more than neighbours do.
    for (const lit of differences) solver.prefer(lit);
    solver.add(differences);
  }
  return { parts, outcomes, exhaustive: true };
};

const entropyOf = (predictions: readonly Prediction[], point: number): number => {
  const shares = new Map<Value, number>();
  for (const { outcomes } of predictions)
    for (const { [point]: value } of outcomes)
      shares.set(value, (shares.get(value) ?? 0) + 1 / (outcomes.length * predictions.length));
  return [...shares.values()].reduce((sum, share) => sum - share * Math.log2(share), 0);
};

/** What a reading is expected to tell about which diagnosis is true, in bits, if all are equally likely. */
export const informationAt = (predictions: readonly Prediction[], point: number): number => {
  const noise = predictions.reduce((sum, each) => sum + (each.outcomes.length > 1 ? entropyOf([each], point) : 0), 0);
  // Rounding keeps the order of summation from deciding a tie.
  return Math.abs(Math.round(1e9 * (entropyOf(predictions, point) - noise / predictions.length)) / 1e9);
};

export const isUndecided = (predictions: readonly Prediction[], point: number): boolean =>
  predictions.some(({ outcomes }) => outcomes.some((outcome) => outcome[point] !== predictions[0].outcomes[0][point]));

/** Whether it is sure that any readings at these points fit either all of the diagnoses or none. */
export const areAlike = (predictions: readonly Prediction[], points: readonly number[]): boolean => {
  const textOf = ({ outcomes }: Prediction): string =>
    [...new Set(outcomes.map((outcome) => `${points.map((point) => outcome[point])}`))].sort().join(" ");
  const first = textOf(predictions[0]);
  return predictions.every((each) => each.exhaustive && textOf(each) === first);
};
