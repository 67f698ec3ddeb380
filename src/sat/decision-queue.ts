// The order of decisions: the variable that was in a conflict last comes first. Biere and Fröhlich, "Evaluating CDCL
// Variable Scoring Schemes". Each query has variables of its own, which are sorted only roughly, in linear time.

import { enlarged } from "./clause-store.ts";

const BUCKETS = 33;

export class DecisionQueue {
  /** Variables, the most urgent last. One that moves to the end leaves a stale entry behind. */
  private order = new Int32Array(0);
  private length = 0;
  /** No entry after this one is unassigned. */
  private cursor = -1;
  private positions = new Int32Array(0);
  private lastConflicts = new Int32Array(0);
  private conflicts = 1 << 20;
  private readonly offsets = new Int32Array(BUCKETS + 1);

  reserve(variables: number): void {
    this.positions = enlarged(this.positions, variables);
    this.lastConflicts = enlarged(this.lastConflicts, variables);
    this.order = new Int32Array(3 * this.positions.length);
  }

  /** Starts again with the first `count` of some variables. */
  fill(variables: Int32Array, count: number): void {
    const { offsets, order, positions, lastConflicts, conflicts } = this;
    offsets.fill(0);
    for (let i = 0; i < count; i++) offsets[Math.clz32(conflicts - lastConflicts[variables[i]]) + 1]++;
    for (let bucket = 1; bucket < BUCKETS; bucket++) offsets[bucket] += offsets[bucket - 1];
    for (let i = 0; i < count; i++) {
      const variable = variables[i];
      const position = offsets[Math.clz32(conflicts - lastConflicts[variable])]++;
      order[position] = variable;
      positions[variable] = position;
    }
    this.length = count;
    this.cursor = count - 1;
  }

  /** Moves the variables of a conflict, which are all assigned, to the front. */
  bump(variables: number[]): void {
    const { positions, lastConflicts, order } = this;
    if (this.length + variables.length > order.length) this.compact();
    this.conflicts++;
    variables.sort((a, b) => positions[a] - positions[b]);
    for (const variable of variables) {
      lastConflicts[variable] = this.conflicts;
      positions[variable] = this.length;
      order[this.length++] = variable;
    }
  }

  /** Notes that a variable is unassigned again. */
  release(variable: number): void {
    if (this.positions[variable] > this.cursor) this.cursor = this.positions[variable];
  }

  /** The most urgent unassigned variable, given the values by literal, or -1. */
  next(values: Int8Array): number {
    const { order } = this;
    let at = this.cursor;
    while (at >= 0 && values[2 * order[at]] !== 0) at--;
    this.cursor = at;
    return at < 0 ? -1 : order[at];
  }

  private compact(): void {
    const { order, positions } = this;
    let kept = 0;
    for (let at = 0; at < this.length; at++) {
      if (positions[order[at]] !== at) continue;
      positions[order[at]] = kept;
      order[kept++] = order[at];
    }
    this.length = kept;
    this.cursor = kept - 1;
  }
}
