// Which guarantees, and which outputs, make a specification unrealizable, and which guarantees would have to go.
// Könighofer, Hofferek and Bloem, "Debugging Formal Specifications Using Simple Counterstrategies" and "Debugging
// Unrealizable Specifications with Model-Based Diagnosis".

import { hittingSetsOnDemand } from "../hitting-sets/index.ts";
import { constant, type Lit, nodeOf } from "../model/aig.ts";
import type { SpecSignal } from "../model/spec.ts";
import { fromBdd } from "../model/symbolic.ts";
import { signalsOf } from "../synthesis/arena.ts";
import { minimalSubset, without } from "./minimal.ts";
import { litsOf, type Rules, type Trials } from "./trials.ts";

export interface Cures {
  /** Minimal sets of guarantees whose removal makes the specification realizable, smallest first. */
  readonly diagnoses: readonly Rules[];
  /** Whether there is no other, up to the size that was asked for. */
  readonly complete: boolean;
}

/** Among guarantees that are unrealizable together, some that still are, and of which none can be left out. */
export const coreOf = (trials: Trials, guarantees = trials.guarantees): Rules =>
  minimalSubset(guarantees, (some) => !trials.wins(some));

/** The diagnoses are the minimal hitting sets of the cores, which are found as they are needed. */
export const diagnosesOf = (trials: Trials, maxSize = Infinity, work = trials.allowance): Cures => {
  const { guarantees } = trials;
  const rulesAt = (indices: readonly number[]): Rules => indices.map((index) => guarantees[index]);
  const conflict = (removed: readonly number[]): number[] | undefined => {
    const rest = without(guarantees, rulesAt(removed));
    return trials.wins(rest) ? undefined : coreOf(trials, rest).map((rule) => guarantees.indexOf(rule));
  };

  const diagnoses: Rules[] = [];
  const complete = trials.attempt(() => {
    for (const found of hittingSetsOnDemand({ elementCount: guarantees.length, conflict }, { maxSize })) {
      diagnoses.push(rulesAt(found.toSorted((a, b) => a - b)));
      trials.options.onProgress?.(`diagnosing: ${diagnoses.length} found`);
    }
    return true;
  }, work);
  return { diagnoses, complete: complete ?? false };
};

/** Rules that no longer speak of some signals: each may pretend that they have, and had, whatever values suit it. */
const hiding = ({ manager, encoding }: Trials, rules: Rules, signals: readonly SpecSignal[]): Rules => {
  const { aig, variables, literals, latches } = encoding;
  const bits = new Set(signals.flatMap((signal) => signal.bits));
  const delayed = latches.filter(({ latch }) => bits.has(latch.next)).map(({ variable }) => variable);
  const hidden = [...Array.from(bits, (bit) => variables.get(nodeOf(bit))!), ...delayed];
  // A latch without a variable is read in cycle 0 alone.
  const encoded = aig.copier(aig, (node) =>
    variables.has(node) ? 2 * node : constant(aig.latchAt(node)?.init === true),
  );
  const hide = (lit: Lit): Lit =>
    manager.scope(() =>
      fromBdd(aig, encoding.translate([encoded(lit)])[0].exists(manager.cube(hidden)), (variable) =>
        literals.get(variable)!,
      ),
    );
  return rules.map(({ rule, safety, fairness }) => ({ rule, safety: safety.map(hide), fairness: fairness.map(hide) }));
};

/** The signals that some literals depend on, now or through their past. */
export const signalsUnder = ({ spec, arena }: Trials, lits: readonly Lit[]): SpecSignal[] => {
  const cone = new Set(arena.aig.cone(lits, "sequential"));
  return spec.signals.filter(({ bits }) => bits.some((bit) => cone.has(nodeOf(bit))));
};

/** The outputs that the conflict is about: the core stays unrealizable when it says nothing of the others. */
export const outputsOf = (trials: Trials, core: Rules): SpecSignal[] => {
  const { aig } = trials.arena;
  const outputs = signalsOf(trials.spec, "output");
  const mentioned = signalsUnder(trials, litsOf(core)).filter((signal) => outputs.includes(signal));
  // What a monitor has read lives on in its state, so it cannot be hidden.
  const updates = aig.cone(litsOf(core), "sequential").flatMap((node) => aig.latchAt(node)?.next ?? []);
  const monitored = signalsUnder(
    trials,
    updates.filter((next) => next & 1 || !aig.inputAt(nodeOf(next))),
  );
  const optional = without(mentioned, monitored);
  const loses = (kept: readonly SpecSignal[]): boolean =>
    !trials.decides(trials.arenaOf(hiding(trials, core, without(optional, kept))));
  const needed = trials.attempt(() => minimalSubset(optional, loses)) ?? optional;
  return without(mentioned, without(optional, needed));
};
