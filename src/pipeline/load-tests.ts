// What the `tests` jobs share: a design with its faults, pattern files in and out, and the coverage of patterns.

import { extname } from "node:path";
import { diagnostic, InputError } from "../model/errors.ts";
import { bindTrace } from "../formats/traces/bind.ts";
import type { Trace } from "../model/trace.ts";
import { type Coverage, coverageOf } from "../testing/faults/coverage.ts";
import { type FaultClass, faultClassesOf } from "../testing/faults/fault-list.ts";
import { type Fault, type Pattern, X } from "../testing/faults/network.ts";
import { type ScanCircuit, scanCircuitOf } from "../testing/faults/scan-circuit.ts";
import { classify } from "../testing/patterns/classify.ts";
import { missedFaults, responsesTo } from "../testing/patterns/grade.ts";
import { bitsIn, rowOf, tableOf } from "../testing/patterns/table.ts";
import { testBenchWriter } from "../testing/patterns/test-bench.ts";
import { byExtension } from "./extensions.ts";
import type { Context } from "./job.ts";
import { type DesignRequest, loadDesign } from "./load-design.ts";
import { createTrace, openTrace } from "./load-trace.ts";

export interface TestsRequest extends DesignRequest {
  /** The path of the file to write. */
  readonly output?: string;
  /** The SAT conflicts that one fault may take before it is left undecided. */
  readonly conflicts?: number;
}

export interface CoverageReport extends Coverage {
  readonly patterns: number;
  /** Present if some fault is undecided. */
  readonly verdict?: "unknown";
  readonly reason?: string;
}

export interface Subject extends ScanCircuit {
  readonly classes: readonly FaultClass[];
  /** One of each class. */
  readonly faults: readonly Fault[];
}

type TestsContext = Omit<Context, "sofar">;

export const loadSubject = async (request: TestsRequest, context: TestsContext): Promise<Subject> => {
  const { netlist } = await loadDesign(request, context);
  for (const { op, name, span } of netlist.components)
    if (op === "free") context.warn(diagnostic(`\`${name}\` has no defined value, and the tests take it as 0`, span));
  const circuit = scanCircuitOf(netlist);
  if (circuit.responses.length === 0)
    throw new InputError("the design has no output to test it by", request.designs[0]);
  const classes = faultClassesOf(circuit);
  return { ...circuit, classes, faults: classes.map(({ fault }) => fault) };
};

/** A table with a column for each input and each register, and perhaps for what they should give. */
export const loadTable = (path: string, { netlist, stimuli, responses }: ScanCircuit, context: TestsContext): Trace => {
  const ports = [...stimuli, ...responses];
  const portNames = new Set(ports.map(({ name }) => name));
  const signals = [...ports, ...netlist.nets.filter(({ name }) => !portNames.has(name))];
  const { clock, clockEdge: edge } = netlist;
  const recording = openTrace(path, context, { clock, edge, names: [...portNames] });
  const stream = bindTrace(recording, signals, { required: netlist.inputs, clock });
  const unset = stimuli.find((port) => !stream.signals.includes(port));
  if (unset)
    throw new InputError(`it has no values for the register \`${unset.name}\`, which a scan pattern must set`, path);
  const rows = [...stream.rows];
  if (rows.length === 0) throw new InputError("it has no patterns", path);
  return { signals: stream.signals, rows };
};

/** The patterns in a file. If it also has expected values, it warns where the design gives others. */
export const loadPatterns = (path: string, circuit: ScanCircuit, context: TestsContext): Pattern[] => {
  const table = loadTable(path, circuit, context);
  const [patterns, expected] = [bitsIn(table, circuit.stimuli), bitsIn(table, circuit.responses)];
  const owners = circuit.responses.flatMap(({ name, wires }) => wires.map(() => name));
  const disputes = responsesTo(circuit.network, patterns).flatMap((response, pattern) => {
    const bit = response.findIndex((value, i) => value !== X && expected[pattern][i] === 1 - value);
    return bit < 0 ? [] : `\`${owners[bit]}\` in pattern ${pattern}`;
  });
  const where = disputes.length > 1 ? `${disputes[0]}, and in ${disputes.length - 1} more` : disputes[0];
  if (where) context.warn(diagnostic(`the design does not give the expected value of ${where}`, path));
  return patterns;
};

/** Refuses a pattern with an open input, since telling faults apart takes exact responses. */
export const withoutOpenInputs = (path: string, { stimuli }: ScanCircuit, patterns: Pattern[]): Pattern[] => {
  const open = patterns.findIndex((pattern) => pattern.includes(X));
  if (open < 0) return patterns;
  const { name } = stimuli[rowOf(stimuli, patterns[open]).findIndex((value) => value.includes("x"))];
  throw new InputError(`pattern ${open} leaves \`${name}\` unknown, and diagnosis needs a value for every input`, path);
};

const isVerilog = (path: string): boolean => [".v", ".sv"].includes(extname(path).toLowerCase());

/** Claims the requested file, if any, and gives the function that writes patterns into it as a table or a test bench. */
export const createPatternFile = (
  { output, designs }: TestsRequest,
  circuit: ScanCircuit,
  context: TestsContext,
): ((patterns: readonly Pattern[]) => void) => {
  if (output === undefined) return () => {};
  if (byExtension({ ".csv": true, ".v": false, ".sv": false }, output, "a file of patterns")) {
    const save = createTrace(output, context);
    return (patterns) => save(tableOf(circuit, patterns));
  }
  const draft = context.create(output);
  const benchOf = testBenchWriter(circuit, isVerilog(designs[0]) ? "by-name" : "by-position");
  return (patterns) => draft.write(benchOf(patterns));
};

export const reportOf = (coverage: Coverage, patterns: number): CoverageReport => {
  const undecided = coverage.undetected.filter(({ status }) => status === "undecided").length;
  const reason = `the solver gave up on ${undecided} of the faults; --conflicts raises its limit`;
  return { patterns, ...coverage, ...(undecided > 0 && { verdict: "unknown", reason }) };
};

/** What some patterns detect, and whether each other fault has a test at all. */
export const gradeReport = (
  { network, classes, faults }: Subject,
  patterns: readonly Pattern[],
  { conflicts }: TestsRequest,
  context: TestsContext,
): CoverageReport => {
  context.progress("simulating the faults");
  const escaped = missedFaults(network, faults, patterns);
  const { testable, redundant, undecided } = classify(network, escaped, { conflicts, onProgress: context.progress });
  const missed = testable.map(({ fault }) => fault);
  return reportOf(coverageOf(classes, { missed, redundant, undecided }), patterns.length);
};
