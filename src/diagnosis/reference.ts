// Properties and golden designs as judges of any run. The design is unrolled together with its monitors, so a test needs
// no expected values (PROSYD, "Property-Based Error Localization").

import { type Aig, FALSE, type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import type { Monitored } from "../model/design.ts";
import { type Claim, demandsOf, type Harness, runningOf } from "../model/harness.ts";
import type { Lowered } from "../model/lowering.ts";
import { miterOf } from "../model/miter.ts";
import type { Netlist } from "../model/netlist.ts";
import type { Witness } from "../model/question.ts";
import type { Simulator } from "../model/simulator.ts";
import type { Spec } from "../model/spec.ts";
import { bitOf, type Trace } from "../model/trace.ts";
import { harnessOf } from "../psl/harness.ts";
import type { Part } from "./parts.ts";
import { type Rig, rigWith, stimuliOf } from "./rig.ts";
import { type Lasso, netsOf, run, simulatorOf, type Step, type Test } from "./test.ts";

/** A lasso's loop is laid out over about this many cycles, in no fewer and no more turns than these. */
const LOOPING = { cycles: 48, fewestTurns: 4, mostTurns: 17 };

/** Rules that share their assumptions. */
export interface Properties {
  readonly specs: readonly Spec[];
  readonly monitored?: readonly Monitored[];
}

/** The end of a run that fails for ever. */
export type Ending = Pick<Lasso, "stable" | "recurring">;

export interface Reference extends Rig, Pick<Harness, "resets" | "prelude" | "assumptions" | "claims"> {
  readonly netlist: Netlist;
  /** True in a cycle in which a run fails. */
  readonly bad: Lit;
  /** For each claim, the ways in which a run can fail it for ever. */
  readonly endings: ReadonlyMap<Claim, readonly Ending[]>;
  /** What the design should have done in a cycle that has been simulated. */
  expected(simulator: Simulator): Lit[];
}

/** True as long as some literals have all been true. */
const sofar = (aig: Aig, lits: readonly Lit[]): Lit => {
  if (aig.all(lits) === TRUE) return TRUE;
  const before = aig.latch("assumptions held", true);
  return (before.next = aig.and(before.lit, aig.all(lits)));
};

/** A corrected design may break an assumption that speaks of its outputs. Such a run then no longer counts against it. */
const judging = (harness: Harness<Lowered>): Omit<Reference, keyof Rig | "netlist"> & Harness<Lowered> => {
  const { aig } = harness;
  const claims = harness.claims.filter(({ kind }) => kind === "assert");
  const { constraints, fairness } = demandsOf(harness.assumptions);
  const assumed = sofar(aig, constraints);
  const failures = claims.map((claim) => aig.and(assumed, claim.violations().bad)).filter((lit) => lit !== FALSE);
  const endingsOf = (claim: Claim): Ending[] =>
    claim.violations().lassos.map(({ justice, stable = TRUE, constraints: own = [] }) => ({
      stable: aig.all([stable, assumed, sofar(aig, own)]),
      recurring: [...justice, ...fairness],
    }));
  const endings = new Map(claims.map((claim) => [claim, endingsOf(claim)]));
  const expected = failures.map(not);
  return { ...harness, claims, bad: aig.any(failures), endings, expected: () => expected };
};

export const propertyReference = (
  netlist: Netlist,
  parts: readonly Part[],
  { specs, monitored }: Properties,
  reset?: string,
): Reference =>
  rigWith(parts, (options) => ({ ...judging(harnessOf(netlist, specs, { ...options, monitored, reset })), netlist }));

/** Its tests expect the golden design's values, which says more to simulation than that the two should be equal. */
export const goldenReference = (netlist: Netlist, parts: readonly Part[], golden: Netlist, reset?: string): Reference =>
  rigWith(parts, (options) => {
    const miter = miterOf(netlist, golden, { ...options, reset });
    const running = runningOf(miter.aig, miter.resets);
    const partners = new Map(miter.golden.outputs.map(({ name, bits }) => [name, bits]));
    const pairs = miter.design.outputs.flatMap(({ name, bits }) => bits.map((bit, i) => [bit, partners.get(name)![i]]));
    const expected = (simulator: Simulator): Lit[] =>
      pairs.flatMap(([bit, partner]) => {
        const value = simulator.value(running) ? simulator.value(partner) : undefined;
        return value === undefined ? [] : [value ? bit : not(bit)];
      });
    return { ...judging(miter), netlist, expected };
  });

/** A test that gives some inputs and expects nothing. */
const stimulus = (
  name: string,
  reference: Reference,
  inputs: readonly Lit[][],
  start: Test["start"] = new Map(),
): Test => {
  const steps = inputs.map((given): Step => ({ given, expected: [] }));
  return { name, rig: reference, start, steps, firstCycle: 0 - reference.prelude };
};

const judged = (reference: Reference, test: Test): Test => {
  const simulator = simulatorOf(reference);
  return {
    ...test,
    steps: Array.from(run(test, simulator), ({ given }) => ({ given, expected: reference.expected(simulator) })),
  };
};

const stimulusOf = (name: string, reference: Reference, cycles: Witness["cycles"]): Test => {
  const stimuli = stimuliOf(reference);
  const free = reference.aig.latches.filter(({ init }) => init === undefined);
  const inputs = cycles.map((high) => stimuli.map((lit) => (high.has(lit) ? lit : not(lit))));
  return stimulus(name, reference, inputs, new Map(free.map(({ lit }) => [lit, cycles[0].has(lit)])));
};

/** A behaviour of the reference's graph as a test. A lasso needs the ending that it shows. */
export const testOfWitness = (name: string, reference: Reference, { cycles, loop }: Witness, ending?: Ending): Test => {
  if (loop === undefined || !ending) return judged(reference, stimulusOf(name, reference, cycles));
  const period = cycles.length - loop;
  const turns = Math.min(Math.max(Math.ceil(LOOPING.cycles / period), LOOPING.fewestTurns), LOOPING.mostTurns);
  const unrolled = [...cycles.slice(0, loop), ...Array.from({ length: turns }, () => cycles.slice(loop)).flat()];
  return { ...stimulusOf(name, reference, unrolled), lasso: { from: loop, period, ...ending } };
};

/** A trace's inputs as a test of the reference. If that applies a reset, they are those from the trace's first reset on. */
export const testOfInputs = (name: string, reference: Reference, trace: Trace): Test => {
  const { netlist, design, aig, resets } = reference;
  const nets = netsOf(netlist, trace);
  const columns = resets.map((reset) => nets.findIndex((net) => net.name === reset.name));
  const resetting = trace.rows.map((row) => resets.some(({ active }, i) => row[columns[i]] === (active ? "1" : "0")));
  const release = resetting.findIndex((isReset, cycle) => isReset && !resetting[cycle + 1]);
  const again = resetting.indexOf(true, release + 1);
  const rows = trace.rows.slice(Math.max(release, 0), again < 0 ? undefined : again);
  const bits = nets.flatMap((net, column) =>
    netlist.inputs.includes(net) ? design.wordOf(net.wires).map((lit, position) => ({ lit, column, position })) : [],
  );
  const inputs = rows.map((row) =>
    bits.flatMap(({ lit, column, position }) => {
      const value = aig.inputAt(nodeOf(lit)) && bitOf(row[column], position);
      return value === undefined ? [] : [value ? lit : not(lit)];
    }),
  );
  const test = stimulus(name, reference, resets.length > 0 && release < 0 ? [[], ...inputs] : inputs);
  return { ...judged(reference, test), firstCycle: release < 0 ? test.firstCycle : release };
};
