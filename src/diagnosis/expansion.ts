// Expands minimum diagnoses of one known cycle by simulation. There every faulty gate gives the opposite of its normal
// value, and a diagnosis stays one when a gate in it gives way to its nearest dominator. So all of them are reached from
// the undominated ones by stepping down the dominator tree, one gate at a time, for as long as the test passes.

import { Aig, constant, FALSE, type Lit, nodeOf, not } from "../model/aig.ts";
import { reversed } from "../model/graph.ts";
import { Simulator } from "../model/simulator.ts";
import type { Hierarchy } from "./hierarchy.ts";
import type { Diagnosis } from "./problem.ts";
import { batchesOf, type Test } from "./test.ts";

/** The test as a circuit, with an input for each part of a pool that inverts its output. */
const flipCircuit = (test: Test, pool: readonly number[]): { aig: Aig; flips: Map<number, Lit>; passes: Lit } => {
  const {
    rig,
    start,
    steps: [{ given, expected }],
  } = test;
  const aig = new Aig();
  const flips = new Map(pool.map((part) => [part, aig.input(rig.parts[part].name)]));
  const leaves = new Map<number, Lit>();
  for (const lit of given) leaves.set(nodeOf(lit), constant(lit % 2 === 0));
  for (const { lit, init } of rig.aig.latches) leaves.set(nodeOf(lit), constant((start.get(lit) ?? init)!));
  const copy = rig.aig.copier(aig, (node) => leaves.get(node) ?? FALSE);
  const inOrder = pool.map((part) => rig.sites[part][0]).toSorted((a, b) => a.free[0] - b.free[0]);
  for (const { part, free, normal } of inOrder) {
    leaves.set(nodeOf(free[0]), not(copy(normal[0])));
    leaves.set(nodeOf(rig.switches[part]), flips.get(part)!);
  }
  return { aig, flips, passes: aig.all(expected.map(copy)) };
};

/** Every diagnosis below some undominated ones, they included. The pool holds their parts and all that these dominate. */
export function* expand(
  test: Test,
  { above }: Hierarchy,
  pool: readonly number[],
  tops: readonly Diagnosis[],
): Generator<Diagnosis> {
  const { aig, flips, passes } = flipCircuit(test, pool);
  const simulator = new Simulator(aig);
  const passing = (candidates: readonly Diagnosis[]): Diagnosis[] => {
    for (const lit of flips.values()) simulator.set(lit, false);
    candidates.forEach((candidate, lane) => {
      for (const lit of candidate.map((part) => flips.get(part)!))
        simulator.setRuns(lit, simulator.runs(lit) | (1 << lane));
    });
    simulator.settle();
    return candidates.filter((_, lane) => (simulator.runs(passes) >> lane) & 1);
  };
  const below = reversed(pool, (part) => above(part).slice(0, 1));
  // Members keep their places, so equal candidates are equal lists. Each step goes one deeper, so levels do not overlap.
  for (let level = tops; level.length > 0;) {
    yield* level;
    const candidates = level.flatMap((parts) =>
      parts.flatMap((part, i) => below(part).map((lower) => parts.with(i, lower))),
    );
    level = batchesOf([...new Map(candidates.map((candidate) => [candidate.join(), candidate])).values()]).flatMap(
      passing,
    );
  }
}
