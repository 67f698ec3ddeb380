// Whole plays of a duel, and what to tell of one.

import { type Lit, nodeOf } from "../../model/aig.ts";
import type { Trace } from "../../model/trace.ts";
import { signalsUnder } from "../core.ts";
import { namesOf } from "../summary.ts";
import { litsOf, type Rules } from "../trials.ts";
import { breaks, type Move, traceOf } from "./board.ts";
import type { Duel, Standing, Temper } from "./duel.ts";

/** A play that the controller has lost: its last move breaks a guarantee, or its loop starves one. */
export interface Play {
  readonly moves: readonly Move[];
  readonly loop?: number;
}

export interface Breach {
  /** The guarantee's name. */
  readonly name: string;
  /** `broken` in that cycle, or `starved` from that cycle on. */
  readonly how: "broken" | "starved";
  readonly cycle: number;
}

export interface PlayReport {
  /** Every signal. */
  readonly trace: Trace;
  /** The inputs that the core speaks of, and the outputs that matter. */
  readonly shown: readonly string[];
  readonly breaches: readonly Breach[];
  /** What happens, in sentences. */
  readonly account: readonly string[];
}

const MAX_CYCLES = 2000;
/** A sample play changes its mind for up to so many cycles, and then settles, so that it closes a loop soon. */
const RESTLESS_CYCLES = 8;

interface Manner {
  temperAt(cycle: number): Temper;
  /** What must repeat for the play to loop. */
  keyOf(standing: Standing): string;
}

/** Every repetition of the environment's state and memory closes a loop that it wins, whatever the controller does. */
const playOut = (duel: Duel, { temperAt, keyOf }: Manner): Play | undefined => {
  const moves: Move[] = [];
  const seen = new Map<string, number>();
  for (let standing = duel.start; moves.length < MAX_CYCLES;) {
    const key = keyOf(standing);
    if (seen.has(key)) return { moves, loop: seen.get(key) };
    seen.set(key, moves.length);
    const inputs = duel.attack(standing);
    const { move, next } = duel.play(standing, inputs, duel.defend(standing, inputs, temperAt(moves.length)));
    moves.push(move);
    if (duel.core.some((rule) => breaks(move, rule))) return { moves };
    standing = next;
  }
  return undefined;
};

/** The play against a controller that does its best; `undefined` if it is too long. */
export const bestPlay = (duel: Duel): Play | undefined =>
  playOut(duel, {
    temperAt: () => ({ diligent: true }),
    keyOf: ({ position, heading, aim }) =>
      `${heading} ${aim} ${Array.from(position.latches.values(), Number).join("")}`,
  });

/** Plays against controllers that keep the core's safety rules but are otherwise arbitrary. They are always the same. */
export const samplePlays = (duel: Duel, count: number): Play[] => {
  const { latches } = duel.strategy.game.encoding;
  const keyOf = ({ position, heading }: Standing): string =>
    `${heading} ${latches.map(({ latch }) => Number(position.latches.get(latch.lit))).join("")}`;
  const sample = (seed: number): Play | undefined => {
    const temperAt = (cycle: number): Temper => {
      const mood = Math.min(cycle, seed % RESTLESS_CYCLES);
      const preferred = new Map(duel.trials.arena.outputs.map((lit) => [lit, toss(seed, mood, nodeOf(lit))]));
      return { diligent: false, preferred };
    };
    return playOut(duel, { temperAt, keyOf });
  };
  return Array.from({ length: count }, (_, seed) => sample(seed) ?? []).flat();
};

/** A bit that looks random, from a hash of some numbers. */
const toss = (...numbers: number[]): boolean =>
  numbers.reduce((hash, n) => Math.imul((hash ^ (hash >>> 15)) + n + 1, 0x9e3779b1), 0x2545f491) < 0;

const listed = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];

const breachesOf = (core: Rules, { moves, loop }: Play): Breach[] => {
  const last = moves.length - 1;
  if (loop === undefined)
    return namesOf(core.filter((rule) => breaks(moves[last], rule))).map((name) => ({
      name,
      how: "broken",
      cycle: last,
    }));
  return core.flatMap(({ rule, fairness, intact }): Breach[] => {
    const since = (lit: Lit): number => moves.findLastIndex(({ unmet }) => !unmet.has(lit)) + 1;
    // A deferred rule shows its breach one cycle late, and for ever.
    if (intact !== undefined && since(intact) <= loop)
      return [{ name: rule.name, how: "broken", cycle: since(intact) - 1 }];
    const cycle = Math.min(...fairness.map(since));
    return cycle <= loop ? [{ name: rule.name, how: "starved", cycle }] : [];
  });
};

const accountOf = (duel: Duel, { moves, loop }: Play, breaches: readonly Breach[]): string[] => {
  const last = moves.length - 1;
  const culprits = listed(breaches.map(({ name }) => name));
  if (loop === undefined) {
    const inputs = new Map(duel.trials.arena.inputs.map((lit) => [lit, moves[last].signals.get(lit)!]));
    const clash = namesOf(duel.clash(moves[last].from, inputs));
    const outcome = clash.length > 1 ? `${listed(clash)} together. Those shown break ${culprits}` : clash[0];
    return [`The environment keeps its assumptions, and in cycle ${last} no outputs satisfy ${outcome}.`];
  }
  const repeated = loop === last ? `Cycle ${last} repeats` : `Cycles ${loop} to ${last} repeat`;
  return [
    `${repeated} for ever, and the environment keeps every assumption.`,
    ...breaches.map(({ name, how, cycle }) =>
      how === "broken"
        ? `${name} is broken in cycle ${cycle}.`
        : `From cycle ${cycle} on, ${name} waits for something that never comes.`,
    ),
  ];
};

/** `outputs` are those that matter. */
export const describePlay = (duel: Duel, play: Play, outputs: readonly string[]): PlayReport => {
  const { trials, core } = duel;
  const breaches = breachesOf(core, play);
  const cycles = play.moves.map(({ signals }) => signals);
  return {
    trace: traceOf(trials.spec.signals, cycles, play.loop),
    shown: signalsUnder(trials, litsOf(core))
      .filter(({ name, direction }) => direction === "input" || outputs.includes(name))
      .map(({ name }) => name),
    breaches,
    account: accountOf(duel, play, breaches),
  };
};
