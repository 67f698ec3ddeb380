// What every fix must achieve. Realizability alone is too easy to get: a false assumption gives it.

import { together } from "../cooperation.ts";
import { canDefeat, type Exposure, exposureOf } from "../separation.ts";
import type { Trials } from "../trials.ts";

/** How well separated a specification was before any fix. No fix may make that worse. */
export interface Baseline {
  /** Whether a controller that ignores its guarantees can defeat the assumptions. */
  readonly isOpen: boolean;
  readonly exposure: Exposure;
}

export const baselineOf = (trials: Trials): Baseline => ({
  isOpen: canDefeat(trials, [], trials.assumptions),
  exposure: exposureOf(trials, trials.guarantees, trials.assumptions),
});

/** Whether the environment can keep the assumptions whatever the controller does. They are satisfiable then, too. */
export const isSeparated = (trials: Trials, { isOpen, exposure }: Baseline): boolean => {
  if (!isOpen && canDefeat(trials, [], trials.assumptions)) return false;
  const now = exposureOf(trials, trials.guarantees, trials.assumptions);
  return now === "never" || (now === "sometimes" && exposure !== "never");
};

/** Whether a specification is realizable, by a controller that has to keep its guarantees. */
export const isMended = (trials: Trials, baseline: Baseline): boolean =>
  trials.realizable && isSeparated(trials, baseline) && trials.decides(together(trials.arena));
