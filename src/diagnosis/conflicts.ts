// All minimal conflicts. A node of the tree has left some components out and marked others as kept. It is labelled
// with a minimal conflict, and each child leaves out one unmarked member of it and marks those before. Han, Yang and
// Lee, "DSDC: A Diagnosis System for Digital Circuits Based on First Principles"; here cores cut the branching short.

import { SetTrie } from "../hitting-sets/set-trie.ts";
import { meets, plus } from "../hitting-sets/sets.ts";
import { conflictAmong, shrink } from "./oracle.ts";
import { bySizeAndMembers, type Conflict, type Problem } from "./problem.ts";

export interface ConflictOptions {
  /** Stop after this many conflicts. */
  readonly limit?: number;
  /** Stop after this many nodes. To show that no conflict is left, the tree must reach every minimal diagnosis. */
  readonly nodes?: number;
  readonly onConflict?: (conflict: Conflict) => void;
  /** Called at each node. */
  readonly step?: () => void;
}

export interface Conflicts {
  /** The smallest first. There is none if nothing is wrong. */
  readonly conflicts: readonly Conflict[];
  readonly complete: boolean;
}

interface Node {
  readonly out: readonly number[];
  readonly marked: readonly number[];
}

export const minimalConflicts = (problem: Problem, options: ConflictOptions = {}): Conflicts => {
  const { limit = Infinity, nodes = 50_000 } = options;
  const conflicts: Conflict[] = [];
  const [known, diagnoses] = [new SetTrie(), new SetTrie()];
  const finish = (complete: boolean): Conflicts => ({ conflicts: conflicts.toSorted(bySizeAndMembers), complete });
  for (const lit of problem.abnormal) problem.solver.freeze(lit);

  // Breadth first, so that a search that is stopped has looked into every part of the design.
  const queue: Node[] = [{ out: [], marked: [] }];
  for (const [visited, { out, marked }] of queue.entries()) {
    if (visited >= nodes) return finish(false);
    options.step?.();
    if (diagnoses.hasSubsetOf(out)) continue;
    let label = conflicts.find((conflict) => !meets(conflict, out));
    if (!label) {
      const healthy = [...problem.abnormal.keys()].filter((component) => !out.includes(component));
      const core = conflictAmong(problem, healthy);
      if (!core) {
        diagnoses.add(out);
        continue;
      }
      if (conflicts.length >= limit) return finish(false);
      label = shrink(problem, core);
      conflicts.push(label);
      known.add(label);
      options.onConflict?.(label);
    }
    let kept = marked;
    for (const member of label.filter((component) => !marked.includes(component))) {
      if (queue.length > nodes || known.hasSubsetOf(kept)) break;
      queue.push({ out: plus(out, member), marked: kept });
      kept = plus(kept, member);
    }
  }
  return finish(true);
};
