// The conflicts that a tree search has been told. Reiter labels a node with one of them where he can, because a new
// one costs a call of the prover.

import type { Elements, Inquiry } from "./problem.ts";
import { isSubset, meets } from "./sets.ts";

export class Labels {
  private known: Elements[] = [];
  private readonly inquiry: Pick<Inquiry, "conflict" | "step">;
  private readonly onShrink: (label: Elements, smaller: Elements) => void;

  /** `onShrink` hears of each label that a new and smaller conflict replaces. */
  constructor(inquiry: Labels["inquiry"], onShrink: Labels["onShrink"] = () => {}) {
    this.inquiry = inquiry;
    this.onShrink = onShrink;
  }

  /** A conflict that the candidate misses, or `undefined` if it is a hitting set. */
  missedBy(candidate: Elements): Elements | undefined {
    this.inquiry.step();
    return this.known.find((label) => !meets(label, candidate)) ?? this.ask(candidate);
  }

  private ask(candidate: Elements): Elements | undefined {
    const conflict = this.inquiry.conflict(candidate);
    if (!conflict) return undefined;
    const replaced = this.known.filter((label) => isSubset(conflict, label));
    this.known = [...this.known.filter((label) => !replaced.includes(label)), conflict];
    for (const label of replaced) this.onShrink(label, conflict);
    return conflict;
  }
}
