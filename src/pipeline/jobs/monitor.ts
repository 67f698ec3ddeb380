// `monitor`: from a specification's file to a checker in Verilog, or a drawing of its automata.

import { basename, extname } from "node:path";
import { type CircuitSize, sizeOf } from "../../model/circuit.ts";
import { diagnostic, didYouMean, InputError } from "../../model/errors.ts";
import { isBranching } from "../../model/property.ts";
import { widthOf } from "../../model/signal.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import { freeSignals } from "../../psl/elaborate/names.ts";
import { drawMonitors } from "../../psl/monitors/dot.ts";
import { checkerOf } from "../../verification/checker.ts";
import { byExtension } from "../extensions.ts";
import type { Context, Job } from "../job.ts";
import { loadSpec, type SpecRequest } from "../load-spec.ts";

export interface MonitorRequest extends SpecRequest {
  /** The file to write: `.v` or `.sv` for a checker, `.dot` for the automata. */
  readonly output: string;
  /** The labels or names of the rules to take. By default, all. */
  readonly properties?: readonly string[];
  /** The name of the checker's module. By default, that of the file. */
  readonly module?: string;
}

export interface MonitoredRule extends Pick<Rule, "name" | "kind"> {
  /** The checker's output that rises when it fails or is covered. */
  readonly port?: string;
  /** The checker's output that is high while it is pending. */
  readonly pendingPort?: string;
  /** The states of its drawn automaton. */
  readonly states?: number;
}

export interface MonitorReport {
  readonly output: string;
  readonly module?: string;
  readonly circuit?: CircuitSize;
  readonly properties: readonly MonitoredRule[];
}

type Writer = (spec: Spec, request: MonitorRequest, context: Context) => [text: string, Omit<MonitorReport, "output">];

const asVerilog: Writer = (spec, { output, module = basename(output, extname(output)) }, context) => {
  if (spec.unknownTests?.length) context.warn(diagnostic("`isunknown` is always false in a checker", spec.span));
  const { verilog, circuit, ports } = checkerOf(spec, module);
  const properties = ports.map(({ rule: { name, kind }, ...where }) => ({ name, kind, ...where }));
  return [verilog, { module, circuit: sizeOf(circuit), properties }];
};

const asDot: Writer = (spec, _, context) => {
  const { text, states, warnings } = drawMonitors(spec);
  warnings.forEach(context.warn);
  return [text, { properties: spec.rules.map(({ name, kind }, i) => ({ name, kind, states: states[i] })) }];
};

const WRITERS = { ".v": asVerilog, ".sv": asVerilog, ".dot": asDot };

const chosenRules = ({ rules }: Spec, { spec, properties = [] }: MonitorRequest): readonly Rule[] => {
  const known = new Set(rules.flatMap(({ label, name }) => [label, name]));
  const missing = properties.find((name) => !known.has(name));
  if (missing !== undefined) throw new InputError(`it has no rule \`${missing}\`${didYouMean(missing, known)}`, spec);
  const chosen = rules.filter(({ label, name }) => properties.includes(label) || properties.includes(name));
  if (rules.length === 0) throw new InputError("it has no rule to watch", spec);
  return properties.length > 0 ? chosen : rules;
};

export const run: Job<MonitorRequest, MonitorReport> = async (request, context) => {
  const write = byExtension(WRITERS, request.output, "a monitor");
  const surroundings = freeSignals((signal) => {
    const shape = signal.range ? `[${widthOf(signal) - 1}:0]` : "one bit";
    context.warn(diagnostic(`\`${signal.name}\` is not declared, and is taken to be ${shape}`, signal.span));
  });
  const spec = await loadSpec(request, context, { ...surroundings, listsInstances: true });
  const [draft, rules] = [context.create(request.output), chosenRules(spec, request)];
  const branching = rules.find(({ property }) => isBranching(property));
  if (branching)
    throw new InputError(`\`${branching.name}\` is a branching property, which no monitor can watch`, branching.span);
  const [text, report] = write({ ...spec, rules }, request, context);
  draft.write(text);
  return { output: request.output, ...report };
};
