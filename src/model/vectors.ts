// Formats that know only bits spell a vector as `bus[0]`, `bus[1]`, …. This puts such vectors together again.

import type { Net } from "./netlist.ts";
import type { Range, Shape } from "./signal.ts";

/** A name such as `bus[3]` or `bus[7:4]`, taken apart. */
export const selectionIn = (text: string): { name: string; range: Range } | undefined => {
  const [, name, left, right = left] = /^(.*\S)\s?\[(-?\d{1,9})(?::(-?\d{1,9}))?\]$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, range: { left: Number(left), right: Number(right) } };
};

export interface Gathered<A> extends Shape {
  /** Least significant first. */
  readonly parts: readonly A[];
}

/** The items in their order, with each gapless family of bits as one vector, where its first member stood. */
export const gather = <A extends Shape>(items: readonly A[]): Gathered<A>[] => {
  const names = new Set(items.map(({ name }) => name));
  const families = new Map<string, [index: number, item: A][]>();
  for (const item of items) {
    const bit = item.range || !item.name.endsWith("]") ? undefined : selectionIn(item.name);
    if (!bit || bit.range.left !== bit.range.right || names.has(bit.name)) continue;
    if (!families.has(bit.name)) families.set(bit.name, []);
    families.get(bit.name)!.push([bit.range.left, item]);
  }
  const vectors = new Map<A, Gathered<A>>();
  for (const [name, members] of families) {
    members.sort(([a], [b]) => a - b);
    const range = { left: members[members.length - 1][0], right: members[0][0] };
    if (members.some(([index], i) => index !== range.right + i)) continue;
    const vector = { name, range, parts: members.map(([, item]) => item) };
    for (const part of vector.parts) vectors.set(part, vector);
  }
  const alone = (item: A): Gathered<A> => ({ name: item.name, range: item.range, signed: item.signed, parts: [item] });
  return [...new Set(items.map((item) => vectors.get(item) ?? alone(item)))];
};

export const gatherNets = (nets: readonly Net[]): Net[] =>
  gather(nets).map(({ name, range, parts }) =>
    name === parts[0].name
      ? parts[0]
      : { name, range, span: parts[0].span, wires: parts.flatMap(({ wires }) => wires) },
  );
