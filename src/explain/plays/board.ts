// The game of a specification on plain values, one move at a time.

import type { Bdd, Literal } from "../../bdd/index.ts";
import type { Game, Rules as MoveRules } from "../../game/game.ts";
import { type Lit, nodeOf } from "../../model/aig.ts";
import { Simulator } from "../../model/simulator.ts";
import type { SpecSignal } from "../../model/spec.ts";
import { type Trace, valueOf } from "../../model/trace.ts";
import type { RuleDuties } from "../../synthesis/arena.ts";
import { litsOf, type Trials } from "../trials.ts";

/** The values of some inputs, outputs or latches. */
export type Values = ReadonlyMap<Lit, boolean>;

export interface Position {
  readonly cycle: number;
  readonly latches: Values;
}

export interface Move {
  readonly from: Position;
  readonly to: Position;
  readonly signals: Values;
  /** The safety and fairness conditions that the move does not meet. */
  readonly unmet: ReadonlySet<Lit>;
}

export const breaks = ({ unmet }: Move, { safety }: RuleDuties): boolean => safety.some((lit) => unmet.has(lit));

export const waitsFor = ({ unmet }: Move, { fairness }: RuleDuties): boolean => fairness.some((lit) => unmet.has(lit));

export const rulesAt = (game: Game, { cycle }: Position): MoveRules => (cycle === 0 ? game.first : game.later);

/** Some signals' values in each cycle, as a trace. */
export const traceOf = (signals: readonly SpecSignal[], cycles: readonly Values[], loop?: number): Trace => ({
  signals: signals.map(({ name, range, signed }) => ({ name, range, signed })),
  rows: cycles.map((values) => signals.map(({ bits }) => valueOf(bits.map((bit) => values.get(bit))))),
  loop,
});

export class Board {
  readonly trials: Trials;
  readonly start: Position;
  private readonly simulator: Simulator;
  private readonly conditions: readonly Lit[];

  constructor(trials: Trials) {
    const { latches } = trials.encoding;
    this.trials = trials;
    this.start = { cycle: 0, latches: new Map(latches.map(({ latch }) => [latch.lit, latch.init === true])) };
    this.simulator = new Simulator(trials.arena.aig);
    this.conditions = litsOf([...trials.assumptions, ...trials.guarantees]);
  }

  move(from: Position, signals: Values): Move {
    const { simulator } = this;
    for (const [lit, value] of [...from.latches, ...signals]) simulator.set(lit, value);
    simulator.settle();
    const latches = new Map(
      this.trials.encoding.latches.map(({ latch }) => [latch.lit, simulator.value(latch.next) === true]),
    );
    const unmet = new Set(this.conditions.filter((lit) => simulator.value(lit) === false));
    return { from, to: { cycle: from.cycle + 1, latches }, signals, unmet };
  }

  /** Whether a set of states or moves holds these values. */
  holds(set: Bdd, latches: Values, signals?: Values): boolean {
    const { literals } = this.trials.encoding;
    return set.evaluate((variable) => {
      const lit = literals.get(variable)!;
      return latches.get(lit) ?? signals?.get(lit) ?? false;
    });
  }

  /** Gives the function that puts these values into a conjunction, and leaves a function of the other signals. */
  given(...known: Values[]): (parts: readonly Bdd[]) => Bdd {
    const { manager } = this.trials;
    const point = manager.term(known.flatMap((values) => this.literalsOf(values)));
    return (parts) => manager.allOf(parts, (part) => part.restrict(point));
  }

  /** Values for some signals from among `options`, as close to `preferred` as a greedy choice gets. Low by default. */
  choose(options: Bdd, signals: readonly Lit[], preferred?: Values): Values {
    const { literals } = this.trials.encoding;
    const path = options.pick((variable) => preferred?.get(literals.get(variable)!) ?? false);
    const forced = new Map(path.map(([variable, value]) => [literals.get(variable), value]));
    return new Map(signals.map((lit) => [lit, forced.get(lit) ?? preferred?.get(lit) ?? false]));
  }

  literalsOf(values: Values): Literal[] {
    const { variables } = this.trials.encoding;
    return Array.from(values, ([lit, value]) => [variables.get(nodeOf(lit))!, value]);
  }
}

/** The options that also meet each wish in turn, passing over a wish that would leave none. */
export const narrowed = (options: Bdd, wishes: readonly Bdd[]): Bdd =>
  options.manager.reduce(wishes, options, (left, wish) => (left.meets(wish) ? left.and(wish) : left));
