// Properties in negation normal form, with clocks rewritten away as in IEEE 1850, annex B. Equal terms are one object.

import type { Lit } from "../../model/aig.ts";
import { postOrder } from "../../model/graph.ts";
import * as P from "../../model/property.ts";
import { type Nfa, nfaOf } from "./nfa.ts";

type Shape =
  | { readonly op: "boolean"; readonly condition: P.Property; readonly positive: boolean }
  /** With no parts these are the constants that hold on every word and on none. */
  | { readonly op: "and" | "or"; readonly parts: readonly Term[] }
  | { readonly op: "next"; readonly strong: boolean; readonly operand: Term }
  | { readonly op: "until"; readonly strong: boolean; readonly left: Term; readonly right: Term }
  /** `sequel` holds where some match ends, or where every one does. If strong, the automaton must not run for ever. */
  | {
      readonly op: "match";
      readonly every: boolean;
      readonly strong: boolean;
      readonly nfa: Nfa;
      readonly state: number;
      readonly sequel: Term;
    }
  /** The condition cuts the operand short, in its favour or against it. */
  | { readonly op: "cut"; readonly accept: boolean; readonly condition: P.Property; readonly operand: Term };

export type Term = Shape & {
  readonly id: number;
  /** Whether it holds on ⊤ for ever, the letter that satisfies everything. If not, no future can make it hold. */
  readonly onTop: boolean;
  /** Whether it holds on ⊥ for ever, the letter that satisfies nothing. */
  readonly onBottom: boolean;
};

const holdsOn = (shape: Shape, letter: "onTop" | "onBottom"): boolean => {
  switch (shape.op) {
    case "boolean":
      return letter === "onTop";
    case "and":
      return shape.parts.every((part) => part[letter]);
    case "or":
      return shape.parts.some((part) => part[letter]);
    case "until":
      return shape.right[letter] || (!shape.strong && shape.left[letter]);
    case "match": {
      const matches = shape.nfa[shape.state].length > 0 && shape.every === (letter === "onBottom");
      return matches ? shape.sequel[letter] : shape.every;
    }
    default:
      return shape.operand[letter];
  }
};

/** The operands of a chain such as `a && b && c`, which the parser groups in pairs. Booleans stay whole. */
const chained = (root: P.Property): P.Property[] => {
  const isLink = (property: P.Property): boolean => property.op === root.op && !P.isBoolean(property);
  return postOrder([root], (link) => (isLink(link) ? P.operandsOf(link) : [])).filter((each) => !isLink(each));
};

export class Terms {
  private readonly known = new Map<string, Term>();
  private readonly identities = new Map<object | Lit, number>();
  private readonly translations = [false, true].map((positive) =>
    P.memoizedByClock((property: P.Property, clock): Term => this.translate(property, positive, clock)),
  );
  readonly true = this.junction("and", []);
  readonly false = this.junction("or", []);

  /** A property or its negation, under a clock. */
  of(property: P.Property, positive = true, clock?: P.Property): Term {
    return this.translations[Number(positive)](property, clock);
  }

  junction(op: "and" | "or", terms: readonly Term[]): Term {
    const parts = [...new Set(terms.flatMap((term) => (term.op === op ? term.parts : [term])))];
    const decisive = parts.find((part) => "parts" in part && part.parts.length === 0);
    if (decisive || parts.length === 1) return decisive ?? parts[0];
    return this.intern(`${op} ${parts.map(({ id }) => id).toSorted()}`, { op, parts });
  }

  until(strong: boolean, left: Term, right: Term): Term {
    return this.intern(`until ${strong} ${left.id} ${right.id}`, { op: "until", strong, left, right });
  }

  match(shape: Omit<Extract<Shape, { op: "match" }>, "op">): Term {
    const { every, strong, nfa, state, sequel } = shape;
    return this.intern(`match ${every} ${strong} ${this.identity(nfa)} ${state} ${sequel.id}`, {
      op: "match",
      every,
      strong,
      nfa,
      state,
      sequel,
    });
  }

  cut(accept: boolean, condition: P.Property, operand: Term): Term {
    return this.intern(`cut ${accept} ${this.identity(condition)} ${operand.id}`, {
      op: "cut",
      accept,
      condition,
      operand,
    });
  }

  private boolean(condition: P.Property, positive: boolean): Term {
    if (condition.op === "not") return this.boolean(condition.operand, !positive);
    const identity = this.identity(condition.op === "atom" ? condition.lit : condition);
    return this.intern(`boolean ${identity} ${positive}`, { op: "boolean", condition, positive });
  }

  private identity(thing: object | Lit): number {
    if (!this.identities.has(thing)) this.identities.set(thing, this.identities.size);
    return this.identities.get(thing)!;
  }

  private intern(key: string, shape: Shape): Term {
    if (!this.known.has(key))
      this.known.set(key, {
        ...shape,
        id: this.known.size,
        onTop: holdsOn(shape, "onTop"),
        onBottom: holdsOn(shape, "onBottom"),
      });
    return this.known.get(key)!;
  }

  private translate(property: P.Property, positive: boolean, clock?: P.Property): Term {
    const part = (operand: P.Property): Term => this.of(operand, positive, clock);
    const onTick = (term: Term): Term => (clock ? this.junction("and", [this.boolean(clock, true), term]) : term);
    const ifTick = (term: Term): Term => (clock ? this.junction("or", [this.boolean(clock, false), term]) : term);
    const atTick = (strong: boolean, term: Term): Term =>
      clock ? this.until(strong, this.boolean(clock, false), onTick(term)) : term;
    if (P.isBoolean(property)) return atTick(!positive, this.boolean(property, positive));

    switch (property.op) {
      case "not":
        return this.of(property.operand, !positive, clock);
      case "and":
      case "or":
        return this.junction((property.op === "and") === positive ? "and" : "or", chained(property).map(part));
      case "always":
      case "eventually":
        if ((property.op === "always") === positive)
          return this.until(false, ifTick(part(property.operand)), this.false);
        return this.until(true, this.true, onTick(part(property.operand)));
      case "next": {
        const strong = property.strong === positive;
        const step = (operand: Term): Term =>
          this.intern(`next ${strong} ${operand.id}`, { op: "next", strong, operand });
        return Array.from({ length: property.count }).reduce<Term>(
          (term) => atTick(strong, step(term)),
          atTick(strong, part(property.operand)),
        );
      }
      case "until": {
        const [left, right] = [part(property.left), part(property.right)];
        if (positive) return this.until(property.strong, ifTick(left), onTick(right));
        return this.until(!property.strong, ifTick(right), onTick(this.junction("and", [left, right])));
      }
      case "sequence": {
        const [nfa, sequel] = [nfaOf(property.sere, clock), positive ? this.true : this.false];
        return this.match({ every: !positive, strong: property.strong === positive, nfa, state: 0, sequel });
      }
      case "suffix":
        return this.match({
          every: positive,
          strong: !positive,
          nfa: nfaOf(property.sere, clock),
          state: 0,
          sequel: part(property.operand),
        });
      case "abort":
        return this.cut(
          positive,
          property.sync && clock ? P.and(clock, property.condition) : property.condition,
          part(property.operand),
        );
      case "clocked":
        return this.of(property.operand, positive, property.clock);
      default:
        throw new Error("a branching property has no automaton");
    }
  }
}

/** Where the result of unfolding is built. */
export interface Algebra<A> {
  boolean(condition: P.Property, positive: boolean): A;
  all(parts: A[]): A;
  any(parts: A[]): A;
  /** The term must hold from the next cycle on. If strong, there must be one. */
  later(strong: boolean, term: Term): A;
}

/** Splits terms into what they ask of this cycle and what they leave to the next: the alternating automaton's step. */
export const unfolder = <A>(terms: Terms, algebra: Algebra<A>): ((term: Term) => A) => {
  const unfold: (term: Term) => A = P.memoized((term) => {
    switch (term.op) {
      case "boolean":
        return algebra.boolean(term.condition, term.positive);
      case "and":
        return algebra.all(term.parts.map(unfold));
      case "or":
        return algebra.any(term.parts.map(unfold));
      case "next":
        return algebra.later(term.strong, term.operand);
      case "until":
        return algebra.any([unfold(term.right), algebra.all([unfold(term.left), algebra.later(term.strong, term)])]);
      case "match": {
        const [outer, inner] = term.every ? [algebra.all, algebra.any] : [algebra.any, algebra.all];
        const edges = term.nfa[term.state].map(({ guard, final, to }) => {
          const goesOn = to === undefined ? [] : [algebra.later(term.strong, terms.match({ ...term, state: to }))];
          return inner([
            algebra.boolean(guard, !term.every),
            outer([...(final ? [unfold(term.sequel)] : []), ...goesOn]),
          ]);
        });
        return outer(edges);
      }
      case "cut": {
        const { accept, condition, operand } = term;
        const within = unfolder(terms, {
          ...algebra,
          later: (strong, rest) => algebra.later(strong, terms.cut(accept, condition, rest)),
        });
        if (accept ? !operand.onTop : operand.onBottom) return within(operand);
        return (accept ? algebra.any : algebra.all)([algebra.boolean(condition, accept), within(operand)]);
      }
    }
  });
  return unfold;
};
