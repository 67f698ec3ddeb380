// Traces from files and into files, in whichever format the extension says.

import { bindTrace } from "../formats/traces/bind.ts";
import { readCsv } from "../formats/traces/read-csv.ts";
import { readVcd } from "../formats/traces/read-vcd.ts";
import type { Recording, Sampling } from "../formats/traces/recording.ts";
import { writeCsv } from "../formats/traces/write-csv.ts";
import { type VcdOptions, writeVcd } from "../formats/traces/write-vcd.ts";
import { InputError } from "../model/errors.ts";
import type { Net, Netlist } from "../model/netlist.ts";
import { linesOf } from "../model/text.ts";
import type { Trace, TraceStream } from "../model/trace.ts";
import { byExtension } from "./extensions.ts";
import type { Context } from "./job.ts";

export type { Sampling };

/** Without `warn`, remarks on the file go unsaid. */
type TraceContext = Pick<Context, "stream"> & Partial<Pick<Context, "warn">>;

type Reader = (path: string, lines: () => Iterable<string>, sampling: Sampling) => Recording;
type Writer = (trace: TraceStream, clocking?: VcdOptions) => Iterable<string>;

const READERS: Record<string, Reader> = { ".csv": readCsv, ".tsv": readCsv, ".vcd": readVcd };
const WRITERS: Record<string, Writer> = { ".csv": writeCsv, ".vcd": writeVcd };
const BATCH_LENGTH = 2 ** 16;

/** Reads the head of a trace's file. `bindTrace` then gives its values. */
export const openTrace = (path: string, context: TraceContext, sampling: Sampling = {}): Recording => {
  const recording = byExtension(READERS, path, "a trace")(path, () => linesOf(context.stream(path), path), sampling);
  for (const warning of recording.warnings ?? []) context.warn?.(warning);
  return recording;
};

/** A trace of a design's nets, ports first, read as it comes. Every input must be in it. */
export const streamTrace = (
  path: string,
  netlist: Netlist,
  context: TraceContext,
  { clock = netlist.clock, scope }: Sampling = {},
): TraceStream & { readonly signals: readonly Net[] } => {
  const nets = new Map<string, Net>();
  for (const net of [...netlist.inputs, ...netlist.outputs, ...netlist.nets])
    if (!nets.has(net.name)) nets.set(net.name, net);
  const recording = openTrace(path, context, { clock, scope, edge: netlist.clockEdge, names: [...nets.keys()] });
  return bindTrace(recording, [...nets.values()], { required: netlist.inputs, clock });
};

/** The same, read whole. */
export const loadTrace = (...args: Parameters<typeof streamTrace>): Trace & { readonly signals: readonly Net[] } => {
  const stream = streamTrace(...args);
  const rows = [...stream.rows];
  if (rows.length === 0) throw new InputError("the trace has no cycles", args[0]);
  return { ...stream, rows };
};

/** Claims a file for a trace, and gives the function that writes one into it. */
export const createTrace = (
  path: string,
  context: Pick<Context, "create">,
): ((trace: TraceStream, clocking?: VcdOptions) => void) => {
  const write = byExtension(WRITERS, path, "a trace");
  const draft = context.create(path);
  return (trace, clocking) => {
    let batch = "";
    for (const text of write(trace, clocking)) {
      batch += text;
      if (batch.length < BATCH_LENGTH) continue;
      draft.write(batch);
      batch = "";
    }
    draft.write(batch);
  };
};
