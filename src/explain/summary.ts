// The short answer to why a specification is unrealizable.

import type { Spec } from "../model/spec.ts";
import { type Citation, cite } from "./citation.ts";
import { together } from "./cooperation.ts";
import { coreOf, diagnosesOf, outputsOf } from "./core.ts";
import { type Rules, type TrialOptions, Trials } from "./trials.ts";

export interface Conflict {
  /** False if no behaviour at all keeps every rule, whatever the environment does. Absent if that was too hard to tell. */
  readonly satisfiable?: boolean;
  /** Guarantees that cannot be kept together, of which none can be left out. */
  readonly core: readonly string[];
  /** The same, with their places and texts. */
  readonly coreRules: readonly Citation[];
  /** The outputs that the conflict is about. */
  readonly outputs: readonly string[];
  /** Minimal sets of guarantees whose removal makes the specification realizable, smallest first. */
  readonly diagnoses: readonly (readonly string[])[];
  /** Whether every diagnosis is listed, up to the size that was asked for. */
  readonly complete: boolean;
}

export interface ConflictOptions {
  /** The largest diagnoses to look for. */
  readonly maxFaults?: number;
  /** Told of each part as soon as it is known. */
  readonly onFound?: (part: Partial<Conflict>) => void;
}

/** The share of a full search for diagnoses that the short form gets. */
const SHORT_EFFORT = 0.3;

export const namesOf = (rules: Rules): string[] => rules.map(({ rule }) => rule.name);

/** Describes a specification that is unrealizable, and gives the rules behind the description too. */
export const conflictOf = (
  trials: Trials,
  { maxFaults, onFound }: ConflictOptions = {},
): { conflict: Conflict; core: Rules; diagnoses: readonly Rules[] } => {
  trials.options.onProgress?.("finding a core");
  const core = coreOf(trials);
  const named = { core: namesOf(core), coreRules: core.map(({ rule }) => cite(rule)) };
  onFound?.(named);
  const outputs = outputsOf(trials, core).map(({ name }) => name);
  const satisfiable = trials.attempt(() => trials.decides(together(trials.arena)));
  onFound?.({ satisfiable, outputs });
  const { diagnoses, complete } = diagnosesOf(trials, maxFaults);
  const conflict = { satisfiable, ...named, outputs, diagnoses: diagnoses.map(namesOf), complete };
  onFound?.(conflict);
  return { conflict, core, diagnoses };
};

/** Why a specification is unrealizable, in short; `undefined` if it is realizable. */
export const whyUnrealizable = (spec: Spec, options: TrialOptions & ConflictOptions = {}): Conflict | undefined => {
  const trials = new Trials(spec, { effort: SHORT_EFFORT, ...options });
  return trials.realizable ? undefined : conflictOf(trials, options).conflict;
};
