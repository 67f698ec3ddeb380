// Puts the monitors of a specification into a design's graph. They are built in the specification's own logic, and
// copied over so that they wait at their initial state until cycle 0.

import { type Aig, constant, FALSE, type Latch, type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import { InputError } from "../model/errors.ts";
import type { Assumption, BoundRule, Claim, Harness, Violations } from "../model/harness.ts";
import * as P from "../model/property.ts";
import type { Signal } from "../model/signal.ts";
import type { Rule, Spec, SpecSignal } from "../model/spec.ts";
import { MonitorBuilder } from "./monitors/monitors.ts";
import { buildTableau } from "./monitors/tableau.ts";

/** Where a specification is attached. */
export interface Site {
  readonly aig: Aig;
  /** True from cycle 0 on. */
  readonly running: Lit;
  /** The graph's signal, of the same width, for one of the specification. */
  bind(signal: SpecSignal): Signal;
}

const importer = (logic: Aig, { aig, running }: Site, bound: ReadonlyMap<Lit, Lit>): ((lit: Lit) => Lit) => {
  const open: [from: Latch, to: Latch][] = [];
  const copy = logic.copier(aig, (node) => {
    const latch = logic.latchAt(node);
    if (!latch) return bound.get(2 * node) ?? aig.input(logic.inputAt(node)!.name);
    open.push([latch, aig.latch(latch.name, latch.init)]);
    return open.at(-1)![1].lit;
  });
  return (lit) => {
    const result = copy(lit);
    for (let pair = open.pop(); pair; pair = open.pop()) {
      const [{ next }, twin] = pair;
      twin.next = aig.mux(running, copy(next), twin.init === undefined ? twin.lit : constant(twin.init));
    }
    return result;
  };
};

class Attachment {
  private readonly spec: Spec;
  private readonly site: Site;
  private readonly logic: Aig;
  private readonly builder: MonitorBuilder;
  private readonly signals: readonly Signal[];
  private readonly imageOf: (lit: Lit) => Lit;

  constructor(spec: Spec, site: Site) {
    this.spec = spec;
    this.site = site;
    this.logic = spec.logic.clone();
    this.builder = new MonitorBuilder(this.logic, "infinite");
    this.signals = spec.signals.map((signal) => site.bind(signal));
    const pairs = spec.signals.flatMap(({ bits }, i) => bits.map((bit, k) => [bit, this.signals[i].bits[k]] as const));
    this.imageOf = importer(this.logic, site, new Map(pairs));
  }

  assumption({ name, span, property }: Rule): Assumption {
    if (P.isBranching(property))
      throw new InputError(`\`${name}\` is a branching property, which can be asserted but not assumed`, span);
    const { parts, exact } = this.builder.build(property, name);
    const tableau = exact ? undefined : buildTableau(this.logic, property, name);
    return {
      name,
      span,
      constraints: [...parts.map(({ safe }) => safe), tableau?.consistent ?? TRUE].map((lit) => this.constraint(lit)),
      fairness: (tableau ? [tableau] : parts).map(({ accepting }) => this.imageOf(accepting)),
    };
  }

  claim(source: Rule): Claim {
    const rule: BoundRule = {
      ...source,
      frozen: source.frozen?.map((variable) => ({ ...variable, bits: variable.bits.map(this.imageOf) })),
      violationsOf: P.memoized((property) => this.violations(property, source.name)),
      imageOf: this.imageOf,
    };
    return {
      kind: rule.kind === "cover" ? "cover" : "assert",
      label: rule.label,
      name: rule.name,
      span: rule.span,
      rule,
      signals: () => this.signalsIn(rule.property),
      violations: () => rule.violationsOf(rule.property),
    };
  }

  private constraint(lit: Lit): Lit {
    return this.site.aig.implies(this.site.running, this.imageOf(lit));
  }

  private violations(property: P.Property, name: string): Violations {
    if (P.isBranching(property)) return { bad: FALSE, lassos: [] };
    const { parts, exact } = this.builder.build(property, name);
    const bad = not(this.constraint(this.logic.all(parts.map(({ safe }) => safe))));
    if (exact) {
      const live = parts.filter(({ accepting }) => accepting !== TRUE);
      return { bad, lassos: live.map(({ accepting }) => ({ justice: [], stable: not(this.imageOf(accepting)) })) };
    }
    const { consistent, accepting } = buildTableau(this.logic, P.not(property), name);
    return { bad, lassos: [{ constraints: [this.constraint(consistent)], justice: [this.imageOf(accepting)] }] };
  }

  private signalsIn(property: P.Property): Signal[] {
    const read = new Set(this.logic.cone(P.atomsOf([property]), "sequential"));
    return this.signals.filter((_, i) => this.spec.signals[i].bits.some((bit) => read.has(nodeOf(bit))));
  }
}

export const attach = (spec: Spec, site: Site): Pick<Harness, "assumptions" | "claims"> => {
  const attachment = new Attachment(spec, site);
  return {
    assumptions: spec.rules.filter(({ kind }) => kind === "assume").map((rule) => attachment.assumption(rule)),
    claims: spec.rules.filter(({ kind }) => kind !== "assume").map((rule) => attachment.claim(rule)),
  };
};
