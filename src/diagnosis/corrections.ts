// What a suspect would have to do. Its output is assumed normal in every cycle, and each refutation frees the latest
// cycle that it rests on, until the tests pass. Then every freed cycle that can be normal after all is taken back.

import type { Component } from "../model/netlist.ts";
import { type Value, valueOf } from "../model/trace.ts";
import * as Word from "../model/word.ts";
import type { SatLit } from "../sat/solver.ts";
import type { Encoding, Occurrence } from "./encoding.ts";
import { byPartAndTime, type Fault } from "./fault.ts";
import { satisfiable } from "./problem.ts";

/** Cycles that are worked out for one suspect. People read the first few. */
const MAX_CYCLES = 8;
const CONFLICTS = 10_000;

export interface Deviation {
  readonly test: number;
  readonly step: number;
  readonly component: Component;
  /** What it must give. */
  readonly value: Value;
  /** What it computes there, after the deviations before. */
  readonly normal: Value;
}

export interface Correction {
  /** In order of time. None of their cycles can be left out. */
  readonly deviations: readonly Deviation[];
  /** Whether more deviations may have to follow. */
  readonly partial: boolean;
}

/** One step of one test, with the literal that keeps the part normal in it. */
interface Moment {
  readonly occurrences: readonly Occurrence[];
  readonly normal: SatLit;
}

const momentsOf = ({ cnf, occurrences }: Encoding, part: number): Moment[] => {
  const own = occurrences
    .filter(({ site }) => site.part === part)
    .toSorted((a, b) => a.test - b.test || a.step - b.step);
  const groups: Occurrence[][] = [];
  own.forEach((each, i) => {
    if (own[i - 1]?.test !== each.test || own[i - 1].step !== each.step) groups.push([]);
    groups.at(-1)!.push(each);
  });
  const isNormal = (group: Occurrence[]): SatLit =>
    cnf.literal(cnf.aig.all(group.map(({ seen, normal }) => Word.equal(cnf.aig, seen, normal))));
  return groups.map((group) => ({ occurrences: group, normal: isNormal(group) }));
};

const deviationsIn = ({ cnf }: Encoding, { occurrences }: Moment): Deviation[] =>
  occurrences.flatMap(({ site: { component }, test, step, ...words }) => {
    const [value, normal] = [words.seen, words.normal].map((word) => valueOf(word.map((lit) => cnf.value(lit))));
    return value === normal ? [] : [{ test, step, component, value, normal }];
  });

/** The assumptions that leave only a diagnosis free to misbehave. */
export const onlyFaulty = ({ faults, abnormal }: Encoding, diagnosis: readonly Fault[]): SatLit[] =>
  abnormal.map((lit, i) => (diagnosis.some((fault) => byPartAndTime(fault, faults[i]) === 0) ? lit : -lit));

/** One way for a part to make the tests pass, with the help of the rest of a diagnosis that it is in. */
export const correctionOf = (encoding: Encoding, diagnosis: readonly Fault[], part: number): Correction => {
  const health = onlyFaulty(encoding, diagnosis);
  const moments = momentsOf(encoding, part);
  const passes = (kept: readonly Moment[]): boolean | undefined =>
    satisfiable(encoding, [...health, ...kept.map(({ normal }) => normal)], CONFLICTS);

  let [kept, horizon] = [moments, moments.length];
  for (let answer = passes(kept); !answer; answer = passes(kept)) {
    const latest = answer === false ? kept.findLast(({ normal }) => encoding.solver.failed(normal)) : undefined;
    if (!latest) return { deviations: [], partial: true };
    if (moments.length - kept.length >= MAX_CYCLES) horizon = moments.indexOf(latest);
    const later = new Set(moments.slice(horizon));
    kept = kept.filter((moment) => moment !== latest && !later.has(moment));
  }
  const normal = new Set(kept);
  const freed = moments.slice(0, horizon).filter((moment) => !normal.has(moment));
  const read = (): Deviation[] => freed.flatMap((moment) => deviationsIn(encoding, moment));
  let deviations = read();
  for (const moment of freed.length > 1 ? freed : []) {
    if (!passes([...normal, moment])) continue;
    normal.add(moment);
    deviations = read();
  }
  return { deviations, partial: horizon < moments.length };
};
