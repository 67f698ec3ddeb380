// The kernel's exports. `Kernel` in ../kernel-interface.ts describes them to TypeScript.

import { initCache, work } from "./cache";
import { SATURATED } from "./collect";
import { CACHE, FALSE, nodeOf, place, reach, SCRATCH, setGroupSize, setNode, setReferences } from "./layout";
import { TERMINAL, TRUE, variableAt, variableOf } from "./layout";
import { countVariable, fuel, initNodes, make, refuel, used } from "./nodes";
import { swapWork } from "./swap";
import { initArena, openTable } from "./unique";

export { and, ite, meets, xor } from "./apply";
export { growCache } from "./cache";
export { clearMarks, mark, markRescued, startMarking, survey, sweep } from "./collect";
export { highOf, levelOf, lowOf, setImage } from "./layout";
export { refuel } from "./nodes";
export { andExists } from "./quantify";
export { restrict } from "./restrict";
export { sift } from "./sift";
export { compose } from "./substitute";
export { walk } from "./walk";

export function init(maxNodes: u32, cacheBits: u32): void {
  const arena = CACHE + (16 << cacheBits);
  const nodes = arena + 16 * maxNodes + (1 << 21);
  if (!reach(nodes)) unreachable();
  initCache(cacheBits);
  initArena(arena, nodes);
  initNodes(nodes);
  setNode(TRUE, TERMINAL, TRUE, TRUE);
  setReferences(TRUE, SATURATED);
  place(TERMINAL, TERMINAL);
}

/** Adds a variable at a level, as one of `group` that stay together, and returns its function. */
export function addVariable(group: u32, level: u32): u32 {
  const variable = countVariable();
  for (let below = variable; below > level; below--) place(variableAt(below - 1), below);
  place(variable, level);
  setGroupSize(variable, group);
  if (!openTable(variable, 0)) unreachable();
  refuel(1);
  return make(variable, FALSE, TRUE);
}

export function topVariable(f: u32): u32 {
  return variableOf(nodeOf(f));
}

export function scratch(): u32 {
  return SCRATCH;
}

export function nodesUsed(): u32 {
  return used;
}

export function fuelLeft(): i32 {
  return fuel;
}

export function operationWork(): f64 {
  return <f64>work;
}

export function siftingWork(): f64 {
  return <f64>swapWork;
}
