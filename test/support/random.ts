// A seeded source of choices, for inputs that are easier built step by step than described to fast-check.

export const randomFrom = (seed) => {
  let state = seed >>> 0;
  const word = () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (again ^ (again >>> 16)) >>> 0;
  };
  const below = (bound) => Math.floor((word() / 2 ** 32) * bound);
  return {
    word,
    below,
    chance: (probability = 0.5) => word() / 2 ** 32 < probability,
    pick: (items) => items[below(items.length)],
    shuffled: (items) =>
      items
        .map((item) => [word(), item])
        .toSorted(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
};
