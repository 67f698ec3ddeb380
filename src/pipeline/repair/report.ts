// What `repair` found, as plain data.

import type { Place } from "../../model/source.ts";
import type { Proof } from "../../repair/judge.ts";

export interface PatchReport {
  /** What it changes, in a few words. */
  readonly title: string;
  /** A unified diff. */
  readonly patch: string;
  /** `proof` for all inputs, `depth` for so many cycles, `traces` for the given traces alone. */
  readonly provedBy: Proof["by"];
  readonly depth?: number;
  /** The same for people, such as "proved for all inputs". */
  readonly proof: string;
  /** The bits of state that it adds. */
  readonly addedState?: number;
}

export interface SuspectReport extends Partial<Place> {
  readonly name: string;
}

/** The best patch stands at the top level. */
export interface RepairReport extends Partial<PatchReport> {
  readonly verdict: "repaired" | "no-repair" | "not-failing" | "unknown";
  readonly reason?: string;
  /** The other patches, best first. */
  readonly alternatives: readonly PatchReport[];
  /** The sets of suspects at which the game is won, and those at which no function can help. */
  readonly correctable?: readonly (readonly string[])[];
  readonly uncorrectable?: readonly (readonly string[])[];
  readonly suspects?: readonly SuspectReport[];
  /** The files that were written. */
  readonly written?: readonly string[];
  readonly notes: readonly string[];
}

export const proofText = (proof: Proof): string => {
  if (proof.by === "proof") return "proved for all inputs";
  if (proof.by === "depth") return `checked to a depth of ${proof.depth} cycles, not proved`;
  return `passes the given traces only${proof.luckyStart ? ", and only from some power-up states" : ""}`;
};
