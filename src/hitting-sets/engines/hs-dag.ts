// Reiter's breadth-first tree, with one node for each set of elements. A node is labelled with a conflict that it
// misses, and has a child for each element of that conflict. When a label turns out to contain a smaller conflict,
// the needless edges are cut. Greiner, Smith and Wilkerson, "A Correction to the Algorithm in Reiter's Theory of
// Diagnosis".

import { Labels } from "../labels.ts";
import type { Elements, Inquiry } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { plus } from "../sets.ts";

interface Node {
  readonly path: Elements;
  label?: Elements;
  /** A node whose count falls to zero is out of the graph. */
  parents: number;
  children?: Map<number, Node>;
}

const cut = (node: Node, element: number): void => {
  const child = node.children!.get(element)!;
  node.children!.delete(element);
  if (--child.parents === 0) for (const edge of child.children?.keys() ?? []) cut(child, edge);
};

/** The next level: the children of these nodes, shared where their paths are equal. */
const expand = (nodes: readonly Node[], isClosed: (path: Elements) => boolean): Node[] => {
  const level = new Map<string, Node>();
  for (const node of nodes) {
    node.children = new Map();
    for (const element of node.label!) {
      const path = plus(node.path, element);
      if (isClosed(path)) continue;
      const child = level.get(`${path}`) ?? { path, parents: 0 };
      level.set(`${path}`, child);
      node.children.set(element, child);
      child.parents++;
    }
  }
  return [...level.values()];
};

export function* hsDag(inquiry: Inquiry): Iterable<Elements> {
  const found = new SetTrie();
  const inner: Node[] = [];
  const labels = new Labels(inquiry, (label, smaller) => {
    for (const node of inner.filter((each) => each.label === label)) {
      node.label = smaller;
      for (const element of node.children?.keys() ?? []) if (!smaller.includes(element)) cut(node, element);
    }
  });

  for (let size = 0, level: Node[] = [{ path: [], parents: 1 }]; level.length > 0; size++) {
    for (const node of level) {
      if (node.parents === 0) continue;
      node.label = labels.missedBy(node.path);
      if (node.label) inner.push(node);
      else if (found.admit(node.path)) yield node.path;
    }
    if (size >= inquiry.maxSize) return;
    const open = level.filter(({ label, parents }) => label && parents > 0);
    level = expand(open, (path) => found.hasSubsetOf(path) || inquiry.redundant?.(path) === true);
  }
}
