// `probe`: from a design and a failing run of a board, through readings of its nets, to the faulty component. With
// `learn`, from a design to a good fixed order for those readings.

import { type Level, type Part, partsOf } from "../../diagnosis/parts.ts";
import { learnOrder } from "../../diagnosis/probing/learn.ts";
import { MAX_CYCLES, type Point, pointsOf, stepsToProbe } from "../../diagnosis/probing/points.ts";
import { Probing } from "../../diagnosis/probing/session.ts";
import { type Rig, rigOf } from "../../diagnosis/rig.ts";
import { testOfTrace } from "../../diagnosis/test.ts";
import { readProbeOrder, writeProbeOrder } from "../../formats/probe-order.ts";
import { cellOf } from "../../formats/traces/write-csv.ts";
import type { Design } from "../../model/design.ts";
import { diagnostic, didYouMean, InputError } from "../../model/errors.ts";
import type { Net, Netlist } from "../../model/netlist.ts";
import { type Place, placeOf } from "../../model/source.ts";
import type { Trace } from "../../model/trace.ts";
import { type Board, boardInFile, NO_BOARD, tracedBoard, typedBoard } from "../boards.ts";
import type { Context, Job } from "../job.ts";
import { type DesignRequest, loadDesign } from "../load-design.ts";
import { loadTrace, type Sampling } from "../load-trace.ts";

export interface ProbeRequest extends DesignRequest, Pick<Sampling, "clock" | "scope"> {
  /** The path of a trace with what the board did. */
  readonly trace?: string;
  /** The path of a file of readings. */
  readonly readings?: string;
  /** The paths of a design to simulate as the board. */
  readonly faulty?: readonly string[];
  /** Whether to ask for readings on standard input, if there is no other source. If not, one net is suggested. */
  readonly ask?: boolean;
  /** The only nets that can be reached. */
  readonly nets?: readonly string[];
  readonly maxFaults?: number;
  /** By default `component`, since each instance of a module fails by itself. */
  readonly level?: Level;
  /** The path of a fixed order to follow. */
  readonly order?: string;
  /** Learn an order, and write it to `output`. */
  readonly learn?: boolean;
  readonly output?: string;
  readonly population?: number;
  readonly generations?: number;
  readonly seed?: number;
}

export interface PointReport {
  readonly net: string;
  readonly cycle: number;
}

export interface ProbingReport {
  /** `stopped` if the readings ended early, and `unexplained` if no diagnosis within `maxFaults` fits them. */
  readonly verdict: "isolated" | "indistinguishable" | "stopped" | "unexplained" | "not-failing";
  readonly cycles: number;
  /** How many diagnoses there were at the start. */
  readonly initial: number;
  /** Each with its value as the cell of a trace, and the number of diagnoses that it left. */
  readonly probes: readonly (PointReport & { readonly value: string; readonly left: number })[];
  readonly diagnoses: readonly (readonly string[])[];
  /** False if there are so many diagnoses that only some are listed. */
  readonly complete: boolean;
  readonly suspects: readonly ({ readonly name: string } & Partial<Place>)[];
  /** The reading to take next, and the information that it is expected to give. */
  readonly next?: PointReport & { readonly bits: number };
}

export interface LearningReport {
  readonly verdict: "learnt";
  readonly order: readonly string[];
  /** How many simulated faults it was trained on, and the mean number of probes for them in it and in a random order. */
  readonly faults: number;
  readonly meanProbes: number;
  readonly randomProbes: number;
}

export type ProbeReport = ProbingReport | LearningReport;

/** All that both kinds of request start from. */
interface Bench {
  readonly request: ProbeRequest;
  readonly design: Design;
  readonly rig: Rig;
  /** Those that may be probed. */
  readonly nets: readonly Net[];
  readonly trace?: Trace;
}

const byName = ({ nets }: Netlist): Map<string, Net> => new Map(nets.map((net) => [net.name, net]));

const netsNamed = (netlist: Netlist, names: readonly string[]): Net[] => {
  const known = byName(netlist);
  return [...new Set(names)].map((name) => {
    if (known.has(name)) return known.get(name)!;
    throw new InputError(`the design has no net \`${name}\`${didYouMean(name, known.keys())}`);
  });
};

const checkFlags = (request: ProbeRequest): void => {
  const { learn, readings, faulty = [], order, maxFaults, output, population, generations, seed } = request;
  const given = (...values: unknown[]): number => values.filter((value) => value !== undefined).length;
  if (given(readings, faulty[0]) > 1)
    throw new InputError("the readings come from --readings or from --faulty, not both");
  if (learn && given(readings, faulty[0], order, maxFaults) > 0)
    throw new InputError("--learn simulates single faults, and takes no --readings, --faulty, --order or --max-faults");
  if (!learn && given(output, population, generations, seed) > 0)
    throw new InputError("--output, --population, --generations and --seed are for --learn");
};

/** A flag, or else what the `assign` block of a DSDCL file says. */
const settingOf = (
  { request, design }: Bench,
  key: "population" | "generations" | "seed",
  least: number,
): number | undefined => {
  const [name, value] = [...(design.settings ?? [])].find(([each]) => each.split(".").at(-1) === key) ?? [];
  if (value !== undefined && !(Number.isInteger(value) && value >= least))
    throw new InputError(`\`${name}\` must be a whole number of at least ${least}`, request.designs[0]);
  return request[key] ?? value;
};

const learn = (bench: Bench, context: Context): LearningReport => {
  const { request, design, rig, nets, trace } = bench;
  const draft = request.output === undefined ? undefined : context.create(request.output);
  for (const name of design.settings?.keys() ?? [])
    if (!/(^|\.)(population|generations|seed)$/.test(name))
      context.warn(diagnostic(`the setting \`${name}\` has no effect`, request.designs[0]));
  context.progress("simulating faults");
  const learnt = learnOrder(design.netlist, rig, nets, {
    test: trace && request.trace !== undefined ? testOfTrace(request.trace, rig, design.netlist, trace) : undefined,
    population: settingOf(bench, "population", 2),
    generations: settingOf(bench, "generations", 0),
    seed: settingOf(bench, "seed", 0),
    onGeneration: (generation) => context.progress(`generation ${generation}`),
  });
  if (learnt.faults === 0) throw new InputError("no fault shows at the outputs, so there is nothing to learn from");
  draft?.write(writeProbeOrder(learnt.order, design.netlist));
  const { order, faults, probes: meanProbes, randomProbes } = learnt;
  return { verdict: "learnt", order: order.map(({ name }) => name), faults, meanProbes, randomProbes };
};

/** The board, and what was seen of it before any probe. */
const boardOf = async ({ request, design, trace }: Bench, context: Context): Promise<{ board: Board; seen: Trace }> => {
  const { netlist } = design;
  if (request.faulty?.length) {
    const [path] = request.faulty;
    const { runOfFaulty, portsIn } = await import("../faulty-design.ts");
    const faulty = await loadDesign({ ...request, designs: request.faulty, init: netlist.defaultInit }, context);
    const whole = runOfFaulty(netlist, faulty.netlist, path, trace);
    return { board: tracedBoard(whole), seen: portsIn(whole, netlist, path) };
  }
  if (!trace) throw new InputError("give what the board did with --trace, or a design to simulate with --faulty");
  const measurable = { nets: byName(netlist), cycles: trace.rows.length };
  if (request.readings === undefined) return { board: request.ask ? typedBoard(measurable) : NO_BOARD, seen: trace };
  return { board: boardInFile(request.readings, netlist, measurable, context, request), seen: trace };
};

const stateOf = (
  { diagnoses, complete }: Probing,
  parts: readonly Part[],
): Pick<ProbingReport, "diagnoses" | "complete" | "suspects"> => ({
  diagnoses: diagnoses.map((diagnosis) => diagnosis.map((part) => parts[part].name)),
  complete,
  suspects: [...new Set(diagnoses.flat())]
    .map((part) => parts[part])
    .map(({ name, span }) => ({ name, ...(span && placeOf(span)) })),
});

const verdictOf = ({ diagnoses }: Probing): ProbingReport["verdict"] => {
  if (diagnoses.length === 0) return "unexplained";
  if (diagnoses.length > 1) return "indistinguishable";
  return diagnoses[0].length === 0 ? "not-failing" : "isolated";
};

const probe = async (bench: Bench, context: Context<ProbeReport>): Promise<ProbingReport> => {
  const { request, design, rig, nets } = bench;
  const order = request.order === undefined ? undefined : readProbeOrder(context.read(request.order), design.netlist);
  const { board, seen } = await boardOf(bench, context);
  const test = testOfTrace("board", rig, design.netlist, seen);
  const steps = stepsToProbe(test);
  const session = new Probing(test, pointsOf(nets, steps).filter(board.offers), {
    maxFaults: request.maxFaults,
    order,
  });

  const probes: ProbingReport["probes"][number][] = [];
  const start = { cycles: seen.rows.length, initial: session.diagnoses.length, probes };
  const pointReport = ({ net, step }: Point): PointReport => ({ net: net.name, cycle: step });
  for (let next; (next = session.suggest());) {
    const sofar = { ...start, ...stateOf(session, rig.parts), next: { ...pointReport(next.point), bits: next.bits } };
    context.sofar(sofar);
    const when = start.cycles > 1 ? ` in cycle ${next.point.step}` : "";
    const left = `${session.complete ? "" : "over "}${session.diagnoses.length} diagnoses left`;
    const reading = await board.read(next.point, `${left}. What is ${next.point.net.name}${when}? `);
    if (!reading) return { verdict: "stopped", ...sofar };
    session.record(reading, reading.value);
    probes.push({ ...pointReport(reading), value: cellOf(reading.value), left: session.diagnoses.length });
  }
  if (session.diagnoses.length > 1 && steps.length > MAX_CYCLES)
    context.warn(diagnostic(`only the ${MAX_CYCLES} cycles nearest to the first failure were considered for probes`));
  return { verdict: verdictOf(session), ...start, ...stateOf(session, rig.parts) };
};

export const run: Job<ProbeRequest, ProbeReport> = async (request, context) => {
  checkFlags(request);
  // A simulated board must start in some state.
  const design = await loadDesign(
    { ...request, init: request.init ?? (request.faulty?.length ? "zero" : undefined) },
    context,
  );
  const { netlist } = design;
  const bench = {
    request,
    design,
    rig: rigOf(netlist, partsOf(netlist, { level: request.level ?? "component" })),
    nets: request.nets ? netsNamed(netlist, request.nets) : netlist.nets,
    trace: request.trace === undefined ? design.observation : loadTrace(request.trace, netlist, context, request),
  };
  return request.learn ? learn(bench, context) : probe(bench, context);
};
