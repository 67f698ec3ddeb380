// Looks for runs that a diagnosis cannot explain. The solver proposes a run that defeats every correction seen so far;
// if the diagnosis has a correction for that one too, it joins them. This is counterexample-guided solving of "some run
// fails whatever the suspects do", and in a combinational design it ends with the answer.

import { Aig, constant, type Lit, not } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import type { Witness } from "../model/question.ts";
import type { Random } from "../model/random.ts";
import type { Unrolling } from "../model/unrolling.ts";
import * as Word from "../model/word.ts";
import { Solver } from "../sat/solver.ts";
import { Encoding } from "./encoding.ts";
import { type FaultModel, isStuck } from "./fault.ts";
import { unroll } from "./layout.ts";
import { satisfiable } from "./problem.ts";
import { type Reference, testOfWitness } from "./reference.ts";
import { causeOf, inputsOf, type Site, stimuliOf } from "./rig.ts";
import type { Test } from "./test.ts";

const CONFLICTS = 2000;

/** What a site gave once, as constants. */
interface Sample {
  readonly site: Site;
  readonly step: number;
  readonly inputs?: Word.Word;
  readonly value: Word.Word;
}

/** Where some parts leave their normal behaviour to make the tests pass, or `undefined` if they cannot. */
export const correcting = (
  tests: readonly Test[],
  parts: readonly number[],
  model: FaultModel,
): Sample[] | undefined => {
  using encoding = new Encoding(tests, parts, model);
  if (!satisfiable(encoding, encoding.abnormal)) return undefined;
  const read = (word: Word.Word): Word.Word => word.map((lit) => constant(encoding.cnf.value(lit)));
  return encoding.occurrences
    .filter(({ seen, normal }) => `${read(seen)}` !== `${read(normal)}`)
    .map(({ site, step, seen, inputs }) => ({ site, step, value: read(seen), inputs: inputs && read(inputs) }));
};

/** Runs of one length, which must fail under each of several corrections. */
class Seeker implements Disposable {
  private readonly solver = new Solver();
  private readonly cnf = new Cnf(new Aig(), this.solver);
  private readonly reference: Reference;
  private readonly blank: Test;
  private readonly healthy: Unrolling;

  constructor(reference: Reference, length: number) {
    const steps = Array.from({ length }, () => ({ given: [], expected: [] }));
    this.reference = reference;
    this.blank = { name: "any run", rig: reference, start: new Map(), steps, firstCycle: 0 };
    this.healthy = unroll(this.blank, [], this.cnf.aig).unrolling;
  }

  /** Demands a failure when some parts keep to their samples, as far as those apply, and are normal elsewhere. */
  defeat(parts: readonly number[], samples: readonly Sample[], model: FaultModel): void {
    const { cnf, reference } = this;
    const { unrolling, reached } = unroll(this.blank, parts, cnf.aig, this.healthy);
    cnf.require(...this.blank.steps.map((_, step) => unrolling.at(reference.bad, step)));
    for (const { site, step } of reached) {
      const at = (word: Word.Word, when = step): Word.Word => word.map((lit) => unrolling.at(lit, when));
      const cause = causeOf(site, step);
      const applies = ({ inputs, step: then }: Sample): Lit => {
        if (isStuck(model) || !inputs || cause < 0) return constant(isStuck(model) || then === step);
        return Word.equal(cnf.aig, at(inputsOf(reference, site), cause), inputs);
      };
      const own = samples.filter((sample) => sample.site.component === site.component);
      const value = own.reduce(
        (rest, sample) => Word.mux(cnf.aig, applies(sample), sample.value, rest),
        at(site.normal),
      );
      cnf.require(Word.equal(cnf.aig, at(site.free), value));
    }
  }

  /** A run, or `false` if there is none, or `undefined` if the solver gave up. */
  next(random: Random): Witness | false | undefined {
    const { cnf, healthy, reference } = this;
    const stimuli = stimuliOf(reference);
    const starts = reference.aig.latches.flatMap(({ lit, init }) => (init === undefined ? [lit] : []));
    const choices = this.blank.steps.map((_, step) => (step === 0 ? [...stimuli, ...starts] : stimuli));
    // Left to itself the solver gives runs that are much alike, and so clear the same suspects.
    for (const lit of choices.flatMap((lits, step) => lits.map((each) => healthy.at(each, step))))
      this.solver.prefer(cnf.literal(random.below(2) ? lit : not(lit)));
    const found = this.solver.attempt(CONFLICTS);
    return (
      found && { cycles: choices.map((lits, step) => new Set(lits.filter((lit) => cnf.value(healthy.at(lit, step))))) }
    );
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }
}

export interface RefuteOptions extends FaultModel {
  /** The cycles of a run. */
  readonly length: number;
  /** How many runs to try. */
  readonly attempts: number;
  readonly random: Random;
}

export interface Refutation {
  /** Tests that the diagnosis cannot explain together with the known ones. */
  readonly tests: readonly Test[];
  /** Whether it was shown that there are none of that length. */
  readonly isConfirmed: boolean;
  readonly attempts: number;
}

/** The parts must be a diagnosis of the known tests. */
export const refute = (
  reference: Reference,
  known: readonly Test[],
  parts: readonly number[],
  options: RefuteOptions,
): Refutation => {
  // A weak fault may do something else in every run. Any other must keep to one behaviour, so its runs add up.
  const isBound = isStuck(options) || options.deterministic;
  using seeker = new Seeker(reference, options.length);
  let tests: Test[] = [];
  let samples = isBound ? correcting(known, parts, options) : [];
  let attempts = 0;
  for (; samples && attempts < options.attempts; attempts++) {
    seeker.defeat(parts, samples, options);
    const witness = seeker.next(options.random);
    if (!witness)
      return { tests: [], isConfirmed: witness === false && !options.deterministic, attempts: attempts + 1 };
    tests = [...(isBound ? tests : []), testOfWitness("", reference, witness)];
    samples = correcting([...(isBound ? known : []), ...tests], parts, options);
  }
  return { tests: samples ? [] : tests, isConfirmed: false, attempts };
};
