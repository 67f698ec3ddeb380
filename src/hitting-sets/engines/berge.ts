// Takes the sets one at a time, the smallest first, and keeps all minimal hitting sets of those taken so far. It is
// Berge's algorithm, and that of de Kleer and Williams, "Diagnosing Multiple Faults".

import type { Elements, Problem } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { bySize, meets, plus } from "../sets.ts";

export const berge = ({ sets, maxSize, step }: Problem): Elements[] => {
  const refine = (hitting: Elements[], set: Elements): Elements[] => {
    const kept = hitting.filter((each) => meets(each, set));
    const short = hitting.filter((each) => each.length < maxSize && !meets(each, set));
    if (short.length === 0) return kept;
    // One extension never contains another, so only the sets that are kept can make it needless.
    const trie = SetTrie.of(kept);
    const extensionsOf = (each: Elements): Elements[] => {
      step();
      return set.map((element) => plus(each, element)).filter((extension) => !trie.hasSubsetOf(extension));
    };
    return kept.concat(short.flatMap(extensionsOf));
  };
  return sets.toSorted(bySize).reduce(refine, [[]]);
};
