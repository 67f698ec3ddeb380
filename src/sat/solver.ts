// An incremental SAT solver: CaDiCaL, with literals as in DIMACS.

import { Cadical, loadCadical, type SolverOptions } from "cadical-wasm";

/** A variable's number, negated for its complement. */
export type SatLit = number;

const module = await loadCadical();

export class Solver implements Disposable {
  /** A literal that is always true. */
  readonly true: SatLit;
  private readonly cadical: Cadical;

  constructor(options: SolverOptions = {}) {
    // Bounded variable addition would take variable numbers of its own. The search for a lucky phase ignores the limit
    // on conflicts, and takes quadratic time under an assumed bound on a count.
    this.cadical = new Cadical(module, { factor: false, luckyassumptions: false, ...options });
    this.true = this.fresh();
    this.add([this.true]);
  }

  fresh(): SatLit {
    return this.cadical.newVar();
  }

  add(clause: readonly SatLit[]): void {
    this.cadical.addClause(clause);
  }

  /** Adds a clause for the next call of `solve` alone. */
  constrain(clause: readonly SatLit[]): void {
    this.cadical.constrain(clause);
  }

  /** Spares a variable from elimination, which saves time if later clauses or assumptions mention it. */
  freeze(lit: SatLit): void {
    this.cadical.freeze(lit);
  }

  /** Makes the solver try this value first. */
  prefer(lit: SatLit): void {
    this.cadical.phase(lit);
  }

  solve(assumptions: readonly SatLit[] = []): boolean {
    return this.cadical.solve({ assumptions }) === "satisfiable";
  }

  /** Like `solve`, but gives up with `undefined` after this many conflicts. */
  attempt(conflicts: number, assumptions: readonly SatLit[] = []): boolean | undefined {
    const status = this.cadical.solve({ assumptions, conflicts });
    return status === "unknown" ? undefined : status === "satisfiable";
  }

  /** A literal's value in the last solution. */
  value(lit: SatLit): boolean {
    return this.cadical.value(lit);
  }

  /** Whether the last refutation used this assumption. */
  failed(lit: SatLit): boolean {
    return this.cadical.failed(lit);
  }

  [Symbol.dispose](): void {
    this.cadical.dispose();
  }
}
