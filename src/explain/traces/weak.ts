// Which operators may be wrong: the minimal sets of them that, left free, give the traces their expected verdicts.
//
// The parse tree saves most of the questions: Pill and Quaritsch, "Exploiting Parse Trees in LTL Specification
// Diagnosis". An operator can stand in for any under it, so a diagnosis stays one when a member moves up, and no
// minimal one has a member above another.

import { enumerate } from "../../diagnosis/enumerate.ts";
import { oracleOf } from "../../diagnosis/oracle.ts";
import type { Diagnosis, Problem } from "../../diagnosis/problem.ts";
import { hittingSetsOnDemand } from "../../hitting-sets/index.ts";
import { Aig, FALSE, type Lit } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { Solver } from "../../sat/solver.ts";
import { ancestorsOf, type Operator } from "./operators.ts";

export interface WeakOptions {
  /** The largest diagnoses to look for. */
  readonly maxFaults?: number;
  /** Scales the work that the search may do. */
  readonly effort?: number;
  /** Whether to use the parse tree, which changes nothing but the number of questions. By default it is used. */
  readonly shortcuts?: boolean;
}

export interface WeakDiagnoses {
  /** Smallest first, and of one size the deepest first. `[[]]` if nothing is wrong. */
  readonly diagnoses: readonly (readonly Operator[])[];
  /** Whether there is no other, up to the size that was asked for. */
  readonly complete: boolean;
  /** How often the solver was asked about a candidate. */
  readonly questions: number;
}

/** Builds in `target` what must hold, given the literals that stand for the operators' selectors. */
export type Evidence = (target: Aig, selectors: ReadonlyMap<Lit, Lit>) => readonly Lit[];

/** Beyond single faults, the search ends when its questions times their gates, or its steps, come to this. */
const [MAX_WORK, MAX_STEPS] = [20_000_000, 200_000];
/** A question costs as much as so many gates, at least. */
const QUESTION_WORK = 5000;
/** How many of the smallest diagnoses are listed when they lie too deep for the search. */
const FALLBACK_LIMIT = 20;

type Found = Omit<WeakDiagnoses, "diagnoses"> & { readonly found: readonly Diagnosis[] };

class Exhausted extends Error {}

const depthOf = (diagnosis: readonly Operator[]): number =>
  diagnosis.reduce((sum, operator) => sum + ancestorsOf(operator).length, 0);

const search = (problem: Problem, operators: readonly Operator[], gates: number, options: WeakOptions): Found => {
  const { maxFaults = Infinity, effort = 1, shortcuts = true } = options;
  const numbers = new Map(operators.map((operator, i) => [operator, i]));
  const above = operators.map((operator) => ancestorsOf(operator).flatMap((ancestor) => numbers.get(ancestor) ?? []));
  const oracle = oracleOf(problem);
  const found: Diagnosis[] = [];
  let [questions, steps] = [0, 0];

  const conflict = (candidate: readonly number[]): readonly number[] | undefined => {
    const covered = (member: number): boolean => [member, ...above[member]].some((each) => candidate.includes(each));
    if (shortcuts && found.some((diagnosis) => diagnosis.every(covered))) return undefined;
    if (++questions * (gates + QUESTION_WORK) > MAX_WORK * effort && candidate.length > 1) throw new Exhausted();
    const core = oracle.conflict(candidate);
    // A member whose ancestor is not needed in the conflict is not needed either.
    return shortcuts ? core?.filter((member) => above[member].every((ancestor) => core.includes(ancestor))) : core;
  };
  const redundant = (candidate: readonly number[]): boolean =>
    shortcuts && candidate.some((member) => above[member].some((ancestor) => candidate.includes(ancestor)));
  const step = (): void => {
    if (++steps > MAX_STEPS * effort) throw new Exhausted();
  };
  try {
    const asked = { elementCount: operators.length, conflict, redundant };
    for (const diagnosis of hittingSetsOnDemand(asked, { engine: "rc-tree", maxSize: maxFaults, step }))
      found.push(diagnosis);
    return { found, complete: true, questions };
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    const smallest =
      found.length > 0 ? found : enumerate(problem, { maxFaults: options.maxFaults, limit: FALLBACK_LIMIT }).diagnoses;
    return { found: smallest, complete: false, questions };
  }
};

/** `operators` are the suspects, each after those under it; every other operator is taken to be right. */
export const weakDiagnoses = (
  all: readonly Operator[],
  operators: readonly Operator[],
  evidence: Evidence,
  options: WeakOptions = {},
): WeakDiagnoses => {
  const target = new Aig();
  const abnormal = new Map(operators.map((operator) => [operator, target.input("abnormal")]));
  const selectors = new Map(all.map((operator) => [operator.selector, abnormal.get(operator) ?? FALSE]));
  const demands = evidence(target, selectors);

  using solver = new Solver();
  const cnf = new Cnf(target, solver);
  for (const demand of demands) cnf.require(demand);
  const problem = { solver, abnormal: Array.from(abnormal.values(), (lit) => cnf.literal(lit)) };
  const { found, ...rest } = search(problem, operators, target.gateCount, options);
  const diagnoses = found.map((members) => members.map((member) => operators[member]));
  return { diagnoses: diagnoses.toSorted((a, b) => a.length - b.length || depthOf(b) - depthOf(a)), ...rest };
};
