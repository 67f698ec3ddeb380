// Simplifies a function where its value does not matter.
// Coudert and Madre, "A Unified Framework for the Formal Verification of Sequential Circuits".

import { flip, or } from "./apply";
import { recall, remember, RESTRICT, slotFor } from "./cache";
import { ABORTED, FALSE, high, highOf, low, lowOf, nodeOf, topLevel, TRUE, variableOf } from "./layout";
import { abandon, make } from "./nodes";

/** A function that equals f wherever `care` holds, and mentions no variable that f does not. */
export function restrict(f: u32, care: u32): u32 {
  if (care <= FALSE || f <= FALSE) return f;
  if (f === care) return TRUE;
  if (f === (care ^ 1)) return FALSE;
  const node = nodeOf(f);
  const slot = slotFor(node, care, RESTRICT);
  const known = recall(slot, node, care, RESTRICT);
  return flip(known ? known : remember(slot, node, care, RESTRICT, expand(node, care)), f & 1);
}

function expand(node: u32, care: u32): u32 {
  const level = topLevel(node);
  if (topLevel(care) < level) {
    const either = or(lowOf(care), highOf(care));
    return either ? restrict(node, either) : ABORTED;
  }
  const careLow = topLevel(care) === level ? lowOf(care) : care;
  const careHigh = topLevel(care) === level ? highOf(care) : care;
  if (careLow === FALSE) return restrict(high(node), careHigh);
  if (careHigh === FALSE) return restrict(low(node), careLow);
  const lo = restrict(low(node), careLow);
  if (!lo) return ABORTED;
  const hi = restrict(high(node), careHigh);
  return hi ? make(variableOf(node), lo, hi) : abandon(lo);
}
