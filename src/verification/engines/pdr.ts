// Property-directed reachability: Bradley, "SAT-Based Model Checking without Unrolling", in the form of Eén,
// Mishchenko and Brayton, "Efficient Implementation of Property Directed Reachability".

import { type Lit, nodeOf } from "../../model/aig.ts";
import type { Witness } from "../../model/question.ts";
import type { Finding, Problem } from "../problem.ts";
import type { Search } from "../search.ts";
import type { Bound } from "./bmc.ts";
import { Frames } from "./frames.ts";
import { learn } from "./generalize.ts";
import type { Lifted } from "./lifting.ts";

/** States that lead to the target, by way of `next`, and must be shown unreachable. */
export interface Obligation extends Lifted {
  readonly next?: Obligation;
}

const witnessFrom = ({ aig }: Problem, first: Obligation): Witness => {
  const cycles: Set<Lit>[] = [];
  for (let step: Obligation | undefined = first; step; step = step.next) cycles.push(new Set(step.inputs));
  for (const lit of first.cube) if (!(lit & 1) && aig.latchAt(nodeOf(lit))!.init === undefined) cycles[0].add(lit);
  return { cycles };
};

/** Removes some states from the top frame, or traces them back to an initial one and gives that. */
function* block(frames: Frames, bad: Obligation): Search<Obligation | undefined> {
  const queues = frames.levels.map((): Obligation[] => []);
  queues[frames.top].push(bad);
  for (let level = frames.top; level <= frames.top;) {
    const obligation = queues[level].at(-1);
    if (!obligation) {
      level++;
      continue;
    }
    const { cube } = obligation;
    if (frames.meetsInitial(cube)) return obligation;
    const excluded = frames.excludedAt(cube, level);
    const core = excluded === undefined ? frames.blocked(cube, level) : undefined;
    const cleared = core ? learn(frames, core, level) : excluded;
    if (cleared === undefined) {
      queues[level - 1].push({ ...frames.predecessor(cube, level), next: obligation });
      level--;
    } else {
      queues[level].pop();
      queues[cleared + 1]?.push(obligation);
    }
    yield frames.bill();
  }
  return undefined;
}

/** Moves lemmas up where they still hold. If that empties a level, its frame is an inductive invariant. */
function* propagate(frames: Frames): Search<boolean> {
  for (let level = 1; level < frames.top; level++) {
    for (const lemma of frames.levels[level].toSorted((a, b) => a.cube.length - b.cube.length)) {
      if (!frames.levels[level].includes(lemma)) continue;
      const core = frames.blocked(lemma.cube, level + 1);
      if (core) frames.add(core, level + 1, core.length < lemma.cube.length ? 1 : level + 1);
      yield frames.bill();
    }
    if (frames.levels[level].length === 0) return true;
  }
  return false;
}

/** Extends the frames until they exclude a target for good, or gives the start of a path to it. */
export function* reach(frames: Frames, target: Lit, bound: Bound = { depth: 0 }): Search<Obligation | undefined> {
  for (;;) {
    for (let bad; (bad = frames.badStates(target));) {
      const first = yield* block(frames, bad);
      if (first) return first;
    }
    frames.extend();
    bound.depth = Math.max(bound.depth, frames.top);
    if (yield* propagate(frames)) return undefined;
    yield frames.bill();
  }
}

export function* pdr(problem: Problem, bound: Bound): Search<Finding> {
  const first = yield* reach(new Frames(problem), problem.target, bound);
  return { engine: "pdr", witness: first && witnessFrom(problem, first) };
}
