// The preferred diagnoses of a formula: the assignments that no other betters, where one is better if it is at least
// as good for every component. Each cube offers its own best, and those that another cube betters are dropped.

import { type Cube, type Formula, indexOf, type Modes, modesIn } from "./formula.ts";

/** For each mode of a component, the modes that are preferred to it. It is transitive, and mode 0 precedes all. */
export type Preference = readonly Modes[];

/** The mode of each component that is not healthy, in the order of the components. */
export type Assignment = ReadonlyMap<number, number>;

const bestOf = (cube: Cube, preferences: readonly Preference[]): Assignment[] => {
  let assignments: Assignment[] = [new Map()];
  for (const [component, modes] of [...cube].sort(([a], [b]) => a - b)) {
    if (modes & 1) continue;
    const best = modesIn(modes).filter((mode) => (preferences[component][mode] & modes) === 0);
    assignments = assignments.flatMap((partial) => best.map((mode) => new Map(partial).set(component, mode)));
  }
  return assignments;
};

const betters = (cube: Cube, assignment: Assignment, preferences: readonly Preference[]): boolean => {
  const above = (component: number): Modes => preferences[component][assignment.get(component) ?? 0];
  const asGood = (component: number): Modes => above(component) | (1 << (assignment.get(component) ?? 0));
  return (
    [...cube].every(([component, modes]) => modes & asGood(component)) &&
    [...assignment.keys()].some((component) => (cube.get(component) ?? -1) & above(component))
  );
};

/** Those with the fewest faults come first. */
export const preferredOf = (formula: Formula, preferences: readonly Preference[]): Assignment[] => {
  const offers = formula.flatMap((cube) => bestOf(cube, preferences));
  const distinct = new Map(offers.map((assignment) => [`${[...assignment]}`, assignment]));
  const index = indexOf(formula);
  const isBettered = (assignment: Assignment): boolean =>
    index.hasSubsetOf([...assignment.keys()], (cube) => betters(cube, assignment, preferences));
  return [...distinct.values()].filter((assignment) => !isBettered(assignment)).sort((a, b) => a.size - b.size);
};
