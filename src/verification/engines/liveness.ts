// Liveness by way of safety. Biere, Artho and Schuppan, "Liveness Checking as Safety Checking", finds lassos, and
// Claessen and Sörensson, "A Liveness Checking Algorithm that Counts", proves that there is none.

import { type Lit, not } from "../../model/aig.ts";
import type { Witness } from "../../model/question.ts";
import type { Finding, Problem, Reduction } from "../problem.ts";
import type { Search } from "../search.ts";
import { Frames } from "./frames.ts";
import { reach } from "./pdr.ts";

const MAX_ROUNDS = 200;

/** A safety problem that guesses where the loop starts, remembers that state, and waits for it to come again. */
export const toSafety = (problem: Problem): Reduction => {
  const aig = problem.aig.clone();
  const save = aig.input("save");
  const saved = aig.latch("saved", false);
  const looping = (saved.next = aig.or(saved.lit, save));
  const returned = problem.aig.latches.map(({ lit, next }) => {
    if (next === lit) return saved.lit;
    const copy = aig.latch("copy", false);
    copy.next = aig.mux(saved.lit, copy.lit, aig.and(save, lit));
    return aig.iff(copy.lit, lit);
  });
  const met = problem.justice.map((condition) => {
    const seen = aig.latch("seen", false);
    seen.next = aig.and(looping, aig.or(seen.lit, condition));
    return seen.lit;
  });
  const constraint = aig.and(problem.constraint, aig.implies(looping, problem.target));
  const restore = ({ cycles }: Witness): Witness => ({
    cycles: cycles.slice(0, -1).map((high) => new Set([...high].filter((lit) => lit !== save))),
    loop: cycles.findIndex((high) => high.has(save)),
  });
  return { problem: { aig, constraint, target: aig.all([...met, ...returned]), justice: [] }, restore };
};

/** Bounds how often all conditions can be met in one stable stretch. Each bound that fails leaves its lemmas to the next. */
export function* kLiveness({
  aig: original,
  constraint,
  target: stable,
  justice,
}: Problem): Search<Finding | undefined> {
  const aig = original.clone();
  const seen = justice.map(() => aig.latch("seen", false));
  const met = justice.map((condition, i) => aig.and(stable, aig.or(seen[i].lit, condition)));
  const round = aig.all(met);
  seen.forEach((latch, i) => (latch.next = aig.and(met[i], not(round))));
  const exceeded: Lit[] = [round];
  while (exceeded.length < MAX_ROUNDS) {
    const counted = aig.latch("counted", false);
    counted.next = aig.or(aig.and(stable, counted.lit), exceeded.at(-1)!);
    exceeded.push(aig.and(round, counted.lit));
  }
  const frames = new Frames({ aig, constraint, target: round, justice: [] });
  for (const target of exceeded) {
    if (!(yield* reach(frames, target))) return { engine: "k-liveness" };
    yield frames.bill();
  }
  return undefined;
}
