// Decides many claims about one design. Work goes round in growing portions, so a hard claim holds up no easy one.
// Each round first asks about all open claims at once, since one proof often serves them all. Such searches go on
// where they stopped; those of single claims start again, so that they take no memory in between.

import { FALSE, type Lit, TRUE } from "../model/aig.ts";
import { LimitReached } from "../model/errors.ts";
import { type Claim, demandsOf, type Harness, type Lasso } from "../model/harness.ts";
import { isBranching } from "../model/property.ts";
import { type Question, replay, type Witness } from "../model/question.ts";
import * as Word from "../model/word.ts";
import { checkBranching } from "./branching.ts";
import type { Bound } from "./engines/bmc.ts";
import { jointProof, type Threat } from "./joint-proof.ts";
import { type Answer, answering, type ModelCheckOptions } from "./model-check.ts";
import type { Engine } from "./problem.ts";
import type { Search } from "./search.ts";

export interface DecideOptions extends ModelCheckOptions {
  /** Whether a failure counts only if the assumptions let the behaviour go on for ever. By default it does. */
  readonly lasting?: boolean;
  /** Whether to stop at the first claim that fails, and leave the others unknown. */
  readonly untilFailure?: boolean;
  /** Called now and then, and whenever a claim is decided. */
  readonly onProgress?: (decisions: readonly Decision[]) => void;
}

export interface Decision {
  readonly claim: Claim;
  readonly verdict: "holds" | "fails" | "unknown";
  readonly engine?: Engine;
  /** A behaviour of the graph, the prelude included. */
  readonly witness?: Witness;
  /** Where it fails, counted from cycle 0. Absent for a lasso. */
  readonly cycle?: number;
  /** While it is unknown: it does not fail in this many cycles. */
  readonly depth?: number;
  /** Why it will stay unknown. */
  readonly reason?: string;
}

const FIRST_ROUND = 150_000;
/** The work of a round on all claims at once, against that on them one by one. */
const SHARES = { safety: 2, liveness: 1, jointProof: 12 };
const LEAST_PORTION = 30_000;
const PROGRESS_WORK = 200_000;

/** One way to break a claim that has not been ruled out. */
type Task = { readonly index: number; readonly bound: Bound } & (
  | { readonly kind: "safety"; readonly bad: Lit }
  | { readonly kind: "liveness"; readonly lasso: Lasso }
  | { readonly kind: "branching" }
);

const isSimple = (task: Task): boolean => task.kind === "liveness" && task.lasso.justice.length === 0;

/** What is true where a witness of a task ends, or all round its loop. */
const signOf = (task: Task): Lit =>
  task.kind === "safety" ? task.bad : task.kind === "liveness" ? (task.lasso.stable ?? TRUE) : TRUE;

/** A search for a witness of any of some tasks of one kind. */
interface Inquiry {
  readonly tasks: readonly Task[];
  readonly bound: Bound;
  readonly search: Search<Answer | undefined>;
}

class Agenda implements Disposable {
  readonly decisions: Decision[];
  private readonly harness: Harness;
  private readonly options: DecideOptions;
  private readonly paused = new Map<Task["kind"], Inquiry>();
  private proof?: Search<void>;
  private tasks: Task[];
  private left: number;

  constructor(harness: Harness, options: DecideOptions) {
    this.harness = harness;
    this.options = options;
    this.left = options.work ?? Infinity;
    this.decisions = harness.claims.map((claim) => ({ claim, verdict: "unknown" }));
    this.tasks = harness.claims.flatMap((claim, index) => this.tasksOf(claim, index));
  }

  get isOpen(): boolean {
    return this.tasks.length > 0 && this.left > 0;
  }

  round(work: number): void {
    const isAsserted = ({ index }: Task): boolean => this.harness.claims[index].kind === "assert";
    this.together("safety", isAsserted, work);
    this.apart((task) => task.kind !== "liveness", work);
    this.prove(SHARES.jointProof * work);
    // A finite counterexample says more than a lasso, so it gets the first chance.
    this.together("liveness", isSimple, work);
    this.apart((task) => task.kind === "liveness", work);
  }

  [Symbol.dispose](): void {
    for (const { search } of this.paused.values()) search.return(undefined);
  }

  private tasksOf(claim: Claim, index: number): Task[] {
    if (claim.rule && isBranching(claim.rule.property)) return [{ index, bound: { depth: 0 }, kind: "branching" }];
    try {
      const { bad, lassos } = claim.violations();
      const live = lassos.map((lasso): Task => ({ index, bound: { depth: 0 }, kind: "liveness", lasso }));
      return bad === FALSE && live.length > 0 ? live : [{ index, bound: { depth: 0 }, kind: "safety", bad }, ...live];
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      this.decisions[index] = { claim, verdict: "unknown", reason: error.message };
      return [];
    }
  }

  private together(kind: "safety" | "liveness", chosen: (task: Task) => boolean, work: number): void {
    for (;;) {
      const tasks = this.tasks.filter((task) => task.kind === kind && chosen(task));
      const paused = this.paused.get(kind);
      const resumes = paused !== undefined && tasks.length > 1 && this.stillServes(paused, tasks);
      this.paused.delete(kind);
      if (!resumes) paused?.search.return(undefined);
      if (tasks.length <= 1) return;
      const inquiry = resumes ? paused : this.inquiryInto(tasks);
      if (!this.pursue(inquiry, SHARES[kind] * work)) return void this.paused.set(kind, inquiry);
    }
  }

  /** Tasks that were proved meanwhile only make a search larger than need be, but one that failed would end it. */
  private stillServes({ tasks }: Inquiry, open: readonly Task[]): boolean {
    return 2 * open.length > tasks.length && tasks.every(({ index }) => !this.decisions[index].witness);
  }

  private apart(chosen: (task: Task) => boolean, work: number): void {
    const tasks = this.tasks.filter(chosen);
    for (const task of tasks) {
      if (!this.tasks.includes(task)) continue;
      const portion = this.tasks.length === 1 ? Infinity : Math.max(work / tasks.length, LEAST_PORTION);
      const inquiry = this.inquiryInto([task]);
      this.pursue(inquiry, portion);
      inquiry.search.return(undefined);
    }
  }

  private prove(work: number): void {
    this.proof ??= this.proofOf(this.tasks.filter((task) => task.kind === "safety" || isSimple(task)));
    for (let spent = 0; spent < work && this.isOpen;) {
      const step = this.proof.next();
      if (step.done) return;
      spent += step.value;
      this.left -= step.value;
    }
  }

  private *proofOf(tasks: readonly Task[]): Search<void> {
    const { harness, options } = this;
    if (tasks.length <= 1 || options.engines?.includes("bdd") === false) return;
    const threats = tasks.map((task): Threat => ({
      lit: signOf(task),
      lasting: task.kind === "liveness",
      isOpen: () => this.tasks.includes(task),
      dismiss: () => this.conclude([task], { verdict: "holds", engine: "bdd" }),
    }));
    yield* jointProof({ aig: harness.aig, ...demandsOf(harness.assumptions) }, threats, options);
  }

  /** Whether any of some tasks of one kind has a witness. A frozen choice says which lasso is meant. */
  private questionOf(tasks: readonly Task[]): Question {
    const aig = this.harness.aig.clone();
    const { constraints, fairness } = demandsOf(this.harness.assumptions);
    const bad = tasks.flatMap((task) => (task.kind === "safety" ? task.bad : []));
    if (bad.length > 0) return { aig, constraints, fairness, bad: aig.any(bad), lasting: this.options.lasting ?? true };
    const lassos = tasks.flatMap((task) => (task.kind === "liveness" ? task.lasso : []));
    const width = Math.ceil(Math.log2(lassos.length));
    const choice = Array.from({ length: width }, () => aig.latch("choice", undefined).lit);
    const chosen = lassos.map(({ stable = TRUE }, i) =>
      aig.and(stable, Word.equal(aig, choice, Word.of(BigInt(i), width))),
    );
    const [{ justice, constraints: own = [] }] = lassos;
    return { aig, constraints: [...constraints, ...own], fairness, justice, stable: aig.any(chosen) };
  }

  private inquiryInto(tasks: readonly Task[]): Inquiry {
    const { harness, options } = this;
    const bound = { depth: tasks.reduce((least, task) => Math.min(least, task.bound.depth), Infinity) };
    const search =
      tasks[0].kind === "branching"
        ? checkBranching(harness, harness.claims[tasks[0].index].rule!, options.megabytes)
        : answering(this.questionOf(tasks), bound, options);
    return { tasks, bound, search };
  }

  /** Works on an inquiry, and says whether it has ended. */
  private pursue({ tasks: asked, bound, search }: Inquiry, work: number): boolean {
    const open = new Set(this.tasks);
    const tasks = asked.filter((task) => open.has(task));
    for (let [spent, reported] = [0, 0]; spent < work && this.left > 0;) {
      const step = search.next();
      if (step.done) {
        this.conclude(tasks, step.value);
        return true;
      }
      spent += step.value;
      this.left -= step.value;
      if (spent - reported < PROGRESS_WORK) continue;
      reported = spent;
      this.advance(tasks, bound);
    }
    this.advance(tasks, bound);
    return false;
  }

  private advance(tasks: readonly Task[], { depth }: Bound): void {
    for (const { index, bound } of tasks.filter(({ kind }) => kind === "safety")) {
      bound.depth = Math.max(bound.depth, depth);
      this.decisions[index] = { ...this.decisions[index], depth: Math.max(0, bound.depth - this.harness.prelude) };
    }
    this.options.onProgress?.(this.decisions);
  }

  private conclude(tasks: readonly Task[], answer: Answer | undefined): void {
    const { decisions, harness } = this;
    const closed = new Set(answer?.verdict === "fails" ? this.shownBy(answer.witness, tasks) : tasks);
    if (answer?.verdict === "fails" && this.options.untilFailure) this.left = 0;
    const indices = new Set(Array.from(closed, ({ index }) => index));
    this.tasks = this.tasks.filter((task) =>
      answer?.verdict === "fails" ? !indices.has(task.index) : !closed.has(task),
    );
    for (const index of indices) {
      const { claim, reason } = decisions[index];
      if (answer?.verdict === "fails")
        decisions[index] = { claim, ...answer, cycle: answer.cycle && answer.cycle - harness.prelude };
      else if (!answer)
        decisions[index] = { ...decisions[index], reason: "the engines that apply have reached their limits" };
      else if (!reason && !this.tasks.some((task) => task.index === index)) decisions[index] = { claim, ...answer };
    }
    this.options.onProgress?.(decisions);
  }

  /** Those of some tasks that a witness for any of them is one for. */
  private shownBy(witness: Witness, tasks: readonly Task[]): readonly Task[] {
    if (tasks.length === 1) return tasks;
    let [shown, cycle] = [tasks, 0];
    for (const simulator of replay(this.harness.aig, witness))
      if (cycle++ >= (witness.loop ?? witness.cycles.length - 1))
        shown = shown.filter((task) => simulator.value(signOf(task)));
    return shown;
  }
}

/** A decision for each claim of a harness, in order. */
export const decide = (harness: Harness, options: DecideOptions = {}): readonly Decision[] => {
  using agenda = new Agenda(harness, options);
  for (let work = FIRST_ROUND; agenda.isOpen; work *= 3) agenda.round(work);
  return agenda.decisions;
};
