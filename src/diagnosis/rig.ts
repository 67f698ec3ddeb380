// A design lowered once, with a switch in every part. While its switch is open, the rest of the design sees free inputs
// in place of the part's outputs. Simulation and SAT both choose their suspects by these switches.

import { Aig, type Lit } from "../model/aig.ts";
import { type Lowered, lower, type LoweringOptions } from "../model/lowering.ts";
import type { Component, Netlist, Wire } from "../model/netlist.ts";
import { memoized } from "../model/property.ts";
import * as Word from "../model/word.ts";
import type { Part } from "./parts.ts";

/** One of a part's outlets, cut open. */
export interface Site {
  readonly part: number;
  readonly component: Component;
  /** What it computes. */
  readonly normal: Word.Word;
  /** What stands in for that while the switch is open. */
  readonly free: Word.Word;
  /** The one of the two that the design sees. */
  readonly seen: Word.Word;
}

export interface Rig {
  readonly aig: Aig;
  readonly design: Lowered;
  readonly parts: readonly Part[];
  /** By part, an input of the graph. */
  readonly switches: readonly Lit[];
  /** By part. */
  readonly sites: readonly (readonly Site[])[];
}

/** Builds a rig with any way of lowering the design, such as one that puts monitors beside it. */
export const rigWith = <Built extends { readonly design: Lowered }>(
  parts: readonly Part[],
  build: (options: Pick<LoweringOptions, "aig" | "cut">) => Built,
): Rig & Built => {
  const aig = new Aig();
  const switches = parts.map(({ name }) => aig.input(`${name} is open`));
  const owners = new Map(parts.flatMap(({ outlets }, part) => outlets.map((outlet) => [outlet, part])));
  const sites = parts.map((): Site[] => []);
  const cut = (component: Component, normal: Word.Word): Word.Word | undefined => {
    const part = owners.get(component);
    if (part === undefined) return undefined;
    const free = normal.map(() => aig.input(component.name));
    const seen = Word.mux(aig, switches[part], free, normal);
    sites[part].push({ part, component, normal, free, seen });
    return seen;
  };
  return { ...build({ aig, cut }), aig, parts, switches, sites };
};

export const rigOf = (netlist: Netlist, parts: readonly Part[]): Rig =>
  rigWith(parts, (options) => ({ design: lower(netlist, options) }));

/** The inputs of the graph that belong to the design and its monitors, not to the switches. */
export const stimuliOf = ({ aig, switches, sites }: Rig): Lit[] => {
  const own = new Set([...switches, ...sites.flat().flatMap(({ free }) => free)]);
  return aig.inputs.map(({ lit }) => lit).filter((lit) => !own.has(lit));
};

/** The step in which a site's value in some step was decided. */
export const causeOf = ({ component }: Site, step: number): number => (component.op === "register" ? step - 1 : step);

/** The wires that some logic reads from outside itself, or from its own registers. */
const wiresInto = (components: readonly Component[]): Wire[] => {
  const logic = components.filter(({ op }) => op !== "register");
  const own = new Set(logic.flatMap(({ output }) => output));
  return [...new Set(logic.flatMap(({ operands }) => operands.flat()))].filter((wire) => !own.has(wire));
};

const instanceOf = ({ path }: Component): string => path.join(".");

/** A piece of text has a copy in each instance, and no copy can read the wires of another. */
const wiresByInstance = memoized(({ components }: Part): Map<string, Wire[]> => {
  const copies = new Map(components.map((component): [string, Component[]] => [instanceOf(component), []]));
  for (const component of components) copies.get(instanceOf(component))!.push(component);
  return new Map(Array.from(copies, ([instance, copy]) => [instance, wiresInto(copy)]));
});

/** What a site's value is a function of: for a register, its operand in the cycle before. */
export const inputsOf = ({ design, parts }: Rig, { part, component }: Site): Word.Word =>
  design.wordOf(
    component.op === "register" ? component.operands[0] : wiresByInstance(parts[part]).get(instanceOf(component))!,
  );
