// From and-inverter logic to clauses, on demand. Inputs and latches are free variables.

import type { SatLit, Solver } from "../sat/solver.ts";
import { type Aig, type Lit, nodeOf } from "./aig.ts";

export class Cnf {
  readonly aig: Aig;
  readonly solver: Solver;
  /** By node; 0 for one that has no clauses yet. */
  private variables = new Int32Array(0);

  constructor(aig: Aig, solver: Solver) {
    this.aig = aig;
    this.solver = solver;
  }

  /** The solver's literal for one of the graph, whose cone is encoded if it is not yet. */
  literal(lit: Lit): SatLit {
    if (!this.has(lit)) this.encode(nodeOf(lit));
    return this.known(lit);
  }

  has(lit: Lit): boolean {
    return this.variables[nodeOf(lit)] !== undefined && this.variables[nodeOf(lit)] !== 0;
  }

  /** Demands that one of the literals is true. */
  require(...lits: Lit[]): void {
    this.solver.add(lits.map((lit) => this.literal(lit)));
  }

  /** A literal's value in the last solution. Inputs and latches that no clause mentions are false. */
  value(lit: Lit): boolean {
    if (this.has(lit)) return this.solver.value(this.known(lit));
    const values = new Map([[0, false]]);
    const valueOf = (part: Lit): boolean => values.get(nodeOf(part)) !== Boolean(part & 1);
    for (const node of this.aig.cone([lit])) {
      if (this.aig.isGate(node)) values.set(node, valueOf(this.aig.left(node)) && valueOf(this.aig.right(node)));
      else values.set(node, this.has(2 * node) && this.value(2 * node));
    }
    return valueOf(lit);
  }

  private known(lit: Lit): SatLit {
    return lit & 1 ? -this.variables[nodeOf(lit)] : this.variables[nodeOf(lit)];
  }

  private encode(root: number): void {
    const { aig, solver } = this;
    if (aig.size > this.variables.length) {
      const larger = new Int32Array(2 * aig.size);
      larger.set(this.variables);
      larger[0] = -solver.true;
      this.variables = larger;
    }
    const { variables } = this;
    for (const stack = [root]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      if (variables[node] !== 0) stack.pop();
      else if (!aig.isGate(node)) variables[node] = solver.fresh();
      else if (!this.has(aig.left(node))) stack.push(nodeOf(aig.left(node)));
      else if (!this.has(aig.right(node))) stack.push(nodeOf(aig.right(node)));
      else {
        const [gate, a, b] = [
          (variables[node] = solver.fresh()),
          this.known(aig.left(node)),
          this.known(aig.right(node)),
        ];
        solver.add([-gate, a]);
        solver.add([-gate, b]);
        solver.add([gate, -a, -b]);
      }
    }
  }
}
