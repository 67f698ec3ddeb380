// Reduces the operators of sequences to the core, by the definitions in IEEE 1850, annex B.

import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import type { Count, Form } from "../syntax/tree.ts";
import { booleanOf, type Context, countOf, sereOf } from "./values.ts";

export const cycle = (condition: P.Property): P.Sere => ({ op: "boolean", condition });
export const concat = (...parts: P.Sere[]): P.Sere => parts.reduce((left, right) => ({ op: "concat", left, right }));
export const repeat = (operand: P.Sere, min = 0, max = Infinity): P.Sere => ({ op: "repeat", operand, min, max });
export const intersect = (left: P.Sere, right: P.Sere): P.Sere => ({ op: "intersect", left, right });
const union = (left: P.Sere, right: P.Sere): P.Sere => ({ op: "union", left, right });

export const anyCycle = cycle(P.truth);
const anything = repeat(anyCycle);

export const SERE_OPERATORS = new Map<string, (left: P.Sere, right: P.Sere) => P.Sere>([
  [";", concat],
  [":", (left, right) => ({ op: "fuse", left, right })],
  ["|", union],
  ["&&", intersect],
  ["&", (left, right) => union(intersect(left, concat(right, anything)), intersect(concat(left, anything), right))],
  ["within", (left, right) => intersect(concat(anything, left, anything), right)],
]);

/** The two ends of a count. */
export const rangeOfCount = (context: Context, { low, high }: Count, least = 0): [min: number, max: number] => {
  const min = countOf(context, low, least);
  return [min, high === undefined ? min : high === "inf" ? Infinity : countOf(context, high, min)];
};

export const repetition = (context: Context, { op, operand, count, span }: Form<"repetition">): P.Sere => {
  if (op === "*" || op === "+") {
    const bounds = count ? rangeOfCount(context, count) : [op === "+" ? 1 : 0, Infinity];
    return repeat(operand ? sereOf(context, operand) : anyCycle, ...bounds);
  }
  if (!operand) throw new InputError(`\`[${op}\` needs a Boolean before it`, span);
  if (op === "=" && !count) throw new InputError("`[=` needs a count", span);
  const event = booleanOf(context, operand);
  const quiet = repeat(cycle(P.not(event)));
  const bounds = count ? rangeOfCount(context, count, op === "=" ? 0 : 1) : [1, 1];
  const occurrences = repeat(concat(quiet, cycle(event)), ...bounds);
  return op === "=" ? concat(occurrences, quiet) : occurrences;
};
