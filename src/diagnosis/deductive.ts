// Deductive fault simulation as diagnosis (Alferes, Azevedo, Barahona, Damásio and Swift): with each value goes the set
// of stuck-at faults that flip it, as a bitset. A fault explains a test if it is in the set of every wrong value and of
// no right one. For pairs, each fault that might be the first is put in, and the same pass finds the second.

import { type Lit, nodeOf } from "../model/aig.ts";
import type { Simulator } from "../model/simulator.ts";
import { type FaultModel, partsIn, stuckValues } from "./fault.ts";
import type { Diagnosis } from "./problem.ts";
import { type Rig, stimuliOf } from "./rig.ts";
import { tracedConflicts } from "./screen.ts";
import { run, simulatorOf, type Test } from "./test.ts";

/** Operations on words past which SAT is the likelier to find the pairs first. */
const MAX_PAIR_WORK = 5e10;

interface StuckAt {
  readonly part: number;
  readonly value: boolean;
}

/** A bit for each fault. `undefined` is the empty set, which spares most gates their work. */
type Faults = Int32Array | undefined;

/** Whether every part is one bit, and the tests leave nothing unknown that what they expect could depend on. */
export const suitsDeduction = (tests: readonly Test[]): boolean =>
  tests.every(({ rig, lasso, steps, start }) => {
    if (lasso || rig !== tests[0].rig) return false;
    if (!rig.sites.every((sites) => sites.length === 1 && sites[0].seen.length === 1)) return false;
    const ports = stimuliOf(rig).length;
    const started = rig.aig.latches.every(({ lit, init }) => (start.has(lit) ? start.get(lit) : init) !== undefined);
    return started && steps.every(({ given }) => given.length === ports);
  });

class Deduction {
  private readonly rig: Rig;
  private readonly faults: readonly StuckAt[];
  private readonly simulator: Simulator;
  private readonly words: number;
  /** By node. A set is shared with an operand where it is the same, and else lies in the node's own store. */
  private readonly sets: Faults[];
  private readonly stores: Faults[];
  /** By the node that a part's switch leads to: its normal literal, and where its own faults are in the sets. */
  private readonly outputs: ({ seen: Lit; normal: Lit; own: number[] } | undefined)[];

  /** Follows these faults alone. */
  constructor(rig: Rig, faults: readonly StuckAt[]) {
    this.rig = rig;
    this.faults = faults;
    this.simulator = simulatorOf(rig);
    this.words = Math.ceil(faults.length / 32);
    [this.sets, this.stores, this.outputs] = [0, 1, 2].map(() => Array.from({ length: rig.aig.size }, () => undefined));
    for (const [{ seen, normal, free }] of rig.sites) {
      this.outputs[nodeOf(seen[0])] = { seen: seen[0], normal: normal[0], own: [] };
      this.simulator.set(free[0], false);
    }
    faults.forEach(({ part }, index) => this.outputs[nodeOf(rig.sites[part][0].seen[0])]!.own.push(index));
  }

  /** The faults that make all the tests pass, alone or together with one that is put in first. */
  explaining(tests: readonly Test[], first?: StuckAt): StuckAt[] {
    const { rig, simulator } = this;
    const alive = new Int32Array(this.words).fill(-1);
    const stuck = first && rig.sites[first.part][0];
    if (stuck) simulator.set(stuck.free[0], first.value);
    if (first) simulator.set(rig.switches[first.part], true);
    for (const test of tests) this.sift(test, alive, stuck ? nodeOf(stuck.seen[0]) : -1);
    if (first) simulator.set(rig.switches[first.part], false);
    return this.faults.filter((_, index) => (alive[index >> 5] >> index) & 1);
  }

  private sift(test: Test, alive: Int32Array, stuck: number): void {
    const { sets, simulator } = this;
    const { latches } = this.rig.aig;
    for (const { lit } of latches) sets[nodeOf(lit)] = undefined;
    for (const { expected } of run(test, simulator)) {
      if (alive.every((word) => word === 0)) return;
      this.propagate(stuck);
      for (const lit of expected) {
        const [set, isRight] = [sets[nodeOf(lit)], simulator.runs(lit)];
        for (let i = 0; i < alive.length; i++) alive[i] &= (set?.[i] ?? 0) ^ isRight;
      }
      const coming = latches.map(({ next }) => sets[nodeOf(next)]?.slice());
      latches.forEach(({ lit }, i) => (sets[nodeOf(lit)] = coming[i]));
    }
  }

  private propagate(stuck: number): void {
    const { aig } = this.rig;
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isGate(node)) continue;
      if (node === stuck) this.sets[node] = undefined;
      else if (this.outputs[node]) this.sets[node] = this.atOutput(node);
      else this.sets[node] = this.atGate(node, aig.left(node), aig.right(node));
    }
  }

  /** A part's own stuck value overrides whatever reaches it. */
  private atOutput(node: number): Faults {
    const { seen, normal, own } = this.outputs[node]!;
    const reaching = this.sets[nodeOf(normal)];
    if (own.length === 0) return reaching;
    const set = this.store(node);
    if (reaching) set.set(reaching);
    else set.fill(0);
    for (const index of own) {
      if (this.faults[index].value === this.simulator.value(seen)) set[index >> 5] &= ~(1 << index);
      else set[index >> 5] |= 1 << index;
    }
    return set;
  }

  /** A union if both operands are true, an intersection if both are false, and otherwise a difference. */
  private atGate(node: number, left: Lit, right: Lit): Faults {
    const [a, b] = [this.sets[nodeOf(left)], this.sets[nodeOf(right)]];
    const [x, y] = [this.simulator.runs(left), this.simulator.runs(right)];
    if (!a) return x ? b : undefined;
    if (!b) return y ? a : undefined;
    const set = this.store(node);
    for (let i = 0; i < set.length; i++) set[i] = ((a[i] ^ x) & (b[i] ^ y)) ^ (x & y);
    return set;
  }

  private store(node: number): Int32Array {
    return (this.stores[node] ??= new Int32Array(this.words));
  }
}

const stuckAt = (parts: readonly number[], model: FaultModel): StuckAt[] =>
  parts.flatMap((part) => stuckValues(model).map((value) => ({ part, value })));

/** The parts of a pool that explain the tests alone. */
export const deduceSingles = (tests: readonly Test[], pool: readonly number[], model: FaultModel): Diagnosis[] =>
  partsIn(new Deduction(tests[0].rig, stuckAt(pool, model)).explaining(tests)).map((part) => [part]);

/** The pairs in a pool that has no single fault, unless they are too many to try. One of a pair lies in every conflict. */
export const deducePairs = (
  tests: readonly Test[],
  pool: readonly number[],
  model: FaultModel,
  maxWork = MAX_PAIR_WORK,
): Diagnosis[] | undefined => {
  const members = new Set(pool);
  const [conflict] = tests.flatMap((test) => tracedConflicts(test)).toSorted((a, b) => a.length - b.length);
  const firsts = stuckAt(
    conflict.filter((part) => members.has(part)),
    model,
  );
  const steps = tests.reduce((sum, test) => sum + test.steps.length, 0);
  const work = firsts.length * steps * tests[0].rig.aig.size * (pool.length / 16);
  if (work > maxWork) return undefined;
  const deduction = new Deduction(tests[0].rig, stuckAt(pool, model));
  const pairs = firsts.flatMap((first) =>
    deduction.explaining(tests, first).map((second) => [first.part, second.part].toSorted((a, b) => a - b)),
  );
  return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
};
