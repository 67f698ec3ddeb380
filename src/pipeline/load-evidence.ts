// From paths to a design and the evidence against it: traces, a specification, a golden design.

import type { Design } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import type { Net } from "../model/netlist.ts";
import type { Trace } from "../model/trace.ts";
import type { Context } from "./job.ts";
import { type DesignRequest, loadDesign } from "./load-design.ts";
import { loadTrace, type Sampling } from "./load-trace.ts";

export interface EvidenceRequest extends DesignRequest, Pick<Sampling, "clock" | "scope"> {
  /** The paths of traces that say what the design should do. */
  readonly traces?: readonly string[];
}

export interface LoadedEvidence {
  readonly design: Design;
  /** Each is named by its path. */
  readonly traces: readonly { readonly name: string; readonly trace: Trace & { readonly signals: readonly Net[] } }[];
}

export const loadEvidence = async (request: EvidenceRequest, context: Context): Promise<LoadedEvidence> => {
  const { traces: paths = [] } = request;
  const design = await loadDesign(request, context);
  if (paths.length === 0) throw new InputError("there is no evidence: give --trace, --spec or --golden");
  const traces = paths.map((name) => ({ name, trace: loadTrace(name, design.netlist, context, request) }));
  return { design, traces };
};
