// Plays the correction game for some sites, within a budget, and says what it shows.

import { Manager, OutOfMemory } from "../../bdd/index.ts";
import type { Reference } from "../../diagnosis/reference.ts";
import type { Term } from "../formula.ts";
import { inOrder } from "../neighbours.ts";
import type { Correction, Site } from "../site.ts";
import { type Arena, arenaOf, reachedBy } from "./arena.ts";
import { extract, extractWithMemory } from "./extract.ts";
import { memoryless, withMemory } from "./memoryless.ts";
import { solve, type Strategy } from "./solve.ts";

/**
 * Sites are `correctable` if functions of the design's signals will do. With `needs-memory` it is proved that none will,
 * though the game is won; with `won-with-memory` none was found. Nothing that `uncorrectable` sites do can help.
 */
export type Standing = "correctable" | "needs-memory" | "won-with-memory" | "uncorrectable" | "undecided";

export interface Outcome {
  readonly standing: Standing;
  readonly correction?: Correction;
  /** The BDD steps that it took. */
  readonly work: number;
}

export interface PlayOptions {
  /** The BDD steps for each of solving, forgetting the monitors, and finding formulas. */
  readonly work: number;
  readonly megabytes?: number;
  /** `verdict` stops once the game is solved, and `standing` before the formulas. */
  readonly until?: "verdict" | "standing";
  /** If given, the correction may add state that reads these. */
  readonly memoryTerms?: readonly Term[];
}

interface Solved {
  readonly arena: Arena;
  readonly strategy?: Strategy;
}

const conclude = (manager: Manager, { arena, strategy }: Solved, options: PlayOptions): Omit<Outcome, "work"> => {
  const { work, until, memoryTerms } = options;
  if (!strategy) return { standing: "uncorrectable" };
  if (until === "verdict") return { standing: "won-with-memory" };
  if (memoryTerms) {
    const rule = manager.attempt(work, () => withMemory(arena, strategy));
    return {
      standing: "won-with-memory",
      correction: rule && manager.attempt(work, () => extractWithMemory(arena, rule, memoryTerms)),
    };
  }
  const rule = manager.attempt(work, () => memoryless(arena, strategy));
  if (rule === undefined) return { standing: "undecided" };
  if (typeof rule === "string") return { standing: rule === "impossible" ? "needs-memory" : "won-with-memory" };
  return { standing: "correctable", correction: until ? undefined : manager.attempt(work, () => extract(arena, rule)) };
};

/** The sites must be parts of the reference. */
export const play = (reference: Reference, sites: readonly Site[], options: PlayOptions): Outcome => {
  const manager = new Manager(options.megabytes === undefined ? {} : { megabytes: options.megabytes });
  try {
    const solved = manager.attempt(options.work, (): Solved => {
      const arena = arenaOf(manager, reference, inOrder(reference.netlist, sites), options.memoryTerms !== undefined);
      return { arena, strategy: solve(arena, reachedBy(arena, arena.safe)) };
    });
    const outcome = solved ? conclude(manager, solved, options) : { standing: "undecided" as const };
    return { ...outcome, work: manager.statistics.work };
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    return { standing: "undecided", work: manager.statistics.work };
  }
};
