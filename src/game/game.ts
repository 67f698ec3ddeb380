// A GR(1) game on BDDs.
//
// A state is a value of the latches; a move is a state with a cycle's inputs and outputs. Latches stay functions of
// the move, so the states after a move are found by composition and need no relation.

import { type Bdd, clustered, type Manager, type Product, project, schedule, type Substitution } from "../bdd/index.ts";
import { type Aig, constant, type Lit, nodeOf, TRUE } from "../model/aig.ts";
import { encode, type Encoding } from "../model/encoding.ts";
import type { Arena } from "./arena.ts";

/** The rules of a move, for the first cycle or for the later ones. */
export interface Rules {
  /** The environment's safety, in clusters. */
  readonly legal: readonly Bdd[];
  /** The controller's safety, in clusters. */
  readonly safe: readonly Bdd[];
  /** Each latch's next value. */
  readonly step: Substitution;
  /** The states in which the environment has no legal move, and so has lost. */
  readonly stuck: Bdd;
  /** The states that the controller's rules allow to be left at all. */
  readonly habitable: Bdd;
  readonly someInput: Product;
  readonly someOutput: Product;
  /** If the controller chooses some outputs before it sees the inputs: their product. `someOutput` then has the others. */
  readonly someEarly?: Product;
  /** The states that plays can reach, if they are known. All others are then of no interest. */
  readonly reachable?: Bdd;
}

export interface Game {
  readonly manager: Manager;
  readonly encoding: Encoding;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly initial: Bdd;
  /** The rules of cycle 0 and of the later cycles differ so much that they are best kept apart. */
  readonly first: Rules;
  readonly later: Rules;
  /** True in the states after cycle 0. */
  readonly started: Bdd;
  /** The environment's fairness conditions, as sets of moves. */
  readonly assumptions: readonly Bdd[];
  /** The controller's. There is at least one. */
  readonly goals: readonly Bdd[];
}

const distinct = (functions: readonly Bdd[]): Bdd[] => [...new Map(functions.map((f) => [f.id, f])).values()];

/** Prepares the rules of a move. Those that speak of the state alone stay out of the relational products. */
export const rulesOf = (
  { manager, inputs, outputs }: Pick<Game, "manager" | "inputs" | "outputs">,
  legal: readonly Bdd[],
  safe: readonly Bdd[],
  step: Substitution,
): Rules => ({
  step,
  ...manager.scope(() => {
    const signals = new Set([...inputs, ...outputs]);
    const split = (parts: readonly Bdd[]): [state: Bdd, move: Bdd[]] => {
      const onMoves = new Set(
        distinct(parts).filter((part) => part.support().some((variable) => signals.has(variable))),
      );
      const onStates = distinct(parts).filter((part) => !onMoves.has(part));
      return [manager.allOf(clustered(manager, onStates), (part) => part), clustered(manager, [...onMoves])];
    };
    const [[leavable, legalMoves], [habitable, safeMoves]] = [split(legal), split(safe)];
    const someInput = schedule(manager, legalMoves, inputs);
    return {
      legal: [leavable, ...legalMoves],
      safe: [habitable, ...safeMoves],
      stuck: leavable.and(project(someInput, manager.true)).not(),
      habitable,
      someInput,
      someOutput: schedule(manager, safeMoves, outputs),
    };
  }),
});

/** Conditions as they read after cycle 0, and in it. */
const runningIn = (aig: Aig): ((lit: Lit) => Lit) =>
  aig.copier(aig, (node) => (node === nodeOf(aig.started) ? TRUE : 2 * node));
const openingIn = (aig: Aig): ((lit: Lit) => Lit) =>
  aig.copier(aig, (node) => (aig.latchAt(node) ? constant(aig.latchAt(node)!.init!) : 2 * node));

const partsOf = (aig: Aig, lits: readonly Lit[]): Lit[] => [...new Set(lits.flatMap((lit) => aig.conjuncts(lit)))];

/** Gives variables to the signals and latches of an arena. */
export const encodeArena = (manager: Manager, { aig, inputs, outputs, environment, controller }: Arena): Encoding => {
  const running = runningIn(aig);
  const safety = partsOf(aig, [...environment.safety, ...controller.safety].map(running));
  const fairness = [...environment.fairness, ...controller.fairness].map(running);
  return encode(manager, aig, [...safety, ...fairness, ...inputs, ...outputs, aig.started]);
};

/** Builds the BDDs of an arena, in the manager's current scope. The encoding may be that of a larger arena. */
export const gameOn = (encoding: Encoding, { aig, environment, controller, ...arena }: Arena): Game => {
  const { manager } = encoding;
  const [running, opening] = [runningIn(aig), openingIn(aig)];
  const [fair, goals] = [environment, controller].map(({ fairness }) => fairness.map(running));
  const variableOf = (lit: Lit): number => encoding.variables.get(nodeOf(lit))!;
  const players = { manager, inputs: arena.inputs.map(variableOf), outputs: arena.outputs.map(variableOf) };

  const rulesAt = (at: (lit: Lit) => Lit): Rules => {
    const images = encoding.translate(encoding.latches.map(({ latch }) => at(latch.next)));
    const step = manager.substitution(encoding.latches.map(({ variable }, i) => [variable, images[i]]));
    return manager.scope(() => {
      const [legal, safe] = [environment, controller].map((duties) =>
        encoding.translate(partsOf(aig, duties.safety.map(at))),
      );
      return rulesOf(players, legal, safe, step);
    });
  };
  const conditions = (lits: readonly Lit[]): Bdd[] => distinct(encoding.translate(lits)).filter((set) => !set.isTrue);
  const wanted = conditions(goals);
  return {
    ...players,
    encoding,
    initial: manager.term(encoding.latches.map(({ latch, variable }) => [variable, latch.init === true])),
    later: rulesAt(running),
    first: rulesAt(opening),
    started: manager.variable(variableOf(aig.started)),
    assumptions: conditions(fair),
    goals: wanted.length > 0 ? wanted : [manager.true],
  };
};

export const gameOf = (manager: Manager, arena: Arena): Game => gameOn(encodeArena(manager, arena), arena);

/** The moves that end in a set of states. What it says of moves that no play makes is arbitrary. */
export const into = ({ step, reachable }: Rules, states: Bdd): Bdd =>
  (reachable ? states.restrict(reachable) : states).compose(step);

/** The states, with the early outputs, from which every legal input has a safe answer among `moves`. */
export const answerable = (rules: Rules, moves: Bdd): Bdd =>
  moves.manager.scope(() => project(rules.someInput, project(rules.someOutput, moves).not()).not());

/** The states from which the controller can answer every legal input with one of `moves`, safely. */
export const force = (rules: Rules, moves: Bdd): Bdd =>
  moves.manager.scope(() => {
    const answered = answerable(rules, moves);
    return rules.habitable.and(rules.someEarly ? project(rules.someEarly, answered) : answered).or(rules.stuck);
  });
