// The Boolean connectives, by Shannon expansion on the top variable.
// Bryant, "Graph-Based Algorithms for Boolean Function Manipulation".

import { AND, MEETS, recall, remember, slotFor, XOR } from "./cache";
import { ABORTED, FALSE, highOf, lowOf, topLevel, TRUE, variableAt } from "./layout";
import { abandon, make } from "./nodes";

/** Complements a result, letting an abort through. */
export function flip(result: u32, sign: u32): u32 {
  return result ? result ^ sign : ABORTED;
}

export function and(f: u32, g: u32): u32 {
  if (f > g) {
    const swap = f;
    f = g;
    g = swap;
  }
  if (f === TRUE || f === g) return g;
  if (f === FALSE || f === (g ^ 1)) return FALSE;
  const slot = slotFor(f, g, AND);
  const known = recall(slot, f, g, AND);
  if (known) return known;

  const fLevel = topLevel(f);
  const gLevel = topLevel(g);
  const level = min(fLevel, gLevel);
  const lo = and(fLevel === level ? lowOf(f) : f, gLevel === level ? lowOf(g) : g);
  if (!lo) return ABORTED;
  const hi = and(fLevel === level ? highOf(f) : f, gLevel === level ? highOf(g) : g);
  if (!hi) return abandon(lo);
  return remember(slot, f, g, AND, make(variableAt(level), lo, hi));
}

export function or(f: u32, g: u32): u32 {
  return flip(and(f ^ 1, g ^ 1), 1);
}

export function xor(a: u32, b: u32): u32 {
  const sign = (a ^ b) & 1;
  const f = min(a, b) & ~1;
  const g = max(a, b) & ~1;
  if (f === g) return FALSE ^ sign;
  if (f === TRUE) return g ^ 1 ^ sign;
  const slot = slotFor(f, g, XOR);
  const known = recall(slot, f, g, XOR);
  if (known) return known ^ sign;

  const fLevel = topLevel(f);
  const gLevel = topLevel(g);
  const level = min(fLevel, gLevel);
  const lo = xor(fLevel === level ? lowOf(f) : f, gLevel === level ? lowOf(g) : g);
  if (!lo) return ABORTED;
  const hi = xor(fLevel === level ? highOf(f) : f, gLevel === level ? highOf(g) : g);
  if (!hi) return abandon(lo);
  return flip(remember(slot, f, g, XOR, make(variableAt(level), lo, hi)), sign);
}

export function ite(f: u32, g: u32, h: u32): u32 {
  if (f & 1) {
    const swap = g;
    g = h;
    h = swap;
    f ^= 1;
  }
  if (f === TRUE || g === h) return g;
  if (g === TRUE || g === f) return or(f, h);
  if (g === FALSE || g === (f ^ 1)) return and(f ^ 1, h);
  if (h === FALSE || h === f) return and(f, g);
  if (h === TRUE || h === (f ^ 1)) return or(f ^ 1, g);
  const sign = g & 1;
  g ^= sign;
  h ^= sign;
  const slot = slotFor(f, g, h);
  const known = recall(slot, f, g, h);
  if (known) return known ^ sign;

  const fLevel = topLevel(f);
  const gLevel = topLevel(g);
  const hLevel = topLevel(h);
  const level = min(fLevel, min(gLevel, hLevel));
  const lo = ite(fLevel === level ? lowOf(f) : f, gLevel === level ? lowOf(g) : g, hLevel === level ? lowOf(h) : h);
  if (!lo) return ABORTED;
  const hi = ite(fLevel === level ? highOf(f) : f, gLevel === level ? highOf(g) : g, hLevel === level ? highOf(h) : h);
  if (!hi) return abandon(lo);
  return flip(remember(slot, f, g, h, make(variableAt(level), lo, hi)), sign);
}

/** Whether f and g have a common solution. It makes no nodes. */
export function meets(a: u32, b: u32): bool {
  const f = min(a, b);
  const g = max(a, b);
  if (f === FALSE || f === (g ^ 1)) return false;
  if (f === TRUE || f === g) return true;
  const slot = slotFor(f, g, MEETS);
  const known = recall(slot, f, g, MEETS);
  if (known) return known === TRUE;

  const fLevel = topLevel(f);
  const gLevel = topLevel(g);
  const level = min(fLevel, gLevel);
  const found =
    meets(fLevel === level ? lowOf(f) : f, gLevel === level ? lowOf(g) : g) ||
    meets(fLevel === level ? highOf(f) : f, gLevel === level ? highOf(g) : g);
  remember(slot, f, g, MEETS, found ? TRUE : FALSE);
  return found;
}
