// Marsaglia's xorshift generator from a seed, so that every run makes the same choices.

export class Random {
  private state: number;

  constructor(seed = 0) {
    // Zero is the one state that the generator never leaves.
    this.state = Math.imul(seed, 0x85ebca6b) ^ 0x2545f491 || 1;
  }

  /** 32 random bits. */
  bits(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    // The product hides the linear relations between outputs, which parity logic would notice.
    return Math.imul(this.state, 0x9e3779b1) ^ (this.state >>> 15);
  }

  below(bound: number): number {
    return Math.floor(((this.bits() >>> 0) / 2 ** 32) * bound);
  }

  /** The items in a random order, by Fisher and Yates. */
  shuffled<T>(items: readonly T[]): T[] {
    const order = [...items];
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  }
}
