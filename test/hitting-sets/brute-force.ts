// Minimal hitting sets by trying every subset, and families to try them on.

import fc from "fast-check";

export const hits = (family, candidate) => family.every((set) => set.some((element) => candidate.includes(element)));

export const subsetsOf = (elements) =>
  elements.reduce((subsets, element) => [...subsets, ...subsets.map((subset) => [...subset, element])], [[]]);

export const bruteForce = (family, maxSize = Infinity) =>
  subsetsOf([...new Set(family.flat())].sort((a, b) => a - b)).filter(
    (subset) =>
      subset.length <= maxSize && hits(family, subset) && subset.every((_, i) => !hits(family, subset.toSpliced(i, 1))),
  );

/** Sets as sorted texts, to compare them in any order. Repeats stay. */
export const canonical = (sets) => Array.from(sets, (set) => set.join(" ")).sort();

export const families = fc.array(fc.array(fc.nat(8), { minLength: 1, maxLength: 6 }), { maxLength: 12, size: "max" });
export const bounds = fc.constantFrom(0, 1, 2, 3, 4, Infinity, Infinity, Infinity);
