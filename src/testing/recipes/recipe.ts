// A recipe says what to put on the inputs so that an operator gets any operands N1, N2, … that a test calls for, and
// where its result then shows: Thearling's test knowledge (§7). The operator works in cycle 0.

import type { Bus, Component, Net } from "../../model/netlist.ts";
import type { Span } from "../../model/source.ts";
import { type Term, symbol } from "./term.ts";

/** A port, or the node at whose output a scan point is. */
export type Access = Net | Component;

export const isNode = (access: Access): access is Component => "op" in access;

export const busOf = (access: Access): Bus => (isNode(access) ? access.output : access.wires);

export interface Setting {
  readonly access: Access;
  readonly cycle: number;
  /** An expression in the symbols. */
  readonly value: Span;
}

export interface Reading {
  readonly access: Access;
  readonly cycle: number;
}

/** A symbol that a bus must carry in cycle 0. Its constant bits, and those that repeat an earlier one, are left out. */
export interface Target {
  readonly name: string;
  readonly bus: Bus;
  readonly term: Term;
}

export interface Recipe {
  /** An operator to test, or a net that is only to be given the value N. */
  readonly subject: Access;
  readonly settings: readonly Setting[];
  /** If there are none, the recipe only claims to set the operands. */
  readonly readings: readonly Reading[];
}

export const targetsOf = (subject: Access): Target[] => {
  const seen = new Set([0, 1]);
  const buses = isNode(subject) ? subject.operands : [subject.wires];
  return buses.flatMap((bus, i) => {
    const name = isNode(subject) ? `N${i + 1}` : "N";
    const isNew = bus.map((wire) => !seen.has(wire) && Boolean(seen.add(wire)));
    const term = symbol(name, isNew.lastIndexOf(true) + 1).map((bit, at) => (isNew[at] ? bit : undefined));
    return term.length > 0 ? [{ name, bus: bus.slice(0, term.length), term }] : [];
  });
};

export const scanPointsOf = ({ settings, readings }: Recipe): Component[] => [
  ...new Set([...settings, ...readings].map(({ access }) => access).filter(isNode)),
];
