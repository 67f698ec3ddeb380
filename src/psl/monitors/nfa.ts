// Automata for sequences, by partial derivatives:
// Antimirov, "Partial Derivatives of Regular Expressions and Finite Automaton Constructions".
//
// Guards are never tested for satisfiability. IEEE 1850 lets an unfinished sequence be completed by a letter that
// satisfies everything, so `{a; false}` fails only in its second cycle.

import { type Aig, type Lit, TRUE } from "../../model/aig.ts";
import { LimitReached } from "../../model/errors.ts";
import { reachable, reversed } from "../../model/graph.ts";
import { LIMITS } from "../../model/limits.ts";
import * as P from "../../model/property.ts";

export interface NfaEdge {
  readonly guard: P.Property;
  /** Whether a match ends with this cycle. */
  readonly final: boolean;
  /** Absent if no match can go on. */
  readonly to?: number;
}

/** The edges of each state. State 0 is the start, and from every state with edges a match can be finished. */
export type Nfa = readonly (readonly NfaEdge[])[];

type Derivative = readonly [guard: P.Property, rest: Rest];

/** What is left of a sequence to match. Equal rests are one object. */
interface Rest {
  readonly id: number;
  readonly nullable: boolean;
  readonly derive: () => readonly Derivative[];
}

class Rests {
  private readonly known = new Map<string, Rest>();
  private readonly conditions = new Map<P.Property | Lit, number>();
  readonly empty = this.intern("", true, () => []);

  readonly of = P.memoizedByClock((sere: P.Sere, clock): Rest => this.translate(sere, clock));

  private translate(sere: P.Sere, clock?: P.Property): Rest {
    switch (sere.op) {
      case "boolean":
        if (!clock) return this.cycle(sere.condition);
        return this.concat(
          this.repeat(this.cycle(P.not(clock)), 0, Infinity),
          this.cycle(P.and(clock, sere.condition)),
        );
      case "clocked":
        return this.of(sere.operand, sere.clock);
      case "repeat":
        return this.repeat(this.of(sere.operand, clock), sere.min, sere.max);
      case "concat": {
        // Grouped to the right, so that each step along a long chain costs the same.
        let [head, tail] = [sere.left, this.of(sere.right, clock)];
        for (; head.op === "concat"; head = head.left) tail = this.concat(this.of(head.right, clock), tail);
        return this.concat(this.of(head, clock), tail);
      }
      default:
        return this[sere.op](this.of(sere.left, clock), this.of(sere.right, clock));
    }
  }

  private intern(key: string, nullable: boolean, derive: () => Derivative[]): Rest {
    let derivatives: Derivative[] | undefined;
    if (this.known.size > 4 * LIMITS.states)
      throw new LimitReached(`a sequence needs more than ${LIMITS.states} states`);
    if (!this.known.has(key))
      this.known.set(key, { id: this.known.size, nullable, derive: () => (derivatives ??= merged(derive())) });
    return this.known.get(key)!;
  }

  private cycle(condition: P.Property): Rest {
    const identity = condition.op === "atom" ? condition.lit : condition;
    if (!this.conditions.has(identity)) this.conditions.set(identity, this.conditions.size);
    return this.intern(`b${this.conditions.get(identity)}`, false, () => [[condition, this.empty]]);
  }

  private concat(a: Rest, b: Rest): Rest {
    if (a === this.empty) return b;
    return this.intern(`${a.id};${b.id}`, a.nullable && b.nullable, () => [
      ...a.derive().map(([guard, rest]): Derivative => [guard, this.concat(rest, b)]),
      ...(a.nullable ? b.derive() : []),
    ]);
  }

  fuse(a: Rest, b: Rest): Rest {
    return this.intern(`${a.id}:${b.id}`, false, () =>
      a
        .derive()
        .flatMap(([guard, rest]): Derivative[] => [
          [guard, this.fuse(rest, b)],
          ...(rest.nullable ? b.derive() : []).map(([second, after]): Derivative => [P.and(guard, second), after]),
        ]),
    );
  }

  union(a: Rest, b: Rest): Rest {
    return this.intern(`${a.id}|${b.id}`, a.nullable || b.nullable, () => [...a.derive(), ...b.derive()]);
  }

  intersect(a: Rest, b: Rest): Rest {
    return this.intern(`${a.id}&${b.id}`, a.nullable && b.nullable, () =>
      a.derive().flatMap(([g, x]) => b.derive().map(([h, y]): Derivative => [P.and(g, h), this.intersect(x, y)])),
    );
  }

  private repeat(a: Rest, min: number, max: number): Rest {
    if (max === 0) return this.empty;
    const least = a.nullable ? 0 : min;
    return this.intern(`${a.id}*${least},${max}`, least === 0, () =>
      a.derive().map(([guard, rest]) => [guard, this.concat(rest, this.repeat(a, Math.max(least - 1, 0), max - 1))]),
    );
  }
}

/** One derivative for each rest. */
const merged = (derivatives: readonly Derivative[]): Derivative[] => {
  const guards = new Map<Rest, P.Property[]>();
  for (const [guard, rest] of derivatives) (guards.get(rest) ?? guards.set(rest, []).get(rest)!).push(guard);
  return Array.from(guards, ([rest, some]) => [P.anyOf(some), rest]);
};

/** The automaton for the matches of a sequence that take at least one cycle. */
export const nfaOf = (sere: P.Sere, clock?: P.Property): Nfa => {
  const start = new Rests().of(sere, clock);
  const successors = (rest: Rest): Rest[] => rest.derive().map(([, next]) => next);
  const all = [...reachable([start], successors)];
  const live = reachable(
    all.filter((rest) => successors(rest).some(({ nullable }) => nullable)),
    reversed(all, successors),
  );
  const numbers = new Map(all.filter((rest) => live.has(rest)).map((rest, i) => [rest, i]));
  const edgesOf = (rest: Rest): NfaEdge[] =>
    rest
      .derive()
      .map(([guard, next]) => ({ guard, final: next.nullable, to: numbers.get(next) }))
      .filter(({ final, to }) => final || to !== undefined);
  return live.has(start) ? [...numbers.keys()].map(edgesOf) : [[]];
};

/** True in each cycle in which a match ends, wherever it began. */
export const matchEnds = (aig: Aig, nfa: Nfa): Lit => {
  const latches = nfa.map((_, state) => (state === 0 ? undefined : aig.latch(`matching_${state}`, false)));
  const arrivals = nfa.map((): Lit[] => []);
  const ends: Lit[] = [];
  nfa.forEach((edges, state) => {
    for (const { guard, final, to } of edges) {
      const taken = aig.and(latches[state]?.lit ?? TRUE, P.literalOf(aig, guard));
      if (final) ends.push(taken);
      if (to !== undefined) arrivals[to].push(taken);
    }
  });
  latches.forEach((latch, state) => latch && (latch.next = aig.any(arrivals[state])));
  return aig.any(ends);
};
