// Where the searches for patches meet. Each candidate is applied to the text, read again and judged before it is kept.

import { isAbsolute, relative, resolve, sep, basename } from "node:path";
import { InputError } from "../../model/errors.ts";
import { diffOf, edited } from "../../model/patch.ts";
import type { Source } from "../../model/source.ts";
import type { Candidate } from "../../repair/candidate.ts";
import { type Counterexample, judge, type Judgement, type Proof } from "../../repair/judge.ts";
import type { Context } from "../job.ts";
import { type EvidenceRequest, type LoadedEvidence, loadEvidence } from "../load-evidence.ts";
import { type PatchReport, proofText, type RepairReport } from "./report.ts";

/** The model checker's work for one patch, before it counts as checked to a depth. */
const PATCH_WORK = 20_000_000;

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
  static async open(request: RepairRequest, job: Context<RepairReport>, groundwork?: Candidate): Promise<Workshop> {
    const evidence = await loadEvidence(request, groundwork ? overlaid(job, applied(new Map(), groundwork)) : job);
    return new Workshop(request, job, evidence, groundwork);
  }

  /** Judges the design as it was read. If it passes, the groundwork is the patch. */
  examine(): Judgement {
    const judgement = this.judged(this.evidence, PATCH_WORK);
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
    return { ...best, alternatives: others.slice(0, this.request.alternatives ?? 3), notes: this.notes };
  }

  private async reread(texts: ReadonlyMap<string, Source>): Promise<Judgement> {
    const quiet = { ...overlaid(this.job, texts), warn: () => {} };
    try {
      return this.judged(await loadEvidence(this.request, quiet, this.evidence.golden), PATCH_WORK);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { passes: false, reason: `it cannot be read: ${error.diagnostic.message}` };
    }
  }

  private judged(evidence: LoadedEvidence, work: number): Judgement {
    const options = { work, megabytes: this.job.megabytes, anyStart: this.request.init === undefined };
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
