// Coverage as it is reported: over all stuck-at faults, and over their classes.

import { placeOf } from "../../model/source.ts";
import { type FaultClass, nameOf, type StuckAt } from "./fault-list.ts";
import type { Fault } from "./network.ts";

export interface Tally {
  readonly faults: number;
  readonly detected: number;
  /** Proved to change no output under any input. */
  readonly redundant: number;
}

export interface UndetectedFault {
  readonly name: string;
  /** A `missed` fault has a test, a `redundant` one has none, and on an `undecided` one the solver gave up. */
  readonly status: "missed" | "redundant" | "undecided";
  /** The component that it lies in, and where that is written. */
  readonly component?: string;
  readonly file?: string;
  readonly line?: number;
}

/** Counts every stem and branch twice, stuck at 0 and at 1. */
export interface Coverage extends Tally {
  /** The same figures with equivalent faults counted once. */
  readonly collapsed: Tally;
  readonly undetected: readonly UndetectedFault[];
}

const described = (member: StuckAt, status: UndetectedFault["status"]): UndetectedFault => {
  const { component } = member.line;
  const place = component?.span && placeOf(component.span);
  return { name: nameOf(member), status, component: component?.name, file: place?.file, line: place?.line };
};

export const coverageOf = (
  classes: readonly FaultClass[],
  undetected: Partial<Record<UndetectedFault["status"], readonly Fault[]>>,
): Coverage => {
  const statuses = new Map<Fault, UndetectedFault["status"]>();
  for (const status of ["missed", "redundant", "undecided"] as const)
    for (const fault of undetected[status] ?? []) statuses.set(fault, status);
  const tally = (size: (each: FaultClass) => number): Tally => {
    const total = (some: readonly FaultClass[]): number => some.reduce((sum, each) => sum + size(each), 0);
    return {
      faults: total(classes),
      detected: total(classes.filter(({ fault }) => !statuses.has(fault))),
      redundant: total(classes.filter(({ fault }) => statuses.get(fault) === "redundant")),
    };
  };
  return {
    ...tally(({ members }) => members.length),
    collapsed: tally(() => 1),
    undetected: classes.flatMap(({ fault, members }) =>
      statuses.has(fault) ? members.map((member) => described(member, statuses.get(fault)!)) : [],
    ),
  };
};
