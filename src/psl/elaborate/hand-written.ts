// Instances of hand-written monitors.

import { Manager } from "../../bdd/index.ts";
import { FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import { bitNames, rangeFor } from "../../model/signal.ts";
import { toBdds } from "../../model/symbolic.ts";
import { buildMachine, type Machine } from "../monitors/machine.ts";
import type { Expr, Formal, Name } from "../syntax/tree.ts";
import { Names } from "./names.ts";
import { asVector, type Context, literalOf, ofBits, type Value } from "./values.ts";

/** A monitor as its file gives it. */
export interface MonitorTable extends Name {
  readonly formals: readonly Formal[];
  /** The initial state first. */
  readonly states: readonly TableState[];
}

export interface TableState extends Name {
  readonly accepting: boolean;
  /** `when` is absent for `else`; `to` is an index of a state, or absent for `fail`. */
  readonly moves: readonly { readonly when?: Expr; readonly to?: number }[];
}

/** The guards of each state, as literals. */
const guardsOf = (context: Context, table: MonitorTable): Lit[][] => {
  const { aig } = context.host;
  return table.states.map(({ moves }) => {
    const given = moves.map(({ when }) => (when ? literalOf(context, when) : FALSE));
    return moves.map(({ when }, i) => (when ? given[i] : not(aig.any(given))));
  });
};

/**
 * Makes sure that in each state exactly one guard holds, whatever signals of these widths do. The guards are read with
 * no other names in sight, so they can only speak of the parameters.
 */
const checkGuards = (outer: Context, table: MonitorTable, actuals: ReadonlyMap<string, Value>): void => {
  const host = new Names("verilog");
  const { aig } = host;
  const free = (name: string, value: Value): Value => {
    if (value.type === "constant") return value;
    const { width, signed, range = rangeFor(width) } = asVector(outer, value, table.span);
    return ofBits(
      bitNames({ name, range }).map((bit) => aig.input(bit)),
      { signed, range },
    );
  };
  const locals = new Map([...actuals].map(([name, value]) => [name, free(name, value)]));
  const guards = guardsOf({ host, locals, depth: 0 }, table);

  const manager = new Manager({ megabytes: 64 });
  const leaves = aig.leaves(guards.flat());
  const variables = new Map(leaves.map((node) => [node, manager.addGroup(1)[0]]));
  const example = (lit: Lit): string | undefined => {
    const [cases] = toBdds(manager, aig, [lit], (node) => manager.variable(variables.get(node)!));
    if (cases.isFalse) return undefined;
    const nameOf = (node: number): string | undefined => (aig.inputAt(node) ?? aig.latchAt(node))?.name;
    return (
      cases
        .pick()
        .map(([variable, value]) => `${nameOf(leaves[variable])}=${Number(value)}`)
        .join(", ") || "anything happens"
    );
  };
  table.states.forEach((state, s) => {
    guards[s].forEach((guard, i) => {
      const clash = example(aig.and(guard, aig.any(guards[s].slice(0, i))));
      if (clash)
        throw new InputError(
          `the monitor is not deterministic: two guards of \`${state.name}\` hold when ${clash}`,
          state.moves[i].when?.span ?? state.span,
        );
    });
    const gap = example(not(aig.any(guards[s])));
    if (gap)
      throw new InputError(`the monitor is not complete: no guard of \`${state.name}\` holds when ${gap}`, state.span);
  });
};

/** The property that a monitor, run from cycle 0, never fails and accepts again and again. */
export const instantiateMonitor = (
  context: Context,
  table: MonitorTable,
  actuals: ReadonlyMap<string, Value>,
): P.Property => {
  const { aig } = context.host;
  checkGuards(context, table, actuals);
  const tick = context.clock ? P.literalOf(aig, context.clock) : TRUE;
  const machine: Machine<Lit> = guardsOf({ ...context, locals: actuals }, table).map((guards, from) =>
    [
      ...table.states[from].moves.map(({ to }, i) => ({ to, guard: aig.and(tick, guards[i]) })),
      { to: from, guard: not(tick) },
    ].map((move) => {
      const accepting = move.to !== undefined && table.states[move.to].accepting;
      return { ...move, accepting, pending: !accepting };
    }),
  );
  const { safe, accepting } = buildMachine(aig, machine, table.name);
  return P.and(
    P.always(P.atom(safe, `${table.name} does not fail`)),
    P.always(P.eventually(P.atom(accepting, `${table.name} accepts`))),
  );
};
