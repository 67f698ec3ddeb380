// From directives to rules: one for each instance of the `forall`s that a directive begins with.

import { InputError } from "../../model/errors.ts";
import { uniqueNamer } from "../../model/names.ts";
import * as P from "../../model/property.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Rule } from "../../model/spec.ts";
import type { Expr, Form, ItemOf, Name } from "../syntax/tree.ts";
import { argumentsOf } from "./declarations.ts";
import { instantiateMonitor, type MonitorTable } from "./hand-written.ts";
import { freeze, type Frozen, instanceCount, instancesOf } from "./replication.ts";
import { concat, cycle } from "./sequences.ts";
import { never } from "./temporal.ts";
import { booleanOf, type Context, propertyOf, sereOf } from "./values.ts";

type Directive = ItemOf<"directive">;

/** The most instances that are checked one by one: of a `forall` over indices, and of one over a vector's values. */
const MAX_INSTANCES = { indices: 256, values: 16 };

/** One instance of a directive. */
interface Case {
  readonly context: Context;
  readonly body: Expr;
  /** Such as `i=2`, outermost first. */
  readonly settings: readonly string[];
  readonly frozen: readonly Frozen[];
}

export class Directives {
  readonly rules: Rule[] = [];
  /** The hand-written monitors in use, by name. */
  readonly monitors = new Map<string, MonitorTable>();
  private readonly freshLabel = uniqueNamer();
  private readonly mayFreeze: boolean;

  /** A game cannot have a variable that nobody sets, so `mayFreeze` is for specifications that are to be checked. */
  constructor(mayFreeze: boolean) {
    this.mayFreeze = mayFreeze;
  }

  addAll(context: Context, directives: readonly Directive[]): void {
    const firsts = new Map<string, Name>();
    for (const label of directives.flatMap((directive) => directive.label ?? [])) {
      const first = firsts.get(label.name) ?? label;
      // `%for` repeats a label along with its directive.
      if (first.span.start !== label.span.start)
        throw new InputError(
          `the label \`${label.name}\` is already used on line ${placeOf(first.span).line}`,
          label.span,
        );
      firsts.set(label.name, first);
    }
    for (const name of firsts.keys()) this.freshLabel(name);
    for (const directive of directives) {
      const { label, verb, span } = directive;
      const isFirst = label !== undefined && firsts.delete(label.name);
      this.add(
        context,
        directive,
        isFirst ? label.name : this.freshLabel(label?.name ?? `${verb}_${placeOf(span).line}`),
      );
    }
  }

  /** Adds an assumption that the modelling layer implies. */
  assume(property: P.Property, base: string, span: Span): void {
    const label = this.freshLabel(base);
    this.rules.push({ kind: "assume", label, name: label, span, property });
  }

  private add(outer: Context, directive: Directive, label: string): void {
    const { verb, span, report } = directive;
    const whole = { context: outer, body: directive.body, settings: [], frozen: [] };
    for (const { context, body, settings, frozen } of this.casesOf(whole, this.mayFreeze && verb === "assert")) {
      const [operand, { clock }] = [this.meaning(context, directive, body), context];
      const excuses = frozen.filter(({ inSet }) => inSet !== P.truth).map(({ inSet }) => P.not(inSet));
      this.rules.push({
        kind: verb === "assert" || verb === "cover" ? verb : "assume",
        label,
        name: settings.length > 0 ? `${label}[${settings.join(",")}]` : label,
        span,
        property: P.anyOf([...excuses, clock ? { op: "clocked", operand, clock } : operand]),
        report,
        frozen: frozen.length > 0 ? frozen.flatMap(({ variables }) => variables) : undefined,
      });
    }
  }

  private casesOf(outer: Case, mayFreeze: boolean): Case[] {
    const { context, body: forall, settings, frozen } = outer;
    if (forall.kind !== "replication" || forall.op !== "forall") return [outer];
    const { body } = forall;
    if (mayFreeze && this.isWide(context, forall)) {
      const all = freeze(context, forall);
      return this.casesOf({ context: all.context, body, settings, frozen: [...frozen, all] }, mayFreeze);
    }
    return instancesOf(context, forall).flatMap((each) =>
      this.casesOf({ context: each.context, body, settings: [...settings, each.name], frozen }, mayFreeze),
    );
  }

  /** A variable that indexes or counts must be a constant, so a set of numbers is frozen only past the bound. */
  private isWide(context: Context, forall: Form<"replication">): boolean {
    return instanceCount(context, forall) > MAX_INSTANCES[forall.values === "boolean" ? "values" : "indices"];
  }

  private meaning(context: Context, { verb, response }: Directive, body: Expr): P.Property {
    const often = (expr: Expr): P.Property => P.always(P.eventually(booleanOf(context, expr)));
    if (verb === "fairness") return response ? P.implies(often(body), often(response)) : often(body);
    if (verb === "cover") return never(sereOf(context, body));
    // Every prefix must begin a match, and no behaviour may outlast the sequence.
    if (verb === "restrict")
      return { op: "sequence", strong: false, sere: concat(sereOf(context, body), cycle(P.falsity)) };
    const table = (body.kind === "call" || body.kind === "name") && this.monitors.get(body.name);
    if (!table) return propertyOf(context, body);
    const args = body.kind === "call" ? body.args : [];
    return instantiateMonitor(context, table, argumentsOf(context, table, args, body.span));
  }
}
