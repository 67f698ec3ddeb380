// The letters of one automaton: BDDs over the atoms of its property, however large their logic is.

import { type Bdd, Manager } from "../../bdd/index.ts";
import { type Aig, type Lit, TRUE } from "../../model/aig.ts";
import * as P from "../../model/property.ts";
import { fromBdd } from "../../model/symbolic.ts";

let shared: Manager | undefined;

export class Alphabet {
  /** A manager takes longer to set up than most automata to build, so all share one, each in a scope of its own. */
  readonly manager = (shared ??= new Manager({ megabytes: 256, firstReorder: 50_000 }));
  /** The atom that each variable stands for. */
  readonly atoms: { readonly lit: Lit; readonly text?: string }[] = [];
  private readonly variables = new Map<Lit, number>();

  readonly guard: (condition: P.Property) => Bdd = P.memoized((condition) => {
    if (condition.op === "atom") return this.atom(condition.lit, condition.text);
    const parts = P.operandsOf(condition).map(this.guard);
    if (condition.op === "not") return parts[0].not();
    return condition.op === "and"
      ? this.manager.allOf(parts, (part) => part)
      : this.manager.anyOf(parts, (part) => part);
  });

  literal(aig: Aig, guard: Bdd): Lit {
    return fromBdd(aig, guard, (variable) => this.atoms[variable].lit);
  }

  private atom(lit: Lit, text?: string): Bdd {
    if (lit <= TRUE) return lit === TRUE ? this.manager.true : this.manager.false;
    if (!this.variables.has(lit & ~1)) {
      if (this.atoms.length === this.manager.variableCount) this.manager.addGroup(1);
      this.variables.set(lit & ~1, this.atoms.push({ lit, text }) - 1);
    }
    const variable = this.variables.get(lit & ~1)!;
    return this.manager.literal([variable, this.atoms[variable].lit === lit]);
  }
}
