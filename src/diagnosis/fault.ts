// What may go wrong with a part, and when.

export interface FaultModel {
  /** A `weak` fault gives any value; `stuck-at` holds each output bit at either constant. By default `weak`. */
  readonly faultModel?: "weak" | "stuck-at" | "stuck-at-0" | "stuck-at-1";
  /** Whether a fault lasts for one cycle, not for ever. A register's fault then shows in the cycle after. */
  readonly transient?: boolean;
  /** Whether a faulty part must still be some function of its inputs. */
  readonly deterministic?: boolean;
}

export interface Fault {
  readonly part: number;
  /** When a transient fault strikes, by index in the tests and in that test's steps. */
  readonly when?: { readonly test: number; readonly step: number };
}

/** Minimal diagnoses as faults, with the statement of completeness that `Diagnoses` has. */
export interface Located {
  readonly diagnoses: readonly (readonly Fault[])[];
  readonly complete: boolean;
  readonly completeUpTo: number;
}

export const isStuck = ({ faultModel = "weak" }: FaultModel): boolean => faultModel !== "weak";

/** The values at which a bit may be stuck. */
export const stuckValues = ({ faultModel }: FaultModel): boolean[] =>
  faultModel === "stuck-at-0" ? [false] : faultModel === "stuck-at-1" ? [true] : [false, true];

export const byPartAndTime = (a: Fault, b: Fault): number =>
  a.part - b.part || (a.when && b.when ? a.when.test - b.when.test || a.when.step - b.when.step : 0);

/** Shortest first, and then by their faults. */
export const bySizeAndFaults = (a: readonly Fault[], b: readonly Fault[]): number =>
  a.length - b.length || (a.map((fault, i) => byPartAndTime(fault, b[i])).find((order) => order !== 0) ?? 0);

/** The parts that some faults lie in, each once. */
export const partsIn = (faults: readonly Fault[]): number[] => [...new Set(faults.map(({ part }) => part))];
