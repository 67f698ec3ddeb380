// Names that must differ from one another.

/** A function that gives back each name as it is the first time, and with `#2`, `#3`, … after that. */
export const uniqueNamer = (): ((name: string) => string) => {
  const counts = new Map<string, number>();
  return (name) => {
    let [unique, count] = [name, counts.get(name) ?? 1];
    while (counts.has(unique)) unique = `${name}#${++count}`;
    counts.set(unique, 1).set(name, count);
    return unique;
  };
};
