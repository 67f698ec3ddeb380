// A first variable order, from which variables occur together. It looks at no name and at no order of declaration.

/** Larger sets say little about who belongs next to whom, and cost quadratic time. */
const MAX_TIE = 64;
/** How fast the pull of a placed item fades, so that a cluster is finished before the next is begun. */
const FADE = 0.9;
/** A hub is in so many times as many ties as the item that outdoes this share of all. */
const [HUB, ORDINARY] = [2, 0.7];
/** A tie that is wider than this counts less towards being a hub. */
const NARROW = 10;

type Tie = readonly number[];
type Bonds = readonly Map<number, number>[];

const bondsOf = (count: number, ties: readonly Tie[]): Bonds => {
  const bonds = Array.from({ length: count }, () => new Map<number, number>());
  for (const tie of ties) {
    for (const a of tie)
      for (const b of tie) if (a !== b) bonds[a].set(b, (bonds[a].get(b) ?? 0) + 1 / (tie.length - 1) ** 2);
  }
  return bonds;
};

const sum = (weights: Iterable<number>): number => [...weights].reduce((total, weight) => total + weight, 0);

/** The most bound item first; then each next is the one with the largest share of its bonds to those placed lately. */
const chain = (items: readonly number[], bonds: Bonds): number[] => {
  const total = bonds.map((bond) => sum(bond.values()));
  const [pull, recent] = [new Float64Array(bonds.length), new Float64Array(bonds.length)];
  const open = new Set(items.toSorted((a, b) => total[b] - total[a]));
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

/**
 * Orders the items 0 to count - 1. Hubs, which are tied to many others, steer and so come first. Without them the rest
 * falls into clusters, such as the signals of one client of an arbiter.
 */
export const orderByTies = (count: number, given: readonly Tie[]): number[] => {
  const items = Array.from({ length: count }, (_, item) => item);
  const ties = [...new Map(given.map((tie) => [tie.toSorted().join(), tie])).values()].filter(
    ({ length }) => length > 1 && length <= MAX_TIE,
  );
  const [bonds, degrees] = [bondsOf(count, ties), new Float64Array(count)];
  for (const tie of ties) for (const item of tie) degrees[item] += Math.min(1, NARROW / tie.length) ** 2;
  const ordinary = degrees.toSorted()[Math.floor(ORDINARY * count)];
  const isHub = (item: number): boolean => degrees[item] > HUB * ordinary;
  const rest = bondsOf(
    count,
    ties.map((tie) => tie.filter((item) => !isHub(item))),
  );
  return [
    ...chain(items.filter(isHub), bonds),
    ...chain(
      items.filter((item) => !isHub(item)),
      rest,
    ),
  ];
};
