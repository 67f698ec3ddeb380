// Group sifting: each group of variables in turn tries the places above and below it, and stays at the best.
// Panda and Somenzi, "Who Are the Variables in Your Neighborhood".

import { clearCache } from "./cache";
import { groupSize, levelOf, SCRATCH, variableAt } from "./layout";
import { used, variables } from "./nodes";
import { swap, swapWork } from "./swap";
import { population } from "./unique";

let bestSize: u32 = 0;
let bestLevel: u32 = 0;

/** Exchanges the group that starts at `level` with the one below it. */
function exchange(level: u32): void {
  const upper = groupSize(variableAt(level));
  const lower = groupSize(variableAt(level + upper));
  for (let i: u32 = 0; i < lower; i++) for (let j = upper; j > 0; j--) swap(level + i + j - 1);
}

/** Moves a group one place, and says whether there was one. `leader` is its top variable. */
function step(leader: u32, down: bool): bool {
  const level = levelOf(leader);
  if (down ? level + groupSize(leader) === variables : level === 0) return false;
  exchange(down ? level : level - groupSize(variableAt(level - 1)));
  return true;
}

function returnTo(leader: u32, level: u32): void {
  while (levelOf(leader) !== level) step(leader, levelOf(leader) < level);
}

function explore(leader: u32, down: bool, growth: f64): void {
  while (step(leader, down) && <f64>used <= <f64>bestSize * growth) {
    if (used >= bestSize) continue;
    bestSize = used;
    bestLevel = levelOf(leader);
  }
}

function siftGroup(leader: u32, growth: f64): void {
  const start = levelOf(leader);
  const downFirst = start > variables / 2;
  bestSize = used;
  bestLevel = start;
  explore(leader, downFirst, growth);
  returnTo(leader, start);
  explore(leader, !downFirst, growth);
  returnTo(leader, bestLevel);
}

function weight(leader: u32): u32 {
  let nodes: u32 = 0;
  for (let i: u32 = 0; i < groupSize(leader); i++) nodes += population(variableAt(levelOf(leader) + i));
  return nodes;
}

/** The heaviest group not yet sifted, or `variables` when only unused ones are left. */
function takeHeaviest(): u32 {
  let heaviest = variables;
  let most: u32 = 0;
  for (let level: u32 = 0; level < variables; level += groupSize(variableAt(level))) {
    const leader = variableAt(level);
    const nodes: u32 = load<u8>(leader, SCRATCH) ? 0 : weight(leader) - groupSize(leader);
    if (nodes <= most) continue;
    most = nodes;
    heaviest = leader;
  }
  store<u8>(heaviest, 1, SCRATCH);
  return heaviest;
}

/** Runs between a sweep and the clearing of its marks. A move ends once the size passes `growth` times the best. */
export function sift(growth: f64, maxWork: f64): void {
  const start = swapWork;
  memory.fill(SCRATCH, 0, variables);
  for (let leader = takeHeaviest(); leader < variables; leader = takeHeaviest()) {
    siftGroup(leader, growth);
    if (<f64>(swapWork - start) > maxWork) break;
  }
  clearCache();
}
