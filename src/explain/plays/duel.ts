// The counter-strategy against a core, played on plain values, and a controller that resists it as well as it can.

import type { Bdd } from "../../bdd/index.ts";
import { type Game, into, type Rules as MoveRules } from "../../game/game.ts";
import type { RuleDuties } from "../../synthesis/arena.ts";
import { minimalSubset } from "../minimal.ts";
import type { Rules, Trials } from "../trials.ts";
import { Board, type Move, narrowed, type Position, rulesAt, type Values } from "./board.ts";
import { type CounterStrategy, counterStrategyOf, ringsOf } from "./counter-strategy.ts";

/** A position, with the memory of both players. */
export interface Standing {
  readonly position: Position;
  /** The fairness condition that the environment is heading for. */
  readonly heading: number;
  /** The goal that the controller is heading for. */
  readonly aim: number;
}

/** How the controller chooses among moves that are equally safe. */
export interface Temper {
  /** It puts off its defeat, works on its goals and keeps the guarantees outside the core. */
  readonly diligent: boolean;
  readonly preferred?: Values;
}

export class Duel {
  readonly trials: Trials;
  readonly core: Rules;
  readonly board: Board;
  readonly strategy: CounterStrategy;
  readonly start: Standing;
  /** Each guarantee of the core on its own, and all of the specification's together. */
  private readonly alone: ReadonlyMap<RuleDuties, Game>;
  private readonly whole: Game;

  /** The core must be unrealizable. The duel lasts as long as the current scope. */
  constructor(trials: Trials, core: Rules) {
    const strategy = counterStrategyOf(trials.gameOf(trials.arenaOf(core)));
    if (!strategy) throw new Error("a realizable game has no counter-strategy");
    [this.trials, this.core, this.strategy] = [trials, core, strategy];
    this.board = new Board(trials);
    this.start = { position: this.board.start, heading: 0, aim: 0 };
    this.alone = new Map(core.map((rule) => [rule, trials.gameOf(trials.arenaOf([rule], []))]));
    this.whole = trials.gameOf(trials.arena);
  }

  /** The environment's inputs. Once the controller has broken the core they are merely legal, if any are. */
  attack({ position, heading }: Standing, preferred?: Values): Values {
    const { board, strategy, trials } = this;
    return trials.manager.scope(() => {
      const at = board.given(position.latches);
      const layer = strategy.layers[this.depthOf(position)];
      const ring = layer && ringsOf(layer, heading).find(({ states }) => board.holds(states, position.latches));
      const winning = position.cycle === 0 ? strategy.opening : (ring?.inputs ?? trials.manager.true);
      const options = narrowed(trials.manager.true, [at(rulesAt(strategy.game, position).legal), at([winning])]);
      return board.choose(options, trials.arena.inputs, preferred);
    });
  }

  /** The controller's outputs. They keep the core's safety rules if any do. */
  defend({ position, aim }: Standing, inputs: Values, { diligent, preferred }: Temper): Values {
    const { board, strategy, trials } = this;
    const { goals } = strategy.game;
    return trials.manager.scope(() => {
      const at = board.given(position.latches, inputs);
      const duties = [...this.alone.values()].map((game) => at(rulesAt(game, position).safe));
      const safe = narrowed(trials.manager.true, duties);
      if (!diligent) return board.choose(safe, trials.arena.outputs, preferred);

      const others = rulesAt(this.whole, position).safe.map((cluster) => at([cluster]));
      const wanted = goals.map((_, i) => at([goals[(aim + i) % goals.length]]));
      // A goal that can be met is met, even if that hastens the end, so that the play shows why it cannot go on.
      const eager = narrowed(safe, [at([this.surviving(position)]), wanted[0]]);
      const options = narrowed(this.delaying(position, eager, at), [...others, ...wanted]);
      return board.choose(options, trials.arena.outputs, preferred);
    });
  }

  play(standing: Standing, inputs: Values, outputs: Values): { move: Move; next: Standing } {
    const { position, heading, aim } = standing;
    const move = this.board.move(position, new Map([...inputs, ...outputs]));
    const advanced = (index: number, conditions: readonly Bdd[]): number => {
      const meets = (at: number): boolean => this.board.holds(conditions[at], position.latches, move.signals);
      const round = conditions.map((_, i) => (index + i) % conditions.length);
      return position.cycle === 0 ? index : (round.find((at) => !meets(at)) ?? index);
    };
    const { fairness, game } = this.strategy;
    return { move, next: { position: move.to, heading: advanced(heading, fairness), aim: advanced(aim, game.goals) } };
  }

  /** Guarantees that no outputs satisfy together, of which none can be left out; none if some outputs do. */
  clash(position: Position, inputs: Values): Rules {
    const { board, trials, core, alone } = this;
    return trials.manager.scope(() => {
      const at = board.given(position.latches, inputs);
      const isBlocked = (rules: Rules): boolean =>
        at(rules.flatMap((rule) => rulesAt(alone.get(rule)!, position).safe)).isFalse;
      return isBlocked(core) ? minimalSubset(core, isBlocked) : [];
    });
  }

  private depthOf({ cycle, latches }: Position): number {
    const { layers } = this.strategy;
    return cycle === 0 ? layers.length : layers.findIndex(({ states }) => this.board.holds(states, latches));
  }

  /** The moves after which the environment cannot force a breach of safety. */
  private surviving(position: Position): Bdd {
    const { layers, game } = this.strategy;
    const firstStarving = layers.findIndex(({ starves }) => starves);
    const doomed = firstStarving < 0 ? layers.at(-1) : layers[firstStarving - 1];
    return into(rulesAt(game, position), doomed?.states ?? game.manager.false).not();
  }

  /** Those of the options that end in the highest layer. */
  private delaying(position: Position, options: Bdd, at: (parts: readonly Bdd[]) => Bdd): Bdd {
    const rules: MoveRules = rulesAt(this.strategy.game, position);
    for (let depth = this.depthOf(position) - 1; depth >= 0; depth--) {
      const above = options.without(at([into(rules, this.strategy.layers[depth].states)]));
      if (!above.isFalse) return above;
    }
    return options;
  }
}
