// The reference evaluator: the formal semantics of IEEE 1850, annex B, one definition to a case. Each property gets its
// value at every position of a word, so the time is linear in both where no sequence or abort is involved.

import * as P from "../../model/property.ts";
import { type Behaviour, booleanValues, continued, dualOf, periodOf, positionAfter } from "./behaviour.ts";
import { endsOfMatches, horizonOf } from "./matches.ts";

/** How a finite trace is read: with the best future, with none, or with the worst. A lasso has one reading. */
export type View = "weak" | "neutral" | "strong";

/** By position. */
type Values = readonly boolean[];
type Of<Op> = P.Property & { readonly op: Op };

const negated = (values: Values): Values => values.map((value) => !value);
const both = (a: Values, b: Values): Values => a.map((value, i) => value && b[i]);
const either = (a: Values, b: Values): Values => a.map((value, i) => value || b[i]);

class Evaluator {
  private readonly word: Behaviour;
  private readonly satisfying: (condition: P.Property) => Values;
  private readonly truncations = new Map<number, Evaluator>();
  private knownDual?: Evaluator;

  constructor(word: Behaviour) {
    this.word = word;
    this.satisfying = booleanValues(word);
  }

  readonly values = P.memoizedByClock((property: P.Property, clock): Values => this.define(property, clock));

  private get dual(): Evaluator {
    if (!this.knownDual) {
      const word = dualOf(this.word);
      this.knownDual = word === this.word ? this : new Evaluator(word);
      this.knownDual.knownDual = this;
    }
    return this.knownDual;
  }

  /** The word cut short after so many letters, with ⊤ for the rest. */
  private truncated(length: number): Evaluator {
    if (!this.truncations.has(length)) this.truncations.set(length, new Evaluator(continued(this.word, length, "top")));
    return this.truncations.get(length)!;
  }

  private define(property: P.Property, clock?: P.Property): Values {
    const { dual, word } = this;
    const part = (operand: P.Property): Values => this.values(operand, clock);
    const negation = (operand: P.Property): Values => negated(part(operand));
    if (P.isBoolean(property)) return negated(dual.atTick(negated(this.satisfying(property)), clock));

    switch (property.op) {
      case "not":
        return negated(dual.values(property.operand, clock));
      case "and":
        return property.operands.map(part).reduce(both);
      case "or":
        return property.operands.map(part).reduce(either);
      case "next":
        if (property.strong) return this.next(part(property.operand), property.count, clock);
        return negated(dual.next(negation(property.operand), property.count, clock));
      case "eventually":
        return this.eventually(part(property.operand), clock);
      case "always":
        return negated(dual.eventually(negation(property.operand), clock));
      case "until": {
        const met = this.until(part(property.left), part(property.right), clock);
        return property.strong ? met : either(met, negated(dual.eventually(negation(property.left), clock)));
      }
      case "sequence": {
        // A weak sequence must match once any prefix is followed by ⊤, and the longest prefix is the hardest case.
        const reading = property.strong ? word : continued(word, horizonOf(word, property.sere), "top");
        const ends = endsOfMatches(reading, property.sere, clock);
        return word.letters.map((_, i) => ends(i).length > 0);
      }
      case "suffix": {
        const [ends, sequel] = [endsOfMatches(dual.word, property.sere, clock), part(property.operand)];
        return word.letters.map((_, i) => ends(i).every((end) => sequel[end]));
      }
      case "abort":
        return this.abort(property, clock);
      case "clocked":
        return this.values(property.operand, property.clock);
      default:
        throw new Error("a branching property has no value on one behaviour");
    }
  }

  /** Where `goal` comes, with `path` at every position before it. The second pass carries it round the loop. */
  private reaching(path: Values, goal: Values): Values {
    const reached = [...goal];
    for (let pass = 0; pass < 2; pass++)
      for (let i = reached.length - 1; i >= 0; i--)
        reached[i] ||= path[i] && reached[positionAfter(this.word, i + 1)] === true;
    return reached;
  }

  /** Where the nearest tick exists and has the value. */
  private atTick(values: Values, clock?: P.Property): Values {
    return clock ? this.reaching(this.satisfying(P.not(clock)), both(this.satisfying(clock), values)) : values;
  }

  private next(operand: Values, count: number, clock?: P.Property): Values {
    let values = this.atTick(operand, clock);
    for (let step = 0; step < count; step++) {
      const later = values;
      values = this.atTick(
        later.map((_, i) => later[positionAfter(this.word, i + 1)] === true),
        clock,
      );
    }
    return values;
  }

  private until(left: Values, right: Values, clock?: P.Property): Values {
    if (!clock) return this.reaching(left, right);
    return this.reaching(either(negated(this.dual.satisfying(clock)), left), both(this.satisfying(clock), right));
  }

  private eventually(operand: Values, clock?: P.Property): Values {
    return this.until(this.satisfying(P.truth), operand, clock);
  }

  /** Only the first cycle with the condition matters: a property that has failed by then has failed by any later one. */
  private abort({ operand, condition, sync }: Of<"abort">, clock?: P.Property): Values {
    const { word } = this;
    const aborts = this.satisfying(sync && clock ? P.and(clock, condition) : condition);
    return this.values(operand, clock).map((holds, from) => {
      for (let steps = from; !holds && steps < word.letters.length + periodOf(word); steps++)
        if (aborts[positionAfter(word, steps)]) return this.truncated(steps).values(operand, clock)[from];
      return holds;
    });
  }
}

/** The value of any property at each position of a word that has a letter at least. Shared parts are worked out once. */
export const evaluatorOf = (word: Behaviour, view: View = "neutral"): ((property: P.Property) => Values) => {
  const asItIs = view === "neutral" || word.loop !== undefined;
  const future = view === "weak" ? "top" : "bottom";
  const evaluator = new Evaluator(asItIs ? word : continued(word, word.letters.length, future));
  return (property) => evaluator.values(property);
};

export const satisfies = (word: Behaviour, property: P.Property, view: View = "neutral"): boolean =>
  evaluatorOf(word, view)(property)[0];
