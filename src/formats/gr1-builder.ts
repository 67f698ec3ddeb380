// What the Anzu and slugs formats share: signals, and rules in six sections.
//
// Their rules speak of a step, from a state (`x`) to the next one (`x'`). Here a step is the cycle in which it arrives:
// `x'` is the signal, and `x` its previous value. So a rule without primes binds the state that a step leaves.

import { basename, extname } from "node:path";
import { Aig, type Lit, nodeOf } from "../model/aig.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { previous } from "../model/history.ts";
import { uniqueNamer } from "../model/names.ts";
import { always, atom, eventually } from "../model/property.ts";
import { bitNames, type Shape } from "../model/signal.ts";
import { placeOf, type Source, type Span } from "../model/source.ts";
import type { Rule, Spec, SpecSignal } from "../model/spec.ts";

export interface Section {
  readonly player: "env" | "sys";
  readonly part: "init" | "trans" | "liveness";
}

export class Gr1Builder {
  readonly aig = new Aig();
  private readonly source: Source;
  private readonly signals = new Map<string, SpecSignal>();
  private readonly rules: Rule[] = [];
  private readonly freshLabel = uniqueNamer();

  constructor(source: Source) {
    this.source = source;
  }

  declare(shape: Shape, direction: "input" | "output", span: Span): SpecSignal {
    const earlier = this.signals.get(shape.name);
    if (earlier)
      throw new InputError(`\`${shape.name}\` is already declared on line ${placeOf(earlier.span).line}`, span);
    const signal = { ...shape, direction, span, bits: bitNames(shape).map((name) => this.aig.input(name)) };
    this.signals.set(shape.name, signal);
    return signal;
  }

  has(name: string): boolean {
    return this.signals.has(name);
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
    return primed || part === "init" ? signal.bits : signal.bits.map((bit) => previous(this.aig, bit));
  }

  add({ player, part }: Section, lit: Lit, span: Span): void {
    const { aig } = this;
    const property =
      part === "init"
        ? atom(lit)
        : always(part === "trans" ? atom(aig.implies(aig.started, lit)) : eventually(atom(this.advanced(lit))));
    const label = this.freshLabel(`${player}_${part}_${placeOf(span).line}`);
    this.rules.push({ kind: player === "env" ? "assume" : "assert", label, name: label, span, property });
  }

  finish(): Spec {
    const { source } = this;
    const span = { source, start: 0, end: 0 };
    if (this.signals.size === 0) throw new InputError("the file declares no signal", span);
    const name = basename(source.path, extname(source.path));
    return { name, span, logic: this.aig, signals: [...this.signals.values()], rules: this.rules };
  }

  /** A goal on states alone holds infinitely often just as well one cycle earlier, where it needs no latch. */
  private advanced(goal: Lit): Lit {
    const { aig } = this;
    if (aig.leaves([goal]).some((node) => aig.inputAt(node))) return goal;
    return aig.copier(aig, (node) => 2 * nodeOf(aig.latchAt(node)!.next))(goal);
  }
}
