// The names of one verification unit: what it declares, and the signals that a design or a trace supplies.

import { Aig, FALSE, type Lit } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { bitNames, type Shape } from "../../model/signal.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Clock, SpecSignal, UnknownTest } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import type { Expr, Flavour, Name } from "../syntax/tree.ts";
import { evaluate } from "./evaluate.ts";
import { type Host, ofBits, type Template, type Value } from "./values.ts";

/** A signal or a constant of a design or a trace. */
export interface Supplied extends Shape {
  readonly value?: bigint;
  readonly integer?: boolean;
}

/** Where the signals that a unit does not declare come from. */
export interface Surroundings {
  find(name: string): Supplied | undefined;
  names(): Iterable<string>;
  /** Makes up a signal for a name that nothing else explains. */
  invent?(name: Name): Supplied;
}

/** Surroundings for a specification on its own: any name is a single bit, and `onUse` hears of each one. */
export const freeSignals = (onUse?: (name: Name) => void): Surroundings => ({
  find: () => undefined,
  names: () => [],
  invent: (name) => {
    onUse?.(name);
    return { name: name.name };
  },
});

/** Sees the value of every expression, and gives the one to go on with. */
export type Intercept = (expr: Expr, value: Value, host: Host) => Value;

interface Entry extends Name {
  meaning: Value | Template | (() => Value) | "in progress";
}

export class Names {
  readonly aig = new Aig();
  readonly signals: SpecSignal[] = [];
  readonly unknownTests: UnknownTest[] = [];
  readonly host: Host;
  clock?: Clock;

  private readonly entries = new Map<string, Entry>();
  private readonly supplied = new Map<string, Value>();
  private readonly surroundings?: Surroundings;
  private budget: number = LIMITS.expansion;

  constructor(flavour: Flavour, surroundings?: Surroundings, intercept?: Intercept) {
    this.surroundings = surroundings;
    this.host = {
      aig: this.aig,
      flavour,
      evaluate: intercept ? (context, expr) => intercept(expr, evaluate(context, expr), context.host) : evaluate,
      lookup: (name) => this.lookup(name),
      names: () => [...Array.from(this.entries.values(), ({ name }) => name), ...(surroundings?.names() ?? [])],
      clockEdge: (signal, rising) => this.clockEdge(signal, rising),
      invent: (name) => this.invent(name),
      isUnknown: (bits) => this.isUnknown(bits),
      spend: (nodes, span) => this.spend(nodes, span),
    };
  }

  /** Gives a name its meaning, which a function works out on first use. */
  declare(name: Name, meaning: Value | Template | (() => Value)): void {
    const earlier = this.entries.get(this.key(name.name));
    if (earlier)
      throw new InputError(`\`${name.name}\` is already declared on line ${placeOf(earlier.span).line}`, name.span);
    this.entries.set(this.key(name.name), { name: name.name, span: name.span, meaning });
  }

  /** Adds a signal to the specification. */
  signal(shape: Shape & Pick<Supplied, "integer">, span: Span, direction?: SpecSignal["direction"]): Value {
    const { name, range, signed } = shape;
    const bits = bitNames(shape).map((bit) => this.aig.input(bit));
    this.signals.push({ name, range, signed, direction, span, bits });
    return ofBits(bits, { range, signed, integer: shape.integer });
  }

  /** A signal or a constant from outside the unit, even one that the unit hides. */
  outside({ name, span }: Name): Value | undefined {
    const found = this.surroundings?.find(name) ?? (this.host.flavour === "vhdl" ? this.inAnyCase(name) : undefined);
    if (!found) return undefined;
    if (found.value !== undefined)
      return found.integer
        ? { type: "constant", value: found.value }
        : ofBits(Word.of(found.value, bitNames(found).length), found);
    if (!this.supplied.has(found.name)) this.supplied.set(found.name, this.signal(found, span));
    return this.supplied.get(found.name);
  }

  private invent(name: Name): Value | undefined {
    const shape = this.surroundings?.invent?.(name);
    const value = shape && this.signal(shape, name.span);
    if (value) this.declare(name, value);
    return value;
  }

  private key(name: string): string {
    return this.host.flavour === "vhdl" ? name.toLowerCase() : name;
  }

  private inAnyCase(name: string): Supplied | undefined {
    const matches = [...(this.surroundings?.names() ?? [])].filter(
      (other) => other.toLowerCase() === name.toLowerCase(),
    );
    return matches.length === 1 ? this.surroundings?.find(matches[0]) : undefined;
  }

  private lookup(name: Name): Value | Template | undefined {
    const entry = this.entries.get(this.key(name.name));
    if (!entry) return this.outside(name);
    const { meaning } = entry;
    if (meaning === "in progress") throw new InputError(`\`${name.name}\` is defined in terms of itself`, name.span);
    if (typeof meaning !== "function") return meaning;
    entry.meaning = "in progress";
    return (entry.meaning = meaning());
  }

  private clockEdge({ name, span }: Name, rising: boolean): void {
    const first = (this.clock ??= { name, rising, span });
    if (this.key(first.name) === this.key(name) && first.rising === rising) return;
    const edge = `the ${first.rising ? "rising" : "falling"} edge of \`${first.name}\``;
    throw new InputError(`a second clock is not supported; line ${placeOf(first.span).line} uses ${edge}`, span);
  }

  private isUnknown(bits: Word.Word): Lit {
    const latch = this.aig.latch("unknown", false);
    latch.next = FALSE;
    this.unknownTests.push({ flag: latch.lit, bits });
    return latch.lit;
  }

  private spend(nodes: number, span: Span): void {
    if ((this.budget -= nodes) < 0)
      throw new InputError(`the specification expands to more than ${LIMITS.expansion} nodes`, span);
  }
}
