// Each set is a hard clause, and each element would rather be left out. Every optimum is a minimal hitting set, and is
// blocked before the next is sought. The optimum is approached from below, by relaxing cores: Narodytska and Bacchus,
// "Maximum Satisfiability Using Core-Guided MaxSAT Resolution".

import type { SatLit, Solver } from "../../sat/solver.ts";
import { Clauses } from "../clauses.ts";
import type { Elements, Problem } from "../problem.ts";

/** Wishes to replace those of a core, of which one must break: each asks that its own be the first to break, if any. */
const relax = (solver: Solver, core: readonly SatLit[]): SatLit[] => {
  let earlierHold = core[0];
  return core.slice(1).map((wish) => {
    const [relaxed, allHold] = [solver.fresh(), solver.fresh()];
    solver.add([-relaxed, wish, earlierHold]);
    solver.add([-allHold, earlierHold]);
    solver.add([-allHold, wish]);
    earlierHold = allHold;
    return relaxed;
  });
};

export function* maxsat(problem: Problem): Iterable<Elements> {
  using clauses = new Clauses(problem);
  const { solver } = clauses;
  let wishes = clauses.chosen.map((lit) => -lit);
  for (let cost = 0; cost <= problem.maxSize && clauses.solve([]); cost++) {
    while (clauses.solve(wishes)) yield clauses.takeSolution();
    const core = new Set(wishes.filter((wish) => solver.failed(wish)));
    wishes = [...wishes.filter((wish) => !core.has(wish)), ...relax(solver, [...core])];
  }
}
