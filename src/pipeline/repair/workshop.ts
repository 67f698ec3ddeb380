// Where the searches for patches meet. Each candidate is applied to the text, read again and judged before it is kept.

import { isAbsolute, relative, resolve, sep, basename } from "node:path";
import { InputError } from "../../model/errors.ts";
import { diffOf, edited } from "../../model/patch.ts";
import type { Source } from "../../model/source.ts";
import type { Candidate } from "../../repair/candidate.ts";
import { type Counterexample, judge, type Judgement, type JudgeOptions, type Proof } from "../../repair/judge.ts";
import type { Context } from "../job.ts";
import { type EvidenceRequest, type LoadedEvidence, loadEvidence } from "../load-evidence.ts";
import { type PatchReport, proofText, type RepairReport } from "./report.ts";

/** The model checker's work for the first patch and for a further one, before it counts as checked to a depth. */
const WORK = { first: 40_000_000, further: 5_000_000, perSecond: 300_000 };
/** The share of the time after which the searches stop: with a patch in hand, and without one. */
const LATE = { found: 0.5, open: 0.9 };
/** An alternative may cost this much more than the best patch. */
const SLACK = 2;
const ALTERNATIVES = 3;

export interface RepairRequest extends EvidenceRequest {
  /** The folder that gets the patched sources. */
  readonly out?: string;
  /** How many patches to list beside the best. */
  readonly alternatives?: number;
  readonly maxFaults?: number;
  readonly trusted?: readonly string[];
  /** The seconds after which the job is stopped. */
  readonly timeout?: number;
}

/** A candidate that has passed. */
export interface Accepted {
  readonly report: PatchReport;
  readonly proof: Proof;
  readonly cost: number;
  /** The new texts, by path. */
  readonly texts: ReadonlyMap<string, Source>;
}

const weaknessOf = (proof: Proof): number =>
  Number(proof.by === "depth" || (proof.by === "traces" && proof.luckyStart));

const byMerit = (a: Accepted, b: Accepted): number =>
  weaknessOf(a.proof) - weaknessOf(b.proof) ||
  (a.report.addedState ?? 0) - (b.report.addedState ?? 0) ||
  a.cost - b.cost;

/** `git apply` takes no path that leaves the folder it runs in. */
const diffPath = (path: string): string => {
  const local = relative(".", path);
  return local.split(sep)[0] === ".." || isAbsolute(local) ? basename(path) : local;
};

const applied = (texts: ReadonlyMap<string, Source>, { edits }: Candidate): Map<string, Source> => {
  const touched = new Map(edits.map(({ span }) => [resolve(span.source.path), span.source]));
  return new Map([...texts, ...Array.from(touched, ([path, source]) => [path, edited(source, edits)] as const)]);
};

/** A context in which some files have other texts. */
export const overlaid = (context: Context, texts: ReadonlyMap<string, Source>): Context => ({
  ...context,
  read: (path) => (texts.has(resolve(path)) ? { path, text: texts.get(resolve(path))!.text } : context.read(path)),
  readBytes: (path) =>
    texts.has(resolve(path)) ? Buffer.from(texts.get(resolve(path))!.text) : context.readBytes(path),
});

export class Workshop {
  readonly request: RepairRequest;
  /** Its files are those that `evidence.design` was read from: after the groundwork, if there is any. */
  readonly context: Context;
  readonly evidence: LoadedEvidence;
  /** Every run on which the design or a candidate was seen to fail. */
  readonly counterexamples: Counterexample[] = [];
  /** Best first. */
  readonly accepted: Accepted[] = [];
  /** What the report should tell a reader. */
  readonly notes: string[] = [];
  /** Whether a search has stopped at a limit on its work. */
  wasCutShort = false;
  /** The `process.uptime()` at which the job began. */
  private began = 0;
  private readonly job: Context<RepairReport>;
  private readonly groundwork: Candidate | undefined;
  private readonly base: ReadonlyMap<string, Source>;
  private readonly judgements = new Map<string, Judgement>();

  private constructor(
    request: RepairRequest,
    job: Context<RepairReport>,
    evidence: LoadedEvidence,
    groundwork?: Candidate,
  ) {
    [this.request, this.job, this.evidence, this.groundwork] = [request, job, evidence, groundwork];
    this.base = groundwork ? applied(new Map(), groundwork) : new Map();
    this.context = overlaid(job, this.base);
  }

  /** The `groundwork` is applied before the design is read, and is part of every patch. */
  static async open(
    request: RepairRequest,
    job: Context<RepairReport>,
    groundwork?: Candidate,
    began = process.uptime(),
  ): Promise<Workshop> {
    const evidence = await loadEvidence(request, groundwork ? overlaid(job, applied(new Map(), groundwork)) : job);
    const workshop = new Workshop(request, job, evidence, groundwork);
    workshop.began = began;
    return workshop;
  }

  /** Whether the searches should end, so that what they have found can be reported before the timeout. */
  get isLate(): boolean {
    return this.isPast(LATE[this.accepted.length > 0 ? "found" : "open"]);
  }

  /** Whether some share of the timeout has gone by. */
  isPast(share: number): boolean {
    return process.uptime() > this.began + share * (this.request.timeout ?? Infinity);
  }

  /** Infinity until a patch has passed that does not rest on luck. */
  get bestCost(): number {
    const sound = this.accepted.filter(({ proof }) => proof.by !== "traces" || !proof.luckyStart);
    return Math.min(...sound.map(({ cost }) => cost - (this.groundwork?.cost ?? 0)));
  }

  /** Whether a patch of some cost would be listed. */
  wants(cost: number): boolean {
    const better = this.accepted.filter((each) => each.cost <= cost && weaknessOf(each.proof) === 0);
    return better.length <= (this.request.alternatives ?? ALTERNATIVES) && cost <= this.bestCost + SLACK;
  }

  /** Judges the design as it was read. If it passes, the groundwork is the patch. */
  examine(work: number): Judgement {
    const judgement = this.judged(this.evidence, { work });
    this.accepted.length = 0;
    if (judgement.passes && this.groundwork) this.keep([this.groundwork], this.base, judgement.proof);
    return judgement;
  }

  /** Reads and judges a candidate whose spans lie in `evidence.design`, and keeps it if it passes. */
  async offer(candidate: Candidate): Promise<Judgement> {
    const texts = applied(this.base, candidate);
    const key = this.diffOf(texts);
    if (this.judgements.has(key)) return this.judgements.get(key)!;
    const judgement = await this.reread(texts);
    this.judgements.set(key, judgement);
    if (judgement.passes) this.keep([this.groundwork ?? [], candidate].flat(), texts, judgement.proof);
    return judgement;
  }

  /** The patches so far. */
  listing(): Omit<RepairReport, "verdict"> {
    const [best, ...others] = this.accepted.map(({ report }) => report);
    return { ...best, alternatives: others.slice(0, this.request.alternatives ?? ALTERNATIVES), notes: this.notes };
  }

  private async reread(texts: ReadonlyMap<string, Source>): Promise<Judgement> {
    const quiet = { ...overlaid(this.job, texts), warn: () => {} };
    try {
      const evidence = await loadEvidence(this.request, quiet, this.evidence.golden);
      const left = (this.request.timeout ?? Infinity) + this.began - process.uptime();
      const isProved = this.accepted.some(({ proof }) => proof.by === "proof");
      const work = Math.min(isProved ? WORK.further : WORK.first, Math.max(left, 1) * WORK.perSecond);
      return this.judged(evidence, { work, earnest: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { passes: false, reason: `it cannot be read: ${error.diagnostic.message}` };
    }
  }

  private judged(evidence: LoadedEvidence, effort: JudgeOptions): Judgement {
    const options = { ...effort, megabytes: this.job.megabytes, anyStart: this.request.init === undefined };
    const judgement = judge(evidence.design.netlist, evidence, options);
    if (!judgement.passes && judgement.counterexample) this.counterexamples.push(judgement.counterexample);
    return judgement;
  }

  private diffOf(texts: ReadonlyMap<string, Source>): string {
    return Array.from(texts.values(), ({ path, text }) => diffOf(this.job.read(path), text, diffPath(path))).join("");
  }

  private keep(steps: readonly Candidate[], texts: ReadonlyMap<string, Source>, proof: Proof): void {
    const report: PatchReport = {
      title: steps.map(({ title }) => title).join("; "),
      patch: this.diffOf(texts),
      provedBy: proof.by,
      depth: proof.by === "depth" ? proof.depth : undefined,
      proof: proofText(proof),
      addedState: steps.at(-1)!.addedState,
    };
    this.accepted.push({ report, proof, texts, cost: steps.reduce((sum, { cost }) => sum + cost, 0) });
    this.accepted.sort(byMerit);
    this.job.sofar(this.listing());
  }
}
