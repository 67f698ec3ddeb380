// From a witness to a trace of named signals that starts at cycle 0.

import { type Aig, type Lit, nodeOf } from "../model/aig.ts";
import type { Harness } from "../model/harness.ts";
import { replay, type Witness } from "../model/question.ts";
import type { Signal } from "../model/signal.ts";
import { type Trace, valueOf } from "../model/trace.ts";

/** How often a loop is gone round in the hope that signals outside the failure's cone repeat too. */
const MAX_ROUNDS = 16;

/** The same lasso, with a loop that starts no earlier than `earliest`, and in which `lits` repeat if they soon do. */
const closed = (aig: Aig, { cycles, loop }: Required<Witness>, lits: readonly Lit[], earliest: number): Witness => {
  const period = cycles.length - loop;
  const start = Math.max(loop, earliest);
  const at = (cycle: number): ReadonlySet<Lit> => cycles[cycle < loop ? cycle : loop + ((cycle - loop) % period)];
  const unrolled = Array.from({ length: start + MAX_ROUNDS * period + 1 }, (_, cycle) => at(cycle));
  const latches = aig.cone(lits, "sequential").filter((node) => aig.latchAt(node));
  const visits = new Map<string, number>();
  let cycle = 0;
  for (const simulator of replay(aig, { cycles: unrolled })) {
    if (cycle >= start && (cycle - start) % period === 0) {
      const state = valueOf(latches.map((node) => simulator.value(2 * node)));
      if (visits.has(state)) return { cycles: unrolled.slice(0, cycle), loop: visits.get(state) };
      visits.set(state, cycle);
    }
    cycle++;
  }
  return { cycles: unrolled.slice(0, start + period), loop: start };
};

export const traceOf = ({ aig, prelude }: Harness, found: Witness, signals: readonly Signal[]): Trace => {
  const lits = signals.flatMap(({ bits }) => bits);
  const witness = found.loop === undefined ? found : closed(aig, { ...found, loop: found.loop }, lits, prelude);
  const rows = Array.from(replay(aig, witness), (simulator) =>
    signals.map(({ bits }) => valueOf(bits.map((bit) => simulator.value(bit)))),
  );
  return {
    signals: signals.map(({ name, range, signed }) => ({ name, range, signed })),
    rows: rows.slice(prelude),
    ...(witness.loop !== undefined && { loop: witness.loop - prelude }),
  };
};

/** Those of some signals that some literals depend on, in this cycle or an earlier one. */
export const influencing = (aig: Aig, signals: readonly Signal[], lits: readonly Lit[]): Signal[] => {
  const cone = new Set(aig.cone(lits, "sequential"));
  return signals.filter(({ bits }) => bits.some((bit) => cone.has(nodeOf(bit))));
};
