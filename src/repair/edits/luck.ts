// A design that lacks a reset passes its traces from some power-up states. But so do many right designs, whose traces
// begin before the reset. An event simulator tells the two apart, and so it is the judge here.

import type { Evidence } from "../../diagnosis/diagnose.ts";
import { unroll } from "../../diagnosis/layout.ts";
import { rigOf } from "../../diagnosis/rig.ts";
import { testOfTrace } from "../../diagnosis/test.ts";
import { Aig, not } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import type { Netlist } from "../../model/netlist.ts";
import { Solver } from "../../sat/solver.ts";
import { type Failure, failuresOf, partsFor } from "./search/failures.ts";

const CONFLICTS = 20_000;

/** An `x` may stand for no choice at all, as in `a | ~a`. */
const canGoWrong = ({ test, step, wrong }: Failure): boolean => {
  using solver = new Solver();
  const cnf = new Cnf(new Aig(), solver);
  const { unrolling } = unroll(test, [], cnf.aig);
  const isRight = cnf.aig.all(wrong.map((lit) => unrolling.at(lit, step)));
  return solver.attempt(CONFLICTS, [cnf.literal(not(isRight))]) !== false;
};

/** Whether a trace fails when all that it leaves open is `x`, and also for some real values of those. */
export const needsLuck = (netlist: Netlist, traces: NonNullable<Evidence["traces"]>): boolean => {
  const rig = rigOf(netlist, partsFor(netlist, []));
  const tests = traces.map(({ name, trace }) => testOfTrace(name, rig, netlist, trace));
  return failuresOf([{ rig, tests, unknowns: true }], [], { left: Infinity }).some(canGoWrong);
};
