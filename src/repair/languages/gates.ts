// What the gate formats share: each gate is a site, and so is the input of each register.

import type { Component, Netlist, Wire } from "../../model/netlist.ts";
import { bitNames } from "../../model/signal.ts";
import { type Formula, joined, negated, read, type Term } from "../formula.ts";
import type { Site } from "../site.ts";

/** A change at a register is less likely what was meant than one in the gate before it. */
const REGISTER_SURCHARGE = 0.4;

const GATES = {
  and: ["and", false],
  nand: ["and", true],
  or: ["or", false],
  nor: ["or", true],
  xor: ["xor", false],
  xnor: ["xor", true],
  buf: ["and", false],
  not: ["and", true],
} as const;

/** What a gate or a table computes of its operands. Other components have no such formula. */
export const gateOf = ({ op, table }: Component, operands: readonly Formula[]): Formula | undefined => {
  const product = (cube: string): Formula =>
    joined(
      "and",
      operands.flatMap((operand, i) => (cube[i] === "-" ? [] : [negated(operand, cube[i] === "0")])),
    );
  if (table) return negated(joined("or", table.cubes.map(product)), table.inverted);
  const [connective, inverted] = GATES[op as keyof typeof GATES] ?? [];
  return connective && negated(joined(connective, operands), inverted);
};

export const wireTerm = (text: string, wire: Wire): Term => ({ text, buses: [[wire]], value: 1n });

/** A term for each bit of each net, by wire. */
export const namedWires = ({ nets }: Netlist): Map<Wire, Term> =>
  new Map(nets.flatMap((net) => bitNames(net).map((name, i) => [net.wires[i], wireTerm(name, net.wires[i])] as const)));

/** A buffer that stands for the text which a register reads. */
const feeding = (register: Component, wire: Wire): Component => ({ ...register, op: "buf", output: [wire] });

export interface GateSites {
  readonly netlist: Netlist;
  readonly sites: readonly Site[];
  /** The sites that are registers. */
  readonly registers: ReadonlySet<Site>;
}

/** `operand` gives the formula that a wire is. */
export const gateSites = (
  given: Netlist,
  terms: readonly Term[],
  operand: (wire: Wire) => Formula,
  isSite: (component: Component) => boolean = () => true,
): GateSites => {
  let { wireCount } = given;
  const [sites, registers]: [Site[], Set<Site>] = [[], new Set()];
  const components = given.components.flatMap((component) => {
    if (!isSite(component)) return [component];
    const outlet = component.op === "register" ? feeding(component, wireCount++) : component;
    const site: Site = {
      name: component.name,
      span: component.span!,
      components: [outlet],
      outlets: [outlet],
      gate: gateOf(
        outlet,
        outlet.operands.map(([wire]) => operand(wire)),
      ),
      surcharge: outlet === component ? 0 : REGISTER_SURCHARGE,
      terms: () => terms,
    };
    sites.push(site);
    if (outlet === component) return [component];
    registers.add(site);
    return [outlet, { ...component, operands: [outlet.output] }];
  });
  return { netlist: { ...given, wireCount, components }, sites, registers };
};

/** The sites of a format in which every wire has a name. */
export const namedSites = (netlist: Netlist): GateSites => {
  const terms = namedWires(netlist);
  return gateSites(netlist, [...terms.values()], (wire) => read(terms.get(wire)!));
};

/** Gives names like `g_fix`, `g_fix2`, … that no net has, in upper or lower case. */
export const freshNames = (netlist: Netlist): ((base: string) => string) => {
  const taken = new Set(netlist.nets.flatMap((net) => [net.name, ...bitNames(net)]).map((name) => name.toLowerCase()));
  return (base) => {
    const stem = base.replaceAll(/\W+/g, "_").replaceAll(/^_+|_+$/g, "");
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}${count}`;
    taken.add(name.toLowerCase());
    return name;
  };
};
