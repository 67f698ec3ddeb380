// The unique tables: one chained hash table for each variable, so that a swap touches two tables only.
// Brace, Rudell and Bryant, "Efficient Implementation of a BDD Package".

import { high, link, low, setLink, TABLES, variableOf } from "./layout";

const MIN_BITS: u32 = 2;
/** For each power of two, a list of the bucket arrays that were given back. */
const SPARE = <u32>memory.data(32 * 4);

let arenaStart: u32 = 0;
let arenaTop: u32 = 0;
let arenaEnd: u32 = 0;

export function initArena(start: u32, end: u32): void {
  arenaStart = arenaTop = start;
  arenaEnd = end;
}

/** Forgets every table's buckets; each table must then be opened again. */
export function resetArena(): void {
  arenaTop = arenaStart;
  memory.fill(SPARE, 0, 32 * 4);
}

/** A zeroed array of 2^bits buckets, or 0 when the arena is full. */
function takeBuckets(bits: u32): u32 {
  const bytes: u32 = 4 << bits;
  let array = load<u32>(SPARE + (bits << 2));
  if (array) store<u32>(SPARE + (bits << 2), load<u32>(array));
  else if (arenaTop + bytes > arenaEnd) return 0;
  else {
    array = arenaTop;
    arenaTop += bytes;
  }
  memory.fill(array, 0, bytes);
  return array;
}

export function buckets(variable: u32): u32 {
  return load<u32>(variable << 4, TABLES);
}

function bitsOf(variable: u32): u32 {
  return load<u32>(variable << 4, TABLES + 4);
}

export function bucketsEnd(variable: u32): u32 {
  return buckets(variable) + (4 << bitsOf(variable));
}

/** The number of nodes labelled with a variable. */
export function population(variable: u32): u32 {
  return load<u32>(variable << 4, TABLES + 8);
}

export function setPopulation(variable: u32, count: u32): void {
  store<u32>(variable << 4, count, TABLES + 8);
}

/** Gives a variable empty buckets with room for `expected` nodes. */
export function openTable(variable: u32, expected: u32): bool {
  const bits = max<u32>(MIN_BITS, 32 - clz<u32>(expected));
  const array = takeBuckets(bits);
  if (!array) return false;
  store<u32>(variable << 4, array, TABLES);
  store<u32>(variable << 4, bits, TABLES + 4);
  return true;
}

export function bucketFor(variable: u32, lo: u32, hi: u32): u32 {
  const hash = (lo * 0x85ebca6b + hi) * 0x9e3779b1;
  return buckets(variable) + ((hash >> (32 - bitsOf(variable))) << 2);
}

/** The node with these children in a bucket, or 0. */
export function find(bucket: u32, lo: u32, hi: u32): u32 {
  let node = load<u32>(bucket);
  while (node && (low(node) !== lo || high(node) !== hi)) node = link(node);
  return node;
}

export function push(bucket: u32, node: u32): void {
  setLink(node, load<u32>(bucket));
  store<u32>(bucket, node);
}

export function insert(variable: u32, node: u32): void {
  push(bucketFor(variable, low(node), high(node)), node);
  setPopulation(variable, population(variable) + 1);
}

export function remove(node: u32): void {
  const variable = variableOf(node);
  let slot = bucketFor(variable, low(node), high(node));
  while (load<u32>(slot) !== node) slot = load<u32>(slot) + 8;
  store<u32>(slot, link(node));
  setPopulation(variable, population(variable) - 1);
}

/** Rehashes for `expected` nodes. With the arena full it leaves the chains long, which is slow but right. */
export function resize(variable: u32, expected: u32): void {
  const old = buckets(variable);
  const end = bucketsEnd(variable);
  const spare = SPARE + (bitsOf(variable) << 2);
  if (!openTable(variable, expected)) return;
  for (let bucket = old; bucket < end; bucket += 4) {
    for (let node = load<u32>(bucket); node;) {
      const next = link(node);
      push(bucketFor(variable, low(node), high(node)), node);
      node = next;
    }
  }
  store<u32>(old, load<u32>(spare));
  store<u32>(spare, old);
}

export function isCrowded(variable: u32): bool {
  return population(variable) > (<u32>1) << bitsOf(variable);
}

/** Swaps scan whole tables, so they want them neither crowded nor sparse. */
export function fit(variable: u32): void {
  const capacity = (<u32>1) << bitsOf(variable);
  const count = population(variable);
  if (count > 2 * capacity || (capacity > 8 && count < capacity >> 2)) resize(variable, count);
}
