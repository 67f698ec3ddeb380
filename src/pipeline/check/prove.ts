// Model checking of some harnesses in turn, with a report that is kept up to date in case a limit stops it.

import { diagnostic } from "../../model/errors.ts";
import type { Trace } from "../../model/trace.ts";
import type { Decision } from "../../verification/decide.ts";
import { type Verification, verify, type VerifyOptions } from "../../verification/verify.ts";
import type { Context } from "../job.ts";
import { type Bench, entryOf, recordOf } from "./entries.ts";
import { type CheckReport, type Entry, summaryOf } from "./report.ts";

export interface Proved {
  readonly report: CheckReport;
  /** The first counterexample in full, or else the first example of a cover. */
  record(): Trace | undefined;
}

const progressOf = (entries: readonly Entry[]): string => {
  const open = entries.filter(({ verdict }) => verdict === "unknown");
  const depth = open.reduce((least, entry) => Math.min(least, entry.depth ?? Infinity), Infinity);
  const safe = depth > 0 && depth < Infinity ? `; the others hold for ${depth} cycles` : "";
  return `checking: ${entries.length - open.length} of ${entries.length} decided${safe}`;
};

const warnOfVacuity = ({ contradiction, vacuous }: Verification, context: Context): void => {
  if (contradiction) {
    const names = contradiction.map(({ name }) => `\`${name}\``).join(", ");
    const message = `the assumptions are contradictory: no behaviour meets ${names}, so every assertion holds vacuously`;
    return context.warn(diagnostic(message, contradiction[0]?.span));
  }
  for (const { name, span } of vacuous)
    context.warn(diagnostic(`\`${name}\` holds vacuously: its left side never happens`, span));
};

export const prove = (benches: readonly Bench[], options: VerifyOptions, context: Context<CheckReport>): Proved => {
  const decisions = benches.map(({ harness }): readonly Decision[] =>
    harness.claims.map((claim) => ({ claim, verdict: "unknown" })),
  );
  const resets = [
    ...new Map(benches.flatMap(({ harness }) => harness.resets).map((reset) => [reset.name, reset])).values(),
  ];
  const drawn = new WeakMap<Decision, Entry>();
  const verifications: Verification[] = [];
  const entries = (): Entry[] =>
    decisions.flatMap((some, i) =>
      some.map((decision) => {
        if (!drawn.has(decision)) drawn.set(decision, entryOf(benches[i], decision));
        return { ...drawn.get(decision)!, vacuous: verifications[i]?.vacuous.has(decision.claim) || undefined };
      }),
    );
  const reportNow = (): CheckReport => ({
    ...summaryOf(entries()),
    resets: resets.length > 0 ? resets : undefined,
    contradiction: verifications.find(({ contradiction }) => contradiction)?.contradiction?.map(({ name }) => name),
  });

  context.sofar(reportNow());
  benches.forEach(({ harness }, i) => {
    const onProgress = (latest: readonly Decision[]): void => {
      decisions[i] = latest;
      context.sofar(reportNow());
      context.progress(progressOf(entries()));
    };
    verifications.push(verify(harness, { ...options, megabytes: context.megabytes, onProgress }));
    decisions[i] = verifications[i].decisions;
    warnOfVacuity(verifications[i], context);
  });

  const record = (): Trace | undefined => {
    const shown = decisions.flatMap((some, i) =>
      some.filter(({ witness }) => witness).map((decision) => ({ decision, i })),
    );
    const first = shown.find(({ decision }) => decision.claim.kind === "assert") ?? shown[0];
    if (!first) return undefined;
    const siblings = shown.filter(({ decision }) => decision.claim.label === first.decision.claim.label);
    const [{ decision, i }] = siblings.toSorted(
      (a, b) => (a.decision.cycle ?? 2 ** 53) - (b.decision.cycle ?? 2 ** 53),
    );
    return recordOf(benches[i], decision);
  };
  return { report: reportNow(), record };
};
