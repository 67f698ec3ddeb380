// A conjunction kept in clusters, for relational products that quantify each variable as early as they can.
// Ranjan, Aziz, Brayton, Plessier and Pixley, "Efficient BDD Algorithms for FSM Synthesis and Verification".

import type { Bdd } from "./bdd.ts";
import type { Manager } from "./manager.ts";

const CLUSTER_NODES = 6000;

/** One cluster, and the variables that no later cluster mentions. */
interface Stage {
  readonly cluster: Bdd;
  readonly cube: Bdd;
}

/** ∃ variables. f ∧ parts, prepared for many f. */
export type Product = readonly Stage[];

/** Conjoins parts, those over neighbouring variables first, into clusters of bounded size. */
export const clustered = (manager: Manager, parts: readonly Bdd[]): Bdd[] =>
  manager.scope(() => {
    const bottom = (part: Bdd): number => Math.max(...part.support().map((variable) => manager.levelOf(variable)));
    const ranked = parts.filter((part) => !part.isTrue).map((part) => ({ part, rank: bottom(part) }));
    const keep = manager.keeper();
    const clusters: Bdd[] = [];
    const open = manager.cell(manager.true);
    for (const { part } of ranked.toSorted((a, b) => b.rank - a.rank))
      manager.scope(() => {
        const joined = open.value.and(part);
        const fits = open.value.isTrue || joined.size <= CLUSTER_NODES;
        if (!fits) clusters.push(keep(open.value));
        open.value = fits ? joined : part;
      });
    return open.value.isTrue ? clusters : [...clusters, open.value];
  });

/** Orders clusters so that variables leave early, and notes after which cluster each one does. */
export const schedule = (manager: Manager, clusters: readonly Bdd[], variables: Iterable<number>): Product => {
  const bound = new Set(variables);
  const open = new Map(
    clusters.map((cluster) => [cluster, cluster.support().filter((variable) => bound.has(variable))]),
  );
  const uses = new Map([...bound].map((variable) => [variable, 0]));
  for (const variable of [...open.values()].flat()) uses.set(variable, uses.get(variable)! + 1);

  const stages: { cluster: Bdd; leaving: number[] }[] = [];
  const unused = [...bound].filter((variable) => uses.get(variable) === 0);
  while (open.size > 0) {
    const gain = (support: number[]): number => support.reduce((sum, variable) => sum + uses.get(variable)! ** -2, 0);
    const [cluster, support] = [...open].reduce((best, entry) => (gain(entry[1]) > gain(best[1]) ? entry : best));
    open.delete(cluster);
    for (const variable of support) uses.set(variable, uses.get(variable)! - 1);
    stages.push({ cluster, leaving: support.filter((variable) => uses.get(variable) === 0) });
  }
  if (stages.length === 0) stages.push({ cluster: manager.true, leaving: [] });
  stages[0].leaving.push(...unused);
  return stages.map(({ cluster, leaving }) => ({ cluster, cube: manager.cube(leaving) }));
};

/** ∃ variables. f ∧ parts. */
export const project = (product: Product, f: Bdd): Bdd =>
  f.manager.reduce(product, f, (sofar, { cluster, cube }) => sofar.andExists(cluster, cube));
