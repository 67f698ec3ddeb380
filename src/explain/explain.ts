// All that can be said of a specification on its own: why it is unrealizable and how to mend it, or, if it is
// realizable, whether it is so for a bad reason.

import type { Diagnostic } from "../model/errors.ts";
import type { Trace } from "../model/trace.ts";
import { signalsOf } from "../synthesis/arena.ts";
import { type Findings, findingsOf } from "./findings.ts";
import type { Editable, Fix } from "./fixes/fix.ts";
import { fixesFor } from "./fixes/fixes.ts";
import { traceOf } from "./plays/board.ts";
import { counterTraceOf } from "./plays/counter-trace.ts";
import { Duel } from "./plays/duel.ts";
import { bestPlay, describePlay, type PlayReport, samplePlays } from "./plays/play.ts";
import { diagnosePlays } from "./plays/unrolled.ts";
import { type Conflict, conflictOf } from "./summary.ts";
import { openOperators } from "./traces/operators.ts";
import { describeOperators, type OperatorDiagnoses } from "./traces/suspects.ts";
import { type Rules, type TrialOptions, Trials } from "./trials.ts";

export interface Unrealizable extends Conflict {
  readonly verdict: "unrealizable";
  /** The counter-strategy against a controller that does its best. Absent if it was too hard to find, or too long. */
  readonly play?: PlayReport;
  /** Inputs that defeat every controller, if some were found. */
  readonly counterTrace?: Trace;
  /** The operators of the core that lose the plays. */
  readonly operators: OperatorDiagnoses;
  /** The most natural first. Each makes the specification realizable, and leaves its assumptions well separated. */
  readonly fixes: readonly Fix[];
}

export interface Realizable {
  readonly verdict: "realizable";
  readonly findings: Findings;
  /** These three are empty. */
  readonly core: readonly string[];
  readonly diagnoses: readonly (readonly string[])[];
  readonly fixes: readonly Fix[];
}

export type Explanation = Unrealizable | Realizable;

export interface ExplainOptions extends TrialOptions {
  /** The largest diagnoses to look for. */
  readonly maxFaults?: number;
  /** How many fixes to look for. */
  readonly maxFixes?: number;
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Told of each part as soon as it is known. */
  readonly onFound?: (part: Partial<Omit<Unrealizable & Pick<Realizable, "findings">, "verdict">>) => void;
}

/** How many plays against other controllers are diagnosed, where no counter-trace stands for them all. */
const DIAGNOSED_PLAYS = 4;

/** What the counter-strategy shows, and the plays to diagnose. */
const demonstrate = (
  trials: Trials,
  core: Rules,
  outputs: readonly string[],
): Pick<Unrealizable, "play" | "counterTrace"> & { plays: Trace[] } => {
  const { spec } = trials;
  const duel = new Duel(trials, core);
  const [best, fixed] = [bestPlay(duel), counterTraceOf(duel)];
  const plays = [best ?? [], ...samplePlays(duel, DIAGNOSED_PLAYS)].flat();
  return {
    play: best && describePlay(duel, best, outputs),
    counterTrace: fixed && traceOf(signalsOf(spec, "input"), fixed.cycles, fixed.loop),
    plays: plays.map(({ moves, loop }) =>
      traceOf(
        spec.signals,
        moves.map(({ signals }) => signals),
        loop,
      ),
    ),
  };
};

export const explain = async (editable: Editable, options: ExplainOptions = {}): Promise<Explanation> => {
  const { spec, reread } = editable;
  const { onProgress, onFound } = options;
  const trials = new Trials(spec, options);
  for (const warning of trials.warnings) options.onWarning?.(warning);
  onProgress?.("solving");
  if (trials.realizable) {
    const findings = findingsOf(trials, (sofar) => onFound?.({ findings: sofar }));
    return { verdict: "realizable", findings, core: [], diagnoses: [], fixes: [] };
  }

  const { conflict, core, diagnoses } = conflictOf(trials, options);
  onProgress?.("finding the counter-strategy");
  const { plays, ...shown } = trials.attempt(
    () => demonstrate(trials, core, conflict.outputs),
    3 * trials.allowance,
  ) ?? { plays: [] };
  onFound?.(shown);

  onProgress?.("diagnosing the plays");
  const open = await openOperators(spec, reread);
  const blamed = diagnosePlays(open, core, plays);
  const operators = describeOperators(spec, blamed);
  onFound?.({ operators });

  const fixes = await fixesFor(editable, trials, { core, diagnoses, blamed, flavour: open.flavour }, options);
  return { verdict: "unrealizable", ...conflict, ...shown, operators, fixes };
};
