// Looks for the cheapest sets of changes that meet the evidence: single ones by simulation, then stacks in which each
// change mends the next failure, then whatever SAT can find that is cheaper still.

import type { Evidence } from "../../../diagnosis/diagnose.ts";
import type { Netlist } from "../../../model/netlist.ts";
import { type Change, type Choice, choicesOf, costOf, holeOf } from "../change.ts";
import { Examiner, type ExaminerOptions } from "./examiner.ts";
import { type Failure, failuresOf, windowOf } from "./failures.ts";
import type { Work } from "./runner.ts";
import { Together, WEIGHTS } from "./together.ts";
import { harmOf, helpful, suspicionOf } from "./trials.ts";

export interface SearchOptions extends Omit<ExaminerOptions, "work"> {
  /** In evaluations of a gate. */
  readonly work: number;
  /** The most changes in one repair. */
  readonly most?: number;
  readonly progress?: (text: string) => void;
  /** Stops the search early, on a machine that is too slow for the work. */
  readonly isLate?: () => boolean;
}

export type Repair = readonly Choice[];

/** Repairs that cost this much more than the cheapest are still of interest, as they may turn out more plausible. */
const MARGIN = 0.7;
const MOST_REPAIRS = 24;
const MOST_CHANGES = 12;
/** The choices that are tried between two looks at the budget. */
const CHUNK = 1024;
/** The stacks that are kept at each height. */
const BEAM = 3;
/** Only changes up to this cost are combined. */
const COMBINED_COST = 2;
/** The steps in the windows of each round. */
const REACHES = { simulation: [128, 2048, Infinity], sat: [8, 64, 512, 4096] };
/** The gates that one solver should get. */
const SOLVER_GATES = 700_000;
/** A round ends after this many answers that pass their windows, but fail within them when run from the start. */
const MOST_MISSES = 12;

const byCost = (a: Choice, b: Choice): number => costOf(a) - costOf(b);

interface Stack {
  readonly choices: Repair;
  readonly harm: number;
}

class Search {
  readonly repairs: Repair[] = [];
  wasCutShort = false;
  private readonly changes: readonly Change[];
  private readonly choices: readonly Choice[];
  private readonly options: SearchOptions;
  private readonly work: Work;
  private readonly examiner: Examiner;
  /** What must be left of the work when the present stage ends. */
  private reserve = 0;

  constructor(netlist: Netlist, changes: readonly Change[], evidence: Evidence, options: SearchOptions) {
    [this.changes, this.options, this.work] = [changes, options, { left: options.work }];
    this.choices = changes.flatMap(choicesOf).toSorted(byCost);
    const holes = new Set(changes.flatMap(({ drives }) => drives.map(([hole]) => hole)));
    this.examiner = new Examiner(netlist, [...holes], evidence, { ...options, work: this.work });
  }

  run(): void {
    const { examiner, options } = this;
    if (this.failures([]).length === 0) examiner.approves([]);
    const [failure] = this.failures([]);
    if (!failure) return;
    const isSuspect = suspicionOf(failure);
    this.stage(`trying ${this.changes.length} edits`, 0.5);
    const stacks = this.extend(
      [],
      this.choices.filter(({ change }) => isSuspect(change)),
    );
    this.stage("stacking edits", 0.4);
    this.stack(stacks);
    this.stage("solving for edits", 1);
    const longest = (): number =>
      Math.max(...examiner.suites.flatMap(({ tests }) => tests.map(({ steps }) => steps.length)));
    for (const reach of REACHES.sat) {
      if (this.isOver || this.cheapest < 1.75) break;
      this.solve(reach, isSuspect, options.most ?? Infinity);
      if (reach >= longest()) break;
    }
  }

  private get cheapest(): number {
    return Math.min(...this.repairs.map((repair) => costOf(...repair)));
  }

  private get isOver(): boolean {
    const isOver = this.work.left <= this.reserve || (this.options.isLate?.() ?? false);
    this.wasCutShort ||= isOver;
    return isOver;
  }

  private stage(name: string, share: number): void {
    this.options.progress?.(name);
    this.reserve = this.work.left * (1 - share);
  }

  private failures(choices: Repair): Failure[] {
    return failuresOf(this.examiner.suites, choices, this.work);
  }

  /** Takes choices that pass all tests, less those that it can do without, unless the model checker objects. */
  private accepts(choices: Repair): boolean {
    let needed = choices;
    for (const choice of choices.length > 1 ? choices.toSorted(byCost).toReversed() : []) {
      const rest = needed.filter((each) => each !== choice);
      if (this.failures(rest).length === 0) needed = rest;
    }
    if (!this.examiner.approves(needed))
      return (
        needed.length < choices.length &&
        this.failures(needed).length > 0 &&
        this.failures(choices).length === 0 &&
        this.accepts(choices)
      );
    this.repairs.push(needed);
    return true;
  }

  /** Tries each choice on top of some fixed ones. It keeps the repairs, and gives the stacks that only come closer. */
  private extend(fixed: Repair, choices: readonly Choice[]): Stack[] {
    const { examiner, work } = this;
    const [failure] = this.failures(fixed);
    const taken = new Set(fixed.map(({ change }) => holeOf(change)));
    const stacks: Stack[] = [];
    let rest = choices.filter(({ change }) => !taken.has(holeOf(change)));
    const isWanted = (choice: Choice): boolean =>
      !this.isOver && this.repairs.length < MOST_REPAIRS && costOf(...fixed, choice) <= this.cheapest + MARGIN;
    for (const reach of failure ? REACHES.simulation : []) {
      const window = windowOf(failure, failure.step + 1 - reach, fixed, work);
      const tried = new Set<Choice>();
      for (let at = 0; at < rest.length && isWanted(rest[at]); at += CHUNK) {
        let left = helpful(failure, window, fixed, rest.slice(at, at + CHUNK), work);
        for (const choice of left) tried.add(choice);
        // A counterexample to one choice mostly rules out many others.
        for (let isStale = true; isStale && left.length > 0;) {
          const harms = harmOf(examiner.suites, fixed, left, work);
          left.forEach((choice, i) => harms[i] > 0 && stacks.push({ choices: [...fixed, choice], harm: harms[i] }));
          left = left.filter((_, i) => harms[i] === 0);
          const tests = this.testCount;
          while (left.length > 0 && tests === this.testCount && isWanted(left[0]))
            if (
              this.accepts([...fixed, left[0]]) ||
              tests === this.testCount ||
              this.failures([...fixed, left[0]]).length === 0
            )
              left.shift();
          isStale = tests !== this.testCount;
        }
      }
      if (reach > failure.step || this.cheapest <= costOf(...fixed) + 1.3) break;
      rest = rest.filter((choice) => !tried.has(choice));
    }
    return stacks;
  }

  private get testCount(): number {
    return this.examiner.suites.reduce((sum, { tests }) => sum + tests.length, 0);
  }

  /** A beam search. A stack ranks by the harm that it leaves, against the worst, and by its cost. */
  private stack(first: readonly Stack[]): void {
    const choices = this.choices.filter((choice) => costOf(choice) <= COMBINED_COST);
    let stacks = first;
    for (let height = 2; height <= (this.options.most ?? MOST_CHANGES) && stacks.length > 0; height++) {
      const least = stacks.reduce((harm, stack) => Math.min(harm, stack.harm), Infinity);
      const rankOf = ({ choices: some, harm }: Stack): number => Math.log2(harm / least) + costOf(...some);
      const beam: Stack[] = [];
      const isLike = (a: Stack, b: Stack): boolean =>
        a.choices.every(({ change }) => b.choices.some((other) => holeOf(other.change) === holeOf(change)));
      for (const stack of stacks.toSorted((a, b) => rankOf(a) - rankOf(b)))
        if (beam.length < BEAM && !beam.some((other) => isLike(stack, other))) beam.push(stack);
      const hopeful = ({ choices: some }: Stack): boolean =>
        !this.isOver && costOf(...some) + 0.8 < this.cheapest + 0.2;
      stacks = beam.flatMap((stack) => (hopeful(stack) ? this.extend(stack.choices, choices) : []));
    }
  }

  /** The most plausible changes, as many as one solver can take over so many steps. */
  private poolFor(steps: number, isSuspect: (change: Change) => boolean): Change[] {
    const rankOf = (change: Change): number => change.cost + (isSuspect(change) ? 0 : 0.5) - (change.blank ? 0.2 : 0);
    let gates = SOLVER_GATES / steps;
    return this.changes
      .filter(({ cost }) => cost <= COMBINED_COST)
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .filter(({ drives }, i) => {
        for (const [hole] of drives) for (const { output } of hole) gates -= 6 + 4 * output.length;
        return gates > 0 || i < 8;
      });
  }

  private solve(reach: number, isSuspect: (change: Change) => boolean, most: number): void {
    const [first] = this.failures([]);
    const steps = Math.min(reach, Math.max(...first.suite.tests.map((test) => test.steps.length)));
    using together = new Together(this.poolFor(steps, isSuspect), most, this.work);
    together.demand(first, reach, []);
    const enough = this.repairs.length + 6;
    for (let [weight, misses] = [WEIGHTS, 0]; misses < MOST_MISSES && together.size < 2 * SOLVER_GATES;) {
      if (
        this.isOver ||
        this.repairs.length >= enough ||
        weight > WEIGHTS * Math.min(this.cheapest + 0.25, MOST_CHANGES)
      )
        return;
      const choices = together.solve(weight);
      if (choices === "never") return;
      if (!choices) {
        weight++;
        continue;
      }
      const passes = this.failures(choices).length === 0;
      if (passes) this.accepts(choices);
      const [failure] = this.failures(choices);
      if (!failure) together.exclude(choices, "any");
      else if (
        !together.demand(
          failure,
          reach,
          failure.test === first.test && failure.step < first.step + reach ? [] : choices,
        )
      ) {
        together.exclude(choices, "these");
        misses++;
      }
    }
  }
}

export interface Searched {
  /** In no order. */
  readonly repairs: readonly Repair[];
  /** Whether the work or the time ran out. */
  readonly wasCutShort: boolean;
}

/** Sets of changes with which a netlist meets the evidence. */
export const searchEdits = (
  netlist: Netlist,
  changes: readonly Change[],
  evidence: Evidence,
  options: SearchOptions,
): Searched => {
  const search = new Search(netlist, changes, evidence, options);
  search.run();
  return search;
};
