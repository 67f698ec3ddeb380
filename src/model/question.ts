// What a model checker is asked about a graph, and the behaviour with which it answers.

import { type Aig, type Lit, nodeOf } from "./aig.ts";
import { Simulator } from "./simulator.ts";

/** A graph, and which of its behaviours count. */
export interface System {
  readonly aig: Aig;
  /** True in every cycle. */
  readonly constraints?: readonly Lit[];
  /** On an infinite behaviour, each is true again and again. */
  readonly fairness?: readonly Lit[];
}

/** Can `bad` become true? The constraints bind up to that cycle and in it. */
export interface SafetyQuestion extends System {
  readonly bad: Lit;
  /** If set, a failure counts only if the behaviour can go on for ever, within the constraints and fairly. */
  readonly lasting?: boolean;
}

/** An infinite behaviour that is looked for. */
export interface Recurrence {
  /** Each is true again and again. */
  readonly justice: readonly Lit[];
  /** True in all cycles from some point on. */
  readonly stable?: Lit;
}

/** Is there such an infinite behaviour? */
export type LivenessQuestion = System & Recurrence;

export type Question = SafetyQuestion | LivenessQuestion;

/** One behaviour of a graph. */
export interface Witness {
  /** The inputs that are true in each cycle. Cycle 0 also lists the latches without an initial value that start true. */
  readonly cycles: readonly ReadonlySet<Lit>[];
  /** For a lasso, the cycle that follows the last one. */
  readonly loop?: number;
}

/** Runs a witness, and yields the settled simulator in each of its cycles. */
export function* replay(aig: Aig, { cycles }: Witness): Generator<Simulator> {
  const simulator = new Simulator(aig);
  for (const { lit, init } of aig.latches) simulator.set(lit, init ?? cycles[0].has(lit));
  for (const high of cycles) {
    for (const { lit } of aig.inputs) simulator.set(lit, high.has(lit));
    simulator.settle();
    yield simulator;
    simulator.clock();
  }
}

/** The same behaviour in another graph, given the literal there of each input and latch that it has too. */
export const translated = ({ cycles, loop }: Witness, image: (node: number) => Lit | undefined): Witness => ({
  cycles: cycles.map((high) => new Set([...high].flatMap((lit) => image(nodeOf(lit)) ?? []))),
  loop,
});
