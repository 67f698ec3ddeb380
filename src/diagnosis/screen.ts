// Clears most parts of a single fault by simulation alone. First a wrong value is traced back through the operands that
// control it, as in critical path tracing; then each part on every such path is made unknown, 32 parts at a time, and
// is cleared if something is wrong all the same (Boppana and Fujita's X-lists).

import { type Lit, nodeOf, not } from "../model/aig.ts";
import type { Simulator } from "../model/simulator.ts";
import { batchesOf, LANES, run, simulatorOf, type Test } from "./test.ts";

/** Later failures are seldom worth the memory for their cycles. */
const CYCLES_AFTER_FAILURE = 16;

interface Replay {
  /** By cycle and node: 1 if it is surely true, -1 if it is surely false. */
  readonly values: readonly Int8Array[];
  /** The first expectations that are surely not met. */
  readonly failures: readonly { readonly lit: Lit; readonly cycle: number }[];
}

const replay = (test: Test, simulator: Simulator): Replay => {
  const values: Int8Array[] = [];
  const failures: { lit: Lit; cycle: number }[] = [];
  for (const { expected } of run(test, simulator)) {
    const cycle = values.length;
    const frame = new Int8Array(test.rig.aig.size);
    for (let node = 0; node < frame.length; node++)
      frame[node] = simulator.runs(2 * node + 1) - simulator.runs(2 * node);
    values.push(frame);
    for (const lit of expected) if (simulator.value(lit) === false) failures.push({ lit, cycle });
    if (failures.length >= LANES || cycle >= failures[0]?.cycle + CYCLES_AFTER_FAILURE) break;
  }
  return { values, failures: failures.slice(0, LANES) };
};

/** For each of the first failures in a test, parts that force it if they are all healthy. */
export const tracedConflicts = (test: Test, simulator = simulatorOf(test.rig)): number[][] => {
  const { aig, switches } = test.rig;
  const { values, failures } = replay(test, simulator);
  // Each mark is a mask of the failures that rest on a node.
  const blamed = new Int32Array(switches.length);
  let marks = new Int32Array(aig.size);
  for (let cycle = failures.at(-1)?.cycle ?? -1; cycle >= 0; cycle--) {
    const isFalse = (lit: Lit): boolean => values[cycle][nodeOf(lit)] === (lit & 1 ? 1 : -1);
    failures.forEach((failure, i) => failure.cycle === cycle && (marks[nodeOf(failure.lit)] |= 1 << i));
    for (let node = aig.size - 1; node > 0; node--) {
      if (marks[node] === 0 || !aig.isGate(node)) continue;
      const [left, right] = [aig.left(node), aig.right(node)];
      if (isFalse(left) || !isFalse(right)) marks[nodeOf(left)] |= marks[node];
      if (!isFalse(left)) marks[nodeOf(right)] |= marks[node];
    }
    switches.forEach((lit, part) => (blamed[part] |= marks[nodeOf(lit)]));
    const earlier = new Int32Array(aig.size);
    for (const { lit, next } of aig.latches) earlier[nodeOf(next)] |= marks[nodeOf(lit)];
    marks = earlier;
  }
  return failures.map((_, i) => [...blamed.keys()].filter((part) => (blamed[part] >> i) & 1));
};

/** Those of at most 32 parts that leave nothing surely wrong in a test, when each alone is unknown. */
const hiding = (test: Test, simulator: Simulator, parts: readonly number[]): number[] => {
  const { switches } = test.rig;
  parts.forEach((part, lane) => simulator.setRuns(switches[part], 1 << lane));
  let alive = -1 >>> (LANES - parts.length);
  for (const { expected } of run(test, simulator)) {
    for (const lit of expected) alive &= ~simulator.runs(not(lit));
    if (alive === 0) break;
  }
  for (const part of parts) simulator.set(switches[part], false);
  return parts.filter((_, lane) => (alive >> lane) & 1);
};

/** Those of some parts that simulation cannot rule out as the only fault. */
export const screen = (tests: readonly Test[], parts: readonly number[]): number[] => {
  const simulators = new Map([...new Set(tests.map(({ rig }) => rig))].map((rig) => [rig, simulatorOf(rig)]));
  let left = [...parts];
  for (const test of tests)
    for (const conflict of tracedConflicts(test, simulators.get(test.rig))) {
      const members = new Set(conflict);
      left = left.filter((part) => members.has(part));
    }
  for (const test of tests) left = batchesOf(left).flatMap((batch) => hiding(test, simulators.get(test.rig)!, batch));
  return left;
};
