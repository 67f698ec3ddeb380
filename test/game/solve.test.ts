import { expect, test } from "vitest";
import { Manager } from "../../src/bdd/index.ts";
import { gameOf } from "../../src/game/game.ts";
import { confined } from "../../src/game/reach.ts";
import { retimed } from "../../src/game/retime.ts";
import { isSatisfiable } from "../../src/game/satisfiable.ts";
import { solve } from "../../src/game/solve.ts";
import { arenaOf } from "../../src/synthesis/arena.ts";
import { isRealizable } from "../support/explicit-game.ts";
import { randomSpec } from "../support/random-spec.ts";
import { specOf } from "../support/sources.ts";

const arenas = (count) => Array.from({ length: count }, (_, seed) => arenaOf(specOf(randomSpec(seed))).arena);

test("on 600 random games the verdict is that of the explicit-state solver", () => {
  const verdicts = arenas(600).map((arena, seed) => {
    const game = gameOf(new Manager({ firstReorder: 20, megabytes: 8 }), seed % 2 ? retimed(arena) : arena);
    const won = solve(seed % 3 ? confined(game) : game) !== undefined;
    expect(won, randomSpec(seed)).toBe(isRealizable(arena));
    return won;
  });
  expect(verdicts.filter((won) => won).length).toBeGreaterThan(150);
  expect(verdicts.filter((won) => !won).length).toBeGreaterThan(150);
});

test("duties are satisfiable when one player, setting all signals, can meet them", () => {
  const answers = arenas(200).map(({ aig, inputs, outputs, controller }) => {
    const alone = {
      aig,
      inputs: [],
      outputs: [...inputs, ...outputs],
      environment: { safety: [], fairness: [] },
      controller,
    };
    const answer = isSatisfiable({ aig }, controller, { megabytes: 8 });
    expect(answer).toBe(isRealizable(alone));
    return answer;
  });
  expect(new Set(answers).size).toBe(2);
});
