// Assumptions that might mend a specification, the most natural first.
//
// A useful assumption rules out some play of the counter-strategy: Alur, Moarref and Topcu, "Counter-Strategy Guided
// Refinement of GR(1) Temporal Logic Specifications". Short ones come from patterns. Longer safety assumptions come
// from the inputs after which not even a helpful environment could save the controller: Chatterjee, Henzinger and
// Jobstmann, "Environment Assumptions for Synthesis".

import type { Bdd } from "../../bdd/index.ts";
import { into } from "../../game/game.ts";
import { reachable } from "../../game/reach.ts";
import type { SpecSignal } from "../../model/spec.ts";
import { answerable, regionOf, together } from "../cooperation.ts";
import { minimalSubset } from "../minimal.ts";
import { type Move, rulesAt } from "../plays/board.ts";
import type { Duel } from "../plays/duel.ts";
import type { Play } from "../plays/play.ts";
import {
  type Assumption,
  isFairness,
  keyOf,
  litOf,
  negated,
  passes,
  rulesOut,
  type Test,
  testsOf,
} from "./assumption.ts";
import type { Dialect } from "./dialects.ts";
import { Mentions } from "./mentions.ts";

export interface Candidate extends Assumption {
  /** Lower is more natural. */
  readonly cost: number;
}

/** So many candidates of each kind, fairness and safety, are kept. */
const MAX_CANDIDATES = 60;
/** Patterns restrict one of so many tests on inputs, under one of so many tests near it. */
const [MAX_RESTRICTED, MAX_NEIGHBOURS] = [40, 24];
/** A vector of up to so many bits may be compared with its values. */
const MAX_COMPARED = 4;

/** Fairness takes the least from the environment. An input that may never change is the last resort. */
const COSTS = { recurrence: 1, response: 2, initial: 5, invariant: 5, step: 6, frozen: 12, unrelated: 1.5, test: 0.5 };

const testsOn = (signal: SpecSignal, dialect: Dialect, mentions: Mentions): Test[] => {
  const { length } = signal.bits;
  const bits = dialect.selectsBits(signal) ? signal.bits.map((_, position) => ({ position })) : [];
  const isNumber = bits.length === 0 || (length > 1 && mentions.areWhole(signal));
  const isCompared = isNumber && dialect.comparesValues(signal) && length <= MAX_COMPARED;
  const values = isCompared ? Array.from({ length: 2 ** length }, (_, value) => ({ value })) : [];
  return [...bits, ...values].flatMap((what) => [true, false].map((positive): Test => ({ signal, positive, ...what })));
};

const isInput = ({ signal }: Test): boolean => signal.direction === "input";

const overlap = (a: Test, b: Test): boolean =>
  a.signal === b.signal && !("position" in a && "position" in b && a.position !== b.position);

function* patterns(tests: readonly Test[], mentions: Mentions, { responds }: Dialect): Generator<Assumption> {
  const inputs = mentions.relevant(tests.filter(isInput)).slice(0, MAX_RESTRICTED);
  const all = mentions.relevant(tests);
  for (const test of inputs) {
    const near = mentions.nearest(test, all).slice(0, MAX_NEIGHBOURS);
    const either = [test];
    for (const shape of ["recurrence", "initial", "invariant"] as const) yield { shape, when: [], either };
    for (const other of near.filter(isInput))
      if (!overlap(test, other)) yield { shape: "invariant", when: [], either: [test, other] };
    for (const trigger of near) {
      yield { shape: "step", when: [trigger], either };
      if (overlap(test, trigger)) continue;
      yield responds
        ? { shape: "response", when: [trigger], either }
        : { shape: "recurrence", when: [], either: [negated(trigger), test] };
    }
    // A request that is held until it is answered.
    for (const answer of near) if (!isInput(answer)) yield { shape: "step", when: [test, answer], either };
  }
}

/** For each play, an assumption against the first inputs that leave the controller no hope. */
const againstDoom = (duel: Duel, plays: readonly Play[], tests: readonly Test[]): Assumption[] => {
  const { trials, core, board } = duel;
  const { manager, encoding, arena } = trials;
  const { game } = duel.strategy;
  const hopeful = regionOf(trials.gameOf(together(trials.arenaOf(core))));
  const states = reachable(game).and(hopeful);
  const harmless = new Map(
    [game.first, game.later].map((rules) => {
      const legal = manager.allOf(rules.legal, (part) => part);
      return [
        rules,
        answerable(rules, into(rules, hopeful))
          .and(legal)
          .and(rules === game.later ? states : manager.true),
      ];
    }),
  );
  const delayed = new Map(game.encoding.latches.map(({ latch }) => [latch.next, latch.lit]));
  const earlier = arena.aig.copier(arena.aig, (node) => delayed.get(2 * node)!);
  const isRemembered = (test: Test): boolean =>
    arena.aig.leaves([litOf(arena.aig, test)]).every((node) => delayed.has(2 * node));

  const against = ({ from, signals }: Move, before?: Move): Assumption => {
    const now = tests.filter((test) => isInput(test) && passes(signals, test));
    const past = before ? tests.filter((test) => isRemembered(test) && passes(before.signals, test)) : [];
    const facts: { test?: Test; isPast?: boolean; holds: Bdd }[] = [
      ...now.map((test) => ({ test, holds: encoding.translate([litOf(arena.aig, test)])[0] })),
      ...past.map((test) => ({ test, isPast: true, holds: encoding.translate([earlier(litOf(arena.aig, test))])[0] })),
      // The state of a monitor cannot be named. Leaving it out makes the assumption stronger than it need be.
      ...board.literalsOf(from.latches).map((literal) => ({ holds: manager.literal(literal) })),
    ];
    const spared = harmless.get(rulesAt(game, from))!;
    const needed = minimalSubset(facts, (some) => !manager.allOf(some, ({ holds }) => holds).meets(spared));
    const [when, present] = [true, undefined].map((time) =>
      needed.flatMap(({ test, isPast }) => (test && isPast === time ? test : [])),
    );
    return { shape: when.length > 0 ? "step" : "invariant", when, either: present.map(negated) };
  };
  return plays.flatMap(({ moves }) => {
    const cycle = moves.findIndex(
      ({ from, signals }) => !board.holds(harmless.get(rulesAt(game, from))!, from.latches, signals),
    );
    if (cycle < 0) return [];
    const found = against(moves[cycle], moves[cycle - 1]);
    return found.either.length === 0 ? [] : cycle > 0 ? [found] : [found, { ...found, shape: "initial" as const }];
  });
};

const costOf = (assumption: Assumption, mentions: Mentions): number => {
  const { shape, when, either } = assumption;
  const tests = testsOf(assumption);
  const isAlone = tests.every((test) => overlap(test, either[0]) && ("position" in test || test.positive));
  const freezes = isAlone && (shape === "invariant" || (shape === "step" && when[0].positive === either[0].positive));
  const oddities = tests.filter((test) => "value" in test).length + when.filter(({ positive }) => !positive).length / 2;
  const base = freezes ? COSTS.frozen : COSTS[shape];
  return base + COSTS.test * (tests.length - 1 + oddities) + COSTS.unrelated * mentions.distance(tests);
};

export const candidatesOf = (duel: Duel, plays: readonly Play[], dialect: Dialect): Candidate[] => {
  const mentions = new Mentions(duel.trials, duel.core);
  const tests = duel.trials.spec.signals.flatMap((signal) => testsOn(signal, dialect, mentions));
  const plain = tests.filter((test) => "position" in test || (test.positive && !dialect.selectsBits(test.signal)));
  const derived = duel.trials.attempt(() => againstDoom(duel, plays, plain)) ?? [];

  const rated = (assumption: Assumption): Candidate[] => {
    const share = plays.filter((play) => rulesOut(assumption, play)).length / plays.length;
    return share > 0 ? [{ ...assumption, cost: costOf(assumption, mentions) - share / 2 }] : [];
  };
  const byCost = (candidates: readonly Candidate[]): Candidate[] => candidates.toSorted((a, b) => a.cost - b.cost);
  const guessed = byCost([...patterns(tests, mentions, dialect)].flatMap(rated));
  const kept = [
    ...guessed.filter(isFairness).slice(0, MAX_CANDIDATES),
    ...guessed.filter((candidate) => !isFairness(candidate)).slice(0, MAX_CANDIDATES),
    ...guessed.filter(({ shape, either }) => shape === "invariant" && either.length === 1),
    // What the game itself points to is worth more than a guess of the same form.
    ...derived.flatMap(rated).map((candidate) => ({ ...candidate, cost: candidate.cost - 1 })),
  ];
  return byCost([...new Map(kept.map((candidate) => [keyOf(candidate), candidate])).values()]);
};
