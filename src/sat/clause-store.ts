// Clauses and their watch lists, each kind in one flat array.

/** A clause is its size, its glue and then its literals. It is known by its offset. */
export const GLUE = 1;
export const HEADER = 2;

/** A copy of an array with room for at least `size` entries. */
export const enlarged = <A extends Int32Array | Int8Array>(array: A, size: number): A => {
  const larger = new (array.constructor as new (length: number) => A)(Math.max(size, 2 * array.length));
  larger.set(array);
  return larger;
};

export class ClauseStore {
  arena = new Int32Array(256);
  /** Offset 0 stands for no clause. */
  end = 1;
  /** Watches are pairs: another literal of the clause, and its offset, which is negated if the clause is binary. */
  watches = new Int32Array(512);
  /** By literal: where its watches start and stop, and where their room ends. */
  starts = new Int32Array(0);
  stops = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;

  reserve(literals: number): void {
    this.starts = enlarged(this.starts, literals);
    this.stops = enlarged(this.stops, literals);
    this.limits = enlarged(this.limits, literals);
  }

  /** Stores a clause of two or more literals, and watches the first two. */
  attach(lits: readonly number[], glue: number): number {
    const clause = this.end;
    this.end += HEADER + lits.length;
    if (this.end > this.arena.length) this.arena = enlarged(this.arena, this.end);
    this.arena[clause] = lits.length;
    this.arena[clause + GLUE] = glue;
    for (let i = 0; i < lits.length; i++) this.arena[clause + HEADER + i] = lits[i];
    const tag = lits.length === 2 ? -clause : clause;
    this.watch(lits[0], lits[1], tag);
    this.watch(lits[1], lits[0], tag);
    return clause;
  }

  /** Stops watching a clause, and gives it the glue -1. */
  detach(clause: number): void {
    const { arena, watches, stops } = this;
    for (let i = 0; i < 2; i++) {
      const lit = arena[clause + HEADER + i];
      let at = (stops[lit] -= 2);
      while (Math.abs(watches[at + 1]) !== clause) at -= 2;
      watches[at] = watches[stops[lit]];
      watches[at + 1] = watches[stops[lit] + 1];
    }
    arena[clause + GLUE] = -1;
    if (clause + HEADER + arena[clause] === this.end) this.end = clause;
  }

  /** This may replace `watches` by a larger array. */
  watch(lit: number, other: number, tag: number): void {
    if (this.stops[lit] === this.limits[lit]) this.relocate(lit);
    this.watches[this.stops[lit]] = other;
    this.watches[this.stops[lit] + 1] = tag;
    this.stops[lit] += 2;
  }

  /** Empties the store, and gives the clauses that were attached, oldest first. */
  drain(): { lits: number[]; glue: number }[] {
    const { arena, end } = this;
    const clauses = [];
    for (let clause = 1; clause < end; clause += HEADER + arena[clause]) {
      if (arena[clause + GLUE] < 0) continue;
      const lits: number[] = [];
      for (let i = 0; i < arena[clause]; i++) lits.push(arena[clause + HEADER + i]);
      clauses.push({ lits, glue: arena[clause + GLUE] });
    }
    this.stops.set(this.starts);
    this.end = 1;
    return clauses;
  }

  private relocate(lit: number): void {
    const size = this.stops[lit] - this.starts[lit];
    const start = this.used;
    this.used += Math.max(8, 2 * size);
    if (this.used > this.watches.length) this.watches = enlarged(this.watches, this.used);
    if (size > 0) this.watches.copyWithin(start, this.starts[lit], this.stops[lit]);
    this.starts[lit] = start;
    this.stops[lit] = start + size;
    this.limits[lit] = this.used;
  }
}
