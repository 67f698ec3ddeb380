// `check` with a trace: a specification on the trace itself, or a design that the trace drives.

import { cellOf } from "../../formats/traces/write-csv.ts";
import type { Design, Monitored } from "../../model/design.ts";
import { InputError } from "../../model/errors.ts";
import { lower, type Lowered } from "../../model/lowering.ts";
import type { Spec } from "../../model/spec.ts";
import type { TraceStream } from "../../model/trace.ts";
import { finder, resetsFor } from "../../psl/harness.ts";
import { checkTrace } from "../../verification/trace-check.ts";
import { compare, type Mishap, responseOf, type Stimulus } from "../../verification/trace-run.ts";
import type { Context } from "../job.ts";
import { loadSpecs } from "../load-spec.ts";
import { streamTrace } from "../load-trace.ts";
import { surroundingsIn, traceForSpec } from "../spec-traces.ts";
import { type CheckReport, type CheckRequest, type Entry, summaryOf } from "./report.ts";
import { chosenIn } from "./subjects.ts";

export type TraceRequest = CheckRequest & { readonly trace: string };

interface Checked {
  readonly entries: readonly Entry[];
  readonly cycles: number;
}

const reportOf = (parts: readonly Checked[], { trace }: TraceRequest): CheckReport => {
  const [{ cycles }] = parts;
  if (cycles === 0) throw new InputError("the trace has no cycles", trace);
  return { ...summaryOf(parts.flatMap(({ entries }) => entries)), cycles };
};

const checked = (spec: Spec, trace: TraceStream, context: Context): Checked => {
  const { cycles, findings } = checkTrace(spec, trace, {
    onProgress: (done) => context.progress(`checking: cycle ${done}`),
  });
  const entries = findings.map(({ rule: { label, kind, span, report }, ...finding }) => {
    return { ...finding, label, kind, span, message: report };
  });
  return { entries, cycles };
};

export const checkSpecOnTrace = async (
  request: TraceRequest & { spec: string },
  context: Context,
): Promise<CheckReport> => {
  const given = await loadSpecs(request, context, surroundingsIn(request, context));
  const { specs } = chosenIn({ specs: given, monitored: [] }, request.properties);
  const parts = specs.map((spec) => checked(spec, traceForSpec(request.trace, spec, request, context), context));
  return reportOf(parts, request);
};

const outcomeOf = (mishap: Mishap | undefined): Pick<Entry, "verdict" | "cycle" | "note"> => {
  if (!mishap) return { verdict: "holds" };
  const { cycle, when, expected, actual } = mishap;
  const values = expected && `the trace has ${cellOf(expected)} and the design ${cellOf(actual!)}`;
  const cause = "a register's start or an input that the trace does not give";
  if (when === "always") return { verdict: "fails", cycle, note: values };
  if (when === "some") return { verdict: "fails", cycle, note: `${values ? `${values}: ` : ""}it depends on ${cause}` };
  return { verdict: "unknown", note: `in cycle ${cycle} it may depend on ${cause}` };
};

const monitoredEntry = ({ kind, name, span }: Monitored, mishap: Mishap | undefined): Entry => {
  const outcome = outcomeOf(mishap);
  if (kind !== "cover") return { ...outcome, label: name, name, span, kind: kind === "bad" ? "assert" : "assume" };
  const verdict = !mishap ? "uncovered" : mishap.when === "always" ? "covered" : "unknown";
  return { ...outcome, verdict, label: name, name, span, kind };
};

/** Compares the trace's columns that are no inputs, if `compares`, and watches the design's own assertions. */
const compared = (design: Lowered, stimulus: Stimulus, monitored: readonly Monitored[], compares: boolean): Checked => {
  const live = monitored.find(({ kind }) => kind === "justice" || kind === "fairness");
  if (live)
    throw new InputError(`\`${live.name}\` is a ${live.kind} property, which is not checked on a trace`, live.span);
  const inputs = new Set(design.inputs.map(({ name }) => name));
  const columns = compares ? stimulus.signals.filter(({ name }) => !inputs.has(name)) : [];
  const watched = monitored.map(({ kind, wires }) => design.wordOf(wires)[0] ^ Number(kind === "constraint"));
  const { cycles, signals, watched: seen } = compare(design, stimulus, columns, watched);
  const entries = Array.from(signals, ([{ name }, mishap]): Entry => ({
    ...outcomeOf(mishap),
    label: name,
    name,
    kind: "output",
  }));
  return { entries: [...entries, ...monitored.map((each, i) => monitoredEntry(each, seen[i]))], cycles };
};

export const checkDesignOnTrace = (
  { netlist, monitored: own }: Design,
  all: readonly Spec[],
  request: TraceRequest,
  context: Context,
): CheckReport => {
  const { specs, monitored } = chosenIn({ specs: all, monitored: own }, request.properties);
  const resets = resetsFor(netlist, request.spec === undefined ? [] : specs, request.reset);
  const required = netlist.inputs.filter((port) => !resets.some(({ name }) => name === port.name));
  const recorded = streamTrace(request.trace, { ...netlist, inputs: required }, context, request);
  const design = lower(netlist);
  const stimulus = { ...recorded, signals: recorded.signals.map(design.signalOf), resets };

  const find = finder(netlist.nets);
  const parts = specs.map((spec) => {
    const signals = spec.signals.map((signal) => ({ ...signal, bits: design.wordOf(find(spec, signal).wires) }));
    return checked(spec, responseOf(design, stimulus, signals), context);
  });
  const compares = request.spec === undefined && !request.properties?.length;
  if (compares || monitored.length > 0) parts.push(compared(design, stimulus, monitored, compares));
  const report = reportOf(parts, request);
  if (report.properties.length === 0)
    throw new InputError(
      "it has no column for an output, and there is no --spec, so there is nothing to check",
      request.trace,
    );
  return { ...report, resets: resets.length > 0 ? resets : undefined };
};
