// Counts true literals in binary, with full adders that reduce each column to one bit (Eén and Sörensson,
// "Translating Pseudo-Boolean Constraints into SAT"). It is the smallest counter, and propagates the least.

import type { SatLit, Solver } from "./solver.ts";

const fullAdder = (solver: Solver, a: SatLit, b: SatLit, c: SatLit): { sum: SatLit; carry: SatLit } => {
  const [sum, carry] = [solver.fresh(), solver.fresh()];
  for (const x of [1, -1]) {
    for (const y of [1, -1]) for (const z of [1, -1]) solver.add([x * a, y * b, z * c, -x * y * z * sum]);
    solver.add([x * a, x * b, -x * carry]);
    solver.add([x * a, x * c, -x * carry]);
    solver.add([x * b, x * c, -x * carry]);
    // These are implied, but let a bound on the outputs reach the inputs without search.
    for (const input of [a, b, c]) solver.add([x * sum, x * carry, -x * input]);
  }
  return { sum, carry };
};

/** The number of true literals, least significant bit first. */
const sumOf = (solver: Solver, lits: readonly SatLit[]): SatLit[] => {
  if (lits.length <= 1) return [...lits];
  const column = lits.length % 2 === 1 ? [...lits] : [...lits, -solver.true];
  const carries: SatLit[] = [];
  for (let at = 0; at + 2 < column.length; at += 3) {
    const { sum, carry } = fullAdder(solver, column[at], column[at + 1], column[at + 2]);
    column.push(sum);
    carries.push(carry);
  }
  return [column[column.length - 1], ...sumOf(solver, carries)];
};

/** Gives, for a bound, a literal that lets at most so many of `lits` be true. */
export const adder = (solver: Solver, lits: readonly SatLit[]): ((bound: number) => SatLit) => {
  const bits = sumOf(solver, lits);
  return (bound) => {
    if (bound >= lits.length) return solver.true;
    const within = solver.fresh();
    const higherOnes: SatLit[] = [];
    for (let i = bits.length - 1; i >= 0; i--) {
      if ((bound >> i) & 1) higherOnes.push(-bits[i]);
      else solver.add([-within, ...higherOnes, -bits[i]]);
    }
    return within;
  };
};
