// The assumptions that a fix may add, apart from any language.

import { type Aig, type Lit, not } from "../../model/aig.ts";
import * as P from "../../model/property.ts";
import type { SpecSignal } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import type { Values } from "../plays/board.ts";
import type { Play } from "../plays/play.ts";

/** That a bit of a signal is high, or that the whole of it has a value; or that it is not so. */
export type Test = { readonly signal: SpecSignal; readonly positive: boolean } & (
  { readonly position: number } | { readonly value: number }
);

/**
 * With `when` a conjunction and `either` a disjunction:
 * - `initial`: either
 * - `invariant`: always either
 * - `step`: always (when -> next either)
 * - `recurrence`: always eventually! either
 * - `response`: always (when -> eventually! either)
 */
export interface Assumption {
  readonly shape: "initial" | "invariant" | "step" | "recurrence" | "response";
  readonly when: readonly Test[];
  readonly either: readonly Test[];
  /** It is meant for every position of the vectors whose bits it tests, not for the one that it names alone. */
  readonly everywhere?: boolean;
}

export const negated = (test: Test): Test => ({ ...test, positive: !test.positive });

export const testsOf = ({ when, either }: Assumption): Test[] => [...when, ...either];

export const isFairness = ({ shape }: Assumption): boolean => shape === "recurrence" || shape === "response";

export const testsBitOfVector = (test: Test): boolean => "position" in test && test.signal.bits.length > 1;

export const keyOf = ({ shape, when, either }: Assumption): string => {
  const name = (test: Test): string =>
    `${test.positive ? "" : "!"}${test.signal.name}${"position" in test ? `[${test.position}]` : `=${test.value}`}`;
  return `${shape} ${when.map(name).toSorted()} ${either.map(name).toSorted()}`;
};

export const litOf = (aig: Aig, test: Test): Lit => {
  const { bits } = test.signal;
  const lit =
    "position" in test ? bits[test.position] : Word.equal(aig, bits, Word.of(BigInt(test.value), bits.length));
  return test.positive ? lit : not(lit);
};

export const passes = (values: Values, test: Test): boolean => {
  const { bits } = test.signal;
  const holds =
    "position" in test
      ? values.get(bits[test.position])
      : bits.every((bit, i) => values.get(bit) === Boolean((test.value >> i) & 1));
  return holds === test.positive;
};

export const propertyOf = (aig: Aig, { shape, when, either }: Assumption): P.Property => {
  const premise = P.atom(aig.all(when.map((test) => litOf(aig, test))));
  const outcome = P.atom(aig.any(either.map((test) => litOf(aig, test))));
  return {
    initial: outcome,
    invariant: P.always(outcome),
    step: P.always(P.implies(premise, P.next(false, outcome))),
    recurrence: P.always(P.eventually(outcome)),
    response: P.always(P.implies(premise, P.eventually(outcome))),
  }[shape];
};

/** Whether the environment breaks an assumption in a play. */
export const rulesOut = ({ shape, when, either }: Assumption, { moves, loop }: Play): boolean => {
  const premise = (cycle: number): boolean => when.every((test) => passes(moves[cycle].signals, test));
  const outcome = moves.map(({ signals }) => either.some((test) => passes(signals, test)));
  if (shape === "initial") return !outcome[0];
  if (shape === "invariant") return outcome.includes(false);
  const after = (cycle: number): boolean => outcome[cycle + 1] ?? (loop === undefined || outcome[loop]);
  if (shape === "step") return moves.some((_, cycle) => premise(cycle) && !after(cycle));
  const last = outcome.lastIndexOf(true);
  return loop !== undefined && last < loop && moves.some((_, cycle) => cycle > last && premise(cycle));
};

/** The assumption for every position, if it tests one position of some vectors that are declared alike. */
export const generalized = (assumption: Assumption): Assumption | undefined => {
  const kinds = testsOf(assumption)
    .filter(testsBitOfVector)
    .map((test) => JSON.stringify([test.signal.range, "position" in test && test.position]));
  return new Set(kinds).size === 1 ? { ...assumption, everywhere: true } : undefined;
};

/** The instances of an assumption that is meant for every position; any other stands for itself. */
export const instancesOf = (assumption: Assumption): Assumption[] => {
  const { shape, when, either, everywhere } = assumption;
  if (!everywhere) return [assumption];
  return testsOf(assumption)
    .find(testsBitOfVector)!
    .signal.bits.map((_, position) => {
      const moved = (test: Test): Test => (testsBitOfVector(test) ? { ...test, position } : test);
      return { shape, when: when.map(moved), either: either.map(moved) };
    });
};
