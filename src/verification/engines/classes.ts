// Classes of nodes that no simulation has yet told apart, up to negation. Each is led by its earliest node.

import { type Aig, type Lit, nodeOf } from "../../model/aig.ts";
import type { Simulator } from "../../model/simulator.ts";

export class Classes {
  /** By node: the literal that it seems to equal, which is its own if it leads. */
  private readonly leaders: Int32Array;
  /** The nodes that do not lead, ascending. */
  private followers: number[] = [];

  /** Starts with all candidates in the class of the constant, each with its value in the simulator's first run. */
  constructor(aig: Aig, isCandidate: (node: number) => boolean, simulator: Simulator) {
    this.leaders = Int32Array.from({ length: aig.size }, (_, node) => 2 * node);
    for (let node = 1; node < aig.size; node++) {
      if (!isCandidate(node)) continue;
      this.leaders[node] = simulator.runs(2 * node) & 1;
      this.followers.push(node);
    }
  }

  get size(): number {
    return this.followers.length;
  }

  leader(node: number): Lit {
    return this.leaders[node];
  }

  isolate(node: number): void {
    this.leaders[node] = 2 * node;
  }

  /** Splits the classes by the values in a settled simulator, and says whether any split. */
  refine(simulator: Simulator): boolean {
    const { leaders, followers } = this;
    const splinters = new Map<string, Lit>();
    let kept = 0;
    for (const node of followers) {
      const leader = leaders[node];
      if (simulator.runs(2 * node) !== simulator.runs(leader)) {
        const aligned = 2 * node + (leader & 1);
        const key = `${nodeOf(leader)} ${simulator.runs(aligned)}`;
        if (!splinters.has(key)) splinters.set(key, aligned);
        leaders[node] = splinters.get(key)! ^ (leader & 1);
      }
      if (leaders[node] !== 2 * node) followers[kept++] = node;
    }
    followers.length = kept;
    return splinters.size > 0;
  }
}
