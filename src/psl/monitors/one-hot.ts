// A universal automaton as logic, with a latch for each state. The latches do the subset construction as they run, so
// `always (a -> next[20] b)` takes twenty of them rather than a million states.

import { type Aig, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Universal } from "./clauses.ts";
import type { Monitor } from "./machine.ts";

const isAlwaysActive = ({ states }: Universal): boolean =>
  states[0].moves.some(({ to, guard }) => to === 0 && guard.isTrue);

export const oneHotLatchCount = (automaton: Universal): number =>
  automaton.states.length - Number(isAlwaysActive(automaton)) + automaton.states.filter(({ owed }) => owed).length;

export const buildOneHot = (aig: Aig, alphabet: Alphabet, automaton: Universal, name: string): Monitor => {
  const { states } = automaton;
  const moves = states.map((state) =>
    state.moves.map(({ to, guard }) => ({ to, guard: alphabet.literal(aig, guard) })),
  );
  const successors = (from: readonly Lit[]): Lit[] => {
    const arrivals = states.map((): Lit[] => []);
    moves.forEach((out, state) => out.forEach(({ to, guard }) => arrivals[to].push(aig.and(from[state], guard))));
    return arrivals.map((lits) => aig.any(lits));
  };

  const latches = states.map((_, i) =>
    i === 0 && isAlwaysActive(automaton) ? undefined : aig.latch(`${name}_state${i}`, i === 0),
  );
  const active = latches.map((latch) => latch?.lit ?? TRUE);
  const next = successors(active);
  latches.forEach((latch, i) => latch && (latch.next = next[i]));

  const debts = states.map(({ owed }, i) => (owed ? aig.latch(`${name}_owed${i}`, false) : undefined));
  const unpaid = successors(debts.map((debt) => debt?.lit ?? FALSE)).map((lit, i) => (debts[i] ? lit : FALSE));
  const paid = not(aig.any(unpaid));
  debts.forEach((debt, i) => debt && (debt.next = aig.mux(paid, next[i], unpaid[i])));
  return {
    safe: not(aig.any(states.map(({ fails }, i) => aig.and(active[i], alphabet.literal(aig, fails))))),
    accepting: paid,
    pending: aig.any(next.filter((_, i) => states[i].pending)),
  };
};
