// The engines side by side. Sweeping runs along with them, and they start again whenever it shrinks the problem much.

import { FALSE } from "../model/aig.ts";
import { bmc, type Bound, induction } from "./engines/bmc.ts";
import { fixpoints } from "./engines/fixpoints.ts";
import { kLiveness, toSafety } from "./engines/liveness.ts";
import { pdr } from "./engines/pdr.ts";
import { simulation } from "./engines/simulation.ts";
import { sweep, type SweepOptions } from "./engines/sweeping.ts";
import {
  chained,
  coneOf,
  type Engine,
  type Finding,
  type Problem,
  type Reduction,
  restored,
  rootsOf,
} from "./problem.ts";
import { type Entrant, limited, race, type Search } from "./search.ts";

export interface PortfolioOptions {
  /** Use only these engines. */
  readonly engines?: readonly Engine[];
  /** The memory that BDDs may take. */
  readonly megabytes?: number;
  /** The work to spend on making a witness as short as can be. */
  readonly shortening?: number;
}

const SHORTENING = 300_000;
/** The share of its nodes that a problem must lose for the engines to start again. */
const WORTHWHILE = 0.15;
/** The work for each node that sweeping does before the engines start. */
const HEAD_START = 15;

const PASSES: readonly SweepOptions[] = [
  { depth: 1, gates: false, conflicts: 100 },
  { depth: 0, gates: true, conflicts: 200 },
  { depth: 1, gates: true, conflicts: 1000 },
  { depth: 2, gates: true, conflicts: 1000 },
  { depth: 0, gates: true, conflicts: 20_000 },
  { depth: 4, gates: true, conflicts: 1000 },
];

const isVoid = (problem: Problem): boolean => rootsOf(problem).includes(FALSE);

const entrant = (engine: Engine, options: PortfolioOptions, how: Entrant<Finding>): Entrant<Finding>[] =>
  (options.engines?.includes(engine) ?? true) ? [how] : [];

function* mapped(search: Search<Finding | undefined>, reduction: Reduction): Search<Finding | undefined> {
  return restored(yield* search, reduction);
}

/** A witness with fewer cycles than a finding's, if BMC soon comes upon one. */
function* shortened(
  finding: Finding,
  shorter: Search<Finding | undefined>,
  options: PortfolioOptions,
): Search<Finding> {
  const found = yield* limited(options.shortening ?? SHORTENING, shorter);
  return { ...finding, witness: found?.witness ?? finding.witness };
}

function* safety(problem: Problem, bound: Bound, options: PortfolioOptions): Search<Finding | undefined> {
  const finding = yield* race([
    ...entrant("simulation", options, { search: simulation(problem), share: 0.4 }),
    ...entrant("pdr", options, { search: pdr(problem, bound), share: 6 }),
    ...entrant("bmc", options, { search: bmc(problem, bound), share: 2, delay: 500 }),
    ...entrant("induction", options, { search: induction(problem, bound), share: 0.4, delay: 10_000 }),
    ...entrant("bdd", options, { search: fixpoints(problem, options.megabytes), share: 2, delay: 10_000 }),
  ]);
  if (!finding?.witness || finding.engine === "bdd") return finding;
  return yield* shortened(finding, bmc(problem, bound, finding.witness.cycles.length - 1), options);
}

function* liveness(problem: Problem, bound: Bound, options: PortfolioOptions): Search<Finding | undefined> {
  const looped = toSafety(problem);
  const finding = yield* race([
    ...entrant("bmc", options, { search: mapped(bmc(looped.problem, bound), looped), share: 1 }),
    ...entrant("k-liveness", options, { search: kLiveness(problem), share: 3 }),
    ...entrant("pdr", options, { search: mapped(pdr(looped.problem, bound), looped), share: 1, delay: 5000 }),
    ...entrant("bdd", options, { search: fixpoints(problem, options.megabytes), share: 4, delay: 2000 }),
  ]);
  if (!finding?.witness) return finding;
  return yield* shortened(finding, mapped(bmc(looped.problem, bound, finding.witness.cycles.length), looped), options);
}

interface Shrunk extends Reduction {
  /** The passes that are still to come. */
  readonly passes: readonly SweepOptions[];
}

/** Sweeps until a problem is much smaller. */
function* shrink(problem: Problem, passes: readonly SweepOptions[]): Search<Shrunk | undefined> {
  let reduction = coneOf(problem);
  for (const [i, pass] of passes.entries()) {
    if (pass.depth > 0 && reduction.problem.aig.latches.length === 0) continue;
    reduction = chained(reduction, yield* sweep(reduction.problem, pass));
    const { aig } = reduction.problem;
    const kept = Math.min(aig.size / problem.aig.size, (aig.latches.length + 1) / (problem.aig.latches.length + 1));
    if (kept < 1 - WORTHWHILE || isVoid(reduction.problem)) return { ...reduction, passes: passes.slice(i + 1) };
  }
  return undefined;
}

/** Decides a problem, unless all engines give up. `bound` tells how far they came. */
export function* portfolio(
  problem: Problem,
  bound: Bound,
  options: PortfolioOptions,
  passes = options.engines?.includes("sweeping") === false ? [] : PASSES,
): Search<Finding | undefined> {
  if (isVoid(problem)) return { engine: "sweeping" };
  const isLiveness = problem.justice.length > 0;
  // The length of a shortest lasso changes with the latches that have to repeat.
  const engines = isLiveness ? liveness(problem, { depth: 0 }, options) : safety(problem, bound, options);
  const result = yield* race<Finding | Shrunk>([
    { search: shrink(problem, passes), share: 1 },
    { search: engines, share: 3, delay: HEAD_START * problem.aig.size },
  ]);
  if (!result || "engine" in result) return result;
  return yield* mapped(portfolio(result.problem, bound, options, result.passes), result);
}
