// Turns the items of one verification unit, inherited ones included, into a specification.

import type { Lit } from "../../model/aig.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import { placeOf } from "../../model/source.ts";
import type { Spec } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import type { Expr, Flavour, Item, ItemOf, Name, Target } from "../syntax/tree.ts";
import { templateOf } from "./declarations.ts";
import { Directives } from "./directives.ts";
import type { MonitorTable } from "./hand-written.ts";
import { assigned, type Obligations, sized, variable } from "./modelling.ts";
import { type Intercept, Names, type Surroundings } from "./names.ts";
import { ticksOf } from "./temporal.ts";
import { bitsOf, type Context, knownValue, rangeOf, type Template, type Value, vectorOf } from "./values.ts";

export interface UnitOptions {
  /** Values that replace those of `parameter` declarations. */
  readonly parameters?: ReadonlyMap<string, bigint>;
  /** The monitors that `use` items name, by the path that they give. */
  readonly monitors?: ReadonlyMap<string, MonitorTable>;
  /** With surroundings the unit is to be checked, so a `forall` over many values need not be expanded. */
  readonly surroundings?: Surroundings;
  readonly intercept?: Intercept;
}

class UnitBuilder implements Obligations {
  private readonly items: readonly Item[];
  private readonly options: UnitOptions;
  private readonly names: Names;
  private readonly directives: Directives;
  /** By the key of each variable's name. */
  private readonly assignments = new Map<string, ItemOf<"assign">[]>();
  private readonly tasks: (() => void)[] = [];
  private context: Context;

  constructor(items: readonly Item[], flavour: Flavour, options: UnitOptions) {
    this.items = items;
    this.options = options;
    this.names = new Names(flavour, options.surroundings, options.intercept);
    this.directives = new Directives(options.surroundings !== undefined && !options.surroundings.listsInstances);
    this.context = { host: this.names, locals: new Map(), depth: 0 };
  }

  build({ name, span }: Name): Spec {
    const { names, directives } = this;
    for (const item of this.all("variable")) this.assignments.set(names.key(item.name), []);
    for (const item of this.items) this.declare(item);
    // Ports first and in order, whatever uses them.
    for (const item of this.all("signal")) names.lookup(item);
    const [clock, second] = this.all("clock");
    if (second)
      throw new InputError(`a second default clock; the first is on line ${placeOf(clock.span).line}`, second.span);
    this.context = { ...this.context, clock: clock && ticksOf(this.context, clock.clock) };

    directives.addAll(this.context, this.all("directive"));
    // A mistake counts even where nothing uses it.
    for (const item of [...this.all("parameter"), ...this.all("variable")]) names.lookup(item);
    for (const task of this.tasks) task();
    return { name, span, rules: directives.rules, instance: this.options.surroundings?.instance, ...names.finish() };
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  assume(condition: Lit, { name, span }: Target): void {
    this.directives.assume(P.always(P.atom(condition)), `${name}_model`, span);
  }

  private all<K extends Item["kind"]>(kind: K): Extract<Item, { kind: K }>[] {
    return this.items.filter((item): item is Extract<Item, { kind: K }> => item.kind === kind);
  }

  private declare(item: Item): void {
    switch (item.kind) {
      case "signal":
        return this.names.declare(item, () => this.port(item));
      case "parameter":
        return this.names.declare(item, () => this.parameter(item));
      case "declaration":
        return this.names.declare(item, templateOf(item));
      case "use":
        return this.use(item);
      case "define":
        return this.define(item);
      case "variable":
        return this.variable(item);
      case "assign":
        return this.assign(item);
      default:
    }
  }

  private port({ name, bounds, signed, span, direction }: ItemOf<"signal">): Value {
    return this.names.signal({ name, signed, range: bounds && rangeOf(this.context, bounds) }, span, direction);
  }

  private parameter(item: ItemOf<"parameter">): Value {
    const { span } = item.value;
    const given = item.local ? undefined : this.options.parameters?.get(item.name);
    const value = sized(this.context, item, item.value);
    if (knownValue(this.context, value, span) === undefined) throw new InputError("expected a constant", span);
    return given === undefined ? value : sized(this.context, item, { kind: "number", value: given, span });
  }

  private variable(item: ItemOf<"variable">): void {
    const { names } = this;
    if (typeof item.type === "object" && "names" in item.type)
      item.type.names.forEach((name, i) => names.declare(name, { type: "constant", value: BigInt(i) }));
    names.declare(item, () => variable(this.context, item, this.assignments.get(names.key(item.name))!, this));
  }

  private assign(item: ItemOf<"assign">): void {
    const { name, span } = item.target;
    const assignments = this.assignments.get(this.names.key(name));
    if (assignments) assignments.push(item);
    else if (item.when === "always") this.define(item);
    else
      throw new InputError(`\`${name}\` is no variable of this unit${didYouMean(name, this.assignments.keys())}`, span);
  }

  /** A definition of a signal that the design or the trace supplies ties that signal down. */
  private define({ target, value }: ItemOf<"define" | "assign">): void {
    if (!this.options.surroundings?.find(target.name)) {
      this.names.declare(target, () => sized(this.context, target, value));
      return this.later(() => this.names.lookup(target));
    }
    const { name, bounds, span } = target;
    const whole: Expr = { kind: "name", name, span };
    const part: Expr = bounds ? { kind: "select", target: whole, from: bounds.left, to: bounds.right, span } : whole;
    this.later(() => {
      const bits = bitsOf(vectorOf(this.context, part));
      this.assume(Word.equal(this.names.aig, bits, assigned(this.context, value, bits.length)), target);
    });
  }

  private use({ path, span }: ItemOf<"use">): void {
    const table = this.options.monitors?.get(path);
    if (!table) throw new InputError(`the monitor file \`${path}\` was not loaded`, span);
    const { name } = table;
    if (this.directives.monitors.get(name) === table) return;
    this.directives.monitors.set(name, table);
    const instantiate: Template["instantiate"] = (_context, _args, at) => {
      throw new InputError(`the monitor \`${name}\` runs from cycle 0, so it must be the whole of a directive`, at);
    };
    this.names.declare({ name, span }, { type: "template", instantiate });
  }
}

export const elaborateUnit = (unit: Name, items: readonly Item[], flavour: Flavour, options: UnitOptions): Spec =>
  new UnitBuilder(items, flavour, options).build(unit);
