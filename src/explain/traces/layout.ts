// Properties on a trace of known shape, as combinational logic. Pill and Quaritsch, "Behavioral Diagnosis of LTL
// Specifications at Operator Level", give clauses for LTL; going through the terms of the monitors covers all of PSL.
//
// Whatever a term leaves to the next cycle is an obligation, and the trace is swept backwards for each. On a lasso the
// obligations that depend on themselves are a fixpoint: the least if they are strong, and the greatest if weak.

import { Aig, constant, type Lit, nodeOf } from "../../model/aig.ts";
import { postOrder, reversed } from "../../model/graph.ts";
import * as P from "../../model/property.ts";
import type { Spec } from "../../model/spec.ts";
import { bitOf, type Trace } from "../../model/trace.ts";
import { Unrolling } from "../../model/unrolling.ts";
import { type Term, Terms, unfolder } from "../../psl/monitors/terms.ts";
import { behaviourOf } from "../../psl/semantics/playback.ts";

export interface LayoutOptions {
  /** What a signal's bit is in a row, given what the trace says. Unknown bits are free. */
  readonly signal?: (recorded: Lit, bit: Lit, row: number) => Lit;
  /** Inputs of the logic that are the same in every cycle. Any other is free in each. */
  readonly fixed?: ReadonlyMap<Lit, Lit>;
}

export interface Layout {
  /** For each property, whether it holds. On a finite trace that means that it has not failed. */
  readonly holds: readonly Lit[];
  /** Whether the specification's registers come round with the loop. It must be required. */
  readonly closed: Lit;
}

interface Obligation {
  readonly term: Term;
  readonly strong: boolean;
  /** Its input in the step logic, and its value in each cycle and after the last. */
  readonly later: Lit;
  readonly values: Lit[];
  step: Lit;
}

/** How many cycles it takes a change of a signal to pass through the registers. */
const latencyOf = (logic: Aig): number => {
  const sources = (node: number): number[] =>
    logic.leaves([logic.latchAt(node)!.next]).filter((leaf) => logic.latchAt(leaf));
  const depths = new Map<number, number>();
  const latches = logic.latches.map(({ lit }) => nodeOf(lit));
  for (const node of postOrder(latches, sources))
    depths.set(node, 1 + Math.max(0, ...sources(node).map((source) => depths.get(source) ?? 0)));
  return Math.max(0, ...depths.values());
};

/** A lasso is unrolled until `prev` and the like have settled, whatever bits are changed. */
const shapeOf = (spec: Spec, trace: Trace): { length: number; loop?: number } => {
  if (trace.loop === undefined || spec.logic.latches.length === 0)
    return { length: trace.rows.length, loop: trace.loop };
  const [{ letters, loop }, latency] = [behaviourOf(spec, trace), latencyOf(spec.logic)];
  return { length: letters.length + latency, loop: loop! + latency };
};

const unroll = ({ signals }: Spec, logic: Aig, trace: Trace, target: Aig, options: LayoutOptions): Unrolling => {
  const { rows, loop = 0 } = trace;
  const bits = new Map<Lit, Lit[]>();
  for (const signal of signals) {
    const column = trace.signals.findIndex(({ name }) => name === signal.name);
    signal.bits.forEach((bit, position) => {
      const valueAt = (row: number): Lit => {
        const known = column < 0 ? undefined : bitOf(rows[row][column], position);
        const recorded = known === undefined ? target.input("unknown") : constant(known);
        return options.signal?.(recorded, bit, row) ?? recorded;
      };
      bits.set(bit, Array.from(rows.keys(), valueAt));
    });
  }
  const rowAt = (cycle: number): number =>
    cycle < rows.length ? cycle : loop + ((cycle - loop) % (rows.length - loop));
  return new Unrolling(logic, target, {
    input: ({ lit }, cycle) => bits.get(lit)?.[rowAt(cycle)] ?? options.fixed?.get(lit),
  });
};

/** One cycle of some properties: each obligation as a function of conditions on the logic and of later obligations. */
class Steps {
  readonly aig = new Aig();
  readonly roots: readonly Obligation[];
  /** What the inputs of the step logic stand for, by node. */
  readonly obligations = new Map<number, Obligation>();
  readonly conditions = new Map<number, Lit>();
  private readonly known = new Map<string, Lit>();

  constructor(logic: Aig, properties: readonly P.Property[]) {
    const terms = new Terms();
    const unfold = unfolder<Lit>(terms, {
      boolean: (condition, positive) => this.condition(P.literalOf(logic, condition)) ^ Number(!positive),
      all: (parts) => this.aig.all(parts),
      any: (parts) => this.aig.any(parts),
      later: (strong, term) => this.obligation(strong, term).later,
    });
    this.roots = properties.map((property) => this.obligation(false, terms.of(property)));
    for (const obligation of this.obligations.values()) obligation.step = unfold(obligation.term);
  }

  /** The obligations in groups that depend on one another, each group after those that it needs. */
  groups(): { members: Obligation[]; isCyclic: boolean }[] {
    const all = [...this.obligations.values()];
    const needs = P.memoized(({ step }: Obligation) =>
      this.aig.leaves([step]).flatMap((node) => this.obligations.get(node) ?? []),
    );
    const [users, seen] = [reversed(all, needs), new Set<Obligation>()];
    const groups = postOrder(all, needs)
      .toReversed()
      .map((obligation) => postOrder([obligation], users, seen));
    return groups
      .filter((members) => members.length > 0)
      .map((members) => ({ members, isCyclic: members.length > 1 || needs(members[0]).includes(members[0]) }))
      .toReversed();
  }

  private input(key: string): Lit {
    if (!this.known.has(key)) this.known.set(key, this.aig.input(key));
    return this.known.get(key)!;
  }

  private condition(lit: Lit): Lit {
    const input = this.input(`${lit}`);
    this.conditions.set(nodeOf(input), lit);
    return input;
  }

  private obligation(strong: boolean, term: Term): Obligation {
    const later = this.input(`${strong} ${term.id}`);
    if (!this.obligations.has(nodeOf(later)))
      this.obligations.set(nodeOf(later), { term, strong, later, values: [], step: later });
    return this.obligations.get(nodeOf(later))!;
  }
}

/** Builds in `target` the truth of some properties of a specification on a trace, which has its signals at their widths. */
export const layOut = (
  spec: Spec,
  properties: readonly P.Property[],
  trace: Trace,
  target: Aig,
  options: LayoutOptions = {},
): Layout => {
  const [logic, { length, loop }] = [spec.logic.clone(), shapeOf(spec, trace)];
  const steps = new Steps(logic, properties);
  const unrolling = unroll(spec, logic, trace, target, options);
  const copierAt = (cycle: number): ((lit: Lit) => Lit) =>
    steps.aig.copier(
      target,
      (node) => steps.obligations.get(node)?.values[cycle + 1] ?? unrolling.at(steps.conditions.get(node)!, cycle),
    );
  const sweep = (members: readonly Obligation[], downTo: number, copier: typeof copierAt): void => {
    for (let cycle = length - 1; cycle >= downTo; cycle--) {
      const copy = copier(cycle);
      for (const { values, step } of members) values[cycle] = copy(step);
    }
  };
  const wrap = (members: readonly Obligation[], to: number): void => {
    for (const { values } of members) values[length] = values[to];
  };

  const settled = Array.from({ length }, (_, cycle) => copierAt(cycle));
  for (const { members, isCyclic } of steps.groups()) {
    for (const member of members) {
      member.values.length = length + 1;
      member.values[length] = constant(loop === undefined ? member.term.onTop : !member.strong);
    }
    // Each round settles one more member at least.
    for (let round = 0; loop !== undefined && isCyclic && round < members.length; round++) {
      sweep(members, loop, copierAt);
      wrap(members, loop);
    }
    sweep(members, 0, (cycle) => settled[cycle]);
    if (loop !== undefined) wrap(members, loop);
  }

  const read = logic.cone(steps.conditions.values(), "sequential").filter((node) => logic.latchAt(node));
  const returns = (node: number): Lit => target.iff(unrolling.at(2 * node, loop!), unrolling.at(2 * node, length));
  return {
    holds: steps.roots.map(({ values }) => values[0]),
    closed: target.all(loop === undefined ? [] : read.map(returns)),
  };
};
