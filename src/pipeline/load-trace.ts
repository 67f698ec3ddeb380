// Traces from files and into files, in whichever format the extension says.

import { bindTrace } from "../formats/traces/bind.ts";
import { readCsv } from "../formats/traces/read-csv.ts";
import type { Recording } from "../formats/traces/recording.ts";
import { writeCsv } from "../formats/traces/write-csv.ts";
import { InputError } from "../model/errors.ts";
import type { Net, Netlist } from "../model/netlist.ts";
import { linesOf } from "../model/text.ts";
import type { Trace, TraceStream } from "../model/trace.ts";
import { byExtension } from "./extensions.ts";
import type { Context } from "./job.ts";

/** How to get cycles out of a VCD file. */
export interface Sampling {
  /** By default the design's clock, or else a signal with a name such as `clk`. */
  readonly clock?: string;
  readonly edge?: "rising" | "falling";
  /** The scope that holds the signals, such as `tb.dut`. By default the one that has the most of `names`. */
  readonly scope?: string;
  readonly names?: readonly string[];
}

type Reader = (path: string, lines: () => Iterable<string>, sampling: Sampling) => Recording;
type Writer = (trace: TraceStream) => Iterable<string>;

const READERS: Record<string, Reader> = { ".csv": readCsv, ".tsv": readCsv };
const WRITERS: Record<string, Writer> = { ".csv": writeCsv };
const BATCH_LENGTH = 2 ** 16;

/** Reads the head of a trace's file. `bindTrace` then gives its values. */
export const openTrace = (path: string, context: Pick<Context, "stream">, sampling: Sampling = {}): Recording =>
  byExtension(READERS, path, "a trace")(path, () => linesOf(context.stream(path), path), sampling);

/** A trace of a design's nets, ports first, read as it comes. Every input must be in it. */
export const streamTrace = (
  path: string,
  netlist: Netlist,
  context: Pick<Context, "stream">,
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
export const createTrace = (path: string, context: Pick<Context, "create">): ((trace: TraceStream) => void) => {
  const write = byExtension(WRITERS, path, "a trace");
  const draft = context.create(path);
  return (trace) => {
    let batch = "";
    for (const text of write(trace)) {
      batch += text;
      if (batch.length < BATCH_LENGTH) continue;
      draft.write(batch);
      batch = "";
    }
    draft.write(batch);
  };
};
