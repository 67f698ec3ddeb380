// What `diagnose` can say beyond the diagnoses: the conflicts behind them, how each part failed, and why it is suspect.

import { minimalConflicts } from "../diagnosis/conflicts.ts";
import type { Findings } from "../diagnosis/diagnose.ts";
import { Encoding } from "../diagnosis/encoding.ts";
import { type FaultModel, partsIn } from "../diagnosis/fault.ts";
import { type Failure, failuresOf } from "../diagnosis/modes.ts";
import { diagnostic, InputError } from "../model/errors.ts";
import type { Netlist } from "../model/netlist.ts";
import { nameOf } from "./diagnosis-report.ts";
import { faultTreeDot, type FaultTreeReport, faultTreeReports } from "./fault-tree-report.ts";
import type { Context } from "./job.ts";
import { throttled } from "./throttle.ts";

export interface InsightRequest extends FaultModel {
  /** List the minimal conflicts too, at most `limit` of them. */
  readonly conflicts?: boolean;
  readonly limit?: number;
  /** Say how the parts of each diagnosis may have failed. */
  readonly modes?: boolean;
  /** Give the fault tree of each failing test. */
  readonly explain?: boolean;
  /** Draw the fault trees in this file, for Graphviz. */
  readonly dot?: string;
}

export interface Insights {
  /** Sets of components that cannot all be healthy. */
  readonly conflicts?: readonly (readonly string[])[];
  readonly conflictsComplete?: boolean;
  /** For each diagnosis, in their order. */
  readonly modes?: readonly (readonly (Failure & { readonly name: string })[])[];
  readonly faultTrees?: readonly FaultTreeReport[];
}

/** Told of the insights so far. */
type Sofar = (insights: Insights) => void;

const conflictsOf = (findings: Findings, request: InsightRequest, sofar: Sofar): Insights => {
  using problem = new Encoding(findings.tests, findings.hierarchy.relevant, request);
  const namesOf = (conflict: readonly number[]): string[] =>
    conflict.map((member) => nameOf(findings, problem.faults[member]));
  const found: string[][] = [];
  const { conflicts, complete } = minimalConflicts(problem, {
    limit: request.limit,
    onConflict: (conflict) => found.push(namesOf(conflict)),
    step: throttled(() => sofar({ conflicts: found, conflictsComplete: false })),
  });
  return { conflicts: conflicts.map(namesOf), conflictsComplete: complete };
};

const modesOf = ({ tests, parts, diagnoses }: Findings): Insights["modes"] =>
  diagnoses
    .map(partsIn)
    .map((members) => failuresOf(tests, members).map((failure, i) => ({ name: parts[members[i]].name, ...failure })));

/** Checks a request and claims its file, before the long work. What it gives is to be called with the findings. */
export const insightsFor = (
  request: InsightRequest,
  context: Context,
): ((netlist: Netlist, findings: Findings, sofar: Sofar) => Insights) => {
  if (request.modes && request.transient) throw new InputError("a mode lasts, so --modes cannot go with --transient");
  const drawing = request.dot === undefined ? undefined : context.create(request.dot);
  return (netlist, findings, sofar) => {
    const trees = request.explain || drawing ? faultTreeReports(netlist, findings) : undefined;
    if (trees?.length === 0 && findings.diagnoses[0]?.length > 0)
      context.warn(
        diagnostic("there is no fault tree: it starts from a net that a trace or a golden design shows wrong"),
      );
    drawing?.write(faultTreeDot(trees!));
    const known = {
      faultTrees: request.explain ? trees : undefined,
      modes: request.modes ? modesOf(findings) : undefined,
    };
    return {
      ...known,
      ...(request.conflicts && conflictsOf(findings, request, (more) => sofar({ ...known, ...more }))),
    };
  };
};
