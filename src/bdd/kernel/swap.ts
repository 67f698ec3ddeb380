// Exchanges two adjacent levels in place, so that every edge keeps its function.
// Rudell, "Dynamic Variable Ordering for Ordered Binary Decision Diagrams".

import { retain, SATURATED } from "./collect";
import { high, highOf, link, low, lowOf, nodeOf, place, references } from "./layout";
import { setLink, setNode, setReferences, variableAt, variableOf } from "./layout";
import { allocate, free } from "./nodes";
import { bucketFor, buckets, bucketsEnd, find, fit, insert, population, push, remove, setPopulation } from "./unique";

/** Nodes looked at by all swaps so far. */
export let swapWork: u64 = 0;

function release(edge: u32): void {
  const node = nodeOf(edge);
  const count = references(node);
  if (count === SATURATED) return;
  setReferences(node, count - 1);
  if (count > 1) return;
  remove(node);
  release(low(node));
  release(high(node));
  free(node);
}

/** Like `make`, but it counts references and needs no fuel. */
function makeCounted(variable: u32, lo: u32, hi: u32): u32 {
  if (lo === hi) {
    retain(lo);
    return lo;
  }
  const sign = hi & 1;
  lo ^= sign;
  hi ^= sign;
  const bucket = bucketFor(variable, lo, hi);
  let node = find(bucket, lo, hi);
  if (node) retain(node);
  else {
    node = allocate();
    setNode(node, variable, lo, hi);
    setReferences(node, 1);
    retain(lo);
    retain(hi);
    push(bucket, node);
    setPopulation(variable, population(variable) + 1);
  }
  return node | sign;
}

/** Unhooks the nodes of x that have a child labelled y, and returns them as a list. */
function takeDependent(x: u32, y: u32): u32 {
  let list: u32 = 0;
  let count: u32 = 0;
  for (let bucket = buckets(x), end = bucketsEnd(x); bucket < end; bucket += 4) {
    let slot = bucket;
    for (let node = load<u32>(slot); node; node = load<u32>(slot)) {
      if (variableOf(high(node)) === y || variableOf(nodeOf(low(node))) === y) {
        store<u32>(slot, link(node));
        setLink(node, list);
        list = node;
        count++;
      } else slot = node + 8;
    }
  }
  swapWork += population(x) + 4 * count;
  setPopulation(x, population(x) - count);
  return list;
}

export function swap(level: u32): void {
  const x = variableAt(level);
  const y = variableAt(level + 1);
  place(y, level);
  place(x, level + 1);
  for (let node = takeDependent(x, y); node;) {
    const next = link(node);
    const f0 = low(node);
    const f1 = high(node);
    const splits0 = variableOf(nodeOf(f0)) === y;
    const splits1 = variableOf(f1) === y;
    const lo = makeCounted(x, splits0 ? lowOf(f0) : f0, splits1 ? low(f1) : f1);
    const hi = makeCounted(x, splits0 ? highOf(f0) : f0, splits1 ? high(f1) : f1);
    release(f0);
    release(f1);
    setNode(node, y, lo, hi);
    insert(y, node);
    node = next;
  }
  fit(x);
  fit(y);
}
