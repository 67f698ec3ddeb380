// The evidence as tests, which grow in number: the model checker judges each choice that passes them all, and its
// counterexample becomes another.

import type { Evidence } from "../../../diagnosis/diagnose.ts";
import {
  type Ending,
  goldenReference,
  propertyReference,
  type Reference,
  testOfWitness,
} from "../../../diagnosis/reference.ts";
import { rigOf, stimuliOf } from "../../../diagnosis/rig.ts";
import { type Test, testOfTrace } from "../../../diagnosis/test.ts";
import { type Aig, type Lit, nodeOf, not } from "../../../model/aig.ts";
import { InputError } from "../../../model/errors.ts";
import { evaluationOrder } from "../../../model/lowering.ts";
import { uniqueNamer } from "../../../model/names.ts";
import type { Netlist } from "../../../model/netlist.ts";
import { translated, type Witness } from "../../../model/question.ts";
import { decide } from "../../../verification/decide.ts";
import { harnessesOf } from "../../judge.ts";
import { changed, type Choice, type Hole } from "../change.ts";
import { partsFor } from "./failures.ts";
import type { Suite } from "./machine.ts";
import type { Work } from "./runner.ts";

/** The model checker's work for a set of choices, until one has passed and after that. Proofs come later. */
const CHECK_WORK = { first: 1_500_000, further: 100_000 };
/** One unit of the model checker's, in ours. */
const CHECK_UNIT = 400;

/** Some inputs and all latches, by names that are the same in every graph of one design. */
const leavesOf = (aig: Aig, inputs: readonly Lit[]): [string, Lit][] => {
  const unique = uniqueNamer();
  return [...inputs.map((lit) => aig.inputAt(nodeOf(lit))!), ...aig.latches].map(({ name, lit }) => [
    unique(name),
    lit,
  ]);
};

/** Tells whether a run has kept to an ending ever since the input `watching` rose. */
interface Watcher {
  readonly watching: Lit;
  readonly kept: Lit;
}

const watcherOf = (aig: Aig, { stable, recurring }: Ending): Watcher => {
  const watching = aig.input("watching");
  const ever = (lit: Lit): Lit => {
    const before = aig.latch("seen", false);
    return (before.next = aig.and(watching, aig.or(before.lit, lit)));
  };
  return { watching, kept: aig.all([not(ever(not(stable))), ...recurring.map(ever)]) };
};

/** A lasso as a finite test: the design may take half of the turns to settle, and must not keep to the ending then. */
const finite = (test: Test, { watching, kept }: Watcher): Test => {
  const { steps, lasso } = test;
  const from = lasso!.from + lasso!.period * Math.floor((steps.length - lasso!.from) / lasso!.period / 2);
  return {
    ...test,
    lasso: undefined,
    steps: steps.map(({ given }, step) => ({
      given: [...given, step < from ? not(watching) : watching],
      expected: step === steps.length - 1 ? [not(kept)] : [],
    })),
  };
};

const hasLoop = (netlist: Netlist): boolean => {
  try {
    evaluationOrder(netlist);
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
};

export interface ExaminerOptions {
  /** Whether what the traces leave open is `x`, or else zero. */
  readonly unknowns: boolean;
  readonly work: Work;
  readonly megabytes?: number;
}

export class Examiner {
  /** One for each set of properties, one for the golden design, and one for the traces. */
  readonly suites: readonly Suite[];
  private readonly references: readonly Reference[];
  private readonly leaves: readonly ReadonlyMap<string, Lit>[];
  private readonly watchers = new Map<Ending, Watcher>();
  private readonly netlist: Netlist;
  private readonly evidence: Evidence;
  private readonly options: ExaminerOptions;
  private effort = CHECK_WORK.first;

  constructor(netlist: Netlist, holes: readonly Hole[], evidence: Evidence, options: ExaminerOptions) {
    [this.netlist, this.evidence, this.options] = [netlist, evidence, options];
    const { traces = [], properties = [], golden, reset } = evidence;
    const parts = partsFor(netlist, holes);
    this.references = [
      ...properties.map((each) => propertyReference(netlist, parts, each, reset)),
      ...(golden ? [goldenReference(netlist, parts, golden.netlist, reset)] : []),
    ];
    this.leaves = this.references.map((each) => new Map(leavesOf(each.aig, stimuliOf(each))));
    for (const { aig, endings } of this.references)
      for (const ending of [...endings.values()].flat()) this.watchers.set(ending, watcherOf(aig, ending));
    const suites = this.references.map((rig): Suite => ({ rig, tests: [], unknowns: false }));
    if (traces.length > 0) {
      const rig = rigOf(netlist, parts);
      const tests = traces.map(({ name, trace }) => testOfTrace(name, rig, netlist, trace));
      suites.push({ rig, tests, unknowns: options.unknowns });
    }
    this.suites = suites;
  }

  /** Whether nothing is found against some choices that pass all tests so far. */
  approves(choices: readonly Choice[]): boolean {
    const { work, megabytes } = this.options;
    const netlist = changed(this.netlist, choices);
    work.left -= 2000 * netlist.components.length;
    if (hasLoop(netlist)) return false;
    const passes = harnessesOf(netlist, this.evidence).every((harness, index) => {
      const decisions = decide(harness, { work: this.effort, megabytes, untilFailure: true });
      const claim = decisions.findIndex(({ witness }) => witness);
      const isOpen = claim < 0 && decisions.some(({ verdict }) => verdict === "unknown");
      work.left -= (CHECK_UNIT * this.effort) / (isOpen ? 1 : 30);
      if (claim >= 0) this.learn(index, claim, harness.aig, decisions[claim].witness!);
      return claim < 0;
    });
    if (passes && choices.length > 0) this.effort = CHECK_WORK.further;
    return passes;
  }

  private learn(index: number, claimIndex: number, aig: Aig, found: Witness): void {
    const reference = this.references[index];
    const inputs = aig.inputs.map(({ lit }) => lit);
    const names = new Map(leavesOf(aig, inputs).map(([name, lit]) => [nodeOf(lit), name]));
    const witness = translated(found, (node) => this.leaves[index].get(names.get(node)!));
    const claim = reference.claims[claimIndex];
    const { tests } = this.suites[index];
    if (witness.loop === undefined) tests.push(testOfWitness(claim.name, reference, witness));
    else
      for (const ending of reference.endings.get(claim)!)
        tests.push(finite(testOfWitness(claim.name, reference, witness, ending), this.watchers.get(ending)!));
  }
}
