// The computed cache: direct-mapped, three operands and a result.
// Edges leave bits 1 to 3 clear, so the third operand carries the operation there.

import { ABORTED, CACHE, nodeOf, references, TRUE } from "./layout";

export const AND: u32 = TRUE | 2;
export const XOR: u32 = TRUE | 4;
export const RESTRICT: u32 = TRUE | 6;
export const MEETS: u32 = TRUE | 8;
export const AND_EXISTS: u32 = 10;
/** Its second operand is a substitution's number, not an edge. */
export const COMPOSE: u32 = TRUE | 12;

const ENTRY: u32 = 16;

let bits: u32 = 12;
let maxBits: u32 = 12;

/** Recursive steps so far: a clock that reads the same on every run. */
export let work: u64 = 0;

export function initCache(limitBits: u32): void {
  maxBits = limitBits;
}

export function slotFor(a: u32, b: u32, c: u32): u32 {
  return CACHE + ((((a * 0x85ebca6b + b) * 0xc2b2ae35 + c) * 0x9e3779b1) >> (32 - bits)) * ENTRY;
}

/** The stored result, or 0. */
export function recall(slot: u32, a: u32, b: u32, c: u32): u32 {
  return load<u32>(slot, 0) === a && load<u32>(slot, 4) === b && load<u32>(slot, 8) === c ? load<u32>(slot, 12) : 0;
}

export function remember(slot: u32, a: u32, b: u32, c: u32, result: u32): u32 {
  work++;
  store<u32>(slot, a, 0);
  store<u32>(slot, b, 4);
  store<u32>(slot, c, 8);
  store<u32>(slot, result, 12);
  return result;
}

export function clearCache(): void {
  memory.fill(CACHE, 0, ENTRY << bits);
}

/** Grows to at least `entries`, within the limit. Old entries stay true wherever they now lie. */
export function growCache(entries: u32): void {
  while (bits < maxBits && (<u32>1) << bits < entries) bits++;
}

function isDead(edge: u32): bool {
  return references(nodeOf(edge)) === 0;
}

/** Drops the entries that mention an unmarked node. */
export function sweepCache(): void {
  const end = CACHE + (ENTRY << bits);
  for (let slot = CACHE; slot < end; slot += ENTRY) {
    const result = load<u32>(slot, 12);
    if (result === ABORTED) continue;
    const c = load<u32>(slot, 8);
    if (
      isDead(result) ||
      isDead(load<u32>(slot, 0)) ||
      isDead(c & ~15) ||
      (c !== COMPOSE && isDead(load<u32>(slot, 4)))
    )
      store<u32>(slot, ABORTED, 12);
  }
}
