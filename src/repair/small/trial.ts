// What the search for small changes asks of a simulator. Each answer is about the counterexamples known by then.

import type { Change } from "./changes.ts";

export interface Trial {
  /** The changes that alone leave nothing failing, with or without new signals in them. */
  curing(kind: "closed" | "open"): Change[];
  /** Those of some changes that still do. */
  stillCuring(changes: readonly Change[]): Change[];
  /** Changes that leave less failing than there is, the most helpful first. */
  helping(): Change[];
}

/** The best few of each site, so that one site's many variants crowd out no other. */
export const mostHelpful = (scored: readonly (readonly [Change, gain: number])[], perSite: number): Change[] => {
  const counts = new Map<unknown, number>();
  return scored
    .toSorted(([a, first], [b, second]) => second - first || a.cost - b.cost)
    .map(([change]) => change)
    .filter(({ site }) => counts.set(site, (counts.get(site) ?? 0) + 1).get(site)! <= perSite);
};

export const countOnes = (mask: number): number => {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};
