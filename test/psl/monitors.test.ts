import { expect, test } from "vitest";
import { isSatisfiable } from "../../src/game/satisfiable.ts";
import { FALSE, not, TRUE } from "../../src/model/aig.ts";
import { MonitorBuilder } from "../../src/psl/monitors/monitors.ts";
import { Alphabet } from "../../src/psl/monitors/alphabet.ts";
import { universalOf } from "../../src/psl/monitors/clauses.ts";
import { determinize } from "../../src/psl/monitors/determinize.ts";
import { byClauses, bySimulation } from "../../src/psl/monitors/dominance.ts";
import { Terms } from "../../src/psl/monitors/terms.ts";
import { buildTableau } from "../../src/psl/monitors/tableau.ts";
import { behaviourOf, Playback } from "../../src/psl/semantics/playback.ts";
import { satisfies } from "../../src/psl/semantics/satisfies.ts";
import { randomFrom } from "../support/random.ts";
import { randomProperty, randomTrace, specOfProperty } from "./formulas.ts";

const SEED = Number(process.env.SEED ?? 1);

function* randomCases(count, seed) {
  const random = randomFrom(seed + 100 * SEED);
  for (let round = 0; round < count; round++) {
    const body = randomProperty(random, 1 + random.below(3));
    const text = random.chance(0.3) ? `always (${body})` : body;
    const spec = specOfProperty(text);
    yield { random, text, spec, property: spec.rules[0].property };
  }
}

const monitorsOf = (text, traces = "infinite", options = {}) => {
  const spec = specOfProperty(text);
  const aig = spec.logic.clone();
  return { aig, ...new MonitorBuilder(aig, traces, options).build(spec.rules[0].property, "p") };
};

/** For each row, what every part of the monitors says. */
const play = (spec, { aig, parts }, signals, rows) => {
  const playback = new Playback(spec, signals, aig);
  const valueOf = (lit) => playback.simulator.value(lit);
  return rows.map((row) => {
    playback.apply(row);
    const said = {
      safe: parts.every(({ safe }) => valueOf(safe)),
      pending: parts.some(({ pending }) => valueOf(pending)),
      accepting: parts.map(({ accepting }) => valueOf(accepting)),
    };
    playback.simulator.clock();
    return said;
  });
};

const upToFailure = (verdicts) => verdicts.slice(0, verdicts.indexOf("fails") + 1 || undefined);
const shown = (text, { rows, loop }) => `${text} on abc = ${rows.map((row) => row.join("")).join(" ")}, loop ${loop}`;

test("on finite traces, monitors fail and are pending in exactly the cycles that the evaluator gives", () => {
  for (const { random, text, spec, property } of randomCases(1200, 1)) {
    const built = ["smallest", "one-hot"].map((encoding) => monitorsOf(text, "finite", { encoding }));
    for (let round = 0; round < 3; round++) {
      const trace = randomTrace(random, 6);
      const { letters } = behaviourOf(spec, trace);
      const expected = letters.map((_, last) => {
        const holds = (view) => satisfies({ letters: letters.slice(0, last + 1) }, property, view);
        return !holds("weak") ? "fails" : holds("neutral") ? "holds" : "pending";
      });
      for (const monitors of built) {
        const said = play(spec, monitors, trace.signals, trace.rows);
        const verdicts = said.map(({ safe, pending }) => (!safe ? "fails" : pending ? "pending" : "holds"));
        expect(upToFailure(verdicts), shown(text, trace)).toEqual(upToFailure(expected));
      }
    }
  }
});

test("on lassos, exact monitors accept what the evaluator accepts, and the others never fail wrongly", () => {
  let exact = 0;
  for (const { random, text, spec, property } of randomCases(1500, 2)) {
    const built = ["smallest", "one-hot"].map((encoding) => monitorsOf(text, "infinite", { encoding }));
    exact += Number(built[0].exact);
    for (let round = 0; round < 3; round++) {
      const trace = randomTrace(random, 1 + random.below(4), true);
      const expected = satisfies(behaviourOf(spec, trace), property);
      const rows = [...trace.rows, ...Array.from({ length: 24 }, () => trace.rows.slice(trace.loop)).flat()];
      for (const monitors of built) {
        const said = play(spec, monitors, trace.signals, rows);
        const late = said.slice(said.length / 2);
        const safe = said.every((each) => each.safe);
        const live = monitors.parts.every((_, part) => late.some(({ accepting }) => accepting[part]));
        expect(monitors.exact ? safe && live : safe && expected, shown(text, trace)).toBe(expected);
      }
    }
  }
  expect(exact).toBeGreaterThan(1300);
});

test("dominance by simulation changes no verdict", () => {
  const run = (machine, letters) => {
    let state = 0;
    return letters.map((letter) => {
      const move = machine[state]?.find(({ guard }) => guard.evaluate(letter));
      state = move?.to;
      return move;
    });
  };
  for (const { random, text, property } of randomCases(400, 4)) {
    const [terms, alphabet] = [new Terms(), new Alphabet()];
    const { manager } = alphabet;
    manager.scope(() => {
      const automaton = universalOf(terms, alphabet, terms.of(property));
      const relations = [byClauses(automaton), bySimulation(manager, automaton)];
      const machines = relations.map((dominates) => determinize(manager, automaton, dominates, 50));
      if (machines.includes(undefined)) return;
      const words = Array.from({ length: 5 }, random.word);
      const letters = Array.from(
        { length: 120 },
        (_, i) => (variable) => (words[i < 2 ? i : 2 + (i % 3)] >> variable) & 1,
      );
      const [plain, pruned] = machines.map((machine) => run(machine, letters));
      const outcome = (moves) => [
        moves.map((move) => move?.to !== undefined && move.pending),
        moves.indexOf(undefined),
        automaton.exact && moves.slice(60).some((move) => move?.accepting),
      ];
      expect(outcome(pruned), text).toEqual(outcome(plain));
    });
  }
});

/** True for as long as the signals follow a lasso. */
const follows = (aig, signals, { rows, loop }) => {
  const at = rows.map((_, cycle) => aig.latch(`at_${cycle}`, cycle === 0));
  at.forEach((latch, i) => (latch.next = aig.or(at[i - 1]?.lit ?? FALSE, i === loop ? at.at(-1).lit : FALSE)));
  const isRow = (row) => aig.all(signals.map(({ bits: [bit] }, i) => (row[i] === "1" ? bit : not(bit))));
  return aig.all(rows.map((row, cycle) => aig.implies(at[cycle].lit, isRow(row))));
};

test("the tableau has an accepting run on exactly the lassos that the evaluator accepts", () => {
  for (const { random, text, spec, property } of randomCases(300, 3)) {
    const trace = randomTrace(random, 1 + random.below(4), true);
    const aig = spec.logic.clone();
    const { consistent, accepting } = buildTableau(aig, property, "p");
    const duties = { safety: [consistent, follows(aig, spec.signals, trace)], fairness: [accepting] };
    const expected = satisfies(behaviourOf(spec, trace), property);
    expect(isSatisfiable({ aig }, duties, { megabytes: 8 }), shown(text, trace)).toBe(expected);
  }
});

test.each([
  ["always (a || b)", 0],
  ["always eventually! a", 0],
  ["always (a -> eventually! b)", 1],
  ["always (a -> next (b until_[4] c))", 3],
  ["always (a -> next[20] b)", 20],
  ["always (a -> next_e[1:30] b)", 5],
])("the monitor of `%s` takes %i latches", (text, latches) => {
  expect(monitorsOf(text).aig.latches).toHaveLength(latches);
});

test("a safety property asks for no fairness", () => {
  expect(monitorsOf("always ({a; b[*]} |=> (b until c))").parts.map(({ accepting }) => accepting)).toEqual([TRUE]);
});

test.each(["eventually! always a", "(always eventually! a) -> always eventually! b"])(
  "`%s` has no deterministic Büchi monitor",
  (text) => expect(monitorsOf(text).exact).toBe(false),
);
