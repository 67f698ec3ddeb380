// Checks a specification on one trace, as a simulator would. The monitors run beside the trace in three-valued logic,
// so a trace is read once and never held, and a verdict is given only if it is right for every value of the unknowns.

import { type Aig, FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import { InputError, LimitReached } from "../model/errors.ts";
import { isBranching } from "../model/property.ts";
import type { Rule, Spec } from "../model/spec.ts";
import type { Row, Trace, TraceStream } from "../model/trace.ts";
import { MonitorBuilder } from "../psl/monitors/monitors.ts";
import { behaviourOf, Playback, roundsUntilRepeat } from "../psl/semantics/playback.ts";
import { satisfies } from "../psl/semantics/satisfies.ts";
import { FrozenValues } from "./frozen-values.ts";

export interface TraceFinding {
  readonly rule: Rule;
  /** The rule's name, with the values that break it if it stands for all values of a variable. */
  readonly name: string;
  /** A cover is `covered`, `uncovered` or `unknown`. Nothing is `pending` on a lasso. */
  readonly verdict: "holds" | "fails" | "pending" | "covered" | "uncovered" | "unknown";
  /** Where it fails or is first covered, counting on through a loop. Absent if only the whole of a lasso breaks it. */
  readonly cycle?: number;
  /** Why it is unknown, or what else a reader of the verdict must know. */
  readonly note?: string;
}

export interface TraceCheck {
  /** A broken assumption fails too, as in any simulation. A pending property does not. */
  readonly verdict: "holds" | "fails" | "unknown";
  /** The number of rows. */
  readonly cycles: number;
  /** One for each rule, in order. */
  readonly findings: readonly TraceFinding[];
}

export interface TraceCheckOptions {
  /** Called now and then with the number of cycles done. */
  readonly onProgress?: (cycles: number) => void;
}

const PROGRESS_CYCLES = 2 ** 14;
/** The longest finite trace that is held for the reference evaluator, where a rule's monitors would be too large. */
const MAX_HELD_CYCLES = 1000;

type Outcome = Omit<TraceFinding, "rule" | "name"> & { readonly instance?: string };

/** The monitors of one rule, and what they have shown so far. */
interface Watch {
  readonly rule: Rule;
  readonly safe: Lit;
  readonly pending: Lit;
  /** Whether each has accepted since `counting` rose. Absent if they cannot judge infinite traces. */
  readonly accepted?: Lit;
  /** Why it has no monitors, if they would be too large. */
  readonly tooLarge?: Outcome;
  outcome?: Outcome;
  /** The first cycle in which unknown values might hide a failure. */
  doubt?: number;
}

const unknown = (error: unknown): Outcome => {
  if (error instanceof LimitReached) return { verdict: "unknown", note: error.message };
  throw error;
};

const watchOf = (aig: Aig, builder: MonitorBuilder, rule: Rule, counting?: Lit): Watch => {
  if (isBranching(rule.property))
    throw new InputError(`\`${rule.name}\` is a branching property, which needs a design and not a trace`, rule.span);
  const hasAccepted = (accepting: Lit): Lit => {
    const seen = aig.latch("accepted", false);
    seen.next = aig.and(counting!, aig.or(seen.lit, accepting));
    return seen.next;
  };
  try {
    const { parts, exact } = builder.build(rule.property, rule.name);
    return {
      rule,
      safe: aig.all(parts.map(({ safe }) => safe)),
      pending: aig.any(parts.map(({ pending }) => pending)),
      accepted: counting && exact ? aig.all(parts.map(({ accepting }) => hasAccepted(accepting))) : undefined,
    };
  } catch (error) {
    return { rule, safe: TRUE, pending: FALSE, tooLarge: unknown(error) };
  }
};

class TraceRun {
  readonly watches: readonly Watch[];
  private readonly playback: Playback;
  private readonly frozen?: FrozenValues;
  private readonly counting?: Lit;
  private cycle = 0;

  constructor(spec: Spec, { signals, loop }: TraceStream) {
    const aig = spec.logic.clone();
    const builder = new MonitorBuilder(aig, "finite", { encoding: "one-hot" });
    this.counting = loop === undefined ? undefined : aig.input("counting");
    this.watches = spec.rules.map((rule) => watchOf(aig, builder, rule, this.counting));
    this.playback = new Playback(spec, signals, aig);
    if (this.counting) this.playback.simulator.set(this.counting, false);
    const bits = spec.rules.flatMap(({ frozen = [] }) => frozen.flatMap((variable) => variable.bits));
    if (bits.length > 0) this.frozen = new FrozenValues(aig, this.playback.simulator, bits);
  }

  /** Plays one cycle. The gates keep its values until the next, so the clock comes first. */
  play(row: Row): void {
    const { playback, frozen } = this;
    if (this.cycle > 0) {
      frozen?.clock();
      playback.simulator.clock();
    }
    playback.apply(row);
    frozen?.settle();
    for (const watch of this.watches) {
      const safe = watch.outcome !== undefined || this.value(watch, watch.safe);
      if (safe === undefined) watch.doubt ??= this.cycle;
      else if (!safe) watch.outcome = { ...this.refuted(watch, watch.safe, "fails"), cycle: this.cycle };
    }
    this.cycle++;
  }

  /** Goes round a loop until the monitors repeat, and then through one whole period, to see which of them accept. */
  circle(body: readonly Row[]): void {
    const { playback } = this;
    const round = (): void => body.forEach((row) => this.play(row));
    const remember = (): (() => boolean) => {
      const [state, frozenIsBack] = [playback.state, this.frozen?.remember()];
      return () => playback.state === state && (frozenIsBack?.() ?? true);
    };
    const rounds = roundsUntilRepeat(body.length, remember, round);
    playback.simulator.set(this.counting!, true);
    for (let done = 0; done < rounds; done++) round();
  }

  /** The outcome for a rule that has not failed so far, and that holds if `lit` is now true. */
  conclude(watch: Watch, lit: Lit, otherwise: "pending" | "fails"): Outcome {
    const value = this.value(watch, lit);
    if (value === false && (otherwise === "fails" || watch.doubt === undefined))
      return this.refuted(watch, lit, otherwise);
    if (value && watch.doubt === undefined) return { verdict: "holds" };
    const cycle = watch.doubt ?? this.cycle - 1;
    return { verdict: "unknown", note: `in cycle ${cycle} it depends on a value that the trace does not give` };
  }

  private value({ rule }: Watch, lit: Lit): boolean | undefined {
    return (rule.frozen ? this.frozen! : this.playback.simulator).value(lit);
  }

  private refuted({ rule, doubt }: Watch, lit: Lit, verdict: "pending" | "fails"): Outcome {
    return {
      verdict,
      instance: rule.frozen && this.frozen!.witness(lit, rule.frozen),
      note: doubt === undefined ? undefined : `unknown values leave open whether it happens as early as cycle ${doubt}`,
    };
  }
}

/** By the reference evaluator. A prefix that fails stays failed, so bisection finds the first. */
const evaluated = (spec: Spec, { property }: Rule, trace: Trace): Outcome => {
  try {
    const whole = behaviourOf(spec, trace);
    if (satisfies(whole, property, "weak")) return { verdict: satisfies(whole, property) ? "holds" : "pending" };
    const failsBy = (cycle: number): boolean =>
      !satisfies({ letters: whole.letters.slice(0, cycle + 1) }, property, "weak");
    let [low, high] = [0, whole.letters.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = failsBy(middle) ? [low, middle] : [middle + 1, high];
    }
    return { verdict: "fails", cycle: low < whole.letters.length ? low : undefined };
  } catch (error) {
    return unknown(error);
  }
};

const outcomesOnLasso = (run: TraceRun, spec: Spec, lasso: Trace): Outcome[] => {
  try {
    run.circle(lasso.rows.slice(lasso.loop));
  } catch (error) {
    return run.watches.map(({ outcome }) => outcome ?? unknown(error));
  }
  const judged = (watch: Watch): Outcome =>
    watch.accepted === undefined ? evaluated(spec, watch.rule, lasso) : run.conclude(watch, watch.accepted, "fails");
  return run.watches.map((watch) => watch.outcome ?? judged(watch));
};

/** `held` is the whole trace, if it is short. */
const outcomesAtEnd = (run: TraceRun, spec: Spec, held?: Trace): Outcome[] =>
  run.watches.map((watch) => {
    if (watch.tooLarge) return held ? evaluated(spec, watch.rule, held) : watch.tooLarge;
    return watch.outcome ?? run.conclude(watch, not(watch.pending), "pending");
  });

const findingOf = (rule: Rule, { instance, ...outcome }: Outcome): TraceFinding => {
  const name = !instance ? rule.name : `${rule.name}[${instance}]`.replace("][", ",");
  if (rule.kind !== "cover" || outcome.verdict === "unknown") return { rule, name, ...outcome };
  return { rule, name, ...outcome, verdict: outcome.verdict === "fails" ? "covered" : "uncovered" };
};

/** Notes on each failing assertion if an assumption has broken by then, since the design is not to blame after that. */
const withExcuses = (findings: readonly TraceFinding[]): TraceFinding[] => {
  const when = ({ cycle }: TraceFinding): number => cycle ?? Number.MAX_SAFE_INTEGER;
  const [broken] = findings
    .filter(({ rule, verdict }) => rule.kind === "assume" && verdict === "fails")
    .toSorted((a, b) => when(a) - when(b));
  const isExcused = (finding: TraceFinding): boolean =>
    finding.rule.kind === "assert" && finding.verdict === "fails" && when(finding) >= when(broken);
  return findings.map((finding) =>
    broken && isExcused(finding)
      ? { ...finding, note: `the assumption \`${broken.name}\` is broken by then` }
      : finding,
  );
};

export const checkTrace = (spec: Spec, trace: TraceStream, { onProgress }: TraceCheckOptions = {}): TraceCheck => {
  const run = new TraceRun(spec, trace);
  const kept: Row[] = [];
  let cycles = 0;
  for (const row of trace.rows) {
    run.play(row);
    if (trace.loop !== undefined || cycles < MAX_HELD_CYCLES) kept.push([...row]);
    if (++cycles % PROGRESS_CYCLES === 0) onProgress?.(cycles);
  }
  if (cycles <= (trace.loop ?? 0))
    throw new InputError(cycles === 0 ? "the trace has no cycle" : `the trace has no cycle ${trace.loop} to loop to`);

  const held = kept.length === cycles ? { ...trace, rows: kept } : undefined;
  const outcomes = trace.loop === undefined ? outcomesAtEnd(run, spec, held) : outcomesOnLasso(run, spec, held!);
  const findings = withExcuses(spec.rules.map((rule, i) => findingOf(rule, outcomes[i])));
  const binding = findings.filter(({ rule }) => rule.kind !== "cover").map(({ verdict }) => verdict);
  const verdict = (["fails", "unknown"] as const).find((worst) => binding.includes(worst)) ?? "holds";
  return { verdict, cycles, findings };
};
