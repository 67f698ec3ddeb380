// Bridges between the two kinds of engine: a known family can play the oracle, and an engine that needs a known
// family can learn one from an oracle.

import { Cover } from "./cover.ts";
import { mmcs } from "./engines/mmcs.ts";
import type { AskingEngine, Elements, Engine, Inquiry } from "./problem.ts";
import { ascending, bySize, meets } from "./sets.ts";

/** Runs an asking engine on a known family, which answers with its smallest missed set. */
export const answering =
  (engine: AskingEngine): Engine =>
  (problem) => {
    const sets = problem.sets.toSorted(bySize);
    const cover = new Cover({ ...problem, sets });
    return engine({
      ...problem,
      conflict: (candidate) => sets[cover.choose(candidate).firstMissed],
      hits: (candidate) => cover.choose(candidate).missed === 0,
      redundant: (candidate) => !cover.choose(candidate).irredundant || cover.stuck,
    });
  };

/** Whether the sets have a minimal hitting set above a size. */
const hasLarger = ({ elementCount, step }: Inquiry, sets: readonly Elements[], size: number): boolean => {
  for (const set of mmcs({ elementCount, step, sets, maxSize: Infinity })) if (set.length > size) return true;
  return false;
};

/**
 * Size by size, offers the oracle the hitting sets of the conflicts so far, until it has no new conflict to give.
 * A minimal hitting set of some of the conflicts that hits them all is minimal for them all.
 */
export const learning = (engine: Engine): AskingEngine =>
  function* (inquiry) {
    const first = inquiry.conflict([]);
    if (!first) return yield [];
    const [sets, accepted] = [[first], new Set<string>()];

    function* round(size: number): Iterable<Elements> {
      const learnt: Elements[] = [];
      for (const found of engine({ ...inquiry, sets: [...sets], maxSize: size })) {
        const candidate = found.toSorted(ascending);
        if (accepted.has(`${candidate}`) || learnt.some((set) => !meets(set, candidate))) continue;
        const conflict = inquiry.conflict(candidate);
        if (conflict) {
          learnt.push(conflict);
          continue;
        }
        accepted.add(`${candidate}`);
        yield candidate;
      }
      sets.push(...learnt);
    }

    for (let size = 1; size <= inquiry.maxSize; size++) {
      for (let known = 0; known < sets.length;) {
        if (sets.some((set) => set.length === 0)) return;
        known = sets.length;
        yield* round(size);
      }
      if (size < inquiry.maxSize && !hasLarger(inquiry, sets, size)) return;
    }
  };
