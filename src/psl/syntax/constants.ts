// Arithmetic on integers that are known when a specification is read.

import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Span } from "../../model/source.ts";

const truth = (value: boolean): bigint => BigInt(value);

const BINARY = new Map<string, (a: bigint, b: bigint) => bigint>(
  Object.entries({
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    mod: (a, b) => ((a % b) + b) % b,
    "**": (a, b) => a ** b,
    "<<": (a, b) => a << b,
    ">>": (a, b) => a >> b,
    ">>>": (a, b) => a >> b,
    "&": (a, b) => a & b,
    "|": (a, b) => a | b,
    "^": (a, b) => a ^ b,
    "==": (a, b) => truth(a === b),
    "!=": (a, b) => truth(a !== b),
    "<": (a, b) => truth(a < b),
    "<=": (a, b) => truth(a <= b),
    ">": (a, b) => truth(a > b),
    ">=": (a, b) => truth(a >= b),
    "&&": (a, b) => truth(a !== 0n && b !== 0n),
    "||": (a, b) => truth(a !== 0n || b !== 0n),
  } satisfies Record<string, (a: bigint, b: bigint) => bigint>),
);

const bitLength = (value: bigint): number => value.toString(2).length;

/** The value of a binary operator, unless it is not one of integers. */
export const foldBinary = (op: string, a: bigint, b: bigint, span: Span): bigint | undefined => {
  if (b === 0n && ["/", "%", "mod"].includes(op)) throw new InputError("division by zero", span);
  if (b < 0n && ["**", "<<", ">>", ">>>"].includes(op))
    throw new InputError(`the right side of \`${op}\` is negative`, span);
  const bits =
    op === "**"
      ? (bitLength(a) - 1) * Number(b)
      : op === "<<"
        ? Number(b)
        : op === "*"
          ? bitLength(a) + bitLength(b)
          : 0;
  if (bits > LIMITS.width) throw new InputError(`this number has more than ${LIMITS.width} bits`, span);
  return BINARY.get(op)?.(a, b);
};

/** The value of a unary operator, unless it is not one of integers. */
export const foldUnary = (op: string, a: bigint): bigint | undefined =>
  new Map(Object.entries({ "-": -a, "+": a, "~": ~a, "!": truth(a === 0n), abs: a < 0n ? -a : a })).get(op);
