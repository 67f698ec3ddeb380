// Answers a question about a graph. Every witness is replayed on the graph before it is handed out.

import { type Aig, FALSE, TRUE } from "../model/aig.ts";
import type { LivenessQuestion, Question, SafetyQuestion, Witness } from "../model/question.ts";
import { replay } from "../model/question.ts";
import type { Bound } from "./engines/bmc.ts";
import { portfolio, type PortfolioOptions } from "./portfolio.ts";
import { coneOf, type Engine, type Finding, type Problem, restored } from "./problem.ts";
import { finish, limited, type Search } from "./search.ts";

export interface ModelCheckOptions extends PortfolioOptions {
  /** The work after which the answer is "unknown". A million units take about a second. */
  readonly work?: number;
}

export type Answer =
  | { readonly verdict: "holds"; readonly engine: Engine }
  /** For safety, the witness ends in `cycle`, the first in which it is bad. For liveness it is a lasso. */
  | { readonly verdict: "fails"; readonly engine: Engine; readonly witness: Witness; readonly cycle?: number }
  /** Nothing bad happens in the first `depth` cycles. */
  | { readonly verdict: "unknown"; readonly depth: number };

/** The work spent on continuing one finite witness, before all are searched at once. */
const CONTINUATION_WORK = 1_000_000;

function* solve(problem: Problem, bound: Bound, options: PortfolioOptions): Search<Finding | undefined> {
  const cone = coneOf(problem);
  yield 20 + cone.problem.aig.size + problem.aig.size / 100;
  return restored(yield* portfolio(cone.problem, bound, options), cone);
}

/** `aig` is a copy of the question's graph, to build on. */
const lassoProblem = (aig: Aig, question: Omit<LivenessQuestion, "aig">): Problem => {
  const { constraints = [], fairness = [], justice, stable = TRUE } = question;
  const conditions = [...new Set([...justice, ...fairness])].filter((lit) => lit !== TRUE);
  return {
    aig,
    constraint: aig.all(constraints),
    target: stable,
    justice: conditions.length > 0 ? conditions : [TRUE],
  };
};

/** A witness up to its first bad cycle. */
const untilBad = ({ aig, constraints = [], bad }: SafetyQuestion, witness: Witness): Witness => {
  let length = 0;
  for (const simulator of replay(aig, witness)) {
    if (!constraints.every((lit) => simulator.value(lit))) break;
    length++;
    if (simulator.value(bad)) return { cycles: witness.cycles.slice(0, length) };
  }
  throw new Error("a counterexample does not replay");
};

const confirmLasso = (question: LivenessQuestion, witness: Witness): void => {
  const { aig, constraints = [], fairness = [], justice, stable = TRUE } = question;
  const unmet = new Set([...justice, ...fairness]);
  let cycle = 0;
  for (const simulator of replay(aig, witness)) {
    const looping = cycle++ >= witness.loop!;
    if (!constraints.every((lit) => simulator.value(lit)) || (looping && !simulator.value(stable))) unmet.add(FALSE);
    if (looping) for (const lit of unmet) if (simulator.value(lit)) unmet.delete(lit);
  }
  if (unmet.size > 0) throw new Error("a lasso does not replay");
};

/** The graph, started in the state where a witness ends. */
const resumed = (aig: Aig, witness: Witness): Aig => {
  const copy = aig.clone();
  let cycle = 0;
  for (const simulator of replay(aig, witness)) {
    if (++cycle < witness.cycles.length) continue;
    aig.latches.forEach((latch, i) => (copy.latches[i] = { ...latch, init: simulator.value(latch.next) }));
  }
  return copy;
};

/** A failure that is part of an infinite behaviour. Mostly the first one found is, and that is cheap to show. */
function* lasting(question: SafetyQuestion, first: Finding, options: PortfolioOptions): Search<Finding | undefined> {
  const hasty = { ...options, shortening: 0 };
  const onward = lassoProblem(resumed(question.aig, first.witness!), { ...question, justice: [] });
  const continuation = yield* limited(CONTINUATION_WORK, solve(onward, { depth: 0 }, hasty));
  if (continuation?.witness) return first;

  const aig = question.aig.clone();
  const failed = aig.latch("failed", false);
  failed.next = aig.or(failed.lit, question.bad);
  return yield* solve(lassoProblem(aig, { ...question, justice: [failed.lit] }), { depth: 0 }, options);
}

function* safety(question: SafetyQuestion, bound: Bound, options: PortfolioOptions): Search<Answer | undefined> {
  const { constraints = [], fairness = [], bad } = question;
  const aig = question.aig.clone();
  let finding = yield* solve({ aig, constraint: aig.all(constraints), target: bad, justice: [] }, bound, options);
  if (finding?.witness && question.lasting && [...constraints, ...fairness].some((lit) => lit !== TRUE))
    finding = yield* lasting(question, { ...finding, witness: untilBad(question, finding.witness) }, options);
  if (!finding?.witness) return finding && { verdict: "holds", engine: finding.engine };
  const witness = untilBad(question, finding.witness);
  return { verdict: "fails", engine: finding.engine, witness, cycle: witness.cycles.length - 1 };
}

function* liveness(question: LivenessQuestion, options: PortfolioOptions): Search<Answer | undefined> {
  const finding = yield* solve(lassoProblem(question.aig.clone(), question), { depth: 0 }, options);
  if (!finding?.witness) return finding && { verdict: "holds", engine: finding.engine };
  confirmLasso(question, finding.witness);
  return { verdict: "fails", engine: finding.engine, witness: finding.witness };
}

/** `modelCheck` as a search, to take turns with others. It ends with `undefined` if every engine has given up. */
export const answering = (question: Question, bound: Bound, options: PortfolioOptions): Search<Answer | undefined> =>
  "bad" in question ? safety(question, bound, options) : liveness(question, options);

export const modelCheck = (question: Question, options: ModelCheckOptions = {}): Answer => {
  const bound = { depth: 0 };
  return finish(answering(question, bound, options), options.work) ?? { verdict: "unknown", depth: bound.depth };
};
