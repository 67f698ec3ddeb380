// What each kind of combinational component computes, as logic.

import { type Aig, FALSE, type Lit, not } from "./aig.ts";
import type { Component, Op } from "./netlist.ts";
import * as Word from "./word.ts";

type Operation = (aig: Aig, operands: readonly Word.Word[], component: Component) => Word.Word;

const bitwise =
  (combine: (aig: Aig, bits: Lit[]) => Lit): Operation =>
  (aig, operands, { output }) =>
    output.map((_, i) =>
      combine(
        aig,
        operands.map((word) => word[i]),
      ),
    );

const OPERATIONS: Record<Exclude<Op, "register">, Operation> = {
  and: bitwise((aig, bits) => aig.all(bits)),
  nand: bitwise((aig, bits) => not(aig.all(bits))),
  or: bitwise((aig, bits) => aig.any(bits)),
  nor: bitwise((aig, bits) => not(aig.any(bits))),
  xor: bitwise(Word.parity),
  xnor: bitwise((aig, bits) => not(Word.parity(aig, bits))),
  buf: (_, [a]) => a,
  not: (_, [a]) => a.map(not),
  all: (aig, [a]) => [aig.all(a)],
  any: (aig, [a]) => [aig.any(a)],
  parity: (aig, [a]) => [Word.parity(aig, a)],
  add: (aig, [a, b]) => Word.add(aig, a, b),
  sub: (aig, [a, b]) => Word.subtract(aig, a, b),
  mul: (aig, [a, b]) => Word.multiply(aig, a, b),
  div: (aig, [a, b], { signed }) => Word.divide(aig, a, b, signed).quotient,
  mod: (aig, [a, b], { signed }) => Word.divide(aig, a, b, signed).remainder,
  neg: (aig, [a]) => Word.negate(aig, a),
  shl: (aig, [a, amount]) => Word.shiftLeft(aig, a, amount),
  shr: (aig, [a, amount], { signed }) => Word.shiftRight(aig, a, amount, signed ? a[a.length - 1] : FALSE),
  eq: (aig, [a, b]) => [Word.equal(aig, a, b)],
  ne: (aig, [a, b]) => [not(Word.equal(aig, a, b))],
  lt: (aig, [a, b], { signed }) => [Word.less(aig, a, b, signed)],
  le: (aig, [a, b], { signed }) => [not(Word.less(aig, b, a, signed))],
  gt: (aig, [a, b], { signed }) => [Word.less(aig, b, a, signed)],
  ge: (aig, [a, b], { signed }) => [not(Word.less(aig, a, b, signed))],
  mux: (aig, [[select], ifTrue, ifFalse]) => Word.mux(aig, select, ifTrue, ifFalse),
  table: (aig, operands, { table }) => {
    const matches = (cube: string): Lit =>
      aig.all(operands.flatMap(([bit], i) => (cube[i] === "-" ? [] : bit ^ Number(cube[i] === "0"))));
    return [aig.any(table!.cubes.map(matches)) ^ Number(table!.inverted)];
  },
  free: (aig, _, { name, output }) => output.map((_, i) => aig.input(`${name}#${i}`)),
};

/** The output of a component that is no register. */
export const operate = (aig: Aig, component: Component, operands: readonly Word.Word[]): Word.Word =>
  OPERATIONS[component.op as Exclude<Op, "register">](aig, operands, component);
