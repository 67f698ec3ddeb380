// A nondeterministic Büchi automaton for any property, as logic of linear size. Free inputs guess which obligations
// the next cycle takes on, and a breakpoint makes sure that strong ones are met:
// Miyano and Hayashi, "Alternating Finite Automata on ω-Words".

import { type Aig, type Latch, type Lit, not } from "../../model/aig.ts";
import * as P from "../../model/property.ts";
import { type Term, Terms, unfolder } from "./terms.ts";

/** A trace satisfies the property if some guesses keep `consistent` true always, and `accepting` again and again. */
export interface Tableau {
  readonly consistent: Lit;
  readonly accepting: Lit;
}

interface Guessed {
  readonly term: Term;
  readonly active: Latch;
  readonly take: Lit;
  /** For a strong obligation: whether it descends from the last breakpoint, and the guess that it will. */
  readonly debt?: { readonly owed: Latch; readonly owe: Lit };
}

export const buildTableau = (aig: Aig, property: P.Property, name: string): Tableau => {
  const terms = new Terms();
  const obligations = new Map<number, Guessed>();
  const guessed = (strong: boolean, term: Term): Guessed => {
    const key = 2 * term.id + Number(strong);
    if (!obligations.has(key)) {
      const prefix = `${name}_${obligations.size}`;
      const debt = strong ? { owed: aig.latch(`${prefix}_owed`, false), owe: aig.input(`${prefix}_owe`) } : undefined;
      obligations.set(key, { term, active: aig.latch(prefix, false), take: aig.input(`${prefix}_take`), debt });
    }
    return obligations.get(key)!;
  };
  const unfolding = (guess: (obligation: Guessed) => Lit): ((term: Term) => Lit) =>
    unfolder<Lit>(terms, {
      boolean: (condition, positive) => P.literalOf(aig, condition) ^ Number(!positive),
      all: (parts) => aig.all(parts),
      any: (parts) => aig.any(parts),
      later: (strong, term) => guess(guessed(strong, term)),
    });
  const met = unfolding(({ take }) => take);
  const serviced = unfolding(({ take, debt }) => (debt ? aig.and(take, debt.owe) : take));

  const conditions = [aig.or(aig.started, met(terms.of(property)))];
  for (const { term, active, debt } of obligations.values())
    conditions.push(aig.implies(active.lit, met(term)), debt ? aig.implies(debt.owed.lit, serviced(term)) : 1);
  const accepting = not(aig.any([...obligations.values()].flatMap(({ debt }) => debt?.owed.lit ?? [])));
  for (const { active, take, debt } of obligations.values()) {
    active.next = take;
    if (debt) debt.owed.next = aig.and(take, aig.or(accepting, debt.owe));
  }
  return { consistent: aig.all(conditions), accepting };
};
