// Hitting sets for components that have several modes. All assignments of modes that meet some clauses are kept as a
// disjunction of cubes, none of which implies another. Nyberg, "A Generalized Minimal Hitting-Set Algorithm to Handle
// Diagnosis with Behavioral Modes".

import type { Elements } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { ascending } from "../sets.ts";

/** A set of one component's modes, as bits. Mode 0 is the healthy one. */
export type Modes = number;

export const MAX_MODES = 30;

/** Some component here is in one of the modes beside it: a conflict, negated. No set of modes is empty or full. */
export type Clause = ReadonlyMap<number, Modes>;

/** Every component here is in one of the modes beside it. The others may be in any. */
export type Cube = ReadonlyMap<number, Modes>;

export type Formula = readonly Cube[];

export const TRUE: Formula = [new Map()];

export const modesIn = (modes: Modes): number[] => [...Array(MAX_MODES).keys()].filter((mode) => (modes >> mode) & 1);

/** The components that cannot be healthy in a cube. Those of any cube that it implies are among them. */
export const accusedBy = (cube: Cube): Elements =>
  [...cube.keys()].filter((component) => (cube.get(component)! & 1) === 0).sort(ascending);

export const indexOf = (formula: Formula): SetTrie<Cube> => {
  const index = new SetTrie<Cube>();
  for (const cube of formula) index.add(accusedBy(cube), cube);
  return index;
};

const confines = (cube: Cube, component: number, modes: Modes): boolean => ((cube.get(component) ?? -1) & ~modes) === 0;

const implies = (cube: Cube, other: Cube): boolean =>
  [...other].every(([component, modes]) => confines(cube, component, modes));

const narrowed = (cube: Cube, component: number, modes: Modes): Cube[] => {
  const left = (cube.get(component) ?? -1) & modes;
  return left === 0 ? [] : [new Map(cube).set(component, left)];
};

/** The formula for the assignments that also meet a clause. */
export const conjoin = (formula: Formula, clause: Clause): Formula => {
  const meets = (cube: Cube): boolean => [...clause].some(([component, modes]) => confines(cube, component, modes));
  const [kept, removed] = [formula.filter(meets), formula.filter((cube) => !meets(cube))];
  // Cubes narrowed by different parts of the clause never imply each other, so each part is taken by itself.
  const added = [...clause].flatMap(([component, modes]) => {
    const fresh = removed.flatMap((cube) => narrowed(cube, component, modes));
    const ranks = new Map(fresh.map((cube, rank) => [cube, rank]));
    const rivals = indexOf([...kept.filter((cube) => cube.has(component)), ...fresh]);
    const yieldsTo = (cube: Cube, rival: Cube): boolean =>
      implies(cube, rival) && (!implies(rival, cube) || ranks.get(rival)! < ranks.get(cube)!);
    return fresh.filter((cube) => !rivals.hasSubsetOf(accusedBy(cube), (rival) => yieldsTo(cube, rival)));
  });
  return [...kept, ...added];
};

/** The clauses in groups that share no component. */
export const independentGroups = (clauses: readonly Clause[]): Clause[][] => {
  const holders = new Map<number, Clause[]>();
  for (const clause of clauses)
    for (const component of clause.keys()) holders.set(component, [...(holders.get(component) ?? []), clause]);
  const waiting = new Set(clauses);
  const groups: Clause[][] = [];
  for (const first of waiting) {
    const group = new Set([first]);
    for (const clause of group) {
      waiting.delete(clause);
      for (const component of clause.keys()) for (const other of holders.get(component)!) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
};
