// Which stretches of a word a sequence matches: "holds tightly" in IEEE 1850, annex B, case by case. No automaton is
// built, so that this can judge the automata.

import { LimitReached } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import { type Behaviour, booleanValues, periodOf, positionAfter } from "./behaviour.ts";

/** A set of lengths: bit n stands for a match of n letters. */
type Lengths = bigint;

const EMPTY_MATCH: Lengths = 1n;
const MAX_HORIZON = 100_000;

const only = (length: number): Lengths => 1n << BigInt(length);

const membersOf = (lengths: Lengths): number[] => {
  const digits = lengths.toString(2);
  return Array.from(digits.matchAll(/1/g), ({ index }) => digits.length - 1 - index).toReversed();
};

/** A bound on the situations that a match can be in between two letters. */
const situations: (sere: P.Sere) => number = P.memoized((sere) => {
  if (sere.op === "boolean") return 2;
  if (sere.op === "clocked") return situations(sere.operand);
  if (sere.op === "repeat") return situations(sere.operand) * (sere.max === Infinity ? sere.min + 1 : sere.max);
  const [left, right] = [situations(sere.left), situations(sere.right)];
  return sere.op === "intersect" ? left * right : left + right;
});

/** A longer match meets one position in one situation twice, so it ends where a shorter one does. */
export const horizonOf = (word: Behaviour, sere: P.Sere): number => {
  const beyond = word.loop === undefined ? 0 : (situations(sere) + 1) * periodOf(word);
  if (beyond > MAX_HORIZON) throw new LimitReached("a sequence is too large to be followed round the trace's loop");
  return word.letters.length + beyond;
};

/** For a position, those at which the matches from there end. The empty match has no end. */
export const endsOfMatches = (word: Behaviour, root: P.Sere, clock?: P.Property): ((from: number) => number[]) => {
  const horizon = horizonOf(word, root);
  const withinHorizon = only(horizon + 1) - 1n;
  const satisfying = booleanValues(word);

  /** Each match in `heads`, which start at `from`, followed by one of `tail` that shares `overlap` letters with it. */
  const extended = (from: number, heads: Lengths, tail: (at: number) => Lengths, overlap = 0): Lengths => {
    const starts = membersOf(heads).map((length) => length - overlap);
    return starts.reduce((all, n) => all | (tail(positionAfter(word, from + n)) << BigInt(n)), 0n) & withinHorizon;
  };

  const repeated = (from: number, once: (at: number) => Lengths, min: number, max: number): Lengths => {
    let fresh = EMPTY_MATCH;
    for (let count = 0; count < min; count++) fresh = extended(from, fresh, once);
    let found = fresh;
    for (let count = min; count < max && fresh !== 0n; count++) {
      fresh = extended(from, fresh, once) & ~found;
      found |= fresh;
    }
    return found;
  };

  /** Under a clock a Boolean matches letters without a tick, and then a tick that satisfies it. */
  const boolean = (condition: P.Property, ticks?: P.Property): ((at: number) => Lengths) => {
    const letter = (test: P.Property) => (at: number) => (satisfying(test)[at] ? only(1) : 0n);
    if (!ticks) return letter(condition);
    const [idle, tick] = [letter(P.not(ticks)), letter(P.and(ticks, condition))];
    return (from) => extended(from, repeated(from, idle, 0, Infinity), tick);
  };

  const matcher = (sere: P.Sere, ticks?: P.Property): ((at: number) => Lengths) => {
    if (sere.op === "boolean") return boolean(sere.condition, ticks);
    if (sere.op === "clocked") return cached(sere.operand, sere.clock);
    if (sere.op === "repeat") {
      const once = cached(sere.operand, ticks);
      return (from) => repeated(from, once, sere.min, sere.max);
    }
    const [left, right] = [cached(sere.left, ticks), cached(sere.right, ticks)];
    switch (sere.op) {
      case "union":
        return (from) => left(from) | right(from);
      case "intersect":
        return (from) => left(from) & right(from);
      case "concat":
        return (from) => extended(from, left(from), right);
      case "fuse":
        return (from) => extended(from, left(from) & ~EMPTY_MATCH, (at) => right(at) & ~EMPTY_MATCH, 1);
    }
  };

  const cached = P.memoizedByClock((sere: P.Sere, ticks) => {
    const [match, known] = [matcher(sere, ticks), new Map<number, Lengths>()];
    return (from: number): Lengths => known.get(from) ?? known.set(from, match(from)).get(from)!;
  });

  return (from) =>
    membersOf(cached(root, clock)(from) & ~EMPTY_MATCH).map((length) => positionAfter(word, from + length - 1));
};
