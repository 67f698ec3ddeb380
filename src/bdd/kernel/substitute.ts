// Vector composition: every variable is replaced by its image at once. Renaming is the case of single variables.

import { flip, ite } from "./apply";
import { COMPOSE, recall, remember, slotFor } from "./cache";
import { ABORTED, FALSE, high, imageOf, levelOf, low, nodeOf, topLevel, TRUE, variableOf } from "./layout";
import { abandon, make, variables } from "./nodes";

let substitution: u32 = 0;
/** Nothing changes from this level down. */
let unchangedFrom: u32 = 0;

function isVariable(edge: u32): bool {
  return !(edge & 1) && high(edge) === TRUE && low(edge) === FALSE;
}

/** Applies the loaded images. `id` stands for them in the cache. */
export function compose(f: u32, id: u32): u32 {
  substitution = id;
  unchangedFrom = 0;
  for (let variable: u32 = 0; variable < variables; variable++) {
    const image = imageOf(variable);
    if (!isVariable(image) || variableOf(image) !== variable) unchangedFrom = max(unchangedFrom, levelOf(variable) + 1);
  }
  return replace(f);
}

function replace(f: u32): u32 {
  if (topLevel(f) >= unchangedFrom) return f;
  const node = nodeOf(f);
  const slot = slotFor(node, substitution, COMPOSE);
  const known = recall(slot, node, substitution, COMPOSE);
  if (known) return known ^ (f & 1);

  const image = imageOf(variableOf(node));
  const lo = image === TRUE ? TRUE : replace(low(node));
  if (!lo) return ABORTED;
  const hi = image === FALSE ? TRUE : replace(high(node));
  if (!hi) return abandon(lo);
  const inOrder = isVariable(image) && topLevel(image) < min(topLevel(lo), topLevel(hi));
  const result = inOrder ? make(variableOf(image), lo, hi) : ite(image, hi, lo);
  if (!result) return abandon(lo) | abandon(hi);
  return flip(remember(slot, node, substitution, COMPOSE, result), f & 1);
}
