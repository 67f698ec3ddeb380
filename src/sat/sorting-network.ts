// Counts true literals by sorting them with Batcher's odd-even merges. Each merge keeps only the outputs that the bound
// needs (Asín, Nieuwenhuis, Oliveras and Rodríguez-Carbonell's cardinality networks).

import type { SatLit, Solver } from "./solver.ts";

/** True literals first. */
type Sorted = readonly SatLit[];

const comparator = (solver: Solver, a: SatLit, b: SatLit): Sorted => {
  const [either, both] = [solver.fresh(), solver.fresh()];
  solver.add([-a, either]);
  solver.add([-b, either]);
  solver.add([-a, -b, both]);
  return [either, both];
};

const merge = (solver: Solver, a: Sorted, b: Sorted): Sorted => {
  if (a.length === 0 || b.length === 0) return [...a, ...b];
  if (a.length === 1 && b.length === 1) return comparator(solver, a[0], b[0]);
  const alternate = (lits: Sorted, first: number): Sorted => lits.filter((_, i) => i % 2 === first);
  const [[highest, ...even], odd] = [0, 1].map((first) => merge(solver, alternate(a, first), alternate(b, first)));
  const pairs = Math.min(even.length, odd.length);
  const middle = odd.slice(0, pairs).flatMap((lit, i) => comparator(solver, lit, even[i]));
  return [highest, ...middle, ...even.slice(pairs), ...odd.slice(pairs)];
};

const sort = (solver: Solver, lits: readonly SatLit[], keep: number): Sorted => {
  if (lits.length <= 1) return lits;
  const half = lits.length >> 1;
  return merge(solver, sort(solver, lits.slice(0, half), keep), sort(solver, lits.slice(half), keep)).slice(0, keep);
};

/** Gives, for a bound, a literal that lets at most so many of `lits` be true. */
export const sortingNetwork = (solver: Solver, lits: readonly SatLit[]): ((bound: number) => SatLit) => {
  let sorted: Sorted = [];
  return (bound) => {
    if (bound >= lits.length) return solver.true;
    // A network cannot be widened, so each new one leaves room for the bounds to come.
    if (bound >= sorted.length) sorted = sort(solver, lits, Math.max(2, 2 * bound));
    return -sorted[bound];
  };
};
