// `explain`: from a specification's file, and perhaps traces with expected verdicts, to causes and verified fixes.

import { basename, isAbsolute, join, relative } from "node:path";
import { explain, type Explanation, type Unrealizable } from "../../explain/explain.ts";
import type { Editable } from "../../explain/fixes/fix.ts";
import type { Expectation } from "../../explain/traces/expectation.ts";
import { explainTraces, type TraceExplanation } from "../../explain/traces/explain-traces.ts";
import { InputError } from "../../model/errors.ts";
import type { Spec } from "../../model/spec.ts";
import type { Surroundings } from "../../psl/elaborate/names.ts";
import type { Context, Job } from "../job.ts";
import { loadSpec, type SpecRequest } from "../load-spec.ts";
import { createTrace, type Sampling } from "../load-trace.ts";
import { surroundingsIn, traceForSpec } from "../spec-traces.ts";

export interface ExplainRequest extends SpecRequest, Pick<Sampling, "clock" | "scope"> {
  /** With traces, the specification is compared with what is expected of them, and its realizability is not looked at. */
  readonly traces?: readonly string[];
  /** One verdict for all traces, or one for each. */
  readonly expect?: readonly Expectation["expect"][];
  /** The largest diagnoses to look for. */
  readonly maxFaults?: number;
  /** How many fixes of an unrealizable specification to look for. */
  readonly maxFixes?: number;
  /** With traces, also try to put in or take out negations, delays and operands. */
  readonly allEdits?: boolean;
  /** Scales the work that each search may do. */
  readonly effort?: number;
  /** A folder for `fix-1.patch` and so on, `play.csv` and `counter-trace.csv`. */
  readonly out?: string;
}

export type ExplainReport = (Explanation | TraceExplanation) & {
  /** The files that were written. */
  readonly written?: readonly string[];
};

/** Patches are for the current folder, or else for that of the file. */
const patchPathOf = (path: string): string => {
  const inside = relative(".", path);
  return inside.startsWith("..") || isAbsolute(inside) ? basename(path) : inside;
};

const editableOf = async (
  request: ExplainRequest,
  context: Context,
  surroundings?: Surroundings,
): Promise<Editable> => ({
  spec: await loadSpec(request, context, surroundings),
  patchPath: patchPathOf(request.spec),
  reread: (text, intercept) => {
    const read: Context["read"] = (path) => (path === request.spec ? { path, text } : context.read(path));
    return loadSpec(request, { ...context, read, warn: () => {} }, surroundings, intercept);
  },
});

const checkExpectations = ({ traces = [], expect = [] }: ExplainRequest): void => {
  if (traces.length === 0 && expect.length > 0) throw new InputError("--expect needs a --trace");
  if (traces.length > 0 && expect.length !== 1 && expect.length !== traces.length)
    throw new InputError("give --expect accept or --expect reject, once for all traces or once for each");
};

const expectationsOf = (request: ExplainRequest, spec: Spec, context: Context): Expectation[] => {
  const { traces = [], expect = [] } = request;
  return traces.map((name, i) => {
    const stream = traceForSpec(name, spec, request, context);
    const rows = [...stream.rows];
    if (rows.length === 0) throw new InputError("the trace has no cycles", name);
    return { name, trace: { ...stream, rows }, expect: expect[i] ?? expect[0] };
  });
};

const save = (
  report: Partial<Pick<Unrealizable, "fixes" | "play" | "counterTrace">>,
  out: string,
  context: Context,
): string[] => {
  const { fixes = [], play, counterTrace } = report;
  const patches = fixes.map(({ patch }, i) => {
    const path = join(out, `fix-${i + 1}.patch`);
    context.create(path).write(patch);
    return path;
  });
  const traces = Object.entries({ "play.csv": play?.trace, "counter-trace.csv": counterTrace }).flatMap(
    ([name, trace]) => {
      if (!trace) return [];
      createTrace(join(out, name), context)(trace);
      return join(out, name);
    },
  );
  return [...patches, ...traces];
};

const explanationOf = async (request: ExplainRequest, context: Context<ExplainReport>): Promise<ExplainReport> => {
  const { maxFaults, maxFixes, allEdits, effort, traces: [first] = [] } = request;
  let found = {};
  const onFound = (part: object): void => context.sofar((found = { ...found, ...part }));
  const options = { maxFaults, effort, onFound, onProgress: context.progress };
  if (first === undefined) {
    const { megabytes, warn: onWarning } = context;
    return explain(await editableOf(request, context), { ...options, maxFixes, megabytes, onWarning });
  }
  const editable = await editableOf(request, context, surroundingsIn({ ...request, trace: first }, context));
  return explainTraces(editable, expectationsOf(request, editable.spec, context), { ...options, allEdits });
};

export const run: Job<ExplainRequest, ExplainReport> = async (request, context) => {
  checkExpectations(request);
  const report = await explanationOf(request, context);
  return request.out === undefined ? report : { ...report, written: save(report, request.out, context) };
};
