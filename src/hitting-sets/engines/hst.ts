// A tree of subsets in which no set arises twice: elements are ranked as conflicts first mention them, and a node is
// extended only by elements ranked after its own. Wotawa, "A Variant of Reiter's Hitting-Set Algorithm".

import { Labels } from "../labels.ts";
import type { Elements, Inquiry } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { plus } from "../sets.ts";

interface Node {
  readonly path: Elements;
  /** The first rank that may be added. */
  readonly from: number;
}

export function* hst(inquiry: Inquiry): Iterable<Elements> {
  const [found, labels] = [new SetTrie(), new Labels(inquiry)];
  const [ranked, ranks] = [[] as number[], new Map<number, number>()];
  const rankOf = (element: number): number => {
    if (!ranks.has(element)) ranks.set(element, ranked.push(element) - 1);
    return ranks.get(element)!;
  };

  /** Past the last rank in its label, a node could never come to hit that label. */
  const childrenOf = ({ path, from }: Node, label: Elements): Node[] => {
    const last = label.reduce((most, element) => Math.max(most, rankOf(element)), -1);
    return ranked
      .slice(from, last + 1)
      .map((element, i) => ({ path: plus(path, element), from: from + i + 1 }))
      .filter((child) => !found.hasSubsetOf(child.path) && !inquiry.redundant?.(child.path));
  };

  for (let size = 0, level: Node[] = [{ path: [], from: 0 }]; level.length > 0; size++) {
    const open: [Node, Elements][] = [];
    for (const node of level) {
      const label = labels.missedBy(node.path);
      if (label) open.push([node, label]);
      else if (found.admit(node.path)) yield node.path;
    }
    if (size >= inquiry.maxSize) return;
    level = open.flatMap(([node, label]) => childrenOf(node, label));
  }
}
