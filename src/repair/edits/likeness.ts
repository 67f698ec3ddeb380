// A name is most easily mistaken for one that looks like it.

import { editDistance } from "../../model/errors.ts";

/** From 0 for equal names to 1 for names with nothing in common. */
export const unlikeness = (a: string, b: string): number =>
  editDistance(a.slice(0, 40), b.slice(0, 40)) / Math.min(40, Math.max(a.length, b.length));

/** Those of some items whose texts are most like one text, but not that text itself. */
export const likest = <A extends { readonly text: string }>(text: string, items: readonly A[], count: number): A[] =>
  items
    .filter((item) => item.text !== text)
    .map((item) => ({ item, distance: unlikeness(text, item.text) }))
    .toSorted((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ item }) => item);
