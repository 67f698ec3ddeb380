// A GR(1) game as logic, before it has BDDs.

import type { Aig, Lit } from "../model/aig.ts";

/** What one player owes. Both kinds of condition speak of a move: the latches and this cycle's signals. */
export interface Duties {
  /** Each must hold in every cycle. */
  readonly safety: readonly Lit[];
  /** Each must hold again and again. */
  readonly fairness: readonly Lit[];
}

/**
 * In each cycle the environment sets the inputs, then the controller the outputs, then the latches take their next
 * values. The environment's safety does not depend on the outputs of the same cycle.
 */
export interface Arena {
  /** Both players' signals are inputs of it, and every latch has an initial value. */
  readonly aig: Aig;
  readonly inputs: readonly Lit[];
  readonly outputs: readonly Lit[];
  readonly environment: Duties;
  readonly controller: Duties;
}

/** Every condition of both players. */
export const conditionsOf = ({ environment, controller }: Arena): Lit[] =>
  [environment, controller].flatMap(({ safety, fairness }) => [...safety, ...fairness]);
