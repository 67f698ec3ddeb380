// Which signals the rules of a conflict mention, and which of them together. A missing assumption is most likely about
// signals that some small rule already ties to each other.

import type { Lit } from "../../model/aig.ts";
import type { SpecSignal } from "../../model/spec.ts";
import { litsOf, type Rules, type Trials } from "../trials.ts";
import type { Test } from "./assumption.ts";

/** The bits of signals that one rule depends on. */
type Support = ReadonlySet<Lit>;

const hasTest = (support: Support, test: Test): boolean =>
  "position" in test ? support.has(test.signal.bits[test.position]) : test.signal.bits.some((bit) => support.has(bit));

/** The size of the smallest rule that mentions all of some tests. */
const tightest = (supports: readonly Support[], tests: readonly Test[]): number =>
  supports.find((support) => tests.every((test) => hasTest(support, test)))?.size ?? Infinity;

const sortedBy = (tests: readonly Test[], rank: (test: Test) => number): Test[] =>
  tests
    .map((test) => ({ test, rank: Math.min(rank(test), Number.MAX_SAFE_INTEGER) }))
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ test }) => test);

export class Mentions {
  /** Each list has the smallest first. */
  private readonly core: readonly Support[];
  private readonly conflict: readonly Support[];
  private readonly all: readonly Support[];

  constructor({ arena: { aig }, assumptions, guarantees }: Trials, core: Rules) {
    const supportsOf = (rules: Rules): Support[] =>
      rules
        .map((rule) => aig.cone(litsOf([rule]), "sequential").flatMap((node) => aig.inputAt(node)?.lit ?? []))
        .map((bits) => new Set(bits))
        .toSorted((a, b) => a.size - b.size);
    this.core = supportsOf(core);
    this.conflict = supportsOf([...core, ...assumptions]);
    this.all = supportsOf([...guarantees, ...assumptions]);
  }

  /** The tests that the core mentions, and after them those that only other rules do. */
  relevant(tests: readonly Test[]): Test[] {
    const mentioned = tests.filter((test) => tightest(this.all, [test]) < Infinity);
    const byConflict = sortedBy(mentioned, (test) => tightest(this.conflict, [test]));
    return sortedBy(byConflict, (test) => tightest(this.core, [test]));
  }

  /** Some tests, those that share the smallest rules with `test` first. */
  nearest(test: Test, tests: readonly Test[]): Test[] {
    const around = this.all.filter((support) => hasTest(support, test));
    return sortedBy(tests, (other) => tightest(around, [other]));
  }

  /** From 0, for one test or for tests that have a rule to themselves, to 1 for tests that share no rule. */
  distance(tests: readonly Test[]): number {
    return tests.length < 2 ? 0 : Math.max(0, 1 - tests.length / tightest(this.all, tests));
  }

  /** Whether no rule picks single bits out of a vector, so that it is a number rather than a row of lines. */
  areWhole({ bits }: SpecSignal): boolean {
    return this.all.every((support) => bits.every((bit) => support.has(bit) === support.has(bits[0])));
  }
}
