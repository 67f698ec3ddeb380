// HS-DAG without repeats: below an edge, the elements of the edges to its left are blocked, so the graph is a tree.
// When a label shrinks, the elements that it loses are blocked no longer, and the subtrees grow the edges they lacked.
// Pill and Quaritsch, "RC-Tree: A Variant Avoiding all the Redundancy in Reiter's Minimal Hitting Set Algorithm".

import { Labels } from "../labels.ts";
import type { Elements, Inquiry } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { plus } from "../sets.ts";

interface Node {
  readonly path: Elements;
  /** The node above, and the element on the edge from it. */
  readonly parent?: Node;
  readonly edge: number;
  label?: Elements;
  children?: Map<number, Node>;
  removed?: boolean;
}

const blockedAt = (node: Node): Set<number> => {
  const blocked = new Set<number>();
  for (let at = node; at.parent; at = at.parent)
    for (const element of at.parent.label!) if (element < at.edge) blocked.add(element);
  return blocked;
};

const remove = (node: Node): void => {
  node.removed = true;
  node.children?.forEach(remove);
};

export function* rcTree(inquiry: Inquiry): Iterable<Elements> {
  const found = new SetTrie();
  const root: Node = { path: [], edge: -1 };
  /** The nodes that wait for a label, by depth. */
  const waiting: Node[][] = [[root]];
  const isClosed = (path: Elements): boolean => found.hasSubsetOf(path) || inquiry.redundant?.(path) === true;

  const grow = (node: Node): void => {
    if (node.path.length >= inquiry.maxSize) return;
    const [blocked, children] = [blockedAt(node), (node.children ??= new Map())];
    for (const edge of node.label!.filter((element) => !blocked.has(element) && !children.has(element))) {
      const child = { path: plus(node.path, edge), parent: node, edge };
      if (isClosed(child.path)) continue;
      children.set(edge, child);
      (waiting[child.path.length] ??= []).push(child);
    }
  };

  const relabel = (node: Node, label: Elements, smaller: Elements, unblocked: boolean): void => {
    const shrinks = node.label === label;
    if (shrinks) node.label = smaller;
    for (const [edge, child] of node.children ?? []) {
      if (node.label!.includes(edge)) relabel(child, label, smaller, unblocked || shrinks);
      else if (node.children!.delete(edge)) remove(child);
    }
    if (unblocked && node.label) grow(node);
  };

  const labels = new Labels(inquiry, (label, smaller) => relabel(root, label, smaller, false));
  for (let node; (node = waiting.find((nodes) => nodes.length > 0)?.pop());) {
    if (node.path.length > inquiry.maxSize) return;
    if (node.removed || found.hasSubsetOf(node.path)) continue;
    node.label = labels.missedBy(node.path);
    if (!node.label && found.admit(node.path)) yield node.path;
    if (node.label && !node.removed) grow(node);
  }
}
