// Diagnoses, looks for a counterexample that some diagnosis cannot explain, adds it, and diagnoses again, until every
// diagnosis has withstood the search or the budget is spent.

import { Random } from "../model/random.ts";
import { type Checker, counterexamples } from "./counterexamples.ts";
import { type Located, partsIn } from "./fault.ts";
import { hierarchyOf } from "./hierarchy.ts";
import { locate, type LocateOptions } from "./locate.ts";
import type { Reference } from "./reference.ts";
import { correcting, type Refutation, refute } from "./refute.ts";
import type { Test } from "./test.ts";

/** The default budget: so many runs, or fewer if they would take more gates than this to lay out. */
const BUDGET = { attempts: 600, gates: 2e7 };
const ATTEMPTS_PER_DIAGNOSIS = 8;
/** A run is this much longer than the counterexamples at hand, so that a correction's consequences show. */
const EXTRA_CYCLES = 4;
/** The model checker's work for one lasso, and the attempts that this counts as. */
const LASSO = { work: 100_000, attempts: 5 };
/** More diagnoses than this are not worth listing only to be refuted. */
const MAX_LISTED = 2000;

export interface RefineOptions extends Omit<LocateOptions, "onDiagnosis" | "onStage"> {
  /** How many runs to try in all. */
  readonly refine?: number;
  readonly check?: Checker;
  /** Told of the diagnoses of the tests so far. */
  readonly onRound?: (tests: readonly Test[], located: Located) => void;
}

export interface Refinement {
  /** How many tests were added. */
  readonly added: number;
  /** `confirmed` if no run at all refutes any diagnosis; `survived` if none that was tried does; else `budget`. */
  readonly outcome: "confirmed" | "survived" | "budget";
}

const isSequential = ({ aig, bad }: Reference): boolean => aig.cone([bad]).some((node) => aig.latchAt(node));
const hasEndings = ({ endings }: Reference): boolean => [...endings.values()].flat().length > 0;

class Refiner {
  readonly tests: Test[];
  left: number;
  private readonly references: readonly Reference[];
  private readonly options: RefineOptions;
  private readonly length: number;
  private readonly random = new Random();

  constructor(tests: readonly Test[], references: readonly Reference[], options: RefineOptions) {
    [this.tests, this.references, this.options] = [[...tests], references, options];
    const lengths = tests.map(({ rig, steps, lasso }) =>
      references.includes(rig as Reference) ? (lasso ? lasso.from + lasso.period : steps.length) : 1,
    );
    this.length = references.some(isSequential) ? Math.max(...lengths) + EXTRA_CYCLES : 1;
    const gates = this.length * Math.max(...references.map(({ aig }) => aig.size));
    this.left = options.refine ?? Math.min(BUDGET.attempts, Math.floor(BUDGET.gates / gates));
  }

  /** Tries to refute a diagnosis, and keeps the tests that do. */
  challenge(parts: readonly number[]): "refuted" | "confirmed" | "survived" {
    let isConfirmed = true;
    for (const reference of this.references) {
      const { length, random } = this;
      const attempts = Math.min(ATTEMPTS_PER_DIAGNOSIS, this.left);
      const finite = refute(reference, this.tests, parts, { ...this.options, length, attempts, random });
      if (this.accept(finite) || (hasEndings(reference) && this.accept(this.lassoAgainst(reference, parts))))
        return "refuted";
      isConfirmed &&= finite.isConfirmed && !isSequential(reference) && !hasEndings(reference);
    }
    return isConfirmed ? "confirmed" : "survived";
  }

  private accept({ tests, attempts }: Omit<Refutation, "isConfirmed">): boolean {
    this.left -= attempts;
    for (const test of tests) this.tests.push({ ...test, name: `counterexample ${this.tests.length + 1}` });
    return tests.length > 0;
  }

  /** A run that fails with the parts held at a constant has a fair chance of failing whatever they do. */
  private lassoAgainst(reference: Reference, parts: readonly number[]): Omit<Refutation, "isConfirmed"> {
    const { check } = this.options;
    const tests = [false, true].flatMap((value) =>
      check ? counterexamples(reference, check, LASSO.work, new Map(parts.map((part) => [part, value]))).tests : [],
    );
    const refuting = tests.find((test) => !correcting([test], parts, this.options));
    return { tests: refuting ? [refuting] : [], attempts: 2 * LASSO.attempts };
  }
}

/** Some tests, with counterexamples that refute as many of their diagnoses as the budget allows. */
export const refine = (
  given: readonly Test[],
  references: readonly Reference[],
  options: RefineOptions,
): { tests: Test[]; refinement: Refinement } => {
  const refiner = new Refiner(given, references, options);
  const { tests } = refiner;
  const verdicts = new Map<string, string>();
  const finish = (outcome: Refinement["outcome"]): ReturnType<typeof refine> => ({
    tests,
    refinement: { added: tests.length - given.length, outcome },
  });
  while (refiner.left > 0) {
    const located = locate(tests, hierarchyOf(tests), { ...options, limit: MAX_LISTED });
    options.onRound?.(tests, located);
    const diagnoses = located.diagnoses.map(partsIn);
    const isStanding = (parts: number[]): boolean => {
      if (!verdicts.has(`${parts}`) && refiner.left > 0) verdicts.set(`${parts}`, refiner.challenge(parts));
      return verdicts.has(`${parts}`) && verdicts.get(`${parts}`) !== "refuted";
    };
    if (!diagnoses.every(isStanding)) continue;
    if (!located.complete) break;
    return finish(diagnoses.every((parts) => verdicts.get(`${parts}`) === "confirmed") ? "confirmed" : "survived");
  }
  return finish("budget");
};
