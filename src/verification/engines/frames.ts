// The frames of PDR. Frame k holds every state that can be reached in k steps or fewer. It is all states but the cubes
// of the lemmas at level k and above, and it has a solver of its own.

import { type Lit, nodeOf, not } from "../../model/aig.ts";
import { CircuitSolver, fanoutsOf } from "../circuit-solver.ts";
import type { Problem } from "../problem.ts";
import { type Cube, type Lifted, Lifter } from "./lifting.ts";

export interface Lemma {
  readonly cube: Cube;
  /** A hash of the literals, one bit each, which rules out most subsumptions at once. */
  readonly signature: number;
}

/** A solver starts afresh once it has taken this many clauses that stronger ones have replaced. */
const MAX_STALE = 300;
const ACTIVITY_GROWTH = 1.01;

const lemmaOf = (cube: Cube): Lemma => ({ cube, signature: cube.reduce((bits, lit) => bits | (1 << (lit % 31)), 0) });

const subsumes = (small: Lemma, large: Lemma): boolean => {
  if ((small.signature & ~large.signature) !== 0 || small.cube.length > large.cube.length) return false;
  let at = 0;
  for (const lit of large.cube) if (lit === small.cube[at]) at++;
  return at === small.cube.length;
};

export class Frames {
  /** The lemmas of each level. Level 0, the initial states, has none. */
  readonly levels: Lemma[][] = [];
  /** By node: how often a latch has been in lemmas lately. */
  readonly activity: Float64Array;
  private readonly problem: Problem;
  private readonly fanouts: Int32Array;
  private readonly lifter: Lifter;
  private readonly solvers: (CircuitSolver | undefined)[] = [];
  private readonly stale: number[] = [];
  /** By literal of a latch: the literal of its next value, and whether no initial state has it. */
  private readonly nexts: Int32Array;
  private readonly foreign: Uint8Array;
  private bump = 1;
  private work = 0;

  constructor(problem: Problem) {
    const { aig } = problem;
    this.problem = problem;
    this.fanouts = fanoutsOf(aig);
    this.activity = new Float64Array(aig.size);
    this.lifter = new Lifter(aig, this.activity);
    this.nexts = new Int32Array(2 * aig.size);
    this.foreign = new Uint8Array(2 * aig.size);
    for (const { lit, next, init } of aig.latches) {
      [this.nexts[lit], this.nexts[not(lit)]] = [next, not(next)];
      if (init !== undefined) this.foreign[init ? not(lit) : lit] = 1;
    }
    this.extend();
  }

  get top(): number {
    return this.levels.length - 1;
  }

  /** The work done since the last call. */
  bill(): number {
    const work = this.work + this.lifter.visits / 80;
    this.work = this.lifter.visits = 0;
    return work;
  }

  extend(): void {
    this.levels.push([]);
    this.stale.push(0);
  }

  meetsInitial(cube: Cube): boolean {
    return !cube.some((lit) => this.foreign[lit]);
  }

  /** Some states of the top frame that meet a target. */
  badStates(target: Lit): Lifted | undefined {
    return this.solve(this.top, [target]) ? this.lift(this.top, [target]) : undefined;
  }

  /**
   * If no step from outside a cube in the frame below `level` leads into it, the part of the cube that this rests on.
   * Neither meets the initial states.
   */
  blocked(cube: Cube, level: number): Cube | undefined {
    const { activity, nexts } = this;
    const ordered = cube.toSorted((a, b) => activity[nodeOf(b)] - activity[nodeOf(a)]);
    const assumptions = ordered.map((lit) => nexts[lit]);
    if (this.solve(level - 1, assumptions, cube.map(not))) return undefined;
    const solver = this.solverAt(level - 1);
    const core = cube.filter((lit) => solver.failed(nexts[lit]));
    if (!this.meetsInitial(core)) return core;
    const anchor = ordered.find((lit) => this.foreign[lit]);
    return cube.filter((lit) => lit === anchor || core.includes(lit));
  }

  /** After `blocked` has failed: states from which a step leads into the cube. */
  predecessor(cube: Cube, level: number): Lifted {
    const wanted = cube.map((lit) => this.nexts[lit]);
    return this.lift(level - 1, wanted);
  }

  /** After `blocked` has failed: the part of a cube that the state which leads into it shares. */
  sharedWithPredecessor(cube: Cube, level: number): Cube {
    const solver = this.solverAt(level - 1);
    return cube.filter((lit) => solver.value(lit));
  }

  /** The highest level, from `level` on, with a lemma that excludes all of a cube. */
  excludedAt(cube: Cube, level: number): number | undefined {
    const lemma = lemmaOf(cube);
    for (let k = this.top; k >= level; k--) {
      this.work += this.levels[k].length / 200;
      if (this.levels[k].some((other) => subsumes(other, lemma))) return k;
    }
    return undefined;
  }

  /** A lemma of exactly this level that excludes all of a cube. */
  lemmaWithin(cube: Cube, level: number): Cube | undefined {
    const lemma = lemmaOf(cube);
    return this.levels[level].find((other) => subsumes(other, lemma))?.cube;
  }

  /** Excludes a cube from the frames up to `level`. Those below `from` exclude it already. */
  add(cube: Cube, level: number, from = 1): void {
    const lemma = lemmaOf(cube);
    const clause = cube.map(not);
    for (let k = level, replaced = 0; k >= Math.max(1, from - 1); k--) {
      const before = this.levels[k];
      this.levels[k] = before.filter((other) => !subsumes(lemma, other));
      this.work += 0.3 + before.length / 100;
      if (k < from) break;
      replaced += before.length - this.levels[k].length;
      this.stale[k] += replaced;
      this.solvers[k]?.require(clause);
    }
    this.levels[level].push(lemma);
  }

  reward(cube: Cube): void {
    for (const lit of cube) this.activity[nodeOf(lit)] += this.bump;
    this.bump *= ACTIVITY_GROWTH;
    if (this.bump < 1e30) return;
    this.activity.forEach((value, node) => (this.activity[node] = value / this.bump));
    this.bump = 1;
  }

  private lift(level: number, wanted: readonly Lit[]): Lifted {
    const solver = this.solverAt(level);
    return this.lifter.lift([this.problem.constraint, ...wanted], (leaf) => solver.value(leaf));
  }

  private solve(level: number, assumptions: readonly Lit[], clause?: readonly Lit[]): boolean {
    if (this.stale[level] > MAX_STALE + this.levels[level].length) this.solvers[level] = undefined;
    const solver = this.solverAt(level);
    const result = solver.solve(assumptions, clause)!;
    this.work += 2 + assumptions.length / 4 + solver.bill();
    return result;
  }

  private solverAt(level: number): CircuitSolver {
    return (this.solvers[level] ??= this.newSolver(level));
  }

  private newSolver(level: number): CircuitSolver {
    const { aig, constraint } = this.problem;
    const solver = new CircuitSolver(aig, this.fanouts);
    solver.require([constraint]);
    if (level > 0) for (const { cube } of this.levels.slice(level).flat()) solver.require(cube.map(not));
    else for (const { lit, init } of aig.latches) if (init !== undefined) solver.require([init ? lit : not(lit)]);
    this.stale[level] = 0;
    this.work += 50;
    return solver;
  }
}
