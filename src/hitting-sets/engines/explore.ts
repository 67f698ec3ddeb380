// Walks the subsets layer by layer, and needs only a yes or a no for each. A set is tried when all its subsets in the
// layer before have failed, so whatever passes is minimal. Zanella and Pill, "Minimal Hitting Set Computation via
// Hypothesis Exploration".

import type { Elements, Inquiry } from "../problem.ts";

/** The sets with one more element, of which every subset in this layer has failed. */
function* successorsOf(failed: readonly Elements[]): Iterable<Elements> {
  const endings = new Map<string, number[]>();
  for (const set of failed) {
    const start = `${set.slice(0, -1)}`;
    if (!endings.has(start)) endings.set(start, []);
    endings.get(start)!.push(set.at(-1)!);
  }
  for (const set of failed) {
    let additions = endings.get(`${set.slice(0, -1)}`)!.filter((element) => element > set.at(-1)!);
    for (let left = 0; left < set.length - 1 && additions.length > 0; left++) {
      const allowed = endings.get(`${set.toSpliced(left, 1)}`) ?? [];
      additions = additions.filter((element) => allowed.includes(element));
    }
    for (const element of additions) yield [...set, element];
  }
}

export function* explore(inquiry: Inquiry): Iterable<Elements> {
  const hits = (set: Elements): boolean => inquiry.hits?.(set) ?? !inquiry.conflict(set);
  const everything = [...Array(inquiry.elementCount).keys()];
  if (hits([])) return yield [];
  if (!hits(everything)) return;

  let layer: Iterable<Elements> = everything.map((element) => [element]);
  for (let size = 1; size <= inquiry.maxSize; size++) {
    const failed: Elements[] = [];
    for (const set of layer) {
      inquiry.step();
      if (inquiry.redundant?.(set)) continue;
      if (hits(set)) yield set;
      else if (size < inquiry.maxSize) failed.push(set);
    }
    if (failed.length === 0) return;
    layer = successorsOf(failed);
  }
}
