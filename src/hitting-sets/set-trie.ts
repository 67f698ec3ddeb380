// A family of sets stored by common prefix, which finds quickly those that a given set contains.

import type { Elements } from "./problem.ts";
import { bySize } from "./sets.ts";

const always = (): boolean => true;

/** Each set may carry values, such as the things that it stands for. */
export class SetTrie<Value = void> {
  private values?: Value[];
  private children?: Map<number, SetTrie<Value>>;

  static of(sets: Iterable<Elements>): SetTrie {
    const trie = new SetTrie();
    for (const set of sets) trie.add(set);
    return trie;
  }

  add(set: Elements, value: Value): void {
    const end = set.reduce((node: SetTrie<Value>, element) => node.child(element), this);
    (end.values ??= []).push(value);
  }

  /** Whether a set contains one that is here, and whose value passes a test. */
  hasSubsetOf(set: Elements, passes: (value: Value) => boolean = always, from = 0): boolean {
    if (this.values?.some(passes)) return true;
    for (let at = from; this.children && at < set.length; at++)
      if (this.children.get(set[at])?.hasSubsetOf(set, passes, at + 1)) return true;
    return false;
  }

  /** Adds a set unless it contains one that is here, and tells whether it did. */
  admit(set: Elements, value: Value): boolean {
    if (this.hasSubsetOf(set)) return false;
    this.add(set, value);
    return true;
  }

  private child(element: number): SetTrie<Value> {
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
