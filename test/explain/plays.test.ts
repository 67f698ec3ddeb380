import { join } from "node:path";
import { expect, test } from "vitest";
import { coreOf } from "../../src/explain/core.ts";
import { traceOf } from "../../src/explain/plays/board.ts";
import { counterTraceOf } from "../../src/explain/plays/counter-trace.ts";
import { Duel } from "../../src/explain/plays/duel.ts";
import { bestPlay, describePlay, samplePlays } from "../../src/explain/plays/play.ts";
import { Stepper } from "../../src/explain/plays/stepper.ts";
import { failuresOn } from "../../src/explain/traces/expectation.ts";
import { Trials } from "../../src/explain/trials.ts";
import { synthesize } from "../../src/synthesis/synthesize.ts";
import { root } from "../support/cli.ts";
import { controllerWins, explicitOf } from "../support/explicit-game.ts";
import { fileSource, specOf } from "../support/sources.ts";
import { randomSpecs, SMALL } from "./support.ts";

const duelOf = (spec) => {
  const trials = new Trials(spec, SMALL);
  return new Duel(trials, coreOf(trials));
};

/** Whether any controller beats an environment that is a machine: a start, the inputs of a state, and the next state. */
const beats = (arena, { start, inputsAt, after, keyOf }) => {
  const game = explicitOf(arena);
  const [numbers, memories] = [new Map(), []];
  const stateOf = (latches, memory) => {
    if (!numbers.has(keyOf(memory))) numbers.set(keyOf(memory), memories.push([memory, inputsAt(memory)]) - 1);
    return [...latches, numbers.get(keyOf(memory))];
  };
  const move = (state, _, outputs) => {
    const [memory, inputs] = memories[state.at(-1)];
    if (!inputs) return { legal: false, fair: [], goals: [] };
    const made = game.move(
      state,
      arena.inputs.map((lit) => inputs.get(lit)),
      outputs,
    );
    const chosen = new Map(arena.outputs.map((lit, i) => [lit, outputs[i]]));
    return { ...made, next: made.legal && made.safe && stateOf(made.next, after(memory, inputs, chosen)) };
  };
  return controllerWins({ initial: stateOf(game.initial, start), inputs: [[]], outputs: game.outputs, move });
};

const CASES = randomSpecs(50, false).map(({ text, spec }) => ({ text, spec, duel: duelOf(spec) }));

test("on random specifications, the counter-strategy beats every controller", () => {
  for (const { text, duel } of CASES) {
    const environment = {
      start: duel.start,
      inputsAt: (standing) => duel.attack(standing),
      after: (standing, inputs, outputs) => duel.play(standing, inputs, outputs).next,
      keyOf: ({ position, heading }) => `${heading} ${[...position.latches.values()]}`,
    };
    expect(beats(duel.trials.arenaOf(duel.core), environment), text).toBe(false);
  }
});

test("a counter-trace beats every controller, and most random specifications have one", () => {
  const found = CASES.flatMap((each) => {
    const trace = counterTraceOf(each.duel);
    return trace ? { ...each, ...trace } : [];
  });
  for (const { text, duel, cycles, loop } of found) {
    const after = (cycle) => (cycle + 1 < cycles.length ? cycle + 1 : (loop ?? cycles.length));
    const environment = { start: 0, inputsAt: (cycle) => cycles[cycle], after, keyOf: String };
    expect(beats(duel.trials.arena, environment), text).toBe(false);
  }
  expect(found.length).toBeGreaterThan(0.8 * CASES.length);
});

test("by the reference semantics, a play keeps the assumptions and a looping one fails what its account names", () => {
  for (const { text, spec, duel } of CASES)
    for (const play of [bestPlay(duel), ...samplePlays(duel, 2)]) {
      const { trace, breaches } = describePlay(duel, play, []);
      const failures = failuresOn(spec, trace);
      expect(
        failures.filter(({ kind }) => kind === "assume"),
        text,
      ).toEqual([]);
      expect(breaches.length, text).toBeGreaterThan(0);
      if (play.loop !== undefined)
        for (const { name } of breaches)
          expect(
            failures.map((rule) => rule.name),
            text,
          ).toContain(name);
    }
});

test("there is no counter-trace where the environment must react", () => {
  const duel = duelOf(specOf("vunit v { input a; output p; guess: assert always (p <-> next a); }"));
  expect(counterTraceOf(duel)).toBeUndefined();
  expect(describePlay(duel, bestPlay(duel), ["p"]).breaches).toEqual([{ name: "guess", how: "broken", cycle: 1 }]);
});

test("the controller in a play meets its goal for as long as it can", () => {
  const duel = duelOf(
    specOf(`vunit v { input full; output put;
      stays: assume always (!put -> (full <-> next full)); empty: assume !full;
      room: assert always (full -> !put); busy: assert always eventually! put; }`),
  );
  const { moves } = bestPlay(duel);
  const { rows } = traceOf(
    duel.trials.spec.signals,
    moves.map(({ signals }) => signals),
  );
  expect(rows.map((row) => row.join(""))).toContain("01");
  expect(rows.at(-1)).toEqual(["1", "0"]);
});

const stepperOf = (spec) => new Stepper(spec, () => synthesize(spec, { ...SMALL, effort: "low" }).circuit, SMALL);

test("a user who plays the controller of an unrealizable specification loses, and may take the move back", () => {
  const stepper = stepperOf(specOf(fileSource(join(root, "examples/explaining/hasty.psl")).text));
  expect([stepper.side, stepper.yours, stepper.chosen]).toEqual(["controller", ["grant", "busy"], { req: "11" }]);
  expect(stepper.step().broken).toEqual([]);
  expect(stepper.step({ grant: "11", busy: "1" }).broken).toEqual(["exclusive"]);
  stepper.undo();
  expect(stepper.step({ grant: "01", busy: "0" }).broken).toEqual(["prompt[i=1]", "status"]);
  expect(stepper.trace.rows).toHaveLength(2);
  expect(() => stepper.step({ grnt: "00" })).toThrow("did you mean `grant`");
  expect(() => stepper.step({ grant: "2" })).toThrow("takes 2 binary digits");
});

test("a user who plays the environment meets the synthesized controller", () => {
  const stepper = stepperOf(
    specOf(`vunit v { input req; output ack;
      pulse: assume always (req -> next !req); echo: assert !ack && always (req <-> next ack); }`),
  );
  expect([stepper.side, stepper.chosen]).toEqual(["environment", {}]);
  expect(stepper.step({ req: "1" }).row).toEqual(["1", "0"]);
  expect(stepper.suggestion).toEqual({ req: "0" });
  expect(stepper.step({ req: "1" })).toMatchObject({ row: ["1", "1"], broken: ["pulse"] });
});
