// A first variable order, from which variables occur together. It looks at no name and at no order of declaration.

/** Larger sets say little about who belongs next to whom, and cost quadratic time. */
const MAX_TIE = 64;
/** How fast the pull of a placed item fades, so that a cluster is finished before the next is begun. */
const FADE = 0.9;

/**
 * Orders the items 0 to count - 1. Those that are tied to many others steer, so they come first; then each next item
 * is the one with the largest share of its ties to the items placed lately.
 */
export const orderByTies = (count: number, ties: readonly (readonly number[])[]): number[] => {
  const bonds = Array.from({ length: count }, () => new Map<number, number>());
  for (const tie of new Map(ties.map((items) => [items.toSorted().join(), items])).values()) {
    if (tie.length > MAX_TIE) continue;
    for (const a of tie)
      for (const b of tie) if (a !== b) bonds[a].set(b, (bonds[a].get(b) ?? 0) + 1 / (tie.length - 1));
  }
  const total = bonds.map((bond) => [...bond.values()].reduce((sum, weight) => sum + weight, 0));

  const pull = new Float64Array(count);
  const recent = new Float64Array(count);
  const open = new Set(Array.from({ length: count }, (_, item) => item).toSorted((a, b) => total[b] - total[a]));
  const order: number[] = [];
  while (open.size > 0) {
    let [best, bestScore] = [-1, -1];
    for (const item of open) {
      const score = (pull[item] + recent[item]) / (total[item] || 1);
      if (score > bestScore + 1e-9) [best, bestScore] = [item, score];
      recent[item] *= FADE;
    }
    open.delete(best);
    order.push(best);
    for (const [other, weight] of bonds[best]) {
      pull[other] += weight;
      recent[other] += weight;
    }
  }
  return order;
};
