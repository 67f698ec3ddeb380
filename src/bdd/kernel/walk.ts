// Finds a solution near a given point. The learner draws thousands, too many to walk from outside.

import { meets } from "./apply";
import { FALSE, highOf, lowOf, SCRATCH, topLevel, TRUE, variableAt } from "./layout";

function side(edge: u32, level: u32, value: bool): u32 {
  if (topLevel(edge) !== level) return edge;
  return value ? highOf(edge) : lowOf(edge);
}

/** The scratch area holds a byte for each variable. From the top down, each is flipped only if f ∧ g demands it. */
export function walk(f: u32, g: u32): void {
  while (f !== TRUE || g !== TRUE) {
    const level = min(topLevel(f), topLevel(g));
    const variable = variableAt(level);
    const wish = load<u8>(variable, SCRATCH) !== 0;
    const open = g === TRUE ? side(f, level, wish) !== FALSE : meets(side(f, level, wish), side(g, level, wish));
    const value = open ? wish : !wish;
    store<u8>(variable, value, SCRATCH);
    f = side(f, level, value);
    g = side(g, level, value);
  }
}
