// `diagnose`: from a design and evidence against it to diagnoses, and ranked suspects in their source.

import { diagnoseByConflicts } from "../../diagnosis/by-conflicts.ts";
import { type Case, type CaseOptions, caseOf, diagnose, suspectsOf } from "../../diagnosis/diagnose.ts";
import { type Fault, type FaultModel, isStuck } from "../../diagnosis/fault.ts";
import type { LocateOptions } from "../../diagnosis/locate.ts";
import { oracleOf } from "../../diagnosis/oracle.ts";
import type { Refinement, RefineOptions } from "../../diagnosis/refine.ts";
import { suspectsIn } from "../../diagnosis/suspects.ts";
import type { EngineName } from "../../hitting-sets/names.ts";
import { type InsightRequest, type Insights, insightsFor } from "../diagnosis-insights.ts";
import {
  type ClassReport,
  classReports,
  type Listing,
  listingOf,
  nameOf,
  notesOn,
  withLeads,
} from "../diagnosis-report.ts";
import type { Context, Job } from "../job.ts";
import { type EvidenceRequest, loadEvidence } from "../load-evidence.ts";
import { loadFtnl } from "../load-ftnl.ts";
import type { Archive, Merged, SavingRequest } from "../saved-diagnoses.ts";
import { throttled } from "../throttle.ts";

export interface DiagnoseRequest
  extends
    EvidenceRequest,
    FaultModel,
    InsightRequest,
    SavingRequest,
    Omit<CaseOptions, "anyStart">,
    Pick<LocateOptions, "maxFaults" | "limit" | "counter"> {
  /** By default `deductive` where it suits, and else `sat`. Any other finds the hitting sets of conflicts. */
  readonly engine?: "deductive" | EngineName;
  /** Do not diagnose the undominated parts first. */
  readonly flat?: boolean;
  /** Print each diagnosis as it is found. */
  readonly stream?: boolean;
}

export interface DiagnoseReport extends Listing, Insights, Merged {
  /** `unexplained` if the design fails, and no diagnosis of the size asked for explains it. */
  readonly verdict: "diagnosed" | "not-failing" | "unexplained" | "unknown";
  readonly reason?: string;
  /** Absent if saved diagnoses were merged without a design. */
  readonly classes?: readonly ClassReport[];
  /** How the search for further counterexamples went. */
  readonly refinement?: Refinement;
  /** What a reader should know about the evidence. */
  readonly notes: readonly string[];
}

const engineOf = (engine: DiagnoseRequest["engine"]): LocateOptions["engine"] => {
  if (engine === undefined || engine === "deductive" || engine === "sat") return engine;
  return (problem, options) =>
    diagnoseByConflicts(oracleOf(problem, { minimal: engine !== "explore" }), { ...options, engine });
};

/** The options that tell the user of the search as it goes. */
const reporting = (opened: Case, stream: boolean, context: Context<DiagnoseReport>): LocateOptions & RefineOptions => {
  const diagnoses: (readonly Fault[])[] = [];
  let completeUpTo = 0;
  const report = (): void =>
    context.sofar(listingOf(opened, { diagnoses, complete: false, completeUpTo }, suspectsIn(diagnoses)));
  const reportAtTimes = throttled(() => {
    context.progress(`diagnosing: ${diagnoses.length} found`);
    report();
  });
  return {
    onRound: (tests, located) => {
      context.progress(`refining: ${located.diagnoses.length} diagnoses of ${tests.length} tests`);
      context.sofar(listingOf({ ...opened, tests }, { ...located, complete: false }, suspectsIn(located.diagnoses)));
    },
    onStage: (stage, size) => {
      completeUpTo = size;
      context.progress(`diagnosing: ${stage}`);
      if (size > 0) report();
    },
    onDiagnosis: (diagnosis) => {
      diagnoses.push(diagnosis);
      if (stream) context.print(`${diagnosis.map((fault) => nameOf(opened, fault)).join(" ")}\n`);
      reportAtTimes();
    },
  };
};

const verdictOf = (
  { diagnoses, complete, conflictsComplete }: Listing & Insights,
  { limit, merge }: DiagnoseRequest,
): Pick<DiagnoseReport, "verdict" | "reason"> => {
  if (!complete && merge?.length)
    return {
      verdict: "unknown",
      reason: "the saved diagnoses do not reach this far; save them with a larger --max-faults",
    };
  if (!complete) return { verdict: "unknown", reason: `the search stopped at the limit of ${limit} diagnoses` };
  if (conflictsComplete === false) return { verdict: "unknown", reason: "the search for conflicts stopped at a limit" };
  if (diagnoses.length === 0) return { verdict: "unexplained" };
  return { verdict: diagnoses[0].length === 0 ? "not-failing" : "diagnosed" };
};

/** Leads go with the open question of what is wrong, not with one about a given kind or number of faults. */
const wantsLeads = (request: DiagnoseRequest, { complete, suspects }: Listing): boolean =>
  complete &&
  suspects.length > 0 &&
  !(isStuck(request) || request.transient || request.deterministic || request.maxFaults || request.merge?.length);

const archiveOf = async (request: DiagnoseRequest, context: Context): Promise<Archive | undefined> =>
  request.save !== undefined || request.merge?.length
    ? new (await import("../saved-diagnoses.ts")).Archive(request, context)
    : undefined;

export const run: Job<DiagnoseRequest, DiagnoseReport> = async (request, context) => {
  const archive = await archiveOf(request, context);
  if (archive?.isEmpty === false && request.designs.length === 0) {
    const merged = archive.merged();
    return { ...verdictOf(merged, request), ...merged, notes: [] };
  }
  const insightsOf = insightsFor(request, context);
  const isModel = /\.ftnl$/i.test(request.designs[0]);
  const evidence = await (isModel ? loadFtnl : loadEvidence)(request, context);
  const { design } = evidence;
  context.progress("looking for failures");
  const opened = caseOf(design.netlist, evidence, { ...request, anyStart: request.init === undefined });
  const options: LocateOptions = { ...request, engine: engineOf(request.engine), hierarchy: !request.flat };
  const findings =
    archive?.continued(opened) ??
    diagnose(opened, { ...options, ...reporting(opened, request.stream ?? false, context) });

  context.sofar(listingOf(findings, findings, suspectsIn(findings.diagnoses)));
  context.progress("ranking the suspects");
  const exact = listingOf(findings, findings, suspectsOf(findings, options));
  const listing = wantsLeads(request, exact) ? { ...exact, suspects: withLeads(findings, exact.suspects) } : exact;
  const report = {
    ...(archive?.conclude(listing, design.netlist.name, findings) ?? listing),
    ...insightsOf(design.netlist, findings, (insights) => context.sofar({ ...listing, ...insights })),
  };
  return {
    ...verdictOf(report, request),
    ...report,
    classes: classReports(findings),
    notes: notesOn(findings),
    refinement: findings.refinement,
  };
};
