// Proves many claims about a small design on one set of reachable states. That set is the costly part, above all for a
// synthesized controller, whose logic makes no sense outside it. Claims that fail are left to the other searches.

import { type Lit, TRUE } from "../model/aig.ts";
import type { System } from "../model/question.ts";
import { afterFairCycles, onMachine, persist, reachable } from "./engines/fixpoints.ts";
import { after, type Machine } from "./engines/machine.ts";
import { sweep } from "./engines/sweeping.ts";
import type { PortfolioOptions } from "./portfolio.ts";
import { coneOf } from "./problem.ts";
import type { Search } from "./search.ts";

export interface Threat {
  /** What must never be true, or, if it is `lasting`, not stay true for ever on a fair behaviour. */
  readonly lit: Lit;
  readonly lasting: boolean;
  isOpen(): boolean;
  /** Called once it is ruled out. */
  dismiss(): void;
}

/** With more inputs and latches, the claims' own cones are the better bet. */
const MAX_LEAVES = 500;

export function* jointProof(system: System, threats: readonly Threat[], options: PortfolioOptions): Search<void> {
  const { constraints = [], fairness = [] } = system;
  const aig = system.aig.clone();
  const conditions = fairness.length > 0 ? fairness : [TRUE];
  // The threats go in among the conditions, so that they stay in the cone.
  const justice = [...threats.map(({ lit }) => lit), ...conditions];
  let { problem } = coneOf({ aig, constraint: aig.all(constraints), target: TRUE, justice });
  if (problem.aig.inputs.length + problem.aig.latches.length > MAX_LEAVES) return;
  // A controller has many of its specification's monitors in it.
  if (options.engines?.includes("sweeping") ?? true)
    ({ problem } = yield* sweep(problem, { depth: 1, gates: false, conflicts: 100 }));

  const watched = problem.justice.slice(0, threats.length);
  function* dismissing(machine: Machine): Search<void> {
    const { manager, encoding, justice: fair } = machine;
    const reached = yield* reachable(machine);
    const moves = manager.cell(manager.false);
    for (const [i, { lasting, isOpen, dismiss }] of threats.entries()) {
      if (!isOpen()) continue;
      // Only now that sifting has found an order, and one at a time: these functions can be large.
      yield* persist(manager, () => void (moves.value = encoding.translate([watched[i]])[0].restrict(reached)));
      const happens = lasting
        ? !(yield* afterFairCycles(machine, moves.value, fair, reached)).isFalse
        : yield* persist(manager, () => !after(machine, moves.value.and(reached)).isFalse);
      if (!happens) dismiss();
    }
  }
  const fairOnly = { ...problem, justice: problem.justice.slice(threats.length) };
  yield* onMachine(fairOnly, options.megabytes, dismissing, watched);
}
