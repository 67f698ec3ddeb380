// The other way round: the specification is right, and some bits of the trace are at fault.

import { enumerate } from "../../diagnosis/enumerate.ts";
import { Aig, type Lit, TRUE } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { bitNames } from "../../model/signal.ts";
import type { Spec } from "../../model/spec.ts";
import { Solver } from "../../sat/solver.ts";
import { demandsOf, type Expectation } from "./expectation.ts";

export interface Flip {
  /** A bit's name, such as `grant[1]`. */
  readonly signal: string;
  readonly cycle: number;
  /** What the bit should be. */
  readonly value: 0 | 1;
}

/** At most so many sets are listed, of at most so many bits each. */
const [MAX_SETS, MAX_FLIPS] = [6, 12];
/** What one question may cost, in conflicts times the bits that may flip, since a conflict takes longer among more. */
const MAX_WORK = 2_000_000;

/** Some minimal sets of bits whose flipping gives a trace its expected verdict, smallest first. */
export const flipsFor = (spec: Spec, expectation: Expectation): Flip[][] => {
  const names = new Map(spec.signals.flatMap((signal) => bitNames(signal).map((name, i) => [signal.bits[i], name])));
  const target = new Aig();
  const flips = new Map<Lit, Flip>();
  const signal = (recorded: Lit, bit: Lit, cycle: number): Lit => {
    if (recorded > TRUE) return recorded;
    const selector = target.input("flip");
    flips.set(selector, { signal: names.get(bit)!, cycle, value: recorded === TRUE ? 0 : 1 });
    return selector ^ recorded;
  };
  const demands = demandsOf(spec, expectation, target, { signal });

  using solver = new Solver();
  const cnf = new Cnf(target, solver);
  for (const demand of demands) cnf.require(demand);
  const selectors = [...flips.keys()].filter((selector) => cnf.has(selector));
  const problem = { solver, abnormal: selectors.map((selector) => cnf.literal(selector)) };
  const conflicts = Math.ceil(MAX_WORK / Math.max(100, selectors.length));
  const { diagnoses } = enumerate(problem, { maxFaults: MAX_FLIPS, limit: MAX_SETS, conflicts });
  return diagnoses
    .map((members) => members.map((member) => flips.get(selectors[member])!).toSorted((a, b) => a.cycle - b.cycle))
    .toSorted((a, b) => a.length - b.length || a[0].cycle - b[0].cycle);
};
