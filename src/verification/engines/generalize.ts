// Turns a blocked cube into a strong lemma by dropping literals. A state that stands in the way is blocked first if
// that is easy: Hassan, Bradley and Somenzi, "Better Generalization in IC3".

import { type Lit, nodeOf } from "../../model/aig.ts";
import type { Frames } from "./frames.ts";
import type { Cube } from "./lifting.ts";

/** How many states in the way of one drop are blocked in a row. */
const MAX_OBSTACLES = 2;

/** Blocks the state that has just shown a cube not to be inductive, if it can be at once. */
const blockObstacle = (frames: Frames, cube: Cube, level: number): boolean => {
  const obstacle = frames.predecessor(cube, level).cube;
  const core = frames.meetsInitial(obstacle) ? undefined : frames.blocked(obstacle, level - 1);
  if (core) learn(frames, core, level - 1, false);
  return core !== undefined;
};

/** The largest part of a cube that is blocked, unless it lacks one of the literals that are `needed`. */
const down = (frames: Frames, start: Cube, level: number, needed: Set<Lit>, thorough: boolean): Cube | undefined => {
  for (let [cube, obstacles] = [start, 0]; !frames.meetsInitial(cube);) {
    const core = frames.blocked(cube, level);
    if (core) return core;
    const shared = frames.sharedWithPredecessor(cube, level);
    if (thorough && level > 1 && obstacles++ < MAX_OBSTACLES && blockObstacle(frames, cube, level)) continue;
    if (cube.some((lit) => needed.has(lit) && !shared.includes(lit))) return undefined;
    [cube, obstacles] = [shared, 0];
  }
  return undefined;
};

const generalize = (frames: Frames, start: Cube, level: number, thorough: boolean): Cube => {
  // A lemma of the level below is likely to be of use here too, so its literals are dropped last.
  const parent = frames.lemmaWithin(start, level - 1) ?? [];
  const rank = (a: Lit, b: Lit): number =>
    Number(parent.includes(a)) - Number(parent.includes(b)) || frames.activity[nodeOf(a)] - frames.activity[nodeOf(b)];
  const needed = new Set<Lit>();
  let cube = start;
  for (const lit of start.toSorted(rank)) {
    if (!cube.includes(lit)) continue;
    const without = cube.filter((other) => other !== lit);
    const smaller = down(frames, without, level, needed, thorough);
    if (smaller) cube = smaller;
    else needed.add(lit);
  }
  return cube;
};

/** Adds a lemma for a cube that is blocked at `level`, at the highest level where it holds, and gives that level. */
export const learn = (frames: Frames, blocked: Cube, level: number, thorough = true): number => {
  let cube = generalize(frames, blocked, level, thorough);
  let reached = level;
  for (let core; reached < frames.top && (core = frames.blocked(cube, reached + 1)); reached++) cube = core;
  frames.add(cube, reached);
  frames.reward(cube);
  return reached;
};
