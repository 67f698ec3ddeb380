// Turns the items of one verification unit, inherited ones included, into a specification.

import { didYouMean, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import * as P from "../../model/property.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import type { Expr, Flavour, Formal, Item, ItemOf, Name, Target } from "../syntax/tree.ts";
import { ended } from "./builtins.ts";
import { instantiateMonitor, type MonitorTable } from "./hand-written.ts";
import { assigned, defined, type Obligations, variable } from "./modelling.ts";
import { type Intercept, Names, type Surroundings } from "./names.ts";
import { freeze, type Frozen, instanceCount, instancesOf } from "./replication.ts";
import { concat, cycle } from "./sequences.ts";
import { never, ticksOf } from "./temporal.ts";
import {
  bitsOf,
  booleanOf,
  constantOf,
  type Context,
  isTemporal,
  ofProperty,
  ofSere,
  propertyOf,
  rangeOf,
  sereOf,
  type Template,
  type Value,
  valueOf,
  vectorOf,
} from "./values.ts";

export interface UnitOptions {
  /** Values that replace those of `parameter` declarations. */
  readonly parameters?: ReadonlyMap<string, bigint>;
  /** The monitors that `use` items name, by the path that they give. */
  readonly monitors?: ReadonlyMap<string, MonitorTable>;
  /** With surroundings the unit is to be checked, so a `forall` over many values need not be expanded. */
  readonly surroundings?: Surroundings;
  readonly intercept?: Intercept;
}

/** The most instances of a `forall` that are checked one by one. */
const MAX_INSTANCES = 256;

const argumentsOf = (
  context: Context,
  { name }: Name,
  formals: readonly Formal[],
  args: readonly Expr[],
  span: Span,
): Map<string, Value> => {
  if (args.length !== formals.length)
    throw new InputError(
      `\`${name}\` takes ${formals.length} argument${formals.length === 1 ? "" : "s"}, not ${args.length}`,
      span,
    );
  const convert: Record<Formal["type"], (arg: Expr) => Value> = {
    const: (arg) => ({ type: "constant", value: constantOf(context, arg) }),
    // PSL 1.1 has no other type for vectors.
    boolean: (arg) => {
      const value = valueOf(context, arg);
      return isTemporal(value) ? ofProperty(booleanOf(context, arg)) : value;
    },
    vector: (arg) => vectorOf(context, arg),
    sequence: (arg) => ofSere(sereOf(context, arg)),
    property: (arg) => ofProperty(propertyOf(context, arg)),
  };
  return new Map(formals.map((formal, i) => [formal.name, convert[formal.type](args[i])]));
};

const templateOf = (declared: ItemOf<"declaration">): Template => ({
  type: "template",
  instantiate: (caller, args, span) => {
    if (caller.depth > LIMITS.nesting) throw new InputError(`\`${declared.name}\` is defined in terms of itself`, span);
    const context = {
      ...caller,
      depth: caller.depth + 1,
      locals: argumentsOf(caller, declared, declared.formals, args, span),
    };
    if (declared.type === "endpoint") return ended(context, declared.body);
    return declared.type === "sequence"
      ? ofSere(sereOf(context, declared.body))
      : ofProperty(propertyOf(context, declared.body));
  },
});

class UnitBuilder implements Obligations {
  readonly names: Names;
  readonly rules: Rule[] = [];
  private readonly items: readonly Item[];
  private readonly options: UnitOptions;
  private readonly tables = new Map<string, MonitorTable>();
  private readonly tasks: (() => void)[] = [];
  private readonly labels = new Map<string, Span>();
  private context: Context;

  constructor(items: readonly Item[], flavour: Flavour, options: UnitOptions) {
    this.items = items;
    this.options = options;
    this.names = new Names(flavour, options.surroundings, options.intercept);
    this.context = { host: this.names.host, locals: new Map(), depth: 0 };
  }

  build(): void {
    for (const item of this.items) this.declare(item);
    // Ports first and in order, whatever uses them.
    for (const item of this.all("signal")) this.context.host.lookup(item);
    const [clock, second] = this.all("clock");
    if (second)
      throw new InputError(`a second default clock; the first is on line ${placeOf(clock.span).line}`, second.span);
    this.context = { ...this.context, clock: clock && ticksOf(this.context, clock.clock) };

    for (const { label } of this.all("directive")) if (label) this.claim(label);
    for (const item of this.all("directive")) this.directive(item);
    // A mistake counts even where nothing uses it.
    for (const item of [...this.all("parameter"), ...this.all("variable")]) this.context.host.lookup(item);
    for (let task; (task = this.tasks.shift());) task();
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  assume(condition: number, { name, span }: Target): void {
    const label = this.freshLabel(`${name}_model`, span);
    this.rules.push({ kind: "assume", label, name: label, span, property: P.always(P.atom(condition)) });
  }

  private all<K extends Item["kind"]>(kind: K): ItemOf<K>[] {
    return this.items.filter((item) => item.kind === kind) as Item[] as unknown as ItemOf<K>[];
  }

  private declare(item: Item): void {
    const { names } = this;
    switch (item.kind) {
      case "signal":
        return names.declare(item, () =>
          names.signal(
            { ...item, range: item.bounds && rangeOf(this.context, item.bounds) },
            item.span,
            item.direction,
          ),
        );
      case "parameter": {
        const given = item.local ? undefined : this.options.parameters?.get(item.name);
        return names.declare(item, () => {
          const value = valueOf(this.context, item.value);
          constantOf(this.context, item.value);
          return given === undefined ? value : { type: "constant", value: given };
        });
      }
      case "declaration":
        return names.declare(item, templateOf(item));
      case "use":
        return this.use(item);
      case "define":
        return this.define(item);
      case "variable": {
        if (typeof item.type === "object" && "names" in item.type)
          item.type.names.forEach((name, i) => names.declare(name, { type: "constant", value: BigInt(i) }));
        const assigns = this.all("assign").filter(({ target }) => target.name === item.name);
        return names.declare(item, () => variable(this.context, item, assigns, this));
      }
      case "assign": {
        const declared = this.all("variable").map(({ name }) => name);
        if (declared.includes(item.target.name)) return;
        if (item.when === "always") return this.define({ ...item, kind: "define" });
        throw new InputError(
          `\`${item.target.name}\` is not declared by \`var\`${didYouMean(item.target.name, declared)}`,
          item.target.span,
        );
      }
      default:
    }
  }

  /** A definition of a signal that the design or the trace supplies ties that signal down. */
  private define(item: ItemOf<"define">): void {
    const { target } = item;
    if (!this.options.surroundings?.find(target.name)) {
      this.names.declare(target, () => defined(this.context, item));
      return this.later(() => this.context.host.lookup(target));
    }
    this.later(() => {
      const signal: Expr = { kind: "name", ...target };
      const part: Expr = target.bounds
        ? { kind: "select", target: signal, from: target.bounds.left, to: target.bounds.right, span: target.span }
        : signal;
      const bits = bitsOf(vectorOf(this.context, part));
      this.assume(Word.equal(this.names.aig, bits, assigned(this.context, item.value, bits.length)), target);
    });
  }

  private use({ path, span }: ItemOf<"use">): void {
    const table = this.options.monitors?.get(path);
    if (!table) throw new InputError(`the monitor file \`${path}\` was not loaded`, span);
    if (this.tables.get(table.name) === table) return;
    this.tables.set(table.name, table);
    const misused = (at: Span): never => {
      throw new InputError(
        `the monitor \`${table.name}\` runs from cycle 0, so it must be the whole of a directive`,
        at,
      );
    };
    this.names.declare(
      { name: table.name, span },
      { type: "template", instantiate: (_context, _args, at) => misused(at) },
    );
  }

  private claim({ name, span }: Name): void {
    const earlier = this.labels.get(name);
    // `%for` repeats a label along with its directive.
    if (earlier && earlier.start !== span.start)
      throw new InputError(`the label \`${name}\` is already used on line ${placeOf(earlier).line}`, span);
    this.labels.set(name, span);
  }

  private freshLabel(base: string, span: Span): string {
    let label = base;
    for (let n = 2; this.labels.has(label); n++) label = `${base}_${n}`;
    this.labels.set(label, span);
    return label;
  }

  private directive(item: ItemOf<"directive">): void {
    const { verb, span, report } = item;
    const taken = item.label && this.rules.some(({ label }) => label === item.label?.name);
    const label =
      item.label && !taken
        ? item.label.name
        : this.freshLabel(item.label?.name ?? `${verb}_${placeOf(span).line}`, span);
    const kind = verb === "assert" || verb === "cover" ? verb : "assume";

    const add = (context: Context, body: Expr, instance: string[], within: Frozen[]): void => {
      if (body.kind !== "replication" || body.op !== "forall") {
        const { clock } = context;
        const operand = this.meaning(context, item, body);
        const property: P.Property = clock ? { op: "clocked", operand, clock } : operand;
        const name = instance.length > 0 ? `${label}[${instance.join(",")}]` : label;
        const excused = within.filter(({ inSet }) => inSet !== P.truth).map(({ inSet }) => P.not(inSet));
        const frozen = within.length > 0 ? within.flatMap(({ variables }) => variables) : undefined;
        this.rules.push({ kind, label, name, span, report, frozen, property: P.anyOf([...excused, property]) });
      } else if (
        verb === "assert" &&
        this.options.surroundings &&
        instanceCount(context, body) > (body.values === "boolean" ? 16 : MAX_INSTANCES)
      ) {
        const all = freeze(context, body);
        add(all.context, body.body, instance, [...within, all]);
      } else
        for (const each of instancesOf(context, body)) add(each.context, body.body, [...instance, each.name], within);
    };
    add(this.context, item.body, [], []);
  }

  private meaning(context: Context, { verb, response }: ItemOf<"directive">, body: Expr): P.Property {
    const often = (expr: Expr): P.Property => P.always(P.eventually(booleanOf(context, expr)));
    if (verb === "fairness") return response ? P.implies(often(body), often(response)) : often(body);
    if (verb === "cover") return never(sereOf(context, body));
    // Every prefix must begin a match, and no behaviour may outlast the sequence.
    if (verb === "restrict")
      return { op: "sequence", strong: false, sere: concat(sereOf(context, body), cycle(P.falsity)) };
    const table = (body.kind === "call" || body.kind === "name") && this.tables.get(body.name);
    if (!table) return propertyOf(context, body);
    return instantiateMonitor(
      context,
      table,
      argumentsOf(context, table, table.parameters, body.kind === "call" ? body.args : [], body.span),
    );
  }
}

export const elaborateUnit = (
  { name, span }: Name,
  items: readonly Item[],
  flavour: Flavour,
  options: UnitOptions,
): Spec => {
  const builder = new UnitBuilder(items, flavour, options);
  builder.build();
  const { aig, signals, clock, unknownTests } = builder.names;
  return { name, span, logic: aig, signals, rules: builder.rules, clock, unknownTests };
};
