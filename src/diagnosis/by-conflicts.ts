// Diagnoses as the minimal hitting sets of conflicts, which an engine asks the oracle for as it needs them. Reiter, "A
// Theory of Diagnosis from First Principles".

import { type EngineName, hittingSetsOnDemand } from "../hitting-sets/index.ts";
import type { EnumerationOptions } from "./enumerate.ts";
import type { Diagnoses, Diagnosis, Oracle } from "./problem.ts";

export interface ByConflictsOptions extends Omit<EnumerationOptions, "conflicts" | "counter"> {
  readonly engine?: EngineName;
  /** Called at each step of the engine. */
  readonly step?: () => void;
}

export const diagnoseByConflicts = (oracle: Oracle, options: ByConflictsOptions = {}): Diagnoses => {
  const {
    engine,
    step,
    maxFaults = Infinity,
    smallestOnly = options.maxFaults === undefined,
    limit = Infinity,
  } = options;
  const found = hittingSetsOnDemand(
    { elementCount: oracle.size, conflict: (set) => oracle.conflict(set), hits: (set) => oracle.consistent(set) },
    { engine, step, maxSize: maxFaults, smallestOnly },
  );
  const diagnoses: Diagnosis[] = [];
  for (const diagnosis of found) {
    if (diagnosis.length > (diagnoses.at(-1)?.length ?? 0)) options.onSize?.(diagnosis.length - 1);
    if (diagnoses.length >= limit) return { diagnoses, complete: false, completeUpTo: diagnosis.length - 1 };
    diagnoses.push(diagnosis);
    options.onDiagnosis?.(diagnosis);
  }
  if (diagnoses[0]?.length === 0) return { diagnoses, complete: true, completeUpTo: Infinity };
  return { diagnoses, complete: true, completeUpTo: (smallestOnly && diagnoses[0]?.length) || maxFaults };
};
