import { expect, test } from "vitest";
import { ScopedSolver } from "../../src/sat/scoped-solver.ts";
import { Solver } from "../../src/sat/solver.ts";
import { randomFrom } from "../support/random.ts";

/** Both solvers behind one set of literals. */
const pair = () => {
  const [ours, judge] = [new ScopedSolver(), new Solver()];
  const twins = new Map();
  const fresh = (operands) => {
    const [lit, twin] = [ours.fresh(operands), judge.fresh()];
    twins.set(lit, twin).set(lit ^ 1, -twin);
    return lit;
  };
  return { ours, judge, fresh, theirs: (lits) => lits.map((lit) => twins.get(lit)) };
};

test.for([
  [8, 150],
  [40, 40],
  [170, 3],
])("it agrees with CaDiCaL on growing formulas over %i free variables", ([size, runs]) => {
  const seen = new Set();
  for (let seed = 0; seed < runs; seed++) {
    const random = randomFrom(seed);
    const { ours, judge, fresh, theirs } = pair();
    const variables = Array.from({ length: size }, () => fresh());
    const some = (count) => Array.from({ length: count }, () => random.pick(variables) ^ random.below(2));
    const gates = Array.from({ length: size >> 2 }, () => {
      const [a, b] = some(2);
      const gate = fresh([a, b]);
      for (const clause of [
        [gate ^ 1, a],
        [gate ^ 1, b],
        [gate, a ^ 1, b ^ 1],
      ]) {
        ours.define(clause);
        judge.add(theirs(clause));
      }
      variables.push(gate);
      return [gate, a, b];
    });
    const clauses = [];
    for (let query = 0; query < 40; query++) {
      for (let i = 0; i < size / 9; i++) {
        clauses.push(some(3));
        ours.add(clauses.at(-1));
        judge.add(theirs(clauses.at(-1)));
      }
      const [assumptions, extra] = [some(random.below(5)), random.chance() ? some(1 + random.below(3)) : undefined];
      const solveTheirs = (lits) => {
        if (extra) judge.constrain(theirs(extra));
        return judge.solve(theirs(lits));
      };
      const satisfiable = ours.solve(assumptions, extra);
      seen.add(satisfiable);
      if (!satisfiable) {
        expect(solveTheirs(assumptions.filter((lit) => ours.failed(lit)))).toBe(false);
        continue;
      }
      const computed = new Map();
      const value = (lit) => (computed.has(lit & ~1) ? computed.get(lit & ~1) !== Boolean(lit & 1) : ours.value(lit));
      for (const [gate, a, b] of gates) computed.set(gate, value(a) && value(b));
      expect(assumptions.every(value) && [...clauses, extra ?? [2, 3]].every((clause) => clause.some(value))).toBe(
        true,
      );
    }
    judge[Symbol.dispose]();
  }
  expect(seen).toEqual(new Set([true, false]));
});

test("it gives up at its limit on conflicts, and finishes without one", () => {
  const solver = new ScopedSolver();
  const pigeons = Array.from({ length: 8 }, () => Array.from({ length: 7 }, () => solver.fresh()));
  for (const [i, holes] of pigeons.entries()) {
    solver.add(holes);
    for (const other of pigeons.slice(0, i)) holes.forEach((lit, hole) => solver.add([lit ^ 1, other[hole] ^ 1]));
  }
  expect(solver.solve([], undefined, 10)).toBeUndefined();
  expect(solver.solve([])).toBe(false);
});
