// Minimal hitting sets of a family of sets, by a choice of engines.

import { dmecv } from "./engines/dmecv.ts";
import { mmcs } from "./engines/mmcs.ts";
import { ascending, type Engine } from "./problem.ts";

const ENGINES = { mmcs, dmecv } satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;

export interface HittingSetOptions {
  readonly engine?: EngineName;
  readonly maxSize?: number;
  readonly limit?: number;
  readonly step?: () => void;
}

export function* hittingSets<T extends string | number>(
  family: Iterable<Iterable<T>>,
  { engine = "mmcs", maxSize = Infinity, limit = Infinity, step = () => {} }: HittingSetOptions = {},
): Generator<T[], void> {
  const given = Array.from(family, (set) => [...new Set(set)]);
  const names = [...new Set(given.flat())].sort((a, b) => (a < b ? -1 : 1));
  const numbers = new Map(names.map((name, number) => [name, number]));
  const sets = given.map((set) => set.map((name) => numbers.get(name)!).sort(ascending));
  if (limit < 1) return;
  if (sets.length === 0) return yield [];
  if (maxSize < 1 || sets.some((set) => set.length === 0)) return;
  let count = 0;
  for (const set of ENGINES[engine]({ sets, elementCount: names.length, maxSize, step })) {
    yield set.toSorted(ascending).map((element) => names[element]);
    if (++count >= limit) return;
  }
}

export const countHittingSets = <T extends string | number>(
  family: Iterable<Iterable<T>>,
  options: HittingSetOptions = {},
): number => {
  let count = 0;
  for (const _ of hittingSets(family, options)) count++;
  return count;
};
