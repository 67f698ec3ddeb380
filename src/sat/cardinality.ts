// Bounds on how many of some literals are true. A bound is a literal to assume, so one solver serves every bound.

import { adder } from "./adder.ts";
import type { SatLit, Solver } from "./solver.ts";
import { sortingNetwork } from "./sorting-network.ts";
import { totalizer } from "./totalizer.ts";

/** For a bound, a literal that lets at most so many of the counted literals be true. */
export type AtMost = (bound: number) => SatLit;

const COUNTERS = { totalizer, adder, sorter: sortingNetwork };

export type Counter = keyof typeof COUNTERS;

export const counting = (solver: Solver, lits: readonly SatLit[], counter: Counter = "totalizer"): AtMost =>
  COUNTERS[counter](solver, lits);
