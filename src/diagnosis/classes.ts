// Diagnoses that differ only below the same dominators are shown as one class.

import { byPartAndTime, type Fault, type Located } from "./fault.ts";
import type { Hierarchy } from "./hierarchy.ts";

export interface DiagnosisClass {
  /** A diagnosis of the class takes one fault from each. The first of each is the one nearest the outputs. */
  readonly choices: readonly (readonly Fault[])[];
  /** How many diagnoses it has. Not every choice need be one. */
  readonly count: number;
}

const keyOf = ({ part, when }: Fault): string => (when ? `${part} ${when.test} ${when.step}` : `${part}`);

export const classesOf = (diagnoses: Located["diagnoses"], { above }: Hierarchy): DiagnosisClass[] => {
  const suspected = new Set(diagnoses.flat().map(({ part }) => part));
  const chains = new Map([...suspected].map((part) => [part, above(part).filter((each) => suspected.has(each))]));
  const topOf = ({ part, when }: Fault): Fault => ({ part: chains.get(part)!.at(-1) ?? part, when });
  const classes = new Map<string, { choices: Map<string, Fault>[]; count: number }>();
  for (const diagnosis of diagnoses) {
    // Two faults under one dominator cannot be told apart as choices, so each stands for itself.
    const tops = diagnosis.map((fault) => keyOf(topOf(fault)));
    const isAlone = (fault: Fault): boolean => tops.filter((top) => top === keyOf(topOf(fault))).length === 1;
    const headOf = (fault: Fault): Fault => (isAlone(fault) ? topOf(fault) : fault);
    const faults = diagnosis.toSorted((a, b) => byPartAndTime(headOf(a), headOf(b)));
    const key = faults.map((fault) => keyOf(headOf(fault))).join();
    if (!classes.has(key)) classes.set(key, { choices: faults.map(() => new Map()), count: 0 });
    const found = classes.get(key)!;
    faults.forEach((fault, i) => found.choices[i].set(keyOf(fault), fault));
    found.count++;
  }
  const outermostFirst = (a: Fault, b: Fault): number =>
    chains.get(a.part)!.length - chains.get(b.part)!.length || byPartAndTime(a, b);
  return Array.from(classes.values(), ({ choices, count }) => ({
    choices: choices.map((choice) => [...choice.values()].toSorted(outermostFirst)),
    count,
  }));
};
