// Depth-first search that branches on the missed set with the fewest candidates, and keeps every chosen element
// critical: alone in hitting some set. Murakami and Uno, "Efficient Algorithms for Dualizing Large-Scale Hypergraphs".
//
// Sets are rows of bits, which allows two short cuts. An element that is in all critical sets of a chosen one would
// make that one needless, so it stops being a candidate, and no branch has to be tried and undone. A candidate that is
// in all missed sets then completes a minimal hitting set, so the leaves of the search are never visited.

import { Matrix, popcount } from "../matrix.ts";
import type { Elements, Problem } from "../problem.ts";

/**
 * The search, without recursion. The matrix keeps the missed sets first, and behind them the critical sets of each
 * chosen element in a stretch of their own, which shrinks as later elements are chosen.
 */
class Search {
  readonly chosen: number[] = [];
  /** The candidates that complete the chosen elements. */
  readonly finishers: Int32Array;
  private readonly problem: Problem;
  private readonly matrix: Matrix;
  private readonly words: number;
  /** For each depth, a row of the elements that may be added, and one of those that are still to be branched on. */
  private readonly candidates: Int32Array;
  private readonly branches: Int32Array;
  /** For each depth, where the missed sets end. The critical sets of the element before it start there. */
  private readonly missed: Int32Array;
  private readonly criticalEnds: Int32Array;
  /** Pairs of a depth and its earlier critical end, and for each depth the length to cut them back to. */
  private readonly trail: Int32Array;
  private readonly marks: Int32Array;
  private started = false;

  constructor(problem: Problem) {
    const depths = Math.min(problem.maxSize, problem.elementCount, problem.sets.length) + 1;
    this.problem = problem;
    this.matrix = new Matrix(problem);
    this.words = this.matrix.words;
    this.finishers = new Int32Array(this.words);
    this.candidates = new Int32Array(depths * this.words).fill(-1, 0, this.words);
    this.branches = new Int32Array(depths * this.words);
    this.missed = new Int32Array(depths).fill(problem.sets.length, 0, 1);
    this.criticalEnds = new Int32Array(depths);
    this.trail = new Int32Array(2 * problem.sets.length);
    this.marks = new Int32Array(depths);
  }

  /** Moves on to the next node that has finishers, and tells how many. At the end of the search it gives 0. */
  advance(): number {
    let finishers = this.started ? 0 : this.survey();
    this.started = true;
    while (finishers === 0) {
      const element = this.takeBranch();
      if (element < 0 && this.chosen.length === 0) break;
      if (element < 0) this.retreat();
      else finishers = this.choose(element);
    }
    return finishers;
  }

  /** The next element to try at this depth, or -1. The branches after it must do without it. */
  private takeBranch(): number {
    const { branches, candidates, words } = this;
    for (let word = 0, at = this.chosen.length * words; word < words; word++, at++) {
      const bit = branches[at] & -branches[at];
      if (bit === 0) continue;
      branches[at] ^= bit;
      candidates[at] ^= bit;
      return 32 * word + 31 - Math.clz32(bit);
    }
    return -1;
  }

  private choose(element: number): number {
    const { matrix, missed, criticalEnds, candidates, trail, words } = this;
    const depth = this.chosen.push(element);
    const row = depth * words;
    for (let at = row; at < row + words; at++) candidates[at] = candidates[at - words];
    missed[depth] = matrix.partition(0, missed[depth - 1], element);
    criticalEnds[depth] = missed[depth - 1];
    matrix.removeCommon(missed[depth], criticalEnds[depth], candidates, row);

    let mark = this.marks[depth - 1];
    for (let earlier = 1; earlier < depth; earlier++) {
      const end = matrix.partition(missed[earlier], criticalEnds[earlier], element);
      if (end === criticalEnds[earlier]) continue;
      trail[mark++] = earlier;
      trail[mark++] = criticalEnds[earlier];
      criticalEnds[earlier] = end;
      matrix.removeCommon(missed[earlier], end, candidates, row);
    }
    this.marks[depth] = mark;
    return this.survey();
  }

  private retreat(): void {
    const { trail, marks } = this;
    const depth = this.chosen.length;
    for (let at = marks[depth - 1]; at < marks[depth]; at += 2) this.criticalEnds[trail[at]] = trail[at + 1];
    this.chosen.pop();
  }

  /** Finds the finishers and the branches of a new node, and counts the finishers. */
  private survey(): number {
    const { matrix, candidates, branches, finishers, words } = this;
    const depth = this.chosen.length;
    const row = depth * words;
    const missed = this.missed[depth];
    this.problem.step();

    let count = 0;
    for (let word = 0; word < words; word++) {
      finishers[word] = matrix.common(0, missed, word, candidates[row + word]);
      candidates[row + word] ^= finishers[word];
      count += popcount(finishers[word]);
    }
    const room = this.problem.maxSize - depth;
    const hopeless = room === 1 || (room < missed && matrix.disjointCount(missed, candidates, row) > room);
    const pivot = hopeless ? -1 : matrix.sparsest(missed, candidates, row);
    for (let word = 0; word < words; word++)
      branches[row + word] = hopeless ? 0 : matrix.word(pivot, word) & candidates[row + word];
    return count;
  }
}

export function* mmcs(problem: Problem): Iterable<Elements> {
  const search = new Search(problem);
  while (search.advance() > 0)
    for (let word = 0; word < search.finishers.length; word++)
      for (let bits = search.finishers[word]; bits !== 0; bits &= bits - 1)
        yield [...search.chosen, 32 * word + 31 - Math.clz32(bits & -bits)];
}

/** The numbers of hitting sets that `mmcs` finds at each turn, without building them. */
export function* mmcsTallies(problem: Problem): Iterable<number> {
  const search = new Search(problem);
  for (let count; (count = search.advance()) > 0;) yield count;
}
