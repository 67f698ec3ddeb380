// What `repair` found, as plain data.

import { type Place, placeOf } from "../../model/source.ts";
import type { Finding } from "../../repair/correct.ts";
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

type Sets = readonly (readonly string[])[];

/** The best patch stands at the top level. */
export interface RepairReport extends Partial<PatchReport> {
  readonly verdict: "repaired" | "no-repair" | "not-failing" | "unknown";
  readonly reason?: string;
  /** The other patches, best first. */
  readonly alternatives: readonly PatchReport[];
  /** Sets of suspects that functions of the design's signals correct. */
  readonly correctable?: Sets;
  /** Those that no function corrects. */
  readonly uncorrectable?: Sets;
  /** Those that a correction with added state may mend, and for which there is none without, or none was found. */
  readonly needsMemory?: Sets;
  /** Those whose game was too large. */
  readonly undecided?: Sets;
  readonly suspects?: readonly SuspectReport[];
  /** The files that were written. */
  readonly written?: readonly string[];
  readonly notes: readonly string[];
}

export const standingsOf = (findings: readonly Finding[]): Partial<RepairReport> => {
  const named = (...standings: Finding["standing"][]): Sets =>
    findings.filter(({ standing }) => standings.includes(standing)).map(({ sites }) => sites.map(({ name }) => name));
  return {
    correctable: named("correctable"),
    uncorrectable: named("uncorrectable", "needs-memory"),
    needsMemory: named("needs-memory", "won-with-memory"),
    undecided: named("undecided"),
    suspects: Array.from(new Set(findings.flatMap(({ sites }) => sites)), ({ name, span }) => ({
      name,
      ...placeOf(span),
    })),
  };
};

export const proofText = (proof: Proof): string => {
  if (proof.by === "proof") return "proved for all inputs";
  if (proof.by === "depth") return `checked to a depth of ${proof.depth} cycles, not proved`;
  return `passes the given traces only${proof.luckyStart ? ", and only from some power-up states" : ""}`;
};
