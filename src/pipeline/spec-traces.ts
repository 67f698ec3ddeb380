// Traces that are read for a specification rather than for a design.

import { bindTrace, shapesOf } from "../formats/traces/bind.ts";
import type { Shape } from "../model/signal.ts";
import type { Spec } from "../model/spec.ts";
import type { TraceStream } from "../model/trace.ts";
import type { Surroundings } from "../psl/elaborate/names.ts";
import type { Context } from "./job.ts";
import { openTrace, type Sampling } from "./load-trace.ts";

/** The signals of a trace, which are read from it only if the specification does not declare one. */
export const surroundingsIn = (request: Sampling & { spec: string; trace: string }, context: Context): Surroundings => {
  let shapes: Map<string, Shape> | undefined;
  const read = (): Map<string, Shape> => {
    const names = context.read(request.spec).text.match(/[\w$.]+/g) ?? [];
    const recording = openTrace(request.trace, context, { ...request, names });
    return new Map(shapesOf(recording).map((shape) => [shape.name, shape]));
  };
  return { find: (name) => (shapes ??= read()).get(name), names: () => (shapes ??= read()).keys() };
};

/** The values of a specification's signals, sampled at its clock. Every one of them must be there. */
export const traceForSpec = (
  path: string,
  { signals, clock }: Spec,
  request: Sampling,
  context: Context,
): TraceStream => {
  const sampling: Sampling = {
    clock: request.clock ?? clock?.name,
    edge: clock?.rising === false ? "falling" : undefined,
    scope: request.scope,
    names: signals.map(({ name }) => name),
  };
  const recording = openTrace(path, context, sampling);
  return bindTrace(recording, signals, { required: signals, clock: sampling.clock, others: "ignore" });
};
