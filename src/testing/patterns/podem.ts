// Extends a cube until it detects one more fault, by Goel's PODEM: pick a value that would move the fault's effect
// towards an output, trace it back to an open input, set that input, and backtrack when every path is blocked.

import { FALSE, type Lit, nodeOf, not } from "../../model/aig.ts";
import type { Cube } from "../faults/cube.ts";
import { type Fault, type Network, soleReader } from "../faults/network.ts";
import { type Costs, costsOf } from "./scoap.ts";

interface Decision {
  readonly input: Lit;
  readonly mark: number;
  readonly isLastTry: boolean;
}

export class Podem {
  readonly cube: Cube;
  readonly costs: Costs;
  private readonly network: Network;
  /** The network's fan-outs, each node's from the easiest to observe to the hardest. */
  private readonly fanouts: Int32Array;
  private readonly visitedIn: Int32Array;
  private visit = 0;
  /** The path being explored, and for each node on it the next fan-out to try. */
  private readonly path: Int32Array;
  private readonly cursors: Int32Array;

  constructor(cube: Cube) {
    const { size, fanouts, fanoutStart } = cube.network;
    this.cube = cube;
    this.network = cube.network;
    this.costs = costsOf(cube.network);
    this.visitedIn = new Int32Array(size);
    this.path = new Int32Array(size);
    this.cursors = new Int32Array(size);
    this.fanouts = fanouts.slice();
    const { observe } = this.costs;
    for (let node = 0; node < size; node++)
      this.fanouts.subarray(fanoutStart[node], fanoutStart[node + 1]).sort((a, b) => observe[a] - observe[b]);
  }

  /**
   * True if the cube now detects the fault. Otherwise the cube is as it was, and the answer is false if no extension
   * exists, or undefined if the backtracks ran out.
   */
  extend(fault: Fault, backtracks: number): boolean | undefined {
    if (this.isBlocked(fault)) return false;
    const decisions: Decision[] = [];
    this.cube.inject(fault);
    const found = this.search(fault, decisions, backtracks);
    this.cube.heal();
    if (found) this.cube.assume(decisions.map(({ input }) => input));
    return found;
  }

  private search(fault: Fault, decisions: Decision[], backtracks: number): boolean | undefined {
    const { cube } = this;
    const decide = (input: Lit, isLastTry: boolean): void => {
      decisions.push({ input, mark: cube.mark, isLastTry });
      cube.assume([input]);
    };
    while (!cube.detected) {
      const frontier = this.frontier(nodeOf(fault));
      if (frontier !== 0) {
        decide(this.backtrace(frontier === nodeOf(fault) ? fault : this.sideInput(frontier)), false);
        continue;
      }
      while (decisions.at(-1)?.isLastTry) decisions.pop();
      const last = decisions.pop();
      if (!last) return false;
      if (backtracks-- === 0) return undefined;
      cube.undo(last.mark);
      decide(not(last.input), true);
    }
    return true;
  }

  /** A quick look at the fault's fan-out-free region, which turns most faults away from a cube that is nearly full. */
  private isBlocked(fault: Fault): boolean {
    const { cube, network } = this;
    const { fanins, faninStart, isXor } = network;
    cube.work++;
    if (cube.holds(not(fault))) return true;
    for (let node = nodeOf(fault), gate; (gate = soleReader(network, node)); node = gate) {
      if (isXor[gate]) continue;
      for (let at = faninStart[gate]; at < faninStart[gate + 1]; at++)
        if (nodeOf(fanins[at]) !== node && cube.holds(not(fanins[at]))) return true;
    }
    return false;
  }

  /** The first unknown node on a path from the fault to an output that is still open, or 0 if there is no such path. */
  private frontier(site: number): number {
    const { cube, path, cursors, visitedIn, fanouts } = this;
    const { fanoutStart, outputAt } = this.network;
    if (cube.isUnaffected(site)) return 0;
    const visit = ++this.visit;
    let depth = 0;
    path[0] = site;
    cursors[0] = fanoutStart[site];
    while (outputAt[path[depth]] < 0) {
      cube.work++;
      if (cursors[depth] === fanoutStart[path[depth] + 1]) {
        if (depth-- === 0) return 0;
        continue;
      }
      const reader = fanouts[cursors[depth]++];
      if (visitedIn[reader] === visit || cube.isUnaffected(reader)) continue;
      visitedIn[reader] = visit;
      path[++depth] = reader;
      cursors[depth] = fanoutStart[reader];
    }
    let first = 0;
    while (cube.isKnown(2 * path[first])) first++;
    return path[first];
  }

  /** A literal to make true, so that a gate lets the fault's effect pass. */
  private sideInput(gate: number): Lit {
    const lit = this.openFanin(gate, "all");
    return this.network.isXor[gate] ? this.easier(lit) : lit;
  }

  /** The literal of an open input that helps to make a literal true. */
  private backtrace(objective: Lit): Lit {
    let lit = objective;
    while (nodeOf(lit) > this.network.inputCount) {
      if (this.network.isXor[nodeOf(lit)]) lit = this.throughXor(lit);
      else lit = this.openFanin(nodeOf(lit), lit & 1 ? "one" : "all");
      this.cube.work++;
    }
    return lit;
  }

  /** Where all fan-ins must be true, the hardest, so as to fail early. Where one must be false, the easiest. */
  private openFanin(gate: number, need: "all" | "one"): Lit {
    const { fanins, faninStart } = this.network;
    let best = FALSE;
    let bestScore = -Infinity;
    for (let at = faninStart[gate]; at < faninStart[gate + 1]; at++) {
      if (this.cube.isKnown(fanins[at])) continue;
      const lit = need === "all" ? fanins[at] : not(fanins[at]);
      const score = need === "all" ? this.costs.control[lit] : -this.costs.control[lit];
      if (score <= bestScore) continue;
      best = lit;
      bestScore = score;
    }
    return best;
  }

  private throughXor(objective: Lit): Lit {
    const { fanins, faninStart } = this.network;
    const start = faninStart[nodeOf(objective)];
    const open = this.openFanin(nodeOf(objective), "all");
    const other = fanins[start] === open ? fanins[start + 1] : fanins[start];
    if (!this.cube.isKnown(other)) return this.easier(open);
    return open ^ (objective & 1) ^ Number(this.cube.holds(other));
  }

  private easier(lit: Lit): Lit {
    return this.costs.control[lit] <= this.costs.control[not(lit)] ? lit : not(lit);
  }
}
