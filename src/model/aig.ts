// And-inverter graphs with latches: the logic that specifications, monitors, designs and controllers all become.
// A graph only grows, and equal gates are shared. Literals are as in AIGER: twice the node, plus one for negation.

import { LimitReached } from "./errors.ts";
import { LIMITS } from "./limits.ts";

export type Lit = number;

export const FALSE: Lit = 0;
export const TRUE: Lit = 1;

export const not = (lit: Lit): Lit => lit ^ 1;
export const nodeOf = (lit: Lit): number => lit >> 1;
export const constant = (value: boolean): Lit => (value ? TRUE : FALSE);

export interface Input {
  readonly lit: Lit;
  readonly name: string;
}

export interface Latch {
  readonly lit: Lit;
  readonly name: string;
  /** Undefined for a latch that may start at either value. */
  readonly init: boolean | undefined;
  next: Lit;
}

/** What `right` holds for a node that is no gate; `left` is then its index in its own list. */
const INPUT = -1;
const LATCH = -2;

export class Aig {
  readonly inputs: Input[] = [];
  readonly latches: Latch[] = [];

  private lefts = new Int32Array(64);
  private rights = new Int32Array(64);
  private table = new Int32Array(128);
  private count = 1;
  private readonly delays = new Map<number, Lit>();

  /** The number of nodes, the constant included. Every gate comes after its operands. */
  get size(): number {
    return this.count;
  }

  get gateCount(): number {
    return this.count - 1 - this.inputs.length - this.latches.length;
  }

  isGate(node: number): boolean {
    return node > 0 && this.rights[node] >= 0;
  }

  left(node: number): Lit {
    return this.lefts[node];
  }

  right(node: number): Lit {
    return this.rights[node];
  }

  latchAt(node: number): Latch | undefined {
    return this.rights[node] === LATCH ? this.latches[this.lefts[node]] : undefined;
  }

  inputAt(node: number): Input | undefined {
    return this.rights[node] === INPUT ? this.inputs[this.lefts[node]] : undefined;
  }

  input(name: string): Lit {
    const lit = this.append(this.inputs.length, INPUT);
    this.inputs.push({ lit, name });
    return lit;
  }

  /** A latch that keeps its value until its `next` is set. */
  latch(name: string, init: boolean | undefined): Latch {
    const lit = this.append(this.latches.length, LATCH);
    const latch = { lit, name, init, next: lit };
    this.latches.push(latch);
    return latch;
  }

  /** A latch that follows `lit` by one cycle. Equal requests share it. */
  delay(lit: Lit, init: boolean, name: string): Lit {
    const key = 2 * lit + Number(init);
    if (!this.delays.has(key)) {
      const latch = this.latch(name, init);
      latch.next = lit;
      this.delays.set(key, latch.lit);
    }
    return this.delays.get(key) as Lit;
  }

  /** False in cycle 0, and true ever after. */
  get started(): Lit {
    return this.delay(TRUE, false, "started");
  }

  and(x: Lit, y: Lit): Lit {
    const [a, b] = x < y ? [x, y] : [y, x];
    if (a === FALSE || a === not(b)) return FALSE;
    if (a === TRUE || a === b) return b;
    const slot = this.slotFor(a, b);
    if (this.table[slot]) return 2 * this.table[slot];
    this.table[slot] = this.count;
    return this.append(a, b);
  }

  or(a: Lit, b: Lit): Lit {
    return not(this.and(not(a), not(b)));
  }

  implies(a: Lit, b: Lit): Lit {
    return this.or(not(a), b);
  }

  xor(a: Lit, b: Lit): Lit {
    const [x, y] = [a & ~1, b & ~1];
    return this.or(this.and(x, not(y)), this.and(not(x), y)) ^ ((a ^ b) & 1);
  }

  iff(a: Lit, b: Lit): Lit {
    return not(this.xor(a, b));
  }

  mux(select: Lit, ifTrue: Lit, ifFalse: Lit): Lit {
    if (ifTrue === ifFalse) return ifTrue;
    if (ifTrue === TRUE) return this.or(select, ifFalse);
    if (ifFalse === TRUE) return this.implies(select, ifTrue);
    return this.or(this.and(select, ifTrue), this.and(not(select), ifFalse));
  }

  /** The conjunction, as a balanced tree. */
  all(lits: readonly Lit[]): Lit {
    if (lits.length <= 1) return lits[0] ?? TRUE;
    const half = lits.length >> 1;
    return this.and(this.all(lits.slice(0, half)), this.all(lits.slice(half)));
  }

  any(lits: readonly Lit[]): Lit {
    return not(this.all(lits.map(not)));
  }

  /** The nodes that some literals depend on, ascending: within one cycle, or through latches as well. */
  cone(roots: Iterable<Lit>, reach: "cycle" | "sequential" = "cycle"): number[] {
    const seen = new Set<number>();
    for (const root of roots) seen.add(nodeOf(root));
    for (const node of seen) {
      const latch = reach === "sequential" && this.latchAt(node);
      if (latch) seen.add(nodeOf(latch.next));
      else if (this.isGate(node)) seen.add(nodeOf(this.lefts[node])).add(nodeOf(this.rights[node]));
    }
    seen.delete(0);
    return Array.from(Int32Array.from(seen).toSorted());
  }

  /** The inputs and latches that some literals depend on within one cycle. */
  leaves(roots: Iterable<Lit>): number[] {
    return this.cone(roots).filter((node) => !this.isGate(node));
  }

  /** The literals whose conjunction a literal is. */
  conjuncts(lit: Lit): Lit[] {
    const found = new Set([lit]);
    const isConjunction = (part: Lit): boolean => !(part & 1) && this.isGate(nodeOf(part));
    for (const part of found) if (isConjunction(part)) found.add(this.left(nodeOf(part))).add(this.right(nodeOf(part)));
    return [...found].filter((part) => part !== TRUE && !isConjunction(part));
  }

  /** A function that copies literals into `target`, which may be this graph, with `leaf` for inputs and latches. */
  copier(target: Aig, leaf: (node: number) => Lit): (lit: Lit) => Lit {
    const images = new Map<number, Lit>([[0, FALSE]]);
    const image = (lit: Lit): Lit => (images.get(nodeOf(lit)) as Lit) ^ (lit & 1);
    return (lit) => {
      const stack = [nodeOf(lit)];
      while (stack.length > 0) {
        const node = stack[stack.length - 1];
        if (images.has(node)) stack.pop();
        else if (!this.isGate(node)) images.set(node, leaf(node));
        else if (!images.has(nodeOf(this.lefts[node]))) stack.push(nodeOf(this.lefts[node]));
        else if (!images.has(nodeOf(this.rights[node]))) stack.push(nodeOf(this.rights[node]));
        else images.set(node, target.and(image(this.lefts[node]), image(this.rights[node])));
      }
      return image(lit);
    };
  }

  /** Like `copier`, but it brings along the latches that a literal depends on. */
  importer(target: Aig, input: (input: Input) => Lit): (lit: Lit) => Lit {
    const open: [from: Latch, to: Latch][] = [];
    const copy = this.copier(target, (node) => {
      const latch = this.latchAt(node);
      if (!latch) return input(this.inputAt(node) as Input);
      if (latch.next === TRUE && latch.init === false) return target.started;
      const twin = target.latch(latch.name, latch.init);
      open.push([latch, twin]);
      return twin.lit;
    });
    return (lit) => {
      const result = copy(lit);
      for (let pair = open.pop(); pair; pair = open.pop()) pair[1].next = copy(pair[0].next);
      return result;
    };
  }

  /** A copy with the same literals, to build on without changing this one. */
  clone(): Aig {
    const copy = new Aig();
    for (const input of this.inputs) copy.inputs.push(input);
    for (const latch of this.latches) copy.latches.push({ ...latch });
    for (const [key, lit] of this.delays) copy.delays.set(key, lit);
    [copy.lefts, copy.rights, copy.table] = [this.lefts.slice(), this.rights.slice(), this.table.slice()];
    copy.count = this.count;
    return copy;
  }

  private slotFor(a: Lit, b: Lit): number {
    const mask = this.table.length - 1;
    let slot = (Math.imul(Math.imul(a, 0x85ebca6b) + b, 0x9e3779b1) >>> 6) & mask;
    for (let node = this.table[slot]; node; node = this.table[slot]) {
      if (this.lefts[node] === a && this.rights[node] === b) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private append(left: number, right: number): Lit {
    this.lefts[this.count] = left;
    this.rights[this.count] = right;
    if (++this.count === this.lefts.length) this.grow();
    return 2 * (this.count - 1);
  }

  private grow(): void {
    if (this.count > LIMITS.gates) throw new LimitReached(`the logic has more than ${LIMITS.gates} gates`);
    const doubled = (array: Int32Array): Int32Array<ArrayBuffer> => {
      const larger = new Int32Array(2 * array.length);
      larger.set(array);
      return larger;
    };
    [this.lefts, this.rights] = [doubled(this.lefts), doubled(this.rights)];
    this.table = new Int32Array(2 * this.lefts.length);
    for (let node = 1; node < this.count; node++)
      if (this.isGate(node)) this.table[this.slotFor(this.lefts[node], this.rights[node])] = node;
  }
}
