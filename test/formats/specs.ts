// What the tests of the readers of specifications share.

import { InputError } from "../../src/model/errors.ts";
import { arenaOf } from "../../src/synthesis/arena.ts";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { traceOf } from "../psl/formulas.ts";
import { isRealizable } from "../support/explicit-game.ts";

/** By the explicit-state solver. */
export const realizable = (spec) => isRealizable(arenaOf(spec).arena);

/** The rules that a trace breaks, each with its cycle if it has one. */
export const broken = (spec, waves, loop = undefined) =>
  checkTrace(spec, traceOf(waves, loop))
    .findings.filter(({ verdict }) => verdict === "fails")
    .map(({ name, cycle }) => (cycle === undefined ? name : `${name} at ${cycle}`));

/** The place and the message of the error that reading gives. */
export const refusalOf = (read) => {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line, column, message } = error.diagnostic;
    return `${line}:${column}: ${message}`;
  }
  return "accepted";
};
