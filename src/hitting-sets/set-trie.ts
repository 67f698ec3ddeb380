// A family of sets stored by common prefix, which tells quickly whether a set contains one of them.

import type { Elements } from "./problem.ts";
import { bySize } from "./sets.ts";

export class SetTrie {
  private ends = false;
  private children?: Map<number, SetTrie>;

  constructor(sets: Iterable<Elements> = []) {
    for (const set of sets) this.add(set);
  }

  add(set: Elements): void {
    set.reduce((node: SetTrie, element) => node.child(element), this).ends = true;
  }

  hasSubsetOf(set: Elements, from = 0): boolean {
    if (this.ends) return true;
    for (let at = from; this.children && at < set.length; at++)
      if (this.children.get(set[at])?.hasSubsetOf(set, at + 1)) return true;
    return false;
  }

  /** Adds a set unless it contains one that is there, and tells whether it did. */
  admit(set: Elements): boolean {
    if (this.hasSubsetOf(set)) return false;
    this.add(set);
    return true;
  }

  private child(element: number): SetTrie {
    this.children ??= new Map();
    if (!this.children.has(element)) this.children.set(element, new SetTrie());
    return this.children.get(element)!;
  }
}

/** The sets that contain no other, each once, the smallest first. */
export const minimalOf = (sets: readonly Elements[]): Elements[] => {
  const kept = new SetTrie();
  return sets.toSorted(bySize).filter((set) => kept.admit(set));
};
