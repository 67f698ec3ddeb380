// Many small SAT queries about one graph, in its own literals. Inputs and latches are free. Gates are encoded as they
// are needed, with multiplexers and trees of conjunctions as single gates.

import { type Aig, FALSE, type Lit, nodeOf, not } from "../model/aig.ts";
import { enlarged } from "../sat/clause-store.ts";
import { ScopedSolver } from "../sat/scoped-solver.ts";

const MAX_CONJUNCTS = 16;
/** How many of the solver's ticks make one unit of work. */
const TICKS_PER_WORK = 110;

/** How many gates and latches read each node. */
export const fanoutsOf = (aig: Aig): Int32Array => {
  const fanouts = new Int32Array(aig.size);
  for (let node = 1; node < aig.size; node++) {
    if (!aig.isGate(node)) continue;
    fanouts[nodeOf(aig.left(node))]++;
    fanouts[nodeOf(aig.right(node))]++;
  }
  for (const { next } of aig.latches) fanouts[nodeOf(next)]++;
  return fanouts;
};

/** If a gate is a multiplexer: its select, and its values where that is true and where it is false. */
const muxAt = (aig: Aig, node: number): Lit[] | undefined => {
  const [left, right] = [aig.left(node), aig.right(node)];
  if (!(left & right & 1) || !aig.isGate(nodeOf(left)) || !aig.isGate(nodeOf(right))) return undefined;
  const [a, b] = [left, right].map((lit) => [aig.left(nodeOf(lit)), aig.right(nodeOf(lit))]);
  for (const i of [0, 1]) for (const j of [0, 1]) if (a[i] === not(b[j])) return [a[i], not(a[1 - i]), not(b[1 - j])];
  return undefined;
};

export class CircuitSolver {
  private readonly aig: Aig;
  private readonly fanouts?: Int32Array;
  private readonly solver = new ScopedSolver();
  /** The solver's literal for each node; 0 if it has none yet. */
  private images: Int32Array;
  private billed = 0;
  private encoded = 0;

  /** With `fanouts`, gates that only one other reads are merged into it. */
  constructor(aig: Aig, fanouts?: Int32Array) {
    this.aig = aig;
    this.fanouts = fanouts;
    this.images = new Int32Array(aig.size);
    this.images[FALSE] = this.solver.fresh();
    this.require([not(FALSE)]);
  }

  /** The work done since the last call. */
  bill(): number {
    const before = this.billed;
    this.billed = this.solver.ticks / TICKS_PER_WORK + this.encoded;
    return this.billed - before;
  }

  /** Demands that one of the literals is true. */
  require(clause: readonly Lit[]): void {
    this.solver.add(this.literals(clause));
  }

  /** Solves under assumptions, with one more clause for this call alone. Gives up after `conflicts`. */
  solve(assumptions: readonly Lit[], clause?: readonly Lit[], conflicts?: number): boolean | undefined {
    return this.solver.solve(this.literals(assumptions), clause && this.literals(clause), conflicts);
  }

  /** The value of an input or a latch in the last solution. */
  value(lit: Lit): boolean {
    return this.images[nodeOf(lit)] ? this.solver.value(this.image(lit)) : Boolean(lit & 1);
  }

  /** Whether the last refutation used this assumption. */
  failed(lit: Lit): boolean {
    return this.solver.failed(this.image(lit));
  }

  private image(lit: Lit): number {
    return this.images[nodeOf(lit)] ^ (lit & 1);
  }

  private literals(lits: readonly Lit[]): number[] {
    if (this.aig.size > this.images.length) this.images = enlarged(this.images, this.aig.size);
    return lits.map((lit) => {
      if (this.images[nodeOf(lit)] === 0) this.encode(nodeOf(lit));
      return this.image(lit);
    });
  }

  private conjunctsAt(node: number): Lit[] {
    const { aig, fanouts } = this;
    const conjuncts = new Set<Lit>();
    for (const open = [aig.left(node), aig.right(node)]; open.length > 0;) {
      const lit = open.pop()!;
      const inner = nodeOf(lit);
      const merges = !(lit & 1) && fanouts?.[inner] === 1 && aig.isGate(inner) && !muxAt(aig, inner);
      if (merges && conjuncts.size + open.length < MAX_CONJUNCTS) open.push(aig.left(inner), aig.right(inner));
      else conjuncts.add(lit);
    }
    return [...conjuncts];
  }

  private encode(root: number): void {
    const { aig, images } = this;
    for (const stack = [root]; stack.length > 0;) {
      const node = stack.pop()!;
      if (images[node] !== 0) continue;
      const mux = aig.isGate(node) ? muxAt(aig, node) : undefined;
      const operands = mux ?? (aig.isGate(node) ? this.conjunctsAt(node) : []);
      const missing = operands.map(nodeOf).filter((operand) => images[operand] === 0);
      if (missing.length > 0) stack.push(node, ...missing);
      else images[node] = this.gate(operands, mux !== undefined);
    }
  }

  private gate(operands: readonly Lit[], isMux: boolean): number {
    const { solver } = this;
    const lits = operands.map((lit) => this.image(lit));
    const gate = solver.fresh(lits);
    this.encoded += 2;
    if (isMux) {
      const [select, high, low] = lits;
      solver.define([not(select), not(high), gate]);
      solver.define([not(select), high, not(gate)]);
      solver.define([select, not(low), gate]);
      solver.define([select, low, not(gate)]);
    } else if (lits.length > 0) {
      for (const lit of lits) solver.define([not(gate), lit]);
      solver.define([gate, ...lits.map(not)]);
    }
    return gate;
  }
}
