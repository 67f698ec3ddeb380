// The names of one verification unit: what it declares, and the signals that a design or a trace supplies.

import { Aig, FALSE, type Lit } from "../../model/aig.ts";
import { Budget } from "../../model/budget.ts";
import { InputError } from "../../model/errors.ts";
import { bitNames, type Shape, widthOf } from "../../model/signal.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Clock, Spec, SpecSignal, UnknownTest } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import type { Expr, Flavour, Name } from "../syntax/tree.ts";
import { evaluate } from "./evaluate.ts";
import { Guesses } from "./guesses.ts";
import { type Context, type Host, ofBits, type Template, type Value } from "./values.ts";

/** A signal or a constant of a design or a trace. */
export interface Supplied extends Shape {
  readonly value?: bigint;
  readonly integer?: boolean;
}

/** Where the signals that a unit does not declare come from. */
export interface Surroundings {
  find(name: string): Supplied | undefined;
  names(): Iterable<string>;
  /** The surroundings of each instance that a unit is bound to. Without this, a binding is ignored. */
  bound?(binding: Name): Surroundings[];
  /** The path of the instance, unless it is the top. */
  readonly instance?: string;
  /** If given, a name that nothing explains becomes a signal as wide as its uses suggest, and this hears of it. */
  onGuess?(signal: SpecSignal): void;
  /** Every instance of a `forall` must be a rule of its own, however many there are. */
  readonly listsInstances?: boolean;
}

/** Surroundings for a specification on its own. */
export const freeSignals = (onGuess: (signal: SpecSignal) => void = () => {}): Surroundings => ({
  find: () => undefined,
  names: () => [],
  onGuess,
});

/** Sees the value of every expression, and gives the one to go on with. */
export type Intercept = (expr: Expr, value: Value, host: Host) => Value;

interface Entry extends Name {
  meaning: Value | Template | (() => Value) | "in progress";
}

export class Names implements Host {
  readonly aig = new Aig();
  readonly flavour: Flavour;
  readonly guesses?: Guesses;

  private readonly signals: SpecSignal[] = [];
  private readonly unknownTests: UnknownTest[] = [];
  private readonly entries = new Map<string, Entry>();
  private readonly supplied = new Map<string, Value>();
  private readonly surroundings?: Surroundings;
  private readonly intercept?: Intercept;
  /** The names of the surroundings, by key. */
  private spellings?: Map<string, string[]>;
  private clock?: Clock;
  private readonly budget = new Budget();

  constructor(flavour: Flavour, surroundings?: Surroundings, intercept?: Intercept) {
    this.flavour = flavour;
    this.surroundings = surroundings;
    this.intercept = intercept;
    if (surroundings?.onGuess) this.guesses = new Guesses(this.aig);
  }

  /** The same for all spellings of a name: VHDL ignores case. */
  key(name: string): string {
    return this.flavour === "vhdl" ? name.toLowerCase() : name;
  }

  /** Gives a name its meaning, which a function works out on first use. */
  declare({ name, span }: Name, meaning: Value | Template | (() => Value)): void {
    const earlier = this.entries.get(this.key(name));
    if (earlier) throw new InputError(`\`${name}\` is already declared on line ${placeOf(earlier.span).line}`, span);
    this.entries.set(this.key(name), { name, span, meaning });
  }

  /** Adds a signal to the specification. */
  signal({ name, range, signed, integer }: Supplied, span: Span, direction?: SpecSignal["direction"]): Value {
    this.spend(widthOf({ range }) / 4, span);
    const bits = bitNames({ name, range }).map((bit) => this.aig.input(bit));
    this.signals.push({ name, range, signed, direction, span, bits });
    return ofBits(bits, { range, signed, integer });
  }

  /** What the names add to a specification. */
  finish(): Pick<Spec, "logic" | "signals" | "clock" | "unknownTests"> {
    const guessed = this.guesses?.signals() ?? [];
    for (const signal of guessed) this.surroundings?.onGuess?.(signal);
    const { aig, clock, unknownTests } = this;
    return { logic: aig, signals: [...this.signals, ...guessed], clock, unknownTests };
  }

  evaluate(context: Context, expr: Expr): Value {
    const value = evaluate(context, expr);
    return this.intercept?.(expr, value, context.host) ?? value;
  }

  declares(name: string): boolean {
    return this.entries.has(this.key(name));
  }

  lookup(name: Name): Value | Template | undefined {
    const entry = this.entries.get(this.key(name.name));
    if (!entry) return this.outside(name);
    const { meaning } = entry;
    if (meaning === "in progress") throw new InputError(`\`${name.name}\` is defined in terms of itself`, name.span);
    if (typeof meaning !== "function") return meaning;
    entry.meaning = "in progress";
    return (entry.meaning = meaning());
  }

  names(): Iterable<string> {
    return [...Array.from(this.entries.values(), ({ name }) => name), ...(this.surroundings?.names() ?? [])];
  }

  clockEdge({ name, span }: Name, rising: boolean): void {
    const first = (this.clock ??= { name, rising, span });
    if (this.key(first.name) === this.key(name) && first.rising === rising) return;
    const edge = `the ${first.rising ? "rising" : "falling"} edge of \`${first.name}\``;
    throw new InputError(`a second clock is not supported; line ${placeOf(first.span).line} uses ${edge}`, span);
  }

  isUnknown(bits: Word.Word): Lit {
    const latch = this.aig.latch("unknown", false);
    latch.next = FALSE;
    this.unknownTests.push({ flag: latch.lit, bits });
    return latch.lit;
  }

  spend(nodes: number, span: Span): void {
    this.budget.spend(nodes, span);
  }

  private outside({ name, span }: Name): Value | undefined {
    const found = this.surroundings?.find(name) ?? this.inAnyCase(name);
    if (!found) return undefined;
    if (found.value !== undefined)
      return found.integer
        ? { type: "constant", value: found.value }
        : ofBits(Word.of(found.value, widthOf(found)), found);
    if (!this.supplied.has(found.name)) this.supplied.set(found.name, this.signal(found, span));
    return this.supplied.get(found.name);
  }

  private inAnyCase(name: string): Supplied | undefined {
    if (this.flavour !== "vhdl" || !this.surroundings) return undefined;
    if (!this.spellings) {
      this.spellings = new Map();
      for (const other of this.surroundings.names())
        this.spellings.set(this.key(other), [...(this.spellings.get(this.key(other)) ?? []), other]);
    }
    const [only, second] = this.spellings.get(this.key(name)) ?? [];
    return only === undefined || second !== undefined ? undefined : this.surroundings.find(only);
  }
}
