// Finds operands for an operator by trying the likely ones: nothing, a neutral constant, or the wanted word itself.
// A guess is judged by building the operator's logic on it, which folds to the wanted bits if the guess is right. So one
// procedure serves gates, products, shifts, comparisons and tables.

import { Aig, type Lit } from "../../model/aig.ts";
import type { Component } from "../../model/netlist.ts";
import { operate } from "../../model/operations.ts";
import type { Word } from "../../model/word.ts";
import { BITWISE } from "../dataflow.ts";
import { constant, inverse, isComplete, isSymbolic, open, overlay, satisfies, type Term, valueOf } from "./term.ts";

/** A term for each operand. */
export type Operands = readonly Term[];

const MOST_TRIES = 400;
const MOST_GUESSES = 6;

/** Turns terms into logic. An undefined bit may be anything, so each is a new input. */
const builderFor = (aig: Aig): ((term: Term) => Word) => {
  const inputs = new Map<string, Lit>();
  return (term) =>
    term.map((bit) => {
      if (!isSymbolic(bit)) return bit ?? aig.input("");
      const key = `${bit.formula.text} ${bit.index}`;
      if (!inputs.has(key)) inputs.set(key, aig.input(key));
      return inputs.get(key)! ^ Number(bit.inverted);
    });
};

/** The logic of an operator's result on some operands, and that of a term to compare it with. */
export const outcomeOf = (node: Component, operands: Operands, sought: Term): { result: Word; sought: Word } => {
  const aig = new Aig();
  const wordOf = builderFor(aig);
  return { result: operate(aig, node, operands.map(wordOf)), sought: wordOf(sought) };
};

/** Every way to pick one from each list, the last list changing fastest. */
function* product(lists: readonly (readonly Term[])[], picked: Operands = []): Iterable<Operands> {
  if (picked.length === lists.length) return yield picked;
  for (const term of lists[picked.length]) yield* product(lists, [...picked, term]);
}

/** A gate with many operands is mostly served by giving all but one the same. */
function* nearlyUniform(lists: readonly (readonly Term[])[]): Iterable<Operands> {
  for (const common of lists[0].keys())
    for (const [odd, list] of lists.entries())
      for (const term of list) yield lists.map((each, i) => (i === odd ? term : each[common]));
}

/** The constants that matter to an operand: the extremes, and those next to what another operand is known to be. */
const constantsFor = (width: number, known: Operands): Term[] => {
  const pivots = known.flatMap((term) => (term.length === width && isComplete(term) ? (valueOf(term) ?? []) : []));
  const values = [0n, 1n, -1n, ...pivots.flatMap((value) => [value, value + 1n, value - 1n])];
  return [...new Set(values.map((value) => BigInt.asUintN(width, value)))].map((value) => constant(value, width));
};

/** The words that are one constant or another, as a symbolic bit decides. */
const switchesOn = ([bit]: Term, constants: readonly Term[]): Term[] =>
  constants.flatMap((low, i) =>
    constants
      .filter((_, j) => i !== j)
      .map((high) => low.map((digit, at) => (digit === high[at] ? digit : digit === 0 ? bit : inverse([bit])[0]))),
  );

const symbolicCount = (term: Term): number => term.filter(isSymbolic).length;

const candidatesFor = (node: Component, width: number, wanted: Term, known: Operands): Term[] => {
  const blank = open(width);
  const constants = constantsFor(width, known);
  if (BITWISE.includes(node.op) && node.op !== "mux") {
    const masked = [constant(0n, width), constant(-1n, width)].map((term) =>
      term.map((bit, i) => (wanted[i] === undefined ? undefined : bit)),
    );
    return [blank, ...masked, wanted, inverse(wanted)];
  }
  const symbolic = wanted.filter(isSymbolic);
  const others = known.filter((term) => term.length === width && term.some(isSymbolic));
  const words = node.output.length > 1 ? [overlay(blank, wanted)] : others.flatMap((term) => [term, inverse(term)]);
  const switches = symbolic.length === 1 ? switchesOn(symbolic, constants) : [];
  return [blank, ...constants, ...words, ...switches.toSorted((a, b) => symbolicCount(a) - symbolicCount(b))];
};

/**
 * Operands that extend the known ones and pass a test, none of them asking for more than an earlier one.
 * `wanted` is the result that they are for, or just marks the positions that matter.
 */
export const guess = (
  node: Component,
  wanted: Term,
  known: Operands,
  passes: (operands: Operands) => boolean,
): Operands[] => {
  const lists = known.map((term) => candidatesFor(node, term.length, wanted, known).map((each) => overlay(term, each)));
  const isGate = BITWISE.includes(node.op) && node.op !== "mux";
  const distinct = lists.map((list, i) => (isComplete(known[i]) ? list.slice(0, 1) : list));
  const found: Operands[] = [];
  let tries = 0;
  for (const operands of isGate && lists.length > 2 ? nearlyUniform(lists) : product(distinct)) {
    if (found.some((earlier) => operands.every((term, i) => satisfies(term, earlier[i])))) continue;
    if (passes(operands)) found.push(operands);
    if (++tries === MOST_TRIES || found.length === MOST_GUESSES) break;
  }
  return found;
};
