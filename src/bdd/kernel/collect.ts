// Mark and sweep. Marking counts references, which is all that sifting needs besides.

import { sweepCache } from "./cache";
import { high, low, NODE_BYTES, nodeOf, references, RESCUED, SCRATCH, setReferences, TRUE, variableOf } from "./layout";
import { firstNode, free, reclaim, rescued, topNode, variables } from "./nodes";
import { insert, openTable, population, resetArena, setPopulation } from "./unique";

/** A count that reaches this stays there, and its node lives until the next collection. */
export const SATURATED: u32 = 0xffff;

export function retain(edge: u32): void {
  const count = references(nodeOf(edge));
  if (count !== SATURATED) setReferences(nodeOf(edge), count + 1);
}

export function startMarking(): void {
  for (let variable: u32 = 0; variable < variables; variable++) setPopulation(variable, 0);
}

export function mark(edge: u32): void {
  const node = nodeOf(edge);
  const seen = references(node) !== 0;
  retain(node);
  if (seen) return;
  setPopulation(variableOf(node), population(variableOf(node)) + 1);
  mark(low(node));
  mark(high(node));
}

/** Marks what an aborted operation had finished. */
export function markRescued(): void {
  for (let i: u32 = 0; i < rescued; i++) mark(load<u32>(i << 2, RESCUED));
}

/** Frees the unmarked nodes and rebuilds the unique tables. The marks stay. */
export function sweep(): void {
  sweepCache();
  resetArena();
  for (let variable: u32 = 0; variable < variables; variable++) {
    openTable(variable, population(variable));
    setPopulation(variable, 0);
  }
  let top = topNode;
  while (top > firstNode && !references(top - NODE_BYTES)) top -= NODE_BYTES;
  reclaim(top);
  // Downwards, so that the free list hands out ascending addresses.
  for (let node = top - NODE_BYTES; node >= firstNode; node -= NODE_BYTES) {
    if (references(node)) insert(variableOf(node), node);
    else free(node);
  }
}

export function clearMarks(): void {
  for (let node = firstNode; node < topNode; node += NODE_BYTES) setReferences(node, 0);
}

function visit(node: u32): u32 {
  if (references(node)) return 0;
  setReferences(node, 1);
  store<u8>(variableOf(node), 1, SCRATCH);
  return 1 + visit(nodeOf(low(node))) + visit(high(node));
}

function unvisit(node: u32): void {
  if (node === TRUE || !references(node)) return;
  setReferences(node, 0);
  unvisit(nodeOf(low(node)));
  unvisit(high(node));
}

/** Counts a function's nodes, and leaves a byte for each variable in the scratch area: 1 if it occurs. */
export function survey(f: u32): u32 {
  memory.fill(SCRATCH, 0, variables);
  const size = visit(nodeOf(f));
  unvisit(nodeOf(f));
  return size;
}
