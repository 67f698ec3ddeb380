// What may be wrong with a specification although it is realizable.

import { type Citation, cite } from "./citation.ts";
import { together } from "./cooperation.ts";
import { minimalSubset, without } from "./minimal.ts";
import { areSatisfiable, type Exposure, exposureOf } from "./separation.ts";
import type { Trials } from "./trials.ts";
import { findVacuities, type Vacuity } from "./vacuity.ts";

/** Assumptions that the controller can make the environment break, of which none can be left out. */
export interface Defeat {
  readonly assumptions: readonly Citation[];
  readonly when: Exclude<Exposure, "never">;
}

export interface Findings {
  /** Assumptions that no environment can keep together. Any controller will do then, so nothing else is looked at. */
  readonly contradictory: readonly Citation[];
  readonly defeatable: readonly Defeat[];
  /** Assumptions of which any one can be left out. */
  readonly unneeded: readonly Citation[];
  readonly vacuous: readonly Vacuity[];
  /** The searches that ran out of work, so that their lists may be too short. */
  readonly unfinished: readonly ("defeatable" | "unneeded" | "vacuous")[];
}

const findDefeats = (trials: Trials, found: (defeat: Defeat) => void): true => {
  const { assumptions, guarantees } = trials;
  for (let open = assumptions; ;) {
    const when = exposureOf(trials, guarantees, assumptions, open);
    if (when === "never") return true;
    const culprits = minimalSubset(open, (some) => exposureOf(trials, guarantees, assumptions, some) === when);
    found({ assumptions: culprits.map(({ rule }) => cite(rule)), when });
    open = without(open, culprits);
  }
};

const findUnneeded = (trials: Trials, found: (assumption: Citation) => void): true => {
  for (const assumption of trials.assumptions) {
    trials.options.onProgress?.(`trying without ${assumption.rule.name}`);
    const others = without(trials.assumptions, [assumption]);
    if (trials.decides(trials.arenaOf(trials.guarantees, others))) found(cite(assumption.rule));
  }
  return true;
};

/** The specification must be realizable. `onFound` is given all that is known, each time that it grows. */
export const findingsOf = (trials: Trials, onFound?: (findings: Findings) => void): Findings => {
  let findings: Findings = { contradictory: [], defeatable: [], unneeded: [], vacuous: [], unfinished: [] };
  const into =
    <K extends keyof Findings>(list: K) =>
    (item: Findings[K][number]): void => {
      findings = { ...findings, [list]: [...findings[list], item] };
      onFound?.(findings);
    };
  if (!areSatisfiable(trials, trials.assumptions)) {
    const contradictory = minimalSubset(trials.assumptions, (some) => !areSatisfiable(trials, some));
    return { ...findings, contradictory: contradictory.map(({ rule }) => cite(rule)) };
  }

  trials.options.onProgress?.("trying to defeat the assumptions");
  if (!trials.attempt(() => findDefeats(trials, into("defeatable")))) into("unfinished")("defeatable");
  if (!trials.attempt(() => findUnneeded(trials, into("unneeded")))) into("unfinished")("unneeded");
  // Where no behaviour keeps every rule, each guarantee is vacuous for the one reason that is reported already.
  if (trials.attempt(() => trials.decides(together(trials.arena))) === false) return findings;
  if (!findVacuities(trials, into("vacuous"))) into("unfinished")("vacuous");
  return findings;
};
