// Playing a specification by hand, a cycle at a time: as the environment against a controller, or, where there can be
// no controller, as the controller against the counter-strategy.

import type { Lit } from "../../model/aig.ts";
import { bitsOf, type Circuit } from "../../model/circuit.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Shape } from "../../model/signal.ts";
import { Simulator } from "../../model/simulator.ts";
import type { Spec, SpecSignal } from "../../model/spec.ts";
import { bitOf, type Row, type Trace, type Value } from "../../model/trace.ts";
import { signalsOf } from "../../synthesis/arena.ts";
import { coreOf } from "../core.ts";
import { namesOf } from "../summary.ts";
import { type TrialOptions, Trials } from "../trials.ts";
import { Board, breaks, type Move, narrowed, rulesAt, traceOf, type Values, waitsFor } from "./board.ts";
import { Duel } from "./duel.ts";

/** Values by the names of their signals. */
export type Setting = Readonly<Record<string, Value>>;

export interface Step {
  /** The value of every signal, in the order of `Stepper.signals`. */
  readonly row: Row;
  /** The assumptions and guarantees whose safety the cycle breaks. */
  readonly broken: readonly string[];
  /** Those that are still waiting for something. */
  readonly waiting: readonly string[];
}

/** The machine's side of a play, at one moment of it. */
interface Opponent {
  /** What it sets before the user does. */
  lead(): Values;
  suggestion(): Values;
  reply(users: Values): { move: Move; next: Opponent };
}

const attacker = (duel: Duel, standing = duel.start): Opponent => ({
  lead: () => duel.attack(standing),
  suggestion: () => duel.defend(standing, duel.attack(standing), { diligent: true }),
  reply: (outputs) => {
    const { move, next } = duel.play(standing, duel.attack(standing), outputs);
    return { move, next: attacker(duel, next) };
  },
});

const defender = (trials: Trials, circuit: Circuit): Opponent => {
  const { arena, manager } = trials;
  const [board, simulator] = [new Board(trials), new Simulator(circuit.aig)];
  const game = trials.gameOf(trials.arenaOf([]));
  const at = (position: typeof board.start, registers: readonly (boolean | undefined)[]): Opponent => ({
    lead: () => new Map(),
    suggestion: () =>
      manager.scope(() => {
        const legal = board.given(position.latches)(rulesAt(game, position).legal);
        return board.choose(narrowed(manager.true, [legal]), arena.inputs);
      }),
    reply: (inputs) => {
      circuit.aig.latches.forEach(({ lit }, i) => simulator.set(lit, registers[i]));
      bitsOf(circuit.inputs).forEach((lit, i) => simulator.set(lit, inputs.get(arena.inputs[i])));
      simulator.settle();
      const outputs = bitsOf(circuit.outputs).map((lit, i): [Lit, boolean] => [
        arena.outputs[i],
        simulator.value(lit) === true,
      ]);
      const move = board.move(position, new Map([...inputs, ...outputs]));
      const clocked = circuit.aig.latches.map(({ next }) => simulator.value(next));
      return { move, next: at(move.to, clocked) };
    },
  });
  const initial = circuit.aig.latches.map(({ init }) => init);
  return at(board.start, initial);
};

const settingOf = (signals: readonly SpecSignal[], values: Values): Setting => {
  const [row] = traceOf(signals, [values]).rows;
  return Object.fromEntries(signals.map(({ name }, i) => [name, row[i]]));
};

export class Stepper {
  /** The side that the user plays. */
  readonly side: "environment" | "controller";
  readonly signals: readonly Shape[];
  /** The names of the signals that the user sets. */
  readonly yours: readonly string[];

  private readonly trials: Trials;
  private readonly own: readonly SpecSignal[];
  private readonly opponents: Opponent[];
  private readonly moves: Move[] = [];

  /** `controller` is asked for only if the specification is realizable. Its ports are the specification's, in order. */
  constructor(spec: Spec, controller: () => Circuit, options: TrialOptions = {}) {
    const trials = (this.trials = new Trials(spec, options));
    const { realizable } = trials;
    this.side = realizable ? "environment" : "controller";
    this.opponents = [realizable ? defender(trials, controller()) : attacker(new Duel(trials, coreOf(trials)))];
    this.own = signalsOf(spec, realizable ? "input" : "output");
    this.signals = this.trace.signals;
    this.yours = this.own.map(({ name }) => name);
  }

  /** The cycles so far. */
  get trace(): Trace {
    const cycles = this.moves.map(({ signals }) => signals);
    return traceOf(this.trials.spec.signals, cycles);
  }

  /** What the machine has already set in the coming cycle: the inputs, if it is the environment. */
  get chosen(): Setting {
    return this.side === "controller" ? settingOf(signalsOf(this.trials.spec, "input"), this.opponent.lead()) : {};
  }

  /** Values for the user's signals that keep the user's safety rules, if any do. */
  get suggestion(): Setting {
    return settingOf(this.own, this.opponent.suggestion());
  }

  /** Plays a cycle. A signal that is left out takes its suggested value. */
  step(setting: Setting = {}): Step {
    const { spec, assumptions, guarantees } = this.trials;
    const { move, next } = this.opponent.reply(this.valuesOf({ ...this.suggestion, ...setting }));
    this.moves.push(move);
    this.opponents.push(next);
    const rules = [...assumptions, ...guarantees];
    return {
      row: traceOf(spec.signals, [move.signals]).rows[0],
      broken: namesOf(rules.filter((rule) => breaks(move, rule))),
      waiting: namesOf(rules.filter((rule) => waitsFor(move, rule))),
    };
  }

  /** Takes the last cycle back, if there is one. */
  undo(): void {
    if (this.moves.pop()) this.opponents.pop();
  }

  private get opponent(): Opponent {
    return this.opponents[this.moves.length];
  }

  private valuesOf(setting: Setting): Values {
    const entries = Object.entries(setting).flatMap(([name, value]) => {
      const bits = this.own.find((signal) => signal.name === name)?.bits;
      if (!bits) throw new InputError(`the ${this.side} sets no signal \`${name}\`${didYouMean(name, this.yours)}`);
      if (value.length !== bits.length || /[^01]/.test(value))
        throw new InputError(
          `\`${name}\` takes ${bits.length} binary digit${bits.length === 1 ? "" : "s"}, not \`${value}\``,
        );
      return bits.map((bit, position): [Lit, boolean] => [bit, bitOf(value, position) === true]);
    });
    return new Map(entries);
  }
}
