// An assignment, and unit propagation with two watched literals that stays inside a scope of variables.
// A literal is twice its variable, plus one for negation.

import { ClauseStore, enlarged, HEADER } from "./clause-store.ts";

export class Propagator {
  readonly store = new ClauseStore();
  /** By literal: 1 for true, -1 for false, 0 while unassigned. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  assigned = 0;
  /** Where on the trail each decision level starts. */
  readonly decisions: number[] = [];
  /** A variable is in scope if its stamp is at least `epoch`. At level 0 all are. */
  stamps = new Int32Array(0);
  epoch = 0;
  /** Watches and variables visited so far. */
  ticks = 0;
  private propagated = 0;

  reserve(variables: number): void {
    this.levels = enlarged(this.levels, variables);
    this.reasons = enlarged(this.reasons, variables);
    this.trail = enlarged(this.trail, variables);
    this.stamps = enlarged(this.stamps, variables);
    this.values = enlarged(this.values, 2 * variables);
    this.store.reserve(2 * variables);
  }

  assign(lit: number, reason: number): void {
    this.values[lit] = 1;
    this.values[lit ^ 1] = -1;
    this.levels[lit >> 1] = this.decisions.length;
    this.reasons[lit >> 1] = reason;
    this.trail[this.assigned++] = lit;
  }

  /** Takes back the levels above this one. */
  backtrack(level: number): void {
    if (this.decisions.length <= level) return;
    const { values, trail } = this;
    const start = this.decisions[level];
    for (let at = start; at < this.assigned; at++) values[trail[at]] = values[trail[at] ^ 1] = 0;
    this.assigned = this.propagated = start;
    this.decisions.length = level;
  }

  /** Takes back a literal of level 0 from which nothing followed. */
  retract(lit: number): void {
    this.trail[this.trail.lastIndexOf(lit, this.assigned - 1)] = this.trail[--this.assigned];
    this.values[lit] = this.values[lit ^ 1] = 0;
    this.propagated = this.assigned;
  }

  /** Gives a clause that has become false, or 0. */
  propagate(): number {
    let conflict = 0;
    while (conflict === 0 && this.propagated < this.assigned) conflict = this.visit(this.trail[this.propagated++] ^ 1);
    return conflict;
  }

  /** Visits the clauses that watch a false literal. One that a variable out of scope could satisfy is left alone. */
  private visit(lit: number): number {
    const { store, values, stamps } = this;
    const { arena } = store;
    const epoch = this.decisions.length === 0 ? 0 : this.epoch;
    let { watches } = store;
    let at = store.starts[lit];
    let stop = store.stops[lit];
    let conflict = 0;
    this.ticks += 4 + ((stop - at) >> 1);
    for (; at < stop && conflict === 0; at += 2) {
      const blocker = watches[at];
      if (values[blocker] > 0 || (values[blocker] === 0 && stamps[blocker >> 1] < epoch)) continue;
      const clause = watches[at + 1];
      if (clause < 0) {
        if (values[blocker] < 0) conflict = -clause;
        else this.assign(blocker, -clause);
        continue;
      }
      const first = clause + HEADER;
      const other = arena[first] ^ arena[first + 1] ^ lit;
      watches[at] = other;
      this.ticks += 2;
      if (values[other] > 0 || (values[other] === 0 && stamps[other >> 1] < epoch)) continue;
      const end = first + arena[clause];
      let spare = first + 2;
      while (spare < end && values[arena[spare]] < 0) spare++;
      if (spare === end) {
        if (values[other] < 0) conflict = clause;
        else this.assign(other, clause);
        continue;
      }
      arena[first] = other;
      arena[first + 1] = arena[spare];
      arena[spare] = lit;
      store.watch(arena[first + 1], other, clause);
      watches = store.watches;
      stop -= 2;
      watches[at] = watches[stop];
      watches[at + 1] = watches[stop + 1];
      at -= 2;
    }
    store.stops[lit] = stop;
    return conflict;
  }
}
