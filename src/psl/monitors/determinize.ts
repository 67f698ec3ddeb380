// From a universal automaton to a small deterministic one, by the breakpoint construction:
// Miyano and Hayashi, "Alternating Finite Automata on ω-Words".
//
// A state is the set of clauses that must hold, and among them the debt: the owed clauses that descend from the last
// breakpoint. A move accepts when it pays the debt off, or when there is none before or after it.

import type { Bdd, Manager } from "../../bdd/index.ts";
import type { Universal } from "./clauses.ts";
import type { Dominance } from "./dominance.ts";
import type { Machine, Move } from "./machine.ts";

interface Subset {
  readonly active: readonly number[];
  readonly debt: readonly number[];
}

/** Splits letters by which of some guards hold, or gives up at `limit` parts. */
const regionsOf = (
  letters: Bdd,
  guards: readonly Bdd[],
  limit: number,
): { guard: Bdd; holds: boolean[] }[] | undefined => {
  let regions = letters.isFalse ? [] : [{ guard: letters, holds: [] as boolean[] }];
  for (const test of guards) {
    regions = regions
      .flatMap(({ guard, holds }) => [
        { guard: guard.and(test), holds: [...holds, true] },
        { guard: guard.without(test), holds: [...holds, false] },
      ])
      .filter(({ guard }) => !guard.isFalse);
    if (regions.length > limit) return undefined;
  }
  return regions;
};

/** The deterministic automaton, unless it has more than `limit` states. */
export const determinize = (
  manager: Manager,
  { states }: Universal,
  dominates: Dominance,
  limit: number,
): Machine<Bdd> | undefined => {
  const strongest = (clauses: readonly number[]): number[] =>
    clauses
      .filter((a) => !clauses.some((b) => b !== a && dominates(b, a) && (b < a || !dominates(a, b))))
      .toSorted((a, b) => a - b);
  const owedOf = (clauses: readonly number[]): number[] => clauses.filter((clause) => states[clause].owed);
  const targetsOf = (from: readonly number[]): Map<number, Bdd> => {
    const targets = new Map<number, Bdd>();
    for (const { to, guard } of from.flatMap((clause) => states[clause].moves))
      targets.set(to, targets.get(to)?.or(guard) ?? guard);
    return targets;
  };

  const subsets: Subset[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (subset: Subset): number => {
    const key = `${subset.active};${subset.debt}`;
    if (!numbers.has(key)) numbers.set(key, subsets.push(subset) - 1);
    return numbers.get(key)!;
  };
  numberOf({ active: [0], debt: owedOf([0]) });

  const machine: Move<Bdd>[][] = [];
  for (const { active, debt } of subsets) {
    const fails = manager.anyOf(active, (clause) => states[clause].fails);
    const [next, owing] = [[...targetsOf(active)], [...targetsOf(debt)].filter(([to]) => states[to].owed)];
    const regions = regionsOf(
      fails.not(),
      [...next, ...owing].map(([, guard]) => guard),
      4 * limit,
    );
    if (!regions || subsets.length > limit) return undefined;
    const moves = regions.map(({ guard, holds }): Move<Bdd> => {
      const after = strongest(next.filter((_, i) => holds[i]).map(([to]) => to));
      const unpaid = strongest(owing.filter((_, i) => holds[next.length + i]).map(([to]) => to));
      return {
        guard,
        to: numberOf({ active: after, debt: unpaid.length > 0 ? unpaid : owedOf(after) }),
        accepting: unpaid.length === 0 && (debt.length > 0 || owedOf(after).length === 0),
        pending: after.some((clause) => states[clause].pending),
      };
    });
    machine.push(fails.isFalse ? moves : [...moves, { guard: fails, accepting: false, pending: false }]);
  }
  return machine;
};

/** Merges the states that answer every word with the same moves: Moore, "Gedanken-Experiments on Sequential Machines". */
export const minimize = (machine: Machine<Bdd>): Machine<Bdd> => {
  for (let classes = machine.map(() => 0), count = 1; ;) {
    const merged = machine.map((moves) => {
      const byOutcome = new Map<string, Move<Bdd>>();
      for (const move of moves) {
        const to = move.to === undefined ? undefined : classes[move.to];
        const outcome = `${to} ${move.accepting} ${move.pending}`;
        byOutcome.set(outcome, { ...move, to, guard: byOutcome.get(outcome)?.guard.or(move.guard) ?? move.guard });
      }
      return [...byOutcome].toSorted(([a], [b]) => (a < b ? -1 : 1));
    });
    const signatures = merged.map((moves) => moves.map(([outcome, { guard }]) => `${outcome} ${guard.id}`).join());
    const numbers = new Map([...new Set(signatures)].map((signature, i) => [signature, i]));
    if (numbers.size === count)
      return [...numbers.keys()].map((signature) => merged[signatures.indexOf(signature)].map(([, move]) => move));
    [classes, count] = [signatures.map((signature) => numbers.get(signature)!), numbers.size];
  }
};
