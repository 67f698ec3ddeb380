// Earlier values of an expression.
//
// The expression is evaluated on delayed copies of its signals, rather than delayed itself. Then all rules share one
// latch for each signal, and a game has no more state than its signals' last values. Before cycle 0, signals are 0.

import type { Aig, Lit } from "./aig.ts";

const copiers = new WeakMap<Aig, (lit: Lit) => Lit>();

const delayed = (aig: Aig, node: number): Lit => {
  const latch = aig.latchAt(node);
  if (latch && latch.init === undefined && latch.next === latch.lit) return latch.lit;
  const { name } = latch ?? aig.inputAt(node) ?? { name: "" };
  return aig.delay(2 * node, latch?.init ?? false, `prev_${name}`);
};

/** The value that `lit` had one cycle ago. */
export const previous = (aig: Aig, lit: Lit): Lit => {
  const copy = copiers.get(aig) ?? aig.copier(aig, (node) => delayed(aig, node));
  copiers.set(aig, copy);
  return copy(lit);
};
