// Counterexamples from a model checker, as tests.

import { Aig, constant, FALSE, type Lit, nodeOf } from "../model/aig.ts";
import type { Assumption, Claim, Harness } from "../model/harness.ts";
import { translated, type Witness } from "../model/question.ts";
import { fails } from "./layout.ts";
import { type Reference, testOfWitness } from "./reference.ts";
import { stimuliOf } from "./rig.ts";
import type { Test } from "./test.ts";

/** Decides a harness's claims, in their order, within some work. A million units should take about a second. */
export type Checker = (
  harness: Harness,
  work: number,
) => readonly { readonly verdict: string; readonly witness?: Witness }[];

/** A reference as it is with its switches closed, but for some parts whose outputs are held at a constant. */
const closed = (
  reference: Reference,
  held: ReadonlyMap<number, boolean>,
): { harness: Harness; restore(witness: Witness): Witness } => {
  const aig = new Aig();
  const stimuli = stimuliOf(reference);
  const images = new Map(stimuli.map((lit) => [lit, aig.input(reference.aig.inputAt(nodeOf(lit))!.name)]));
  for (const [part, value] of held) {
    images.set(reference.switches[part], constant(true));
    for (const lit of reference.sites[part].flatMap(({ free }) => free)) images.set(lit, constant(value));
  }
  const copy = reference.aig.importer(aig, ({ lit }) => images.get(lit) ?? FALSE);
  const assumptions = reference.assumptions.map((each): Assumption => ({
    ...each,
    constraints: each.constraints.map(copy),
    fairness: each.fairness.map(copy),
  }));
  const claims = reference.claims.map((claim): Claim => {
    const { bad, lassos } = claim.violations();
    const violations = {
      bad: copy(bad),
      lassos: lassos.map(({ justice, stable, constraints }) => ({
        justice: justice.map(copy),
        stable: stable === undefined ? undefined : copy(stable),
        constraints: constraints?.map(copy),
      })),
    };
    return { kind: claim.kind, label: claim.label, name: claim.name, signals: () => [], violations: () => violations };
  });
  const free = reference.aig.latches.flatMap(({ lit, init }) => (init === undefined ? [lit] : []));
  const origins = new Map<number, Lit>([...stimuli, ...free].map((lit) => [nodeOf(copy(lit)), lit]));
  const design = { name: reference.design.name, aig, inputs: [], outputs: [] };
  return {
    harness: { aig, design, resets: reference.resets, prelude: reference.prelude, assumptions, claims },
    restore: (witness) => translated(witness, (node) => origins.get(node)),
  };
};

export interface Checked {
  /** A test for each claim that was seen to fail, named after it. */
  readonly tests: readonly Test[];
  /** Whether every claim was decided. */
  readonly decided: boolean;
}

/** Has a design checked, perhaps with some parts held at constants. The tests are of the design as it is. */
export const counterexamples = (
  reference: Reference,
  check: Checker,
  work: number,
  held: ReadonlyMap<number, boolean> = new Map(),
): Checked => {
  const { harness, restore } = closed(reference, held);
  const decisions = check(harness, work);
  const tests = decisions.flatMap(({ witness }, index) => {
    const claim = reference.claims[index];
    if (!witness) return [];
    const endings = witness.loop === undefined ? [undefined] : reference.endings.get(claim)!;
    return endings.map((ending) => testOfWitness(claim.name, reference, restore(witness), ending)).find(fails) ?? [];
  });
  const failures = decisions.filter(({ verdict }) => verdict === "fails").length;
  if (held.size === 0 && failures > 0 && tests.length === 0) throw new Error("no counterexample replays");
  return { tests, decided: decisions.every(({ verdict }) => verdict !== "unknown") };
};
