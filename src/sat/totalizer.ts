// Counts true literals in unary, in a balanced tree (Bailleux and Boufkhad, "Efficient CNF Encoding of Boolean
// Cardinality Constraints"). A node's outputs are made only when a bound needs them, so small bounds stay cheap.

import type { SatLit, Solver } from "./solver.ts";

interface Tally {
  readonly size: number;
  /** Output i is forced once more than i of the inputs are true. */
  readonly outputs: SatLit[];
  readonly halves?: readonly [Tally, Tally];
}

const treeOf = (lits: readonly SatLit[]): Tally => {
  if (lits.length <= 1) return { size: lits.length, outputs: [...lits] };
  const half = lits.length >> 1;
  return { size: lits.length, outputs: [], halves: [treeOf(lits.slice(0, half)), treeOf(lits.slice(half))] };
};

const extend = (solver: Solver, { size, outputs, halves }: Tally, count: number): void => {
  const wanted = Math.min(size, count);
  if (!halves || outputs.length >= wanted) return;
  for (const half of halves) extend(solver, half, count);
  const [left, right] = halves.map((half) => half.outputs);
  while (outputs.length < wanted) {
    const output = solver.fresh();
    const sum = outputs.push(output);
    for (let i = Math.max(0, sum - right.length); i <= Math.min(sum, left.length); i++) {
      const reasons = [left[i - 1], right[sum - i - 1]].filter((lit) => lit !== undefined);
      solver.add([...reasons.map((lit) => -lit), output]);
    }
  }
};

/** Gives, for a bound, a literal that lets at most so many of `lits` be true. */
export const totalizer = (solver: Solver, lits: readonly SatLit[]): ((bound: number) => SatLit) => {
  const root = treeOf(lits);
  return (bound) => {
    if (bound >= lits.length) return solver.true;
    extend(solver, root, bound + 1);
    return -root.outputs[bound];
  };
};
