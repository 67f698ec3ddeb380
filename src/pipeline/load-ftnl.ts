// From a model in finite-trace next logic and its traces to evidence: in each cycle of a trace, the model must hold.

import { readFtnl } from "../formats/ftnl.ts";
import { plainDesign } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import type { Context } from "./job.ts";
import type { EvidenceRequest, LoadedEvidence } from "./load-evidence.ts";
import { loadTrace } from "./load-trace.ts";

export const loadFtnl = (request: EvidenceRequest, context: Context): LoadedEvidence => {
  const { designs, traces: paths = [], spec, golden = [], reset, init } = request;
  const [path, second] = designs;
  if (second !== undefined) throw new InputError(`\`${path}\` is a whole model, so it takes no second file`, second);
  if (paths.length === 0) throw new InputError("a model is diagnosed from what was observed, so give a --trace", path);
  if ([spec ?? [], golden, reset ?? [], init ?? []].flat().length > 0)
    throw new InputError("a model has no ports or registers, so it takes no --spec, --golden, --reset or --init", path);
  const source = context.read(path);
  const netlist = readFtnl(source);
  const traces = paths.map((name) => {
    const { signals, rows, loop } = loadTrace(name, netlist, context, request);
    const holding = rows.map((row) => [...row, "1"]);
    return { name, trace: { signals: [...signals, ...netlist.outputs], rows: holding, loop } };
  });
  return { design: plainDesign(netlist, [source]), traces, properties: [] };
};
