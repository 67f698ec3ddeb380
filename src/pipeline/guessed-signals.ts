// Signals for a specification that has neither a design nor a trace to supply those that it does not declare.

import { diagnostic } from "../model/errors.ts";
import { widthOf } from "../model/signal.ts";
import { freeSignals, type Surroundings } from "../psl/elaborate/names.ts";
import type { Context } from "./job.ts";

/** Each undeclared name is as wide as its uses suggest, with a warning. */
export const guessedSignals = (context: Pick<Context, "warn">): Surroundings =>
  freeSignals((signal) => {
    const shape = signal.range ? `[${widthOf(signal) - 1}:0]` : "one bit";
    context.warn(diagnostic(`\`${signal.name}\` is not declared, and is taken to be ${shape}`, signal.span));
  });
