// How a symbolic word gets through each kind of operator, backwards and forwards (Thearling's §8.1). Sums and odd
// factors are undone by algebra, a multiplexer is steered, and the rest is found by guessing.

import { nodeOf } from "../../model/aig.ts";
import type { Component, Op } from "../../model/netlist.ts";
import { guess, type Operands, outcomeOf } from "./guesses.ts";
import {
  combine,
  constant,
  inverse,
  isComplete,
  isSymbolic,
  open,
  overlay,
  type Sign,
  symbol,
  type Term,
  valueOf,
} from "./term.ts";

/** A way for a word to get from an operand to the result: what the operands must be, and the positions where it shows. */
export interface Passage {
  readonly operands: Operands;
  readonly positions: readonly number[];
}

const SIGNS: Partial<Record<Op, Sign>> = { add: "+", sub: "-", mul: "*", and: "&", or: "|", xor: "^" };
/** Whatever the other operands are, these change when one operand does. */
export const INVERTIBLE: readonly Op[] = ["add", "sub", "neg", "xor", "xnor", "not"];

/** The result, where the operands settle it and a term can say it. */
export const resultOf = ({ op, output }: Component, operands: Operands): Term => {
  const [first, ifTrue, ifFalse] = operands;
  if (op === "mux" && !isSymbolic(first[0]) && first[0] !== undefined) return first[0] ? ifTrue : ifFalse;
  if (op === "not") return inverse(first);
  const sign = SIGNS[op];
  return sign && operands.every(isComplete) ? operands.reduce((a, b) => combine(a, sign, b)) : open(output.length);
};

/** The inverse of an odd number modulo a power of two, by Newton's iteration. */
const reciprocal = (odd: bigint, width: number): bigint => {
  let value = 1n;
  for (let bits = 1; bits < width; bits *= 2) value = BigInt.asUintN(width, value * (2n - odd * value));
  return value;
};

/** What one operand must be to give a result, given the other, if algebra says. */
const solveFor = (op: Op, operand: number, result: Term, other: Term): Term | undefined => {
  if (op === "add") return combine(result, "-", other);
  if (op === "sub") return operand === 0 ? combine(result, "+", other) : combine(other, "-", result);
  if (op === "xor" || op === "xnor") return combine(op === "xor" ? result : inverse(result), "^", other);
  const factor = op === "mul" ? valueOf(other) : undefined;
  if (factor === undefined || factor % 2n === 0n) return undefined;
  return combine(result, "*", constant(reciprocal(factor, result.length), result.length));
};

const byAlgebra = ({ op }: Component, wanted: Term, known: Operands): Operands[] => {
  const width = wanted.findLastIndex((bit) => bit !== undefined) + 1;
  const [result, zeros] = [wanted.slice(0, width), constant(0n, width)];
  if (op === "neg") return [[combine(zeros, "-", result)]];
  if (known.length !== 2) return [];
  return [0, 1].flatMap((operand) => {
    const other = overlay(known[1 - operand].slice(0, width), zeros);
    const solved = solveFor(op, operand, result, other);
    return solved ? [operand === 0 ? [solved, other] : [other, solved]] : [];
  });
};

/** Operands that give a wanted result. They extend or else contradict the known ones. */
export const justifications = (node: Component, wanted: Term, known: Operands): Operands[] => {
  const gives = (operands: Operands): boolean => {
    const { result, sought } = outcomeOf(node, operands, wanted);
    return wanted.every((bit, i) => bit === undefined || result[i] === sought[i]);
  };
  if (node.op === "mux") {
    const steered: Operands[] = [
      [[1], wanted, []],
      [[0], [], wanted],
    ];
    const isFlag = wanted.filter(isSymbolic).length === 1 && known.slice(1).some(isComplete);
    return isFlag ? [...steered, ...guess(node, wanted, known, gives)] : steered;
  }
  const solved = byAlgebra(node, wanted, known);
  return solved.length > 0 && node.op !== "mul" && node.op !== "xor"
    ? solved
    : [...guess(node, wanted, known, gives), ...solved];
};

/** Ways for any error in some bits of an operand to show in the result. `known` has those bits' correct values. */
export const passages = (
  node: Component,
  operand: number,
  positions: readonly number[],
  known: Operands,
): Passage[] => {
  const { op, output } = node;
  if (op === "mux" && operand > 0) return [{ operands: [[operand === 1 ? 1 : 0], [], []], positions }];
  if ((op === "eq" || op === "ne") && positions.length > 1)
    return isComplete(known[operand])
      ? [{ operands: known.with(operand, []).with(1 - operand, known[operand]), positions: [0] }]
      : [];
  const factor = op === "mul" && isComplete(known[1 - operand]) ? valueOf(known[1 - operand]) : undefined;
  if (factor !== undefined && factor % 2n === 1n) return [{ operands: [], positions }];

  const carried = symbol("carried", known[operand].length).map((bit, i) => (positions.includes(i) ? bit : undefined));
  const shownAt = (operands: Operands): number[] => {
    const { result, sought } = outcomeOf(node, operands, carried);
    return positions.map((position) => result.findIndex((lit) => nodeOf(lit) === nodeOf(sought[position])));
  };
  const marks = output.map((_, i) => (carried[i] ? 0 : undefined));
  const guesses = guess(
    node,
    marks,
    known.with(operand, overlay(carried, known[operand])),
    (each) => !shownAt(each).includes(-1),
  );
  return guesses.map((operands) => ({
    operands: operands.with(
      operand,
      operands[operand].map((bit, i) => (carried[i] ? undefined : bit)),
    ),
    positions: shownAt(operands),
  }));
};
