// Sequential logic laid out over time, as combinational logic. Only what is asked for is built, and constants fold.

import { type Aig, constant, FALSE, type Input, type Latch, type Lit, nodeOf } from "./aig.ts";

export interface UnrollingOptions {
  /** What an input is in a cycle. By default, or on `undefined`, a new input of the target. */
  readonly input?: (input: Input, cycle: number) => Lit | undefined;
  /** What a latch is in cycle 0. By default, or on `undefined`, its initial value, or a new input if it has none. */
  readonly start?: (latch: Latch) => Lit | undefined;
}

const MISSING = -1;

export class Unrolling {
  readonly aig: Aig;
  readonly target: Aig;
  private readonly options: UnrollingOptions;
  private readonly frames: Int32Array[] = [];

  constructor(aig: Aig, target: Aig, options: UnrollingOptions = {}) {
    this.aig = aig;
    this.target = target;
    this.options = options;
  }

  /** The target's literal for `lit` in a cycle. */
  at(lit: Lit, cycle: number): Lit {
    const { aig } = this;
    const stack = [nodeOf(lit), cycle];
    const need = (part: Lit, when: number): Lit => {
      const image = this.frame(when)[nodeOf(part)];
      if (image === MISSING) stack.push(nodeOf(part), when);
      return image === MISSING ? MISSING : image ^ (part & 1);
    };
    while (stack.length > 0) {
      const [node, when] = [stack[stack.length - 2], stack[stack.length - 1]];
      const frame = this.frame(when);
      if (frame[node] !== MISSING) stack.length -= 2;
      else if (aig.isGate(node)) {
        const left = need(aig.left(node), when);
        const right = left === FALSE || left === MISSING ? left : need(aig.right(node), when);
        if (right !== MISSING) frame[node] = this.target.and(left, right);
      } else {
        const latch = aig.latchAt(node);
        frame[node] = !latch
          ? this.input(aig.inputAt(node)!, when)
          : when === 0
            ? this.start(latch)
            : need(latch.next, when - 1);
      }
    }
    return this.frame(cycle)[nodeOf(lit)] ^ (lit & 1);
  }

  private input(input: Input, cycle: number): Lit {
    return this.options.input?.(input, cycle) ?? this.target.input(`${input.name}@${cycle}`);
  }

  private start(latch: Latch): Lit {
    return (
      this.options.start?.(latch) ?? (latch.init === undefined ? this.target.input(latch.name) : constant(latch.init))
    );
  }

  private frame(cycle: number): Int32Array {
    const old: Int32Array | undefined = this.frames[cycle];
    if (old?.length === this.aig.size) return old;
    const frame = new Int32Array(this.aig.size).fill(MISSING);
    frame.set(old ?? [FALSE]);
    return (this.frames[cycle] = frame);
  }
}
