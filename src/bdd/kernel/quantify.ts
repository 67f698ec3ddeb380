// The relational product: conjoin and quantify in one pass, so that the conjunction is never built.
// Burch, Clarke and Long, "Symbolic Model Checking with Partitioned Transition Relations".

import { and, or } from "./apply";
import { AND_EXISTS, recall, remember, slotFor } from "./cache";
import { ABORTED, FALSE, high, highOf, lowOf, topLevel, TRUE, variableAt } from "./layout";
import { abandon, make } from "./nodes";

/** ∃ cube. a ∧ b, where `cube` is a conjunction of variables. */
export function andExists(a: u32, b: u32, cube: u32): u32 {
  const g = max(a, b);
  const f = a === b ? TRUE : min(a, b);
  if (f === FALSE || f === (g ^ 1)) return FALSE;
  if (g <= FALSE) return g;

  const fLevel = topLevel(f);
  const gLevel = topLevel(g);
  const level = min(fLevel, gLevel);
  while (topLevel(cube) < level) cube = high(cube);
  if (cube === TRUE) return and(f, g);
  const key = cube | AND_EXISTS;
  const slot = slotFor(f, g, key);
  const known = recall(slot, f, g, key);
  if (known) return known;

  const bound = topLevel(cube) === level;
  const rest = bound ? high(cube) : cube;
  const fHigh = fLevel === level ? highOf(f) : f;
  const gHigh = gLevel === level ? highOf(g) : g;
  const lo = andExists(fLevel === level ? lowOf(f) : f, gLevel === level ? lowOf(g) : g, rest);
  if (!lo) return ABORTED;
  if (bound && (lo === TRUE || lo === fHigh || lo === gHigh)) return remember(slot, f, g, key, lo);
  const hi = andExists(fHigh, gHigh, rest);
  if (!hi) return abandon(lo);
  const result = bound ? or(lo, hi) : make(variableAt(level), lo, hi);
  if (!result) return abandon(lo) | abandon(hi);
  return remember(slot, f, g, key, result);
}
