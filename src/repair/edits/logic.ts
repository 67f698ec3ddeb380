// What the usual edits do to a hole, in any language.

import type { Bus, Component, Op } from "../../model/netlist.ts";
import * as Word from "../../model/word.ts";
import type { Blank, Hole, Kit, Logic } from "./change.ts";

/** A piece of text that could stand somewhere else in its module. */
export interface Term {
  readonly text: string;
  readonly width: number;
  /** The signals that it reads. */
  readonly names: readonly string[];
  /** Its wires in the instance that a component is in. */
  busAt(component: Component): Bus;
}

/** Every constant of at most this width is tried. */
const NARROW = 4;
/** Flips of at most so many low bits are tried. */
const FLIPS = 32;

const truthOf = ({ gate }: Kit, word: Word.Word): Word.Word => (word.length === 1 ? word : gate("any", [word], 1));

const combine = (kit: Kit, op: Op, operands: readonly Word.Word[]): Word.Word =>
  kit.gate(
    op,
    operands.map((word) => Word.resize(word, kit.own.length)),
    kit.own.length,
  );

export const always: Logic = () => [1];

export const chosen: Logic = ({ constant }) => constant;

export const own: Logic = (kit) => kit.own;

export const number =
  (value: bigint): Logic =>
  (kit) =>
    Word.of(value, kit.own.length);

export const reading =
  (term: Term): Logic =>
  ({ read, component }) =>
    read(term.busAt(component));

export const operand =
  (index: number): Logic =>
  ({ read, component }) =>
    read(component.operands[index] ?? []);

export const isTrue =
  (logic: Logic): Logic =>
  (kit) =>
    truthOf(kit, logic(kit));

export const isFalse =
  (logic: Logic): Logic =>
  (kit) =>
    kit.gate("not", [truthOf(kit, logic(kit))], 1);

/** An operator on operands as wide as the hole. */
export const applying =
  (op: Op, ...operands: Logic[]): Logic =>
  (kit) =>
    combine(
      kit,
      op,
      operands.map((logic) => logic(kit)),
    );

export const choosing =
  (condition: Logic, ifTrue: Logic, ifFalse: Logic): Logic =>
  (kit) => {
    const arms = [ifTrue, ifFalse].map((logic) => Word.resize(logic(kit), kit.own.length));
    return kit.gate("mux", [truthOf(kit, condition(kit)), ...arms], kit.own.length);
  };

const COMPARISONS: readonly Op[] = ["eq", "ne", "lt", "le", "gt", "ge"];

/** Another operator on the component's own operands, which may be turned round. */
export const operating =
  (op: Op, swapped = false): Logic =>
  ({ component, read, gate, own: { length } }) => {
    const operands = (swapped ? component.operands.toReversed() : component.operands).map(read);
    if (["all", "any", "parity"].includes(op)) return gate(op, operands, 1);
    if (op === "shl" || op === "shr") return gate(op, [Word.resize(operands[0], length), operands[1]], length);
    const isComparison = COMPARISONS.includes(op);
    const width = isComparison ? Math.max(...operands.map((word) => word.length)) : length;
    return gate(
      op,
      operands.map((word) => Word.resize(word, width)),
      isComparison ? 1 : width,
    );
  };

export const widthOf = (hole: Hole): number => hole.reduce((width, { output }) => Math.max(width, output.length), 0);

/** The value of a hole that is a constant, if it is the same everywhere. */
export const valueOf = (hole: Hole): bigint | undefined => {
  const values = new Set(hole.map(({ op, operands }) => (op === "buf" ? Word.valueOf(operands[0]) : undefined)));
  return values.size === 1 ? [...values][0] : undefined;
};

const distance = (a: bigint, b: bigint): number =>
  Math.min((a ^ b).toString(2).replaceAll("0", "").length, Math.abs(Number(a - b)));

/** A constant in place of `near`. `digits` is the width that the text has room for, and `peers` are other constants in it. */
export const blankOf = (width: number, near: bigint, digits = width, peers: readonly bigint[] = []): Blank => {
  const room = Math.min(width, digits);
  const flips = Array.from({ length: Math.min(room, FLIPS) }, (_, bit) => near ^ (1n << BigInt(bit)));
  const small = Array.from({ length: 2 ** NARROW }, (_, value) => BigInt(value));
  const ones = (1n << BigInt(room)) - 1n;
  const steps = [-2n, -1n, 1n, 2n].map((step) => near + step);
  const all = [...steps, ...flips, ...small, 2n * near, near / 2n, ones, near ^ ones, ...peers];
  return {
    width,
    near,
    guesses: [...new Set(all)].filter((value) => value !== near && BigInt.asUintN(width, value) === value),
    costOf: (value) => 0.1 * Math.min(distance(value, near), 4) - 0.05 + (value > ones ? 0.15 : 0),
  };
};

/** A constant where there was none. Zero is the likeliest. */
export const newBlankOf = (width: number, peers: readonly bigint[] = []): Blank => {
  const ones = (1n << BigInt(width)) - 1n;
  return {
    width,
    near: 0n,
    guesses: [...new Set([0n, 1n, ones, ...peers])].filter((value) => value <= ones),
    costOf: (value) => (value === 0n ? 0 : value === 1n || value === ones || peers.includes(value) ? 0.05 : 0.3),
  };
};
