import { expect, test } from "vitest";
import { counting } from "../../src/sat/cardinality.ts";
import { Solver } from "../../src/sat/solver.ts";

test.for(["totalizer", "adder", "sorter"])("the %s admits exactly the assignments within each bound", (counter) => {
  for (let size = 0; size <= 9; size++) {
    using solver = new Solver();
    const lits = Array.from({ length: size }, () => solver.fresh());
    const atMost = counting(solver, lits, counter);
    for (let bound = 0; bound <= size; bound++) {
      const within = atMost(bound);
      const assignments = Array.from({ length: 2 ** size }, (_, bits) =>
        lits.map((x, i) => ((bits >> i) & 1 ? x : -x)),
      );
      expect(assignments.map((assignment) => solver.solve([within, ...assignment]))).toEqual(
        assignments.map((assignment) => assignment.filter((lit) => lit > 0).length <= bound),
      );
    }
  }
});
