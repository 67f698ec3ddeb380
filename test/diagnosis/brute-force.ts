// Diagnosis by trying everything.

function* subsets(count, size, from = 0) {
  if (size === 0) return yield [];
  for (let first = from; first < count; first++)
    for (const rest of subsets(count, size - 1, first + 1)) yield [first, ...rest];
}

/** The minimal sets of numbers below `count` that pass a test, smallest first. */
export const minimalSets = (count, passes, maxSize = count) => {
  const found = [];
  for (let size = 0; size <= maxSize; size++)
    for (const set of subsets(count, size))
      if (!found.some((smaller) => smaller.every((member) => set.includes(member))) && passes(set)) found.push(set);
  return found;
};
