// Making and freeing nodes. Operations run on fuel: when it is gone they unwind, and the host decides what to do.

import { ABORTED, link, NODE_BYTES, reach, RESCUED, setLink, setNode, setReferences } from "./layout";
import { bucketFor, find, isCrowded, population, push, resize, setPopulation } from "./unique";

const GROWTH: u32 = 1 << 22;
const MAX_RESCUED: u32 = 1 << 16;

export let variables: u32 = 0;
export let firstNode: u32 = 0;
export let topNode: u32 = 0;
/** Nodes in the unique tables, dead or alive. */
export let used: u32 = 0;
export let fuel: i32 = 0;
export let rescued: u32 = 0;

let reached: u32 = 0;
let freeList: u32 = 0;

export function initNodes(start: u32): void {
  firstNode = topNode = reached = start;
}

export function countVariable(): u32 {
  return variables++;
}

export function refuel(nodes: i32): void {
  fuel = nodes;
  rescued = 0;
}

/** Traps when the host refuses more memory. */
export function allocate(): u32 {
  used++;
  const node = freeList;
  if (node) {
    freeList = link(node);
    return node;
  }
  if (topNode === reached) {
    reached += GROWTH;
    if (!reach(reached)) unreachable();
  }
  topNode += NODE_BYTES;
  return topNode - NODE_BYTES;
}

export function free(node: u32): void {
  used--;
  setLink(node, freeList);
  freeList = node;
}

/** Starts a sweep: every node below `top` counts as used until it is freed again. */
export function reclaim(top: u32): void {
  topNode = top;
  used = (top - firstNode) / NODE_BYTES;
  freeList = 0;
}

/** The edge for "if variable then hi else lo". */
export function make(variable: u32, lo: u32, hi: u32): u32 {
  if (lo === hi) return lo;
  const sign = hi & 1;
  lo ^= sign;
  hi ^= sign;
  const bucket = bucketFor(variable, lo, hi);
  let node = find(bucket, lo, hi);
  if (node) return node | sign;
  if (fuel <= 0) return ABORTED;
  fuel--;
  node = allocate();
  setNode(node, variable, lo, hi);
  setReferences(node, 0);
  push(bucket, node);
  setPopulation(variable, population(variable) + 1);
  if (isCrowded(variable)) resize(variable, 2 * population(variable));
  return node | sign;
}

/** Unwinds, keeping a finished half of the result so that reordering sees what was exploding. */
export function abandon(partial: u32): u32 {
  if (rescued < MAX_RESCUED) store<u32>(rescued++ << 2, partial, RESCUED);
  return ABORTED;
}
