// The minimal diagnoses of some tests, found with as few parts cut open as can be. Single faults are looked for among the
// parts that simulation cannot clear. Larger diagnoses of minimum size are looked for among the undominated parts, and
// then inside those that turned out suspect. Only what is left takes all the parts at once.

import { InputError } from "../model/errors.ts";
import { deducePairs, deduceSingles, suitsDeduction } from "./deductive.ts";
import { Encoding } from "./encoding.ts";
import { enumerate, type EnumerationOptions } from "./enumerate.ts";
import { expand } from "./expansion.ts";
import {
  byPartAndTime,
  bySizeAndFaults,
  type Fault,
  type FaultModel,
  isStuck,
  type Located,
  partsIn,
  stuckValues,
} from "./fault.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { fails } from "./layout.ts";
import type { Diagnoses, Diagnosis, Problem } from "./problem.ts";
import { screen } from "./screen.ts";
import { singleFaults } from "./singles.ts";
import { type Test, upToFailure } from "./test.ts";

/** The steps after its first failure that count as the beginning of a test. */
const BEYOND_FAILURE = 24;

/** A way to list a problem's minimal diagnoses. */
export type Search = (problem: Problem, options: EnumerationOptions) => Diagnoses;

export interface LocateOptions extends FaultModel, Pick<EnumerationOptions, "maxFaults" | "limit" | "counter"> {
  /** By default deduction for stuck-at faults where it suits, and SAT for the rest. */
  readonly engine?: "deductive" | "sat" | Search;
  /** Whether to diagnose the undominated parts first. It changes nothing but the time. True by default. */
  readonly hierarchy?: boolean;
  /** Told of each diagnosis once, as it is found. */
  readonly onDiagnosis?: (diagnosis: readonly Fault[]) => void;
  /** Told of each stage as it begins, and of the size up to which the list is complete by then. */
  readonly onStage?: (stage: string, completeUpTo: number) => void;
}

/** The diagnoses within a pool of parts. */
const search = (
  tests: readonly Test[],
  pool: readonly number[],
  options: LocateOptions & Pick<EnumerationOptions, "smallestOnly">,
): Located => {
  using encoding = new Encoding(tests, pool, options);
  const faultsOf = (diagnosis: Diagnosis): Fault[] =>
    diagnosis.map((component) => encoding.faults[component]).toSorted(byPartAndTime);
  const engine = typeof options.engine === "function" ? options.engine : enumerate;
  const { maxFaults, smallestOnly, limit, counter } = options;
  const onDiagnosis = (diagnosis: Diagnosis): void => options.onDiagnosis?.(faultsOf(diagnosis));
  const found = engine(encoding, { maxFaults, smallestOnly, limit, counter, onDiagnosis });
  return { ...found, diagnoses: found.diagnoses.map(faultsOf) };
};

/** In a single cycle, a part that gives any wrong value might as well be stuck at it. */
const isOneCycle = (tests: readonly Test[]): boolean => tests.length === 1 && tests[0].steps.length === 1;

const deduces = (tests: readonly Test[], options: LocateOptions): boolean => {
  const suits = (isStuck(options) || isOneCycle(tests)) && !options.transient && suitsDeduction(tests);
  if (options.engine === "deductive" && !suits)
    throw new InputError(
      "the deductive engine needs a gate netlist with known inputs and registers, and stuck-at faults or a single cycle",
    );
  return options.engine === "deductive" || (suits && isStuck(options) && options.engine === undefined);
};

/** Takes diagnoses of up to a size, smallest first, as far as the limit allows. */
const listed = (
  found: Iterable<Diagnosis>,
  size: number,
  { limit = Infinity, onDiagnosis }: LocateOptions,
): Located => {
  const diagnoses: Fault[][] = [];
  for (const parts of found) {
    if (diagnoses.length >= limit) return { diagnoses, complete: false, completeUpTo: parts.length - 1 };
    diagnoses.push(parts.map((part) => ({ part })).toSorted(byPartAndTime));
    onDiagnosis?.(diagnoses.at(-1)!);
  }
  return { diagnoses, complete: true, completeUpTo: size };
};

const simulates = (tests: readonly Test[], options: LocateOptions): boolean =>
  isOneCycle(tests) &&
  !options.transient &&
  stuckValues(options).length === 2 &&
  !options.engine &&
  suitsDeduction(tests);

/** A search that settles more sizes than those before it, or `undefined` if it does not apply. */
type Stage = (
  tests: readonly Test[],
  hierarchy: Hierarchy,
  options: LocateOptions,
  before: Located,
) => Located | undefined;

/** A pool says nothing about sizes beyond the one that it was chosen for. */
const upTo = (size: number, found: Located): Located => ({
  ...found,
  completeUpTo: Math.min(size, found.completeUpTo),
});

const stepsIn = (tests: readonly Test[]): number => tests.reduce((sum, { steps }) => sum + steps.length, 0);

/** The beginnings of long tests clear most of a pool, and far more cheaply than the whole of them. */
const narrowed = (tests: readonly Test[], pool: readonly number[], model: FaultModel): readonly number[] => {
  if (pool.length < 2 || stepsIn(tests) < 2 * BEYOND_FAILURE) return pool;
  const beginnings = tests.flatMap((test) => upToFailure(test, BEYOND_FAILURE) ?? []);
  if (beginnings.length === 0 || 2 * stepsIn(beginnings) > stepsIn(tests)) return pool;
  using encoding = new Encoding(beginnings, pool, model);
  return singleFaults(encoding).diagnoses.map(([component]) => pool[component]);
};

const singles: Stage = (tests, { relevant }, options) => {
  const pool = screen(tests, relevant);
  if (deduces(tests, options)) return listed(deduceSingles(tests, pool, options), 1, options);
  if (options.engine || options.counter || options.transient)
    return upTo(1, search(tests, pool, { ...options, maxFaults: 1 }));
  return search(tests, narrowed(tests, pool, options), { ...options, engine: singleFaults });
};

const pairs: Stage = (tests, { relevant }, options, before) => {
  if (!deduces(tests, options)) return undefined;
  const alone = new Set(partsIn(before.diagnoses.flat()));
  const pool = relevant.filter((part) => !alone.has(part));
  const found = deducePairs(tests, pool, options, options.engine === "deductive" ? Infinity : undefined);
  return found && listed([...before.diagnoses.map(partsIn), ...found], 2, options);
};

/** Weak faults in the undominated parts cover for any others, so they bound the size and say where to look. */
const topDown: Stage = (tests, hierarchy, options, before) => {
  const { relevant, top } = hierarchy;
  const { engine, counter, limit, maxFaults, transient } = options;
  const tops = relevant.filter((part) => top(part) === part);
  if (options.hierarchy === false || before.diagnoses.length > 0 || tops.length === relevant.length) return undefined;
  const coarse = search(tests, tops, { engine, counter, limit, maxFaults, transient, smallestOnly: true });
  if (coarse.diagnoses.length === 0) return coarse;
  const size = coarse.diagnoses[0].length;
  if (size <= before.completeUpTo || size < (maxFaults ?? size)) return undefined;
  const suspected = new Set(partsIn(coarse.diagnoses.flat()));
  const pool = relevant.filter((part) => suspected.has(top(part)));
  const fine = simulates(tests, options)
    ? listed(expand(tests[0], hierarchy, pool, coarse.diagnoses.map(partsIn)), size, options)
    : upTo(size, search(tests, pool, { ...options, maxFaults: size }));
  if (coarse.complete) return fine;
  return fine.diagnoses.length > 0 ? { ...upTo(size - 1, fine), complete: false } : undefined;
};

const flat: Stage = (tests, { relevant }, options) => search(tests, relevant, options);

const STAGES: Record<string, Stage> = {
  "single faults": singles,
  "pairs of faults": pairs,
  "undominated parts": topDown,
  "all parts": flat,
};

/** The tests must be of rigs with the same parts, and the hierarchy theirs. */
export const locate = (tests: readonly Test[], hierarchy: Hierarchy, options: LocateOptions = {}): Located => {
  if (!tests.some(fails)) return { diagnoses: [[]], complete: true, completeUpTo: Infinity };
  const { maxFaults } = options;
  let found: Located = { diagnoses: [], complete: true, completeUpTo: 0 };
  const onDiagnosis = (diagnosis: readonly Fault[]): void => {
    if (diagnosis.length > found.completeUpTo) options.onDiagnosis?.(diagnosis);
  };
  for (const [name, stage] of Object.entries(STAGES)) {
    const wanted = maxFaults ?? found.diagnoses[0]?.length ?? Infinity;
    if (!found.complete || found.completeUpTo >= wanted) break;
    options.onStage?.(name, found.completeUpTo);
    found = stage(tests, hierarchy, { ...options, onDiagnosis }, found) ?? found;
  }
  return { ...found, diagnoses: found.diagnoses.toSorted(bySizeAndFaults) };
};
