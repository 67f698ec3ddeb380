// From a strategy that looks at the monitors to one that looks at the design alone. For an invariant the two are the
// same. In general the problem is NP-complete (Jobstmann, Griesmayer and Bloem, "Program Repair as a Game"), and this is
// a search like DPLL without backtracking: what is forced in a state that every strategy reaches binds all the states
// that look alike, and where nothing is forced the site keeps its old value.

import type { Bdd } from "../../bdd/index.ts";
import { type Arena, reachedBy } from "./arena.ts";
import { solve, type Strategy } from "./solve.ts";

/** Any choice among `moves` wins, and plays then stay within `care`. */
export interface Rule {
  readonly moves: Bdd;
  readonly care: Bdd;
}

const hasAnswers = ({ cubes }: Arena, { moves, care }: Rule): boolean => care.entails(moves.exists(cubes.controls));

/** The moves that are among some in all of some states that look alike. */
const common = ({ cubes }: Arena, states: Bdd, moves: Bdd): Bdd => states.implies(moves).forall(cubes.hidden);

/** One of the moves for each state and input: that which is most like the design's own. */
const habitual = ({ manager, encoding, cubes, controls }: Arena, moves: Bdd): Bdd =>
  manager.reduce(
    controls.flatMap(({ variables, normals }) => variables.map((variable, i) => ({ variable, normal: normals[i] }))),
    moves,
    (left, { variable, normal }) => {
      const usual = left.and(manager.variable(variable).iff(encoding.translate([normal])[0]));
      return usual.exists(cubes.controls).ite(usual, left);
    },
  );

/** The moves that have no alternative. */
const forced = (arena: Arena, moves: Bdd): Bdd =>
  moves.without(moves.without(habitual(arena, moves)).exists(arena.cubes.controls));

/** The rule of a strategy that may look at everything. */
export const withMemory = (arena: Arena, { advancing }: Strategy): Rule | undefined => {
  const rule = { moves: advancing, care: reachedBy(arena, advancing) };
  return hasAnswers(arena, rule) ? rule : undefined;
};

/** A rule that ignores the monitors. `impossible` if it is proved that there is none. */
export const memoryless = (arena: Arena, first: Strategy): Rule | "impossible" | "not-found" => {
  const { manager, cubes } = arena;
  let [strategy, allowed, hasGuessed]: [Strategy | undefined, Bdd, boolean] = [first, manager.true, false];
  while (strategy) {
    const { states, staying, advancing } = strategy;
    const care = reachedBy(arena, advancing);
    const rule = { moves: common(arena, care, advancing), care };
    if (hasAnswers(arena, rule)) return rule;

    const sure = reachedBy(arena, forced(arena, staying));
    const needed = allowed.and(common(arena, sure, staying));
    if (needed.equals(allowed)) {
      const better = needed.and(common(arena, sure, advancing));
      const choice = habitual(arena, better.exists(cubes.controls).ite(better, needed));
      const chosen = allowed.and(sure.and(arena.legal).exists(cubes.hidden).implies(choice));
      // With no choice left, the one play that remains has just been shown to win.
      if (chosen.equals(allowed)) return { moves: allowed, care: sure };
      [allowed, hasGuessed] = [chosen, true];
    } else allowed = needed;
    strategy = solve(arena, states, allowed);
  }
  return hasGuessed ? "not-found" : "impossible";
};
