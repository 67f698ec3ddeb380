// `sim`: runs a design on a stimulus, and compares it with the values that the stimulus expects.

import { InputError, didYouMean } from "../../model/errors.ts";
import type { Net, Netlist } from "../../model/netlist.ts";
import { agree, simulate } from "../../model/simulation.ts";
import type { Row, Trace, Value } from "../../model/trace.ts";
import type { Job } from "../job.ts";
import { type DesignRequest, loadDesign } from "../load-design.ts";
import { createTrace, type Sampling, streamTrace } from "../load-trace.ts";

export interface SimRequest extends DesignRequest, Sampling {
  /** The path of the stimulus: a value for each input in each cycle, and perhaps expected values of other nets. */
  readonly trace: string;
  /** The path to write the result to, as `.csv` or `.vcd`. */
  readonly output?: string;
  /** Internal nets to record besides the ports. A `*` stands for any text. */
  readonly signals?: readonly string[];
}

export interface Mismatch {
  readonly cycle: number;
  readonly signal: string;
  readonly expected: Value;
  readonly actual: Value;
}

export interface SimReport {
  readonly cycles: number;
  /** The number of known values that differ from known expected ones. */
  readonly mismatches: number;
  readonly firstMismatch?: Mismatch;
  /** The first cycles of the result, if it was not written to a file. */
  readonly waveform?: Trace;
}

const SHOWN_CYCLES = 1000;
const PROGRESS_CYCLES = 4096;

const netsMatching = (pattern: string, { nets }: Netlist): Net[] => {
  const parts = pattern.split("*").map((part) => part.replaceAll(/\W/g, "\\$&"));
  const expression = new RegExp(`^${parts.join(".*")}$`);
  const found = nets.filter(({ name }) => expression.test(name));
  if (found.length > 0) return found;
  const names = nets.map(({ name }) => name);
  throw new InputError(`the design has no net \`${pattern}\`${didYouMean(pattern, names)}`);
};

export const run: Job<SimRequest, SimReport> = async (request, context) => {
  const save = request.output === undefined ? undefined : createTrace(request.output, context);
  const { netlist } = await loadDesign(request, context);
  const stimulus = streamTrace(request.trace, netlist, context, request);
  const asked = (request.signals ?? []).flatMap((pattern) => netsMatching(pattern, netlist));
  const distinct = (nets: readonly Net[]): Net[] => [...new Map(nets.map((net) => [net.name, net])).values()];
  const shown = distinct([...netlist.inputs, ...netlist.outputs, ...asked]);
  const watched = distinct([...shown, ...stimulus.signals]);
  const places = new Map(watched.map(({ name }, index) => [name, index]));
  const columns = stimulus.signals.map(({ name }) => places.get(name)!);

  let [cycles, mismatches] = [0, 0];
  let firstMismatch: Mismatch | undefined;
  function* rows(): Iterable<Row> {
    for (const [given, row] of simulate(netlist, stimulus.rows, watched)) {
      for (let i = netlist.inputs.length; i < given.length; i++) {
        if (agree(given[i], row[columns[i]])) continue;
        firstMismatch ??= {
          cycle: cycles,
          signal: stimulus.signals[i].name,
          expected: given[i],
          actual: row[columns[i]],
        };
        mismatches++;
      }
      if (++cycles % PROGRESS_CYCLES === 0) context.progress(`simulating: cycle ${cycles}`);
      yield row.slice(0, shown.length);
    }
    if (cycles === 0) throw new InputError("the trace has no cycles", request.trace);
  }

  const signals = shown.map(({ name, range, signed }) => ({ name, range, signed }));
  const first: Row[] = [];
  if (save) save({ signals, rows: rows() }, { clock: netlist.clock, edge: netlist.clockEdge });
  else for (const row of rows()) if (first.length < SHOWN_CYCLES) first.push(row);
  return { cycles, mismatches, firstMismatch, ...(!save && { waveform: { signals, rows: first } }) };
};
