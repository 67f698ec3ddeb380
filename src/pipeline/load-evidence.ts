// From paths to a design and the evidence against it: traces, a specification, a golden design.

import type { Checker } from "../diagnosis/counterexamples.ts";
import type { Design } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import type { Net } from "../model/netlist.ts";
import { isBranching } from "../model/property.ts";
import type { Trace } from "../model/trace.ts";
import type { Subject } from "./check/subjects.ts";
import type { Context } from "./job.ts";
import { type DesignRequest, loadDesign } from "./load-design.ts";
import type { SpecRequest } from "./load-spec.ts";
import { loadTrace, type Sampling } from "./load-trace.ts";

export interface EvidenceRequest extends DesignRequest, Partial<SpecRequest>, Pick<Sampling, "clock" | "scope"> {
  /** The paths of traces that say what the design should do. */
  readonly traces?: readonly string[];
  /** The files of a design that must have the same outputs. */
  readonly golden?: string | readonly string[];
  /** The input that resets the design before cycle 0, or `none`. */
  readonly reset?: string;
}

export interface LoadedEvidence {
  readonly design: Design;
  /** Each is named by its path. */
  readonly traces: readonly { readonly name: string; readonly trace: Trace & { readonly signals: readonly Net[] } }[];
  /** Those of the specification and of the design itself. The design's own count alone if nothing else is given. */
  readonly properties: readonly Subject[];
  readonly golden?: Design;
  readonly reset?: string;
  /** The model checker, if there is something for it to check. */
  readonly check?: Checker;
}

const loadProperties = async (design: Design, request: EvidenceRequest, context: Context): Promise<Subject[]> => {
  const [{ loadSpecs }, { embeddedSpecs }, { subjectsOf }, { surroundingsOf }] = await Promise.all([
    import("./load-spec.ts"),
    import("./load-embedded.ts"),
    import("./check/subjects.ts"),
    import("../psl/surroundings.ts"),
  ]);
  const { spec } = request;
  const given = spec === undefined ? [] : await loadSpecs({ ...request, spec }, context, surroundingsOf(design));
  const subjects = subjectsOf(given, { specs: embeddedSpecs(design), monitored: design.monitored });
  const rules = subjects.flatMap(({ specs }) => specs.flatMap((each) => each.rules));
  const branching = rules.find(({ property }) => isBranching(property));
  if (branching)
    throw new InputError("no single run shows that a branching property fails, so it is no evidence", branching.span);
  const kinds = [...rules, ...design.monitored].map(({ kind }) => kind);
  if (kinds.some((kind) => ["assert", "bad", "justice"].includes(kind))) return subjects;
  throw spec === undefined
    ? new InputError("it asserts nothing itself, so give a --trace, a --spec or a --golden design", request.designs[0])
    : new InputError("it asserts nothing, so it is no evidence", spec);
};

const checkerFor = async (context: Context): Promise<Checker> => {
  const { decide } = await import("../verification/decide.ts");
  return (harness, work) => decide(harness, { work, megabytes: context.megabytes });
};

/** `known` is the golden design, if it has been read before. */
export const loadEvidence = async (
  request: EvidenceRequest,
  context: Context,
  known?: Design,
): Promise<LoadedEvidence> => {
  const { traces: paths = [], spec, vunit, parameters = {}, reset } = request;
  const designs = [request.golden ?? []].flat();
  if (spec === undefined && (vunit !== undefined || Object.keys(parameters).length > 0))
    throw new InputError("--vunit and -p need a --spec");
  const design = await loadDesign(request, context);
  const traces = paths.map((name) => ({ name, trace: loadTrace(name, design.netlist, context, request) }));
  if (design.observation) traces.unshift({ name: request.designs[0], trace: design.observation });
  const hasProperties = spec !== undefined || traces.length + designs.length === 0;
  const properties = hasProperties ? await loadProperties(design, request, context) : [];
  const golden = designs.length > 0 ? (known ?? (await loadDesign({ ...request, designs }, context))) : undefined;
  if (hasProperties || golden) return { design, traces, properties, golden, reset, check: await checkerFor(context) };
  if (reset !== undefined)
    throw new InputError("a trace applies its own reset, so --reset needs a --spec or a --golden design");
  return { design, traces, properties };
};
