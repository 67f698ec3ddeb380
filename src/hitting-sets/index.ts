// Minimal hitting sets of a family of sets, by a choice of engines. All of it is synchronous and lazy.

import { answering, learning } from "./asking.ts";
import { berge } from "./engines/berge.ts";
import { bhsTree } from "./engines/bhs-tree.ts";
import { booleanIterative, booleanRecursive } from "./engines/boolean.ts";
import { bwss } from "./engines/bwss.ts";
import { dmecv } from "./engines/dmecv.ts";
import { explore } from "./engines/explore.ts";
import { hsDag } from "./engines/hs-dag.ts";
import { hst } from "./engines/hst.ts";
import { maxsat } from "./engines/maxsat.ts";
import { mmcs, mmcsTallies } from "./engines/mmcs.ts";
import { rcTree } from "./engines/rc-tree.ts";
import { sat } from "./engines/sat.ts";
import { staccato } from "./engines/staccato.ts";
import { ENGINE_NAMES, type EngineName } from "./names.ts";
import type { AskingEngine, Elements, Engine, Inquiry, Oracle, Problem } from "./problem.ts";
import { ascending } from "./sets.ts";

export { ENGINE_NAMES, type EngineName, type Oracle };

interface Forms {
  readonly known: Engine;
  readonly asking: AskingEngine;
}

const forKnown = (known: Engine): Forms => ({ known, asking: learning(known) });
const forOracle = (asking: AskingEngine): Forms => ({ known: answering(asking), asking });

const ENGINES: Record<EngineName, Forms> = {
  mmcs: forKnown(mmcs),
  "hs-dag": forOracle(hsDag),
  hst: forOracle(hst),
  "rc-tree": forOracle(rcTree),
  "bhs-tree": forKnown(bhsTree),
  boolean: forKnown(booleanRecursive),
  "boolean-iterative": forKnown(booleanIterative),
  bwss: forKnown(bwss),
  dmecv: forKnown(dmecv),
  staccato: forKnown(staccato),
  berge: forKnown(berge),
  explore: forOracle(explore),
  sat: forKnown(sat),
  maxsat: forKnown(maxsat),
};

export type Element = string | number;
export type Family<T extends Element> = Iterable<Iterable<T>>;

export interface HittingSetOptions {
  /** By default `mmcs`. */
  readonly engine?: EngineName;
  /** Leave out the hitting sets that are larger. */
  readonly maxSize?: number;
  /** Stop after this many. */
  readonly limit?: number;
  /** Called at each step of the search. It may show progress, or throw to stop the search. */
  readonly step?: () => void;
}

export interface CountOptions extends HittingSetOptions {
  /** Hears the count each time that it rises. */
  readonly onCount?: (count: number) => void;
}

export interface OnDemandOptions extends HittingSetOptions {
  /** Stop after those of minimum size. */
  readonly smallestOnly?: boolean;
}

const settled = (options: HittingSetOptions): Required<HittingSetOptions> => {
  const { engine = "mmcs", maxSize = Infinity, limit = Infinity, step = () => {} } = options;
  if (!ENGINE_NAMES.includes(engine)) throw new RangeError(`the engine must be one of ${ENGINE_NAMES.join(", ")}`);
  if (!(maxSize >= 0 && limit >= 0)) throw new RangeError("maxSize and limit must be at least 0");
  return { engine, maxSize: Math.floor(maxSize), limit: Math.floor(limit), step };
};

/** Numbers by value, and then strings by their characters. */
const inOrder = (a: Element, b: Element): number =>
  typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === "number" ? -1 : 1;

/** Numbers the elements in order. */
const numbered = <T extends Element>(family: Family<T>): { names: T[]; sets: Elements[] } => {
  const given = Array.from(family, (set) => [...new Set(set)]);
  const names = [...new Set(given.flat())].sort(inOrder);
  const numbers = new Map(names.map((name, number) => [name, number]));
  return { names, sets: given.map((set) => set.map((name) => numbers.get(name)!).sort(ascending)) };
};

/** The answer in the cases that engines are spared. */
const trivialAnswer = ({ sets, maxSize }: Problem): Elements[] | undefined => {
  if (sets.length === 0) return [[]];
  return maxSize === 0 || sets.some((set) => set.length === 0) ? [] : undefined;
};

function* atMost<A>(limit: number, items: Iterable<A>): Iterable<A> {
  if (limit === 0) return;
  let count = 0;
  for (const item of items) {
    yield item;
    if (++count === limit) return;
  }
}

/**
 * Each minimal hitting set of a family, with its elements in order. A family without sets has one, the empty set, and
 * a family that holds the empty set has none.
 */
export function* hittingSets<T extends Element>(
  family: Family<T>,
  options: HittingSetOptions = {},
): Generator<T[], void> {
  const { engine, maxSize, limit, step } = settled(options);
  const { names, sets } = numbered(family);
  const problem = { sets, elementCount: names.length, maxSize, step };
  for (const set of atMost(limit, trivialAnswer(problem) ?? ENGINES[engine].known(problem)))
    yield set.toSorted(ascending).map((element) => names[element]);
}

function* ones(items: Iterable<unknown>): Iterable<number> {
  for (const _ of items) yield 1;
}

/** How many sets `hittingSets` would yield. */
export const countHittingSets = <T extends Element>(family: Family<T>, options: CountOptions = {}): number => {
  const { engine, maxSize, limit, step } = settled(options);
  const { names, sets } = numbered(family);
  const problem = { sets, elementCount: names.length, maxSize, step };
  const trivial = trivialAnswer(problem);
  if (trivial || limit === 0) return Math.min(trivial?.length ?? 0, limit);
  let count = 0;
  for (const tally of engine === "mmcs" ? mmcsTallies(problem) : ones(ENGINES[engine].known(problem))) {
    count = Math.min(count + tally, limit);
    options.onCount?.(count);
    if (count === limit) break;
  }
  return count;
};

/** The minimal hitting sets of a family that an oracle reveals as it is asked, the smallest first. */
export function* hittingSetsOnDemand(oracle: Oracle, options: OnDemandOptions = {}): Generator<number[], void> {
  const { engine, maxSize, limit, step } = settled(options);
  const inquiry = {
    elementCount: oracle.elementCount,
    maxSize,
    step,
    conflict: (candidate) => oracle.conflict(candidate)?.toSorted(ascending),
    hits: oracle.hits?.bind(oracle),
    redundant: oracle.redundant?.bind(oracle),
  } satisfies Inquiry;
  for (const set of atMost(limit, ENGINES[engine].asking(inquiry))) {
    if (options.smallestOnly) inquiry.maxSize = set.length;
    yield set.toSorted(ascending);
  }
}
