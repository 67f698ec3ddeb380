// The cheapest logic that we can find for a function with don't-cares.

import type { Aig, Lit } from "../../model/aig.ts";
import { fromBdd } from "../../model/symbolic.ts";
import type { Random } from "../../model/random.ts";
import { type Demands, learnList } from "./decision-list.ts";
import { gatesOf } from "./factoring.ts";

export interface Workshop {
  readonly aig: Aig;
  leaf(variable: number): Lit;
  /** The gates that the circuit would gain by reading a literal. */
  price(lit: Lit): number;
  readonly random: Random;
}

/** Once the lists for one function have this many literals together, no further one is tried. */
const MAX_LITERALS = 1200;

const supportOf = ({ on, off }: Demands): number[] => [...new Set([...on.support(), ...off.support()])];

const without = ({ on, off }: Demands, variables: readonly number[]): Demands => {
  const cube = on.manager.cube(variables);
  return { on: on.exists(cube), off: off.exists(cube) };
};

/** Forgets as many of some variables as it can, the earlier ones first, while the two sets stay apart. */
const forgetting = (demands: Demands, variables: readonly number[]): Demands =>
  demands.on.manager.scope(() => {
    const all = without(demands, variables);
    if (!all.on.meets(all.off)) return all;
    if (variables.length === 1) return demands;
    const half = variables.length >> 1;
    return forgetting(forgetting(demands, variables.slice(0, half)), variables.slice(half));
  });

/** `known` is a function that meets the demands, if there is one to beat. */
export const learn = (demands: Demands, { aig, leaf, price, random }: Workshop, known?: Lit): Lit =>
  demands.on.manager.scope(() => {
    const costs = new Map(supportOf(demands).map((variable) => [variable, 1 + price(leaf(variable))]));
    const cost = (variable: number): number => costs.get(variable)!;
    let [best, spent] = [known, 0];
    const offer = (lit: Lit): void => void (best = best === undefined || price(lit) < price(best) ? lit : best);
    const tryList = (wanted: Demands, values: readonly boolean[]): number[] | undefined => {
      const variables = supportOf(wanted);
      const maxLiterals = best === undefined ? 200 + 20 * variables.length : 8 + 5 * aig.cone([best]).length;
      const list = learnList(wanted, { variables, cost, values, maxLiterals, random });
      if (list) offer(gatesOf(aig, list, leaf));
      const read = list?.entries.flatMap(({ cube }) => cube.map(([variable]) => variable));
      spent += read?.length ?? maxLiterals;
      return read;
    };
    if (known !== undefined && price(known) === 0) return known;

    // A first list shows which variables matter, and without the others the sets are far smaller.
    const used = new Set(tryList(demands, [true, false]) ?? costs.keys());
    if (best !== undefined && price(best) <= 1) return best;
    const narrow = without(
      demands,
      [...costs.keys()].filter((variable) => !used.has(variable)),
    );
    const narrowest = forgetting(
      narrow,
      [...used].toSorted((a, b) => cost(b) - cost(a)),
    );
    offer(fromBdd(aig, narrowest.on.restrict(narrowest.on.or(narrowest.off)), leaf));
    const isSame = narrowest.on.equals(narrow.on) && narrowest.off.equals(narrow.off);
    for (const values of [[true, false], [true], [false]])
      for (const wanted of isSame ? [narrow] : [narrowest, narrow]) if (spent < MAX_LITERALS) tryList(wanted, values);
    return best!;
  });
