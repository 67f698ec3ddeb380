// A register without a start value may have any that explains a trace. So a design that lacks a reset passes, by the luck
// of its power-up. When nothing else fails, the start that breaks a trace is the evidence.

import { Aig, not } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import { Solver } from "../sat/solver.ts";
import { fails, unroll } from "./layout.ts";
import type { Test } from "./test.ts";

/** The same test from a start at which it fails, if one is found. */
export const fromBadStart = (test: Test): Test | undefined => {
  const { rig, start, steps } = test;
  const unknown = rig.aig.latches.filter(({ lit, init }) => (start.has(lit) ? start.get(lit) : init) === undefined);
  if (unknown.length === 0) return undefined;
  using solver = new Solver();
  const cnf = new Cnf(new Aig(), solver);
  const { unrolling } = unroll(test, [], cnf.aig);
  const starts = unknown.map(({ lit }) => unrolling.at(lit, 0));
  for (const [step, { expected }] of steps.entries()) {
    const isWrong = cnf.literal(not(cnf.aig.all(expected.map((lit) => unrolling.at(lit, step)))));
    if (isWrong === -solver.true || !solver.solve([isWrong])) continue;
    const values = unknown.map(({ lit }, i) => [lit, cnf.value(starts[i])] as const);
    const pinned = { ...test, start: new Map([...start, ...values]) };
    if (fails(pinned)) return pinned;
  }
  return undefined;
};
