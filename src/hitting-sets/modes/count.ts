// Counts the assignments of modes that meet some clauses. The cubes of a formula overlap, so it works on the clauses:
// it splits on a component, takes independent groups apart, and remembers the groups that it has seen.

import { byFrequency } from "../sets.ts";
import { type Clause, independentGroups } from "./formula.ts";

const componentsOf = (clauses: readonly Clause[]): number[] => byFrequency(clauses.map((clause) => [...clause.keys()]));

const without = (clause: Clause, component: number): Clause =>
  new Map([...clause].filter(([other]) => other !== component));

/** `sizes` has the number of modes of each component. */
export const countAssignments = (sizes: readonly number[], all: readonly Clause[]): bigint => {
  const known = new Map<string, bigint>();

  const countOver = (components: readonly number[], clauses: readonly Clause[]): bigint => {
    if (clauses.some((clause) => clause.size === 0)) return 0n;
    const bound = new Set(componentsOf(clauses));
    const free = components.filter((component) => !bound.has(component)).map((component) => BigInt(sizes[component]));
    return [...free, ...independentGroups(clauses).map(countGroup)].reduce((product, count) => product * count, 1n);
  };

  const countGroup = (clauses: readonly Clause[]): bigint => {
    const texts = clauses.map((clause) => `${[...clause]}`);
    const key = texts.sort().join(" ");
    if (known.has(key)) return known.get(key)!;
    const [pivot, ...others] = componentsOf(clauses);
    let count = 0n;
    for (let mode = 0; mode < sizes[pivot]; mode++) {
      const open = clauses.filter((clause) => (((clause.get(pivot) ?? 0) >> mode) & 1) === 0);
      const rest = open.map((clause) => without(clause, pivot));
      count += countOver(others, rest);
    }
    known.set(key, count);
    return count;
  };

  return countOver([...sizes.keys()], all);
};
