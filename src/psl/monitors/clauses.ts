// From a term to a universal automaton: one whose runs never choose.
//
// What a term leaves to the future is a positive Boolean function of obligations. Each clause of its conjunctive normal
// form becomes a state, so choices are inside states, and all states reached must be satisfied. This is the subset
// construction, applied only where the property has a disjunction.

import type { Bdd } from "../../bdd/index.ts";
import { LimitReached } from "../../model/errors.ts";
import { onCycles, reachable, reversed } from "../../model/graph.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Alphabet } from "./alphabet.ts";
import { type Term, type Terms, unfolder } from "./terms.ts";

export interface Obligation {
  readonly id: number;
  readonly term: Term;
  readonly strong: boolean;
}

export interface ClauseState {
  /** One of these must be met. */
  readonly clause: readonly Obligation[];
  readonly fails: Bdd;
  readonly moves: readonly { readonly to: number; readonly guard: Bdd }[];
  /** A trace that ends here leaves the property pending. */
  readonly pending: boolean;
  /** A run may not stay among the owed states for ever. */
  readonly owed: boolean;
}

export interface Universal {
  /** State 0 is the start. */
  readonly states: readonly ClauseState[];
  /**
   * False if a choice leads to something that must hold for ever, where `owed` cannot tell a good choice from a bad
   * one. The automaton then still finds every finite failure.
   */
  readonly exact: boolean;
}

/** A conjunction of "guard implies clause", by the clause's key. */
type Cnf = ReadonlyMap<string, readonly [clause: readonly Obligation[], guard: Bdd]>;

/** The clauses of one state are compared in pairs. */
const MAX_CLAUSES = 4096;

const keyOf = (clause: readonly Obligation[]): string => clause.map(({ id }) => id).join();

export const isSubset = (small: readonly Obligation[], large: readonly Obligation[]): boolean =>
  small.length <= large.length && small.every((obligation) => large.includes(obligation));

const conjoin = (entries: Iterable<readonly [readonly Obligation[], Bdd]>): Cnf => {
  const cnf = new Map<string, readonly [readonly Obligation[], Bdd]>();
  for (const [clause, guard] of entries)
    if (!guard.isFalse) cnf.set(keyOf(clause), [clause, cnf.get(keyOf(clause))?.[1].or(guard) ?? guard]);
  return cnf;
};

/** Drops each clause on the letters where a smaller one applies. Failing letters are left as they are. */
const reduced = (cnf: Cnf): Cnf => {
  const entries = [...cnf.values()];
  const smaller = (clause: readonly Obligation[]): Bdd[] =>
    clause.length < 2
      ? []
      : entries
          .filter(([other]) => other.length > 0 && other !== clause && isSubset(other, clause))
          .map(([, guard]) => guard);
  const failing = cnf.get("")?.[1];
  const left = entries.map(
    ([clause, guard]) => [clause, smaller(clause).reduce((rest, other) => rest.without(other), guard)] as const,
  );
  return conjoin(left.filter(([clause, guard]) => clause.length === 0 || !failing || !guard.entails(failing)));
};

const disjoin = (a: Cnf, b: Cnf): Cnf => {
  if (Math.min(a.size, b.size) > 1 && a.size * b.size > MAX_CLAUSES)
    throw new LimitReached(`its monitor has more than ${MAX_CLAUSES} moves from one state`);
  const union = (x: readonly Obligation[], y: readonly Obligation[]): Obligation[] =>
    [...new Set([...x, ...y])].toSorted((p, q) => p.id - q.id);
  return reduced(
    conjoin([...a.values()].flatMap(([x, g]) => [...b.values()].map(([y, h]) => [union(x, y), g.and(h)] as const))),
  );
};

/**
 * The obligations that must be discharged in finite time: strong loops, and the steps that follow them. Also those
 * that lead to a strong loop from which a weak loop follows. Sickert and Esparza, "An Efficient Normalisation Procedure
 * for Linear Temporal Logic and Very Weak Alternating Automata", show that the others need no guess.
 */
const classify = (
  start: Obligation,
  successors: (obligation: Obligation) => Obligation[],
): { owed: Set<Obligation>; delicate: Set<Obligation> } => {
  const all = [...reachable([start], successors)];
  const predecessors = reversed(all, successors);
  const loops = [...onCycles(all, successors)];
  const [strong, weak] = [loops.filter((loop) => loop.strong), new Set(loops.filter((loop) => !loop.strong))];
  const beforeWeak = reachable(weak, predecessors);
  return {
    owed: reachable(strong, (obligation) => successors(obligation).filter((next) => !weak.has(next))),
    delicate: reachable(
      strong.filter((loop) => beforeWeak.has(loop)),
      predecessors,
    ),
  };
};

export const universalOf = (terms: Terms, alphabet: Alphabet, root: Term): Universal => {
  const { manager } = alphabet;
  const obligations = new Map<number, Obligation>();
  const obligation = (strong: boolean, term: Term): Obligation => {
    const id = 2 * term.id + Number(strong);
    if (!obligations.has(id)) obligations.set(id, { id, strong, term });
    return obligations.get(id)!;
  };
  const any = (parts: Cnf[]): Cnf => parts.reduce(disjoin, conjoin([[[], manager.true]]));
  const unfold = unfolder<Cnf>(terms, {
    boolean: (condition, positive) =>
      conjoin([[[], positive ? alphabet.guard(condition).not() : alphabet.guard(condition)]]),
    all: (parts) => conjoin(parts.flatMap((part) => [...part.values()])),
    any,
    later: (strong, term) => conjoin([[[obligation(strong, term)], manager.true]]),
  });

  const start = obligation(false, root);
  const { owed, delicate } = classify(start, ({ term }) => [...unfold(term).values()].flatMap(([clause]) => clause));
  const clauses: (readonly Obligation[])[] = [[start]];
  const numbers = new Map([[keyOf([start]), 0]]);
  const states: ClauseState[] = [];
  for (const clause of clauses) {
    const moves: { to: number; guard: Bdd }[] = [];
    let fails = manager.false;
    for (const [key, [next, guard]] of any(clause.map(({ term }) => unfold(term)))) {
      if (!next.some(({ term }) => term.onTop)) fails = fails.or(guard);
      else moves.push({ to: numbers.get(key) ?? numbers.set(key, clauses.push(next) - 1).get(key)!, guard });
    }
    if (clauses.length > LIMITS.states) throw new LimitReached(`its monitor needs more than ${LIMITS.states} states`);
    states.push({
      clause,
      fails,
      moves,
      pending: clause.every(({ strong }) => strong),
      owed: clause.every((each) => owed.has(each)),
    });
  }
  return {
    states,
    exact: clauses.every((clause) => clause.length === 1 || !clause.some((each) => delicate.has(each))),
  };
};
