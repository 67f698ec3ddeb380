// Ackermann's constraints: equal inputs give equal outputs, even in a faulty part (Peischl, Riaz and Wotawa use them to
// make passing tests count). There is one for every pair of evaluations, so only those that a solution breaks are added.

import { constant, type Lit, not } from "../model/aig.ts";
import type { Cnf } from "../model/cnf.ts";
import type { Component } from "../model/netlist.ts";
import * as Word from "../model/word.ts";
import type { Occurrence } from "./encoding.ts";

/** With up to so many inputs, a broken row of the truth table is settled for all evaluations at once. */
const MAX_TABLE_INPUTS = 6;

interface Evaluation {
  readonly inputs: Word.Word;
  readonly outputs: Word.Word;
}

/** Two evaluations with the same inputs and different outputs. */
interface Clash {
  readonly first: Evaluation;
  readonly second: Evaluation;
  readonly row: readonly boolean[];
}

const clashesAmong = (cnf: Cnf, evaluations: readonly Evaluation[]): Clash[] => {
  const valuesOf = (word: Word.Word): boolean[] => word.map((lit) => cnf.value(lit));
  const table = new Map<string, { first: Evaluation; result: string }>();
  return evaluations.flatMap((second) => {
    const [row, result] = [valuesOf(second.inputs), valuesOf(second.outputs).join()];
    const entry = table.get(row.join()) ?? { first: second, result };
    table.set(row.join(), entry);
    return entry.result === result ? [] : [{ first: entry.first, second, row }];
  });
};

const forbid = (cnf: Cnf, evaluations: readonly Evaluation[], clashes: readonly Clash[]): void => {
  const { aig } = cnf;
  const agree = (condition: Lit, a: Word.Word, b: Word.Word): void =>
    cnf.require(not(condition), Word.equal(aig, a, b));
  if (evaluations[0].inputs.length > MAX_TABLE_INPUTS) {
    for (const { first, second } of clashes)
      agree(Word.equal(aig, first.inputs, second.inputs), first.outputs, second.outputs);
    return;
  }
  for (const row of new Map(clashes.map((clash) => [clash.row.join(), clash.row])).values()) {
    const entry = evaluations[0].outputs.map(() => aig.input("table entry"));
    for (const { inputs, outputs } of evaluations) agree(Word.equal(aig, inputs, row.map(constant)), outputs, entry);
  }
};

/** A problem's `tighten`. A healthy part is a function anyway, so the constraints need no selectors. */
export const determinism = (cnf: Cnf, occurrences: readonly Occurrence[]): (() => boolean) => {
  const groups = new Map<Component, Evaluation[]>();
  for (const { site, inputs, seen } of occurrences) {
    if (!inputs) continue;
    if (!groups.has(site.component)) groups.set(site.component, []);
    groups.get(site.component)!.push({ inputs, outputs: seen });
    for (const lit of inputs) cnf.literal(lit);
  }
  return () => {
    // The solution is gone with the first new clause, so all of it is read first.
    const broken = [...groups.values()].map((group) => ({ group, clashes: clashesAmong(cnf, group) }));
    for (const { group, clashes } of broken) forbid(cnf, group, clashes);
    return broken.some(({ clashes }) => clashes.length > 0);
  };
};
