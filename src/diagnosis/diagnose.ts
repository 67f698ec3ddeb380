// From a netlist and evidence against it to diagnoses and ranked suspects.

import { InputError } from "../model/errors.ts";
import type { Netlist } from "../model/netlist.ts";
import type { Trace } from "../model/trace.ts";
import { type Checker, counterexamples } from "./counterexamples.ts";
import type { Located } from "./fault.ts";
import { type Hierarchy, hierarchyOf } from "./hierarchy.ts";
import { fails } from "./layout.ts";
import { locate, type LocateOptions } from "./locate.ts";
import { type Part, type PartOptions, partsOf } from "./parts.ts";
import { fromBadStart } from "./power-up.ts";
import { goldenReference, type Properties, propertyReference, type Reference, testOfInputs } from "./reference.ts";
import { refine, type Refinement, type RefineOptions } from "./refine.ts";
import { rigOf } from "./rig.ts";
import { rank, type Suspect, suspectsIn } from "./suspects.ts";
import { type CycleRange, excerpt, type Test, testOfTrace } from "./test.ts";

/** The model checker's work for a first look at all claims. It grows until one fails or all hold. */
const FIRST_WORK = 2_000_000;

export interface Evidence {
  /** Runs with the values that some nets should have had. They may pass or fail. */
  readonly traces?: readonly { readonly name: string; readonly trace: Trace }[];
  readonly properties?: readonly Properties[];
  readonly golden?: { readonly netlist: Netlist };
  /** As `--reset`, for the properties and the golden design. */
  readonly reset?: string;
  /** Finds their counterexamples. Without it, they only judge the traces' inputs. */
  readonly check?: Checker;
}

export interface CaseOptions extends PartOptions {
  /** Look at these cycles of each trace alone. */
  readonly cycles?: CycleRange;
  /** Whether the traces must pass from every start of the registers that have no value. By default one is enough. */
  readonly anyStart?: boolean;
  /** With 0, no counterexample is looked for once a trace fails. */
  readonly refine?: number;
}

/** A design's parts, and what it is judged by. */
export interface Case extends Pick<Evidence, "check"> {
  readonly parts: readonly Part[];
  readonly tests: readonly Test[];
  readonly references: readonly Reference[];
  /** Whether the traces fail only from some starts of the registers, of which one was chosen. */
  readonly badStart: boolean;
}

export interface Findings extends Case, Located {
  readonly hierarchy: Hierarchy;
  /** Absent if there was nothing to refine by. */
  readonly refinement?: Refinement;
}

const traceTests = (
  netlist: Netlist,
  parts: readonly Part[],
  { traces = [] }: Evidence,
  options: CaseOptions,
): Pick<Case, "tests" | "badStart"> => {
  if (traces.length === 0) return { tests: [], badStart: false };
  const rig = rigOf(netlist, parts);
  const tests = traces
    .map(({ name, trace }) => testOfTrace(name, rig, netlist, trace))
    .map((test) => (options.cycles ? excerpt(test, options.cycles) : test));
  if (!options.anyStart || tests.some(fails)) return { tests, badStart: false };
  const unlucky = tests.map((test) => fromBadStart(test) ?? test);
  return { tests: unlucky, badStart: unlucky.some(fails) };
};

/** A counterexample for each claim that is soon seen to fail. If `insist`, the search goes on until there is one. */
const firstCounterexamples = (references: readonly Reference[], check: Checker, insist: boolean): Test[] => {
  for (let work = FIRST_WORK; ; work *= 8) {
    const results = references.map((reference) => counterexamples(reference, check, work));
    const tests = results.flatMap((result) => result.tests);
    if (!insist || tests.length > 0 || results.every(({ decided }) => decided)) return tests;
  }
};

export const caseOf = (netlist: Netlist, evidence: Evidence, options: CaseOptions = {}): Case => {
  const { traces = [], properties = [], golden, reset, check } = evidence;
  const parts = partsOf(netlist, options);
  const references = [
    ...properties.map((each) => propertyReference(netlist, parts, each, reset)),
    ...(golden ? [goldenReference(netlist, parts, golden.netlist, reset)] : []),
  ];
  const own = traceTests(netlist, parts, evidence, options);
  const stimuli = own.tests.filter(({ steps }) => steps.every(({ expected }) => expected.length === 0));
  if (stimuli.length > 0 && references.length === 0)
    throw new InputError(
      "it has no expected values, so it needs a --spec or a --golden design to judge it",
      stimuli[0].name,
    );
  const judged = references.flatMap((reference) =>
    traces.map(({ name, trace }) => testOfInputs(name, reference, trace)),
  );
  const given = [...own.tests.filter((test) => !stimuli.includes(test)), ...judged.filter(fails)];
  const isFailing = given.some(fails);
  const found =
    check && !(isFailing && options.refine === 0) ? firstCounterexamples(references, check, !isFailing) : [];
  return { parts, tests: [...given, ...found], references, check, badStart: own.badStart };
};

export const diagnose = (opened: Case, options: LocateOptions & RefineOptions = {}): Findings => {
  const { references, check } = opened;
  // A transient fault belongs to one run, so no other run can refute it.
  const refines = references.length > 0 && !options.transient && options.refine !== 0 && opened.tests.some(fails);
  const quietly = { ...options, check, onDiagnosis: undefined, onStage: undefined };
  const refined = refines ? { ...opened, ...refine(opened.tests, references, quietly) } : opened;
  const hierarchy = hierarchyOf(refined.tests, options.transient);
  return { ...refined, hierarchy, ...locate(refined.tests, hierarchy, options) };
};

/** The parts in the diagnoses, likeliest first, each with what it would have to do. */
export const suspectsOf = ({ tests, hierarchy, diagnoses }: Findings, options: LocateOptions = {}): Suspect[] =>
  rank(tests, hierarchy, suspectsIn(diagnoses), options);
