// What the Anzu, slugs and Spectra formats share: signals, and rules in six sections.
//
// Their rules speak of a step, from a state (`x`) to the next one (`x'`). Here a step is the cycle in which it arrives:
// `x'` is the signal, and `x` its previous value. So a rule without primes binds the state that a step leaves.

import { basename, extname } from "node:path";
import { Aig, type Lit, TRUE } from "../model/aig.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { previous } from "../model/history.ts";
import { uniqueNamer } from "../model/names.ts";
import { always, atom, eventually, type Property } from "../model/property.ts";
import { bitNames, type Shape } from "../model/signal.ts";
import { placeOf, type Source, type Span } from "../model/source.ts";
import type { Rule, Spec, SpecSignal } from "../model/spec.ts";
import * as Word from "../model/word.ts";
import { integerIn } from "./integers.ts";

export interface Section {
  readonly player: "env" | "sys";
  /** An invariant binds every state as it is entered, the first included. */
  readonly part: "init" | "invariant" | "trans" | "liveness";
}

type Direction = "input" | "output";

export class Gr1Builder {
  readonly aig = new Aig();
  private readonly source: Source;
  private readonly signals = new Map<string, SpecSignal>();
  private readonly rules: Rule[] = [];
  private readonly freshName = uniqueNamer();

  constructor(source: Source) {
    this.source = source;
  }

  declare(shape: Shape, direction: Direction, span: Span): SpecSignal {
    const earlier = this.signals.get(shape.name);
    if (earlier)
      throw new InputError(`\`${shape.name}\` is already declared on line ${placeOf(earlier.span).line}`, span);
    const signal = { ...shape, direction, span, bits: bitNames(shape).map((name) => this.aig.input(name)) };
    this.signals.set(shape.name, signal);
    return signal;
  }

  /** Declares a vector that holds the plain value of an integer. Its bounds bind its owner. */
  declareInteger(name: string, [min, max]: readonly [bigint, bigint], direction: Direction, span: Span): SpecSignal {
    if (min > max) throw new InputError(`the range of \`${name}\` is empty`, span);
    const signed = min < 0n;
    const width = signed ? Math.max(...[~min, max < 0n ? 0n : max].map(Word.widthOf)) + 1 : Word.widthOf(max);
    const signal = this.declare({ name, range: { left: width - 1, right: 0 }, signed }, direction, span);
    const inRange = Word.within(this.aig, integerIn(signal.bits, signed), min, max);
    const player = direction === "input" ? "env" : "sys";
    if (inRange !== TRUE) this.add({ player, part: "invariant" }, inRange, span, `${name}_range`);
    return signal;
  }

  find(name: string): SpecSignal | undefined {
    return this.signals.get(name);
  }

  /** The bits that a mention of a signal stands for in a section. */
  read(name: string, primed: boolean, { player, part }: Section, span: Span): readonly Lit[] {
    const signal = this.signals.get(name);
    if (!signal) throw new InputError(`unknown signal \`${name}\`${didYouMean(name, this.signals.keys())}`, span);
    if (primed && part === "init") throw new InputError("an initial condition cannot mention the next state", span);
    if (primed && part === "trans" && player === "env" && signal.direction === "output")
      throw new InputError(
        `the environment moves first, so its rules cannot mention the next value of \`${name}\``,
        span,
      );
    return primed || part === "init" || part === "invariant"
      ? signal.bits
      : signal.bits.map((bit) => previous(this.aig, bit));
  }

  /** Adds a rule, by default under the name of its section and its line. `settings` tell its instances apart. */
  add({ player, part }: Section, lit: Lit, span: Span, given?: string, settings: readonly string[] = []): void {
    const base = given ?? `${player}_${part}_${placeOf(span).line}`;
    const name = this.freshName(settings.length > 0 ? `${base}[${settings.join(",")}]` : base);
    const [label, property] = [settings.length > 0 ? base : name, this.propertyOf(part, lit)];
    this.rules.push({ kind: player === "env" ? "assume" : "assert", label, name, span, property });
  }

  finish(): Spec {
    const { source } = this;
    const span = { source, start: 0, end: 0 };
    if (this.signals.size === 0) throw new InputError("the file declares no signal", span);
    const name = basename(source.path, extname(source.path));
    return { name, span, logic: this.aig, signals: [...this.signals.values()], rules: this.rules };
  }

  private propertyOf(part: Section["part"], lit: Lit): Property {
    if (part === "init") return atom(lit);
    if (part === "liveness") return always(eventually(atom(this.advanced(lit))));
    return always(atom(part === "trans" ? this.aig.implies(this.aig.started, lit) : lit));
  }

  /** A goal on states alone holds infinitely often just as well one cycle earlier, where it needs no latch. */
  private advanced(goal: Lit): Lit {
    const { aig } = this;
    if (aig.leaves([goal]).some((node) => aig.inputAt(node))) return goal;
    return aig.copier(aig, (node) => aig.latchAt(node)!.next)(goal);
  }
}
