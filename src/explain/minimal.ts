// Shrinks a set by halving: Junker, "QuickXplain: Preferred Explanations and Relaxations for Over-Constrained Problems".

/**
 * A minimal subset of `items` that still `suffices`, preferring early items. All of them together must suffice, and so
 * must every superset of a set that does. It takes about 2k log(n/k) questions to find k items among n.
 */
export const minimalSubset = <A>(items: readonly A[], suffices: (subset: readonly A[]) => boolean): A[] => {
  const needed = (given: readonly A[], isNew: boolean, open: readonly A[]): A[] => {
    if (isNew && suffices(given)) return [];
    if (open.length <= 1) return [...open];
    const [early, late] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
    const fromLate = needed([...given, ...early], true, late);
    return [...needed([...given, ...fromLate], fromLate.length > 0, early), ...fromLate];
  };
  return needed([], true, items);
};

/** The items that are not among some others. */
export const without = <A>(items: readonly A[], others: readonly A[]): A[] => {
  const dropped = new Set(others);
  return items.filter((item) => !dropped.has(item));
};
