// The gates that wait to be evaluated in an event-driven simulation, handed out level by level.

import type { Network } from "./network.ts";

export class Events {
  private readonly network: Network;
  /** For each level, the first of its waiting gates, or 0. */
  private readonly first: Int32Array;
  /** For each waiting gate the next on its level, or 0; -1 for a gate that is not waiting. */
  private readonly next: Int32Array;
  private level = 0;
  private waiting = 0;

  constructor(network: Network) {
    this.network = network;
    this.first = new Int32Array(network.size);
    this.next = new Int32Array(network.size).fill(-1);
  }

  wakeReaders(node: number): void {
    const { first, next } = this;
    const { fanouts, fanoutStart, levels } = this.network;
    for (let at = fanoutStart[node]; at < fanoutStart[node + 1]; at++) {
      const reader = fanouts[at];
      if (next[reader] >= 0) continue;
      const level = levels[reader];
      next[reader] = first[level];
      first[level] = reader;
      if (this.waiting++ === 0 || level < this.level) this.level = level;
    }
  }

  /** A waiting gate of the lowest level, or 0 if there is none. */
  take(): number {
    if (this.waiting === 0) return 0;
    const { first, next } = this;
    while (first[this.level] === 0) this.level++;
    const gate = first[this.level];
    first[this.level] = next[gate];
    next[gate] = -1;
    this.waiting--;
    return gate;
  }
}
