// Where everything lives in linear memory.
//
// An edge is a node's byte address with the complement flag in bit 0, so following it takes no arithmetic.
// Pages cost nothing until they are touched, so each region is laid out once, at its largest size.

/** What an operation returns when it has run out of fuel. */
export const ABORTED: u32 = 0;
export const TRUE: u32 = 16;
export const FALSE: u32 = 17;

/** The terminal node's variable, which lies below every level. */
export const TERMINAL: u32 = 0xffff;

const COLUMN: u32 = 4 << 16;
const LEVELS: u32 = 1 << 16;
const VARIABLES: u32 = LEVELS + COLUMN;
const IMAGES: u32 = VARIABLES + COLUMN;
const GROUPS: u32 = IMAGES + COLUMN;
export const SCRATCH: u32 = GROUPS + COLUMN;
export const RESCUED: u32 = SCRATCH + COLUMN;
export const TABLES: u32 = RESCUED + COLUMN;
export const CACHE: u32 = TABLES + 4 * COLUMN;

export const NODE_BYTES: u32 = 16;

export function nodeOf(edge: u32): u32 {
  return edge & ~1;
}

/** The else-child as stored. The then-child is never complemented, which keeps functions canonical. */
export function low(node: u32): u32 {
  return load<u32>(node, 0);
}

export function high(node: u32): u32 {
  return load<u32>(node, 4);
}

/** The next node in a hash chain or in the free list. */
export function link(node: u32): u32 {
  return load<u32>(node, 8);
}

export function setLink(node: u32, next: u32): void {
  store<u32>(node, next, 8);
}

export function variableOf(node: u32): u32 {
  return load<u16>(node, 12);
}

/** Zero, except while a collection, a reordering or a traversal is under way. */
export function references(node: u32): u32 {
  return load<u16>(node, 14);
}

export function setReferences(node: u32, count: u32): void {
  store<u16>(node, count, 14);
}

export function setNode(node: u32, variable: u32, lo: u32, hi: u32): void {
  store<u32>(node, lo, 0);
  store<u32>(node, hi, 4);
  store<u16>(node, variable, 12);
}

export function lowOf(edge: u32): u32 {
  return low(nodeOf(edge)) ^ (edge & 1);
}

export function highOf(edge: u32): u32 {
  return high(nodeOf(edge)) ^ (edge & 1);
}

export function levelOf(variable: u32): u32 {
  return load<u32>(variable << 2, LEVELS);
}

export function topLevel(edge: u32): u32 {
  return levelOf(variableOf(nodeOf(edge)));
}

export function variableAt(level: u32): u32 {
  return load<u32>(level << 2, VARIABLES);
}

export function place(variable: u32, level: u32): void {
  store<u32>(variable << 2, level, LEVELS);
  store<u32>(level << 2, variable, VARIABLES);
}

/** The function that the loaded substitution puts in a variable's place. */
export function imageOf(variable: u32): u32 {
  return load<u32>(variable << 2, IMAGES);
}

export function setImage(variable: u32, edge: u32): void {
  store<u32>(variable << 2, edge, IMAGES);
}

/** How many adjacent variables move together with this one, itself included. */
export function groupSize(variable: u32): u32 {
  return load<u32>(variable << 2, GROUPS);
}

export function setGroupSize(variable: u32, size: u32): void {
  store<u32>(variable << 2, size, GROUPS);
}

/** Makes the addresses below `end` usable, if the host allows. */
export function reach(end: u32): bool {
  const missing = <i32>(end >> 16) + 1 - memory.size();
  return missing <= 0 || memory.grow(missing) >= 0;
}
