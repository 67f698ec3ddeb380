// From a netlist and evidence against it to diagnoses and ranked suspects.

import type { Netlist } from "../model/netlist.ts";
import type { Trace } from "../model/trace.ts";
import type { Located } from "./fault.ts";
import { type Hierarchy, hierarchyOf } from "./hierarchy.ts";
import { fails } from "./layout.ts";
import { locate, type LocateOptions } from "./locate.ts";
import { type Part, type PartOptions, partsOf } from "./parts.ts";
import { fromBadStart } from "./power-up.ts";
import { rigOf } from "./rig.ts";
import { rank, type Suspect, suspectsIn } from "./suspects.ts";
import { type CycleRange, excerpt, type Test, testOfTrace } from "./test.ts";

export interface Evidence {
  /** Runs with the values that some nets should have had. They may pass or fail. */
  readonly traces?: readonly { readonly name: string; readonly trace: Trace }[];
}

export interface CaseOptions extends PartOptions {
  /** Look at these cycles of each trace alone. */
  readonly cycles?: CycleRange;
  /** Whether the traces must pass from every start of the registers that have no value. By default one is enough. */
  readonly anyStart?: boolean;
}

/** A design's parts, and the tests that it is judged by. */
export interface Case {
  readonly parts: readonly Part[];
  readonly tests: readonly Test[];
  /** Whether the tests fail only from some starts of the registers, of which one was chosen. */
  readonly badStart: boolean;
}

export interface Findings extends Case, Located {
  readonly hierarchy: Hierarchy;
}

export const caseOf = (netlist: Netlist, { traces = [] }: Evidence, options: CaseOptions = {}): Case => {
  const parts = partsOf(netlist, options);
  const rig = rigOf(netlist, parts);
  const tests = traces
    .map(({ name, trace }) => testOfTrace(name, rig, netlist, trace))
    .map((test) => (options.cycles ? excerpt(test, options.cycles) : test));
  if (!options.anyStart || tests.some(fails)) return { parts, tests, badStart: false };
  const unlucky = tests.map((test) => fromBadStart(test) ?? test);
  return { parts, tests: unlucky, badStart: unlucky.some(fails) };
};

export const diagnose = (opened: Case, options: LocateOptions = {}): Findings => {
  const hierarchy = hierarchyOf(opened.tests, options.transient);
  return { ...opened, hierarchy, ...locate(opened.tests, hierarchy, options) };
};

/** The parts in the diagnoses, likeliest first, each with what it would have to do. */
export const suspectsOf = ({ tests, hierarchy, diagnoses }: Findings, options: LocateOptions = {}): Suspect[] =>
  rank(tests, hierarchy, suspectsIn(diagnoses), options);
