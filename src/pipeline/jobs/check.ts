// `check`: properties on a design, on a trace or on their own, and a design against a golden one.

import { extname } from "node:path";
import type { Design, Monitored } from "../../model/design.ts";
import { diagnostic, InputError } from "../../model/errors.ts";
import type { Harness } from "../../model/harness.ts";
import type { Lowered } from "../../model/lowering.ts";
import { miterOf } from "../../model/miter.ts";
import { bitNames } from "../../model/signal.ts";
import type { Spec } from "../../model/spec.ts";
import { freeHarness, harnessOf } from "../../psl/harness.ts";
import { surroundingsOf } from "../../psl/surroundings.ts";
import type { Bench } from "../check/entries.ts";
import { checkDesignOnTrace, checkSpecOnTrace } from "../check/on-trace.ts";
import { prove } from "../check/prove.ts";
import type { CheckReport, CheckRequest } from "../check/report.ts";
import { subjectsOf } from "../check/subjects.ts";
import { guessedSignals } from "../guessed-signals.ts";
import type { Context, Job } from "../job.ts";
import { loadDesign } from "../load-design.ts";
import { embeddedSpecs } from "../load-embedded.ts";
import { loadSpecs } from "../load-spec.ts";
import { createTrace } from "../load-trace.ts";

export type { CheckReport, CheckRequest, InstanceReport, PropertyReport } from "../check/report.ts";

const goldenOf = ({ golden = [] }: CheckRequest): string[] => [golden].flat();

const checkRequest = (request: CheckRequest): void => {
  const { designs = [], spec, trace, output, reset, vunit, parameters = {} } = request;
  const hasGolden = goldenOf(request).length > 0;
  const complaints: [boolean, string][] = [
    [designs.length === 0 && hasGolden, "--golden needs a design to compare with"],
    [designs.length === 0 && spec === undefined, "give a design, a --spec, or both"],
    [designs.length === 0 && reset !== undefined, "--reset needs a design"],
    [spec === undefined && (vunit !== undefined || Object.keys(parameters).length > 0), "--vunit and -p need a --spec"],
    [trace !== undefined && hasGolden, "--golden compares all behaviours, so it takes no --trace"],
    [trace !== undefined && output !== undefined, "with a --trace there is no counterexample to write"],
  ];
  const complaint = complaints.find(([applies]) => applies);
  if (complaint) throw new InputError(complaint[1]);
};

const specsFor = async (design: Design, request: CheckRequest, context: Context): Promise<Spec[]> =>
  request.spec === undefined ? [] : loadSpecs({ ...request, spec: request.spec }, context, surroundingsOf(design));

const benchesOfSpec = async (request: CheckRequest, context: Context): Promise<Bench[]> => {
  const specs = await loadSpecs({ ...request, spec: request.spec! }, context, guessedSignals(context));
  const subjects = subjectsOf(specs, { specs: [], monitored: [] }, request.properties);
  return subjects.map(({ specs: [spec] }) => ({ harness: freeHarness(spec), nets: [] }));
};

const benchesOfDesign = async (design: Design, request: CheckRequest, context: Context): Promise<Bench[]> => {
  const { netlist, monitored } = design;
  const benchOf = (harness: Harness<Lowered>): Bench => ({ harness, nets: netlist.nets.map(harness.design.signalOf) });
  const designs = goldenOf(request);
  const golden = designs.length > 0 ? await loadDesign({ ...request, designs }, context) : undefined;
  const miters = golden ? [benchOf(miterOf(netlist, golden.netlist, { reset: request.reset }))] : [];
  if (golden && request.spec === undefined && !request.properties?.length) {
    const [own] = [
      ...design.psl.flatMap(({ spans }) => spans),
      ...[...monitored, ...design.unsupported].flatMap(({ span }) => span ?? []),
    ];
    if (own) context.warn(diagnostic("the design's own assertions and assumptions play no part in equivalence", own));
    return miters;
  }
  const own = { specs: embeddedSpecs(design), monitored };
  const subjects = subjectsOf(await specsFor(design, request, context), own, request.properties);
  if (subjects.length === 0)
    throw new InputError(
      "it asserts nothing itself, so give a --spec, a --trace or a --golden design",
      request.designs![0],
    );
  const benches = subjects.map((subject) =>
    benchOf(harnessOf(netlist, subject.specs, { monitored: subject.monitored, reset: request.reset })),
  );
  return [...benches, ...miters];
};

/**
 * AIGER on its own is read as in the competition: without a bad or a justice section its outputs are bad, and a
 * failure counts even if the constraints would not let the behaviour go on.
 */
const isCompetition = (request: CheckRequest): boolean =>
  [request.spec, request.trace, ...goldenOf(request)].every((path) => path === undefined) &&
  /^\.(aig|aag)$/i.test(extname(request.designs![0]));

const designOf = async (request: CheckRequest, context: Context): Promise<Design | undefined> => {
  const { designs = [] } = request;
  if (designs.length === 0) return undefined;
  const design = await loadDesign({ ...request, designs }, context);
  if (!isCompetition(request) || design.monitored.some(({ kind }) => kind === "bad" || kind === "justice"))
    return design;
  const outputs = design.netlist.outputs.flatMap((port) =>
    bitNames(port).map((name, i): Monitored => ({ kind: "bad", name, span: port.span, wires: [port.wires[i]] })),
  );
  return { ...design, monitored: [...design.monitored, ...outputs] };
};

export const run: Job<CheckRequest, CheckReport> = async (request, context) => {
  checkRequest(request);
  const { trace, output, engines } = request;
  const save = output === undefined ? undefined : createTrace(output, context);
  const design = await designOf(request, context);
  if (trace !== undefined) {
    if (!design) return checkSpecOnTrace({ ...request, trace, spec: request.spec! }, context);
    const specs = [...(await specsFor(design, request, context)), ...embeddedSpecs(design)];
    return checkDesignOnTrace(design, specs, { ...request, trace }, context);
  }

  const benches = await (design ? benchesOfDesign(design, request, context) : benchesOfSpec(request, context));
  const options = { lasting: !isCompetition(request), engines: engines?.length ? engines : undefined };
  const { report, record } = prove(benches, options, context);
  const recorded = save && record();
  if (recorded) save(recorded, { clock: design?.netlist.clock, edge: design?.netlist.clockEdge });
  return { ...report, output: recorded && output };
};
