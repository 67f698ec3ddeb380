// Widens one state to a cube of states that all do the same under the same inputs. It keeps only the latches that
// justify the wanted values, and where a gate leaves a choice, those that have been in the most lemmas.

import { type Aig, type Lit, nodeOf } from "../../model/aig.ts";

/** Literals of latches, ascending. */
export type Cube = readonly Lit[];

export interface Lifted {
  readonly cube: Cube;
  /** The inputs that must be true; the others that matter are false. */
  readonly inputs: readonly Lit[];
}

export class Lifter {
  /** Nodes visited so far. */
  visits = 0;
  private readonly aig: Aig;
  private readonly activity: Float64Array;
  private readonly values: Uint8Array;
  /** The cost of the dearest latch that a node's justification needs. */
  private readonly costs: Float64Array;
  private readonly stamps: Int32Array;
  private epoch = 0;

  constructor(aig: Aig, activity: Float64Array) {
    this.aig = aig;
    this.activity = activity;
    this.values = new Uint8Array(aig.size);
    this.costs = new Float64Array(aig.size);
    this.stamps = new Int32Array(aig.size);
  }

  /** `valueOf` gives the inputs and latches values under which all of `wanted` are true. */
  lift(wanted: readonly Lit[], valueOf: (leaf: Lit) => boolean): Lifted {
    this.evaluate(wanted, valueOf);
    const { aig, values, costs, stamps } = this;
    const epoch = ++this.epoch;
    const [cube, inputs]: Lit[][] = [[], []];
    const isFalse = (lit: Lit): boolean => values[nodeOf(lit)] === (lit & 1);
    const costOf = (lit: Lit): number => (stamps[nodeOf(lit)] === epoch ? -1 : costs[nodeOf(lit)]);
    for (const stack = wanted.map(nodeOf); stack.length > 0;) {
      const node = stack.pop()!;
      if (stamps[node] === epoch || node === 0) continue;
      stamps[node] = epoch;
      if (aig.isGate(node)) {
        const left = aig.left(node);
        const right = aig.right(node);
        if (values[node]) stack.push(nodeOf(left), nodeOf(right));
        else stack.push(nodeOf(isFalse(left) && (!isFalse(right) || costOf(left) <= costOf(right)) ? left : right));
      } else if (aig.latchAt(node)) cube.push(2 * node + 1 - values[node]);
      else if (values[node]) inputs.push(2 * node);
    }
    return { cube: cube.toSorted((a, b) => a - b), inputs };
  }

  private evaluate(roots: readonly Lit[], valueOf: (leaf: Lit) => boolean): void {
    const { aig, values, costs, stamps } = this;
    const epoch = (stamps[0] = ++this.epoch);
    for (const stack = roots.map(nodeOf); stack.length > 0; this.visits++) {
      const node = stack[stack.length - 1];
      if (stamps[node] === epoch) stack.pop();
      else if (!aig.isGate(node)) {
        values[node] = Number(valueOf(2 * node));
        costs[node] = aig.latchAt(node) ? 1 / (1 + this.activity[node]) : 0;
        stamps[node] = epoch;
      } else if (stamps[nodeOf(aig.left(node))] !== epoch) stack.push(nodeOf(aig.left(node)));
      else if (stamps[nodeOf(aig.right(node))] !== epoch) stack.push(nodeOf(aig.right(node)));
      else {
        this.combine(node);
        stamps[stack.pop()!] = epoch;
      }
    }
  }

  private combine(node: number): void {
    const { aig, values, costs } = this;
    const left = aig.left(node);
    const right = aig.right(node);
    const a = values[nodeOf(left)] ^ (left & 1);
    const b = values[nodeOf(right)] ^ (right & 1);
    values[node] = a & b;
    if (a !== b) costs[node] = costs[nodeOf(a ? right : left)];
    else if (a) costs[node] = Math.max(costs[nodeOf(left)], costs[nodeOf(right)]);
    else costs[node] = Math.min(costs[nodeOf(left)], costs[nodeOf(right)]);
  }
}
