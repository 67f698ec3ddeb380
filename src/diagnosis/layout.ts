// A test laid out over time, as combinational logic and as clauses.

import { Aig, constant, FALSE, type Input, type Latch, type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import { memoized } from "../model/property.ts";
import { Unrolling } from "../model/unrolling.ts";
import { Solver } from "../sat/solver.ts";
import { escapes } from "./lasso.ts";
import type { Site } from "./rig.ts";
import { run, simulatorOf, type Test } from "./test.ts";

export interface Layout {
  readonly unrolling: Unrolling;
  /** The open sites that what has been unrolled depends on. The list grows with the unrolling. */
  readonly reached: readonly { readonly site: Site; readonly step: number }[];
}

/** With the switches of a pool open, and the others closed. What the test leaves unknown is as in `twin`, if given. */
export const unroll = ({ rig, start, steps }: Test, pool: readonly number[], target: Aig, twin?: Unrolling): Layout => {
  const switched = new Int8Array(rig.aig.size).fill(-1);
  for (const lit of rig.switches) switched[nodeOf(lit)] = FALSE;
  for (const part of pool) switched[nodeOf(rig.switches[part])] = TRUE;
  const sites = new Map(pool.flatMap((part) => rig.sites[part]).flatMap((site) => site.free.map((lit) => [lit, site])));
  const given = steps.map((step) => new Set(step.given));
  const reached: { site: Site; step: number }[] = [];
  const known = steps.map(() => new Set<Site>());

  const inputAt = ({ lit }: Input, step: number): Lit | undefined => {
    if (switched[nodeOf(lit)] >= 0) return switched[nodeOf(lit)];
    if (given[step].has(lit) || given[step].has(not(lit))) return constant(given[step].has(lit));
    const site = sites.get(lit);
    if (site && !known[step].has(site)) {
      known[step].add(site);
      reached.push({ site, step });
    }
    return site ? undefined : twin?.at(lit, step);
  };
  const startOf = ({ lit, name }: Latch): Lit | undefined => {
    if (!start.has(lit)) return twin?.at(lit, 0);
    return start.get(lit) === undefined ? target.input(name) : constant(start.get(lit)!);
  };
  return { unrolling: new Unrolling(rig.aig, target, { input: inputAt, start: startOf }), reached };
};

/** Demands that a test passes, while the parts of a pool may give any values. */
export const layOut = (test: Test, pool: readonly number[], cnf: Cnf): Layout => {
  const { rig, steps, lasso } = test;
  const { unrolling, reached } = unroll(test, pool, cnf.aig);
  const demands = steps.flatMap(({ expected }, step) => expected.map((lit) => unrolling.at(lit, step)));
  for (const lit of demands) if (lit !== TRUE) cnf.require(lit);
  if (lasso) cnf.require(escapes(rig, unrolling, steps, lasso));
  return { unrolling, reached };
};

/** Whether a test fails as the design stands, whatever its unknowns are. */
export const fails: (test: Test) => boolean = memoized((test) => {
  const simulator = simulatorOf(test.rig);
  let isOpen = test.lasso !== undefined;
  for (const { expected } of run(test, simulator)) {
    const values = expected.map((lit) => simulator.value(lit));
    if (values.includes(false)) return true;
    isOpen ||= values.includes(undefined);
  }
  if (!isOpen) return false;
  using solver = new Solver();
  layOut(test, [], new Cnf(new Aig(), solver));
  return !solver.solve();
});
