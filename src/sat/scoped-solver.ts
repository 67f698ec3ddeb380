// A small CDCL solver for very many easy queries. Variables may be defined as functions of others, and a query assigns
// only those that it depends on, since the rest can always follow. The idea is that of Su, Yang, Ci, Li, Bu and Huang,
// "Deeply Optimizing the SAT Solver for the IC3 Algorithm". A literal is twice its variable, plus one for negation.

import { enlarged, HEADER } from "./clause-store.ts";
import { DecisionQueue } from "./decision-queue.ts";
import { Propagator } from "./propagator.ts";

/** The literal that switches on a query's own clause. Whatever is learnt from that clause holds its negation. */
const ACTIVE = 0;
const INACTIVE = 1;
/** The stamp of a variable that is in the scope of every query. */
const ALWAYS = 2 ** 31 - 1;
const RESTART_CONFLICTS = 64;
/** Learnt clauses with no more glue than this are kept for good. */
const TIGHT = 2;
const MAX_MINIMIZATION_DEPTH = 30;

export class ScopedSolver {
  private readonly state = new Propagator();
  private readonly queue = new DecisionQueue();
  private count = 0;
  private contradictory = false;

  /** The variables that each one is a function of lie between its offset and the next. */
  private operands = new Int32Array(64);
  private offsets = new Int32Array(1);
  /** The variables in scope. The first `lasting` are so in every query. */
  private scope = new Int32Array(0);
  private lasting = 0;

  private phases = new Int8Array(0);
  private seen = new Int8Array(0);
  private marked: number[] = [];
  private temporaries: number[] = [];
  private core = new Set<number>();
  private learnt = 0;
  private maxLearnt = 1000;

  constructor() {
    this.fresh();
    this.state.stamps[ACTIVE] = ALWAYS;
  }

  /** A measure of the time spent, which is the same from run to run. */
  get ticks(): number {
    return this.state.ticks;
  }

  /** The literal of a new variable. If it is a function of other literals, `define` must say which. */
  fresh(operands: readonly number[] = []): number {
    if (this.count === this.phases.length) this.reserve(Math.max(64, 2 * this.count));
    let end = this.offsets[this.count];
    if (end + operands.length > this.operands.length) this.operands = enlarged(this.operands, end + operands.length);
    for (const lit of operands) this.operands[end++] = lit >> 1;
    this.offsets[this.count + 1] = end;
    this.phases[this.count] = 1;
    return 2 * this.count++;
  }

  /** Adds a clause of a variable's definition, or one that follows from the others. */
  define(clause: readonly number[]): void {
    this.backtrack(0);
    this.insert(clause, 0);
    this.contradictory ||= this.state.propagate() !== 0;
  }

  /** Adds a clause that restricts the solutions. */
  add(clause: readonly number[]): void {
    this.lasting = this.widen(this.lasting, clause, ALWAYS);
    this.define(clause);
  }

  /** Solves under assumptions, with one more clause for this call alone. Gives up after `conflicts`. */
  solve(assumptions: readonly number[], clause?: readonly number[], conflicts = Infinity): boolean | undefined {
    const { state } = this;
    this.backtrack(0);
    this.core = new Set();
    if (this.contradictory) return false;
    state.epoch++;
    const size = this.widen(this.widen(this.lasting, assumptions, state.epoch), clause ?? [], state.epoch);
    if (clause) this.insert([...clause, INACTIVE], 0);
    const result = this.search([ACTIVE, ...assumptions], size, conflicts);
    this.backtrack(0);
    for (let temporary; (temporary = this.temporaries.pop());) state.store.detach(temporary);
    if (state.values[INACTIVE] > 0) state.retract(INACTIVE);
    return result;
  }

  /** A literal's value in the last solution. It means nothing for a defined variable that was out of scope. */
  value(lit: number): boolean {
    const fixed = this.state.values[lit];
    return fixed === 0 ? this.phases[lit >> 1] === (lit & 1) : fixed > 0;
  }

  /** Whether the last refutation used this assumption. */
  failed(lit: number): boolean {
    return this.core.has(lit);
  }

  private reserve(variables: number): void {
    this.state.reserve(variables);
    this.queue.reserve(variables);
    this.offsets = enlarged(this.offsets, variables + 1);
    this.scope = enlarged(this.scope, variables);
    this.phases = enlarged(this.phases, variables);
    this.seen = enlarged(this.seen, variables);
  }

  /** Brings some literals and all that they depend on into a scope of `size` variables, and gives its new size. */
  private widen(size: number, lits: readonly number[], stamp: number): number {
    const { scope, operands, offsets } = this;
    const { stamps, values } = this.state;
    let end = size;
    for (const lit of lits) {
      if (stamps[lit >> 1] >= stamp) continue;
      stamps[lit >> 1] = stamp;
      scope[end++] = lit >> 1;
    }
    for (let at = size; at < end; at++) {
      const variable = scope[at];
      if (stamp !== ALWAYS && values[2 * variable] !== 0) continue;
      for (let i = offsets[variable]; i < offsets[variable + 1]; i++) {
        if (stamps[operands[i]] >= stamp) continue;
        stamps[operands[i]] = stamp;
        scope[end++] = operands[i];
      }
    }
    this.state.ticks += 20 + end - size;
    return end;
  }

  /** Adds a clause at level 0, less the literals that are false there. */
  private insert(clause: readonly number[], glue: number): void {
    const { state, seen } = this;
    const lits: number[] = [];
    let satisfied = false;
    for (const lit of clause) {
      const sign = lit & 1 ? -1 : 1;
      satisfied ||= state.values[lit] > 0 || seen[lit >> 1] === -sign;
      if (state.values[lit] !== 0 || seen[lit >> 1] !== 0) continue;
      seen[lit >> 1] = sign;
      lits.push(lit);
    }
    for (const lit of lits) seen[lit >> 1] = 0;
    state.ticks += 10 + clause.length;
    if (satisfied) return;
    if (lits.length === 0) this.contradictory = true;
    else if (lits.length === 1) state.assign(lits[0], 0);
    else this.attach(lits, glue);
  }

  private attach(lits: readonly number[], glue: number): number {
    const clause = this.state.store.attach(lits, glue);
    if (lits.includes(INACTIVE)) this.temporaries.push(clause);
    else if (glue > TIGHT) this.learnt++;
    return clause;
  }

  private search(assumptions: readonly number[], size: number, limit: number): boolean | undefined {
    const { state, queue } = this;
    let queued = false;
    for (let conflicts = 0, restart = RESTART_CONFLICTS; ;) {
      const conflict = state.propagate();
      const level = state.decisions.length;
      if (conflict !== 0) {
        this.contradictory = level === 0;
        if (level <= assumptions.length) return this.refute(this.literalsOf(conflict));
        this.learn(conflict);
        conflicts++;
      } else if (conflicts > limit) return undefined;
      else if (conflicts >= restart || this.learnt > this.maxLearnt) {
        restart = conflicts + RESTART_CONFLICTS + (conflicts >> 4);
        this.backtrack(this.learnt > this.maxLearnt ? 0 : assumptions.length);
        if (this.learnt > this.maxLearnt) this.reduce();
      } else if (level < assumptions.length) {
        const lit = assumptions[level];
        if (state.values[lit] < 0) {
          this.core.add(lit);
          return this.refute([lit]);
        }
        state.decisions.push(state.assigned);
        if (state.values[lit] === 0) state.assign(lit, 0);
      } else {
        if (!queued) queue.fill(this.scope, size);
        if (!queued) state.ticks += size;
        queued = true;
        const variable = queue.next(state.values);
        if (variable < 0) return true;
        state.decisions.push(state.assigned);
        state.assign(2 * variable + this.phases[variable], 0);
      }
    }
  }

  private backtrack(level: number): void {
    const { state, phases, queue } = this;
    if (state.decisions.length <= level) return;
    for (let at = state.decisions[level]; at < state.assigned; at++) {
      const lit = state.trail[at];
      phases[lit >> 1] = lit & 1;
      if (lit !== ACTIVE) queue.release(lit >> 1);
    }
    state.backtrack(level);
  }

  private literalsOf(clause: number): Int32Array {
    const { arena } = this.state.store;
    return arena.subarray(clause + HEADER, clause + HEADER + arena[clause]);
  }

  /** Notes the assumptions that made some literals false. */
  private refute(lits: Iterable<number>): false {
    const { state, seen } = this;
    const { arena } = state.store;
    for (const lit of lits) if (state.levels[lit >> 1] > 0) seen[lit >> 1] = 1;
    for (let at = state.assigned - 1; at >= (state.decisions[0] ?? state.assigned); at--) {
      const variable = state.trail[at] >> 1;
      if (!seen[variable]) continue;
      const reason = state.reasons[variable];
      if (reason === 0) this.core.add(state.trail[at]);
      for (let i = reason + HEADER; i < reason + HEADER + arena[reason]; i++)
        if (state.levels[arena[i] >> 1] > 0) seen[arena[i] >> 1] = 1;
      seen[variable] = 0;
    }
    return false;
  }

  /** Learns the clause of the first unique implication point, and jumps back to where it is a unit. */
  private learn(conflict: number): void {
    const { state, seen } = this;
    const { levels } = state;
    const found = this.analyze(conflict);
    this.queue.bump(this.marked.filter((variable) => variable !== ACTIVE));
    const lits = found.filter((lit, i) => i === 0 || !this.isImplied(lit >> 1, 0));
    for (const variable of this.marked) seen[variable] = 0;
    state.ticks += 50 + 12 * this.marked.length;

    for (let i = 2; i < lits.length; i++)
      if (levels[lits[i] >> 1] > levels[lits[1] >> 1]) [lits[1], lits[i]] = [lits[i], lits[1]];
    const glue = new Set(lits.map((lit) => levels[lit >> 1])).size;
    this.backtrack(lits.length > 1 ? levels[lits[1] >> 1] : 0);
    state.assign(lits[0], lits.length > 1 ? this.attach(lits, glue) : 0);
  }

  private analyze(conflict: number): number[] {
    const { seen } = this;
    const { levels, trail, reasons, decisions, assigned, store } = this.state;
    const { arena } = store;
    const lits = [0];
    this.marked = [];
    for (let clause = conflict, open = 0, at = assigned; ; clause = reasons[trail[at] >> 1]) {
      for (let i = clause + HEADER; i < clause + HEADER + arena[clause]; i++) {
        const variable = arena[i] >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.marked.push(variable);
        if (levels[variable] === decisions.length) open++;
        else lits.push(arena[i]);
      }
      while (!seen[trail[--at] >> 1]);
      lits[0] = trail[at] ^ 1;
      if (--open === 0) return lits;
    }
  }

  /** Whether a variable's value follows from those of the learnt clause. In `seen`, 1 is yes and -1 is no. */
  private isImplied(variable: number, depth: number): boolean {
    const { seen, state } = this;
    const { arena } = state.store;
    const reason = state.reasons[variable];
    if (reason === 0 || depth > MAX_MINIMIZATION_DEPTH) return false;
    for (let i = reason + HEADER; i < reason + HEADER + arena[reason]; i++) {
      const other = arena[i] >> 1;
      if (other === variable || state.levels[other] === 0) continue;
      if (seen[other] === 0) {
        seen[other] = this.isImplied(other, depth + 1) ? 1 : -1;
        this.marked.push(other);
      }
      if (seen[other] < 0) return false;
    }
    return true;
  }

  /** Forgets the clauses that level 0 satisfies, and the half of the learnt ones that has the most glue. */
  private reduce(): void {
    const clauses = this.state.store.drain();
    const loose = clauses.filter(({ glue }) => glue > TIGHT).toSorted((a, b) => b.glue - a.glue);
    const dropped = new Set(loose.slice(0, (loose.length + 1) >> 1));
    [this.learnt, this.temporaries] = [0, []];
    for (const clause of clauses) if (!dropped.has(clause)) this.insert(clause.lits, clause.glue);
    this.maxLearnt = Math.max(this.maxLearnt + 100, 2 * this.learnt);
  }
}
