// Splits the family on the elements of its smallest set: each is either chosen, or barred from the branches after it.
// With room for one more element, only those that are in every set are tried. Lin and Jiang's Boolean algorithm, as
// in Pill and Quaritsch, "Optimizations for the Boolean Approach to Computing Minimal Hitting Sets".

import { Cover } from "../cover.ts";
import type { Elements, Problem } from "../problem.ts";
import { SetTrie } from "../set-trie.ts";
import { barring, commonTo, missedBy, plus, smallestOf } from "../sets.ts";

/** Some chosen elements, and the sets that they miss. */
interface Term {
  readonly chosen: Elements;
  readonly sets: readonly Elements[];
}

function* split({ chosen, sets }: Term, { maxSize, step }: Problem): Iterable<Term> {
  step();
  if (chosen.length === maxSize - 1)
    return yield* commonTo(sets).map((element) => ({ chosen: plus(chosen, element), sets: [] }));
  let rest = sets;
  for (const element of smallestOf(sets)) {
    yield { chosen: plus(chosen, element), sets: missedBy(rest, element) };
    rest = barring(rest, element);
  }
}

/** Depth first. A result is minimal if each of its elements hits a set alone, so none has to be kept. */
export function* booleanRecursive(problem: Problem): Iterable<Elements> {
  const cover = new Cover(problem);
  function* resolve(term: Term): Iterable<Elements> {
    if (term.sets.length > 0) for (const part of split(term, problem)) yield* resolve(part);
    else if (cover.choose(term.chosen).irredundant) yield term.chosen;
  }
  yield* resolve({ chosen: [], sets: problem.sets });
}

/** From a work list, the smallest first, so that a term is dropped as soon as it contains a result. */
export function* booleanIterative(problem: Problem): Iterable<Elements> {
  const found = new SetTrie();
  for (let terms: Term[] = [{ chosen: [], sets: problem.sets }]; terms.length > 0;) {
    const next: Term[] = [];
    for (const term of terms)
      for (const part of split(term, problem)) {
        if (part.sets.length === 0 && found.admit(part.chosen)) yield part.chosen;
        else if (!found.hasSubsetOf(part.chosen)) next.push(part);
      }
    terms = next;
  }
}
