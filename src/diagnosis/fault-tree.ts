// The AND/OR tree of a wrong value: a wire is wrong because its component is faulty, or because its inputs are. The
// known inputs are resolved away as the tree is built, and equal subtrees are shared. Thearling, "Diagnostic Reasoning
// in Digital Systems".

import { nodeOf, not } from "../model/aig.ts";
import { postOrder } from "../model/graph.ts";
import { type Component, driversOf, type Netlist, type Op, type Wire } from "../model/netlist.ts";
import { run, simulatorOf, type Test } from "./test.ts";

/** The claim that a wire has, in a step, the value that a healthy design does not give it. */
export interface FaultNode {
  readonly wire: Wire;
  readonly step: number;
  readonly value: boolean;
  readonly component: Component;
  /** If the component is healthy, then all of the causes hold, or any one of them. */
  readonly needs: "all" | "any";
  /** None if a healthy component cannot give the value, whatever else is faulty. */
  readonly causes: readonly FaultNode[];
}

/** The input value that decides a gate's output by itself. */
const CONTROLLING: Partial<Record<Op, boolean>> = {
  and: false,
  nand: false,
  all: false,
  or: true,
  nor: true,
  any: true,
};
const BITWISE: readonly Op[] = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not", "register"];
const CARRYING: readonly Op[] = ["add", "sub", "mul", "neg"];

type Values = (wire: Wire) => boolean | undefined;

const inputsOf = ({ op, operands }: Component, bit: number, valueOf: Values): Wire[] => {
  if (BITWISE.includes(op)) return operands.map((bus) => bus[bit]);
  if (CARRYING.includes(op)) return operands.flatMap((bus) => bus.slice(0, bit + 1));
  if (op !== "mux") return operands.flat();
  const [[select], { [bit]: ifTrue }, { [bit]: ifFalse }] = operands;
  return valueOf(select) === undefined ? [ifTrue, ifFalse] : [select, valueOf(select) ? ifTrue : ifFalse];
};

/** The inputs that must be wrong if a healthy component's output is. Where it is "any", more may be needed. */
const premisesOf = (
  component: Component,
  bit: number,
  valueOf: Values,
): { needs: FaultNode["needs"]; wires: Wire[] } => {
  const known = [...new Set(inputsOf(component, bit, valueOf))].filter((wire) => valueOf(wire) !== undefined);
  const controlling = known.filter((wire) => valueOf(wire) === CONTROLLING[component.op]);
  return controlling.length > 0 ? { needs: "all", wires: controlling } : { needs: "any", wires: known };
};

/** The healthy design's values up to the first step in which a test expects other ones, and the wires that differ. */
const simulate = (netlist: Netlist, test: Test): { frames: Values[]; wrong: Wire[] } => {
  const simulator = simulatorOf(test.rig);
  const lits = test.rig.design.wordOf([...Array(netlist.wireCount).keys()]);
  const named = [...netlist.nets, ...netlist.outputs].flatMap(({ wires }) => wires);
  const wires = new Map(named.map((wire) => [nodeOf(lits[wire]), wire]));
  const frames: Values[] = [];
  for (const { expected } of run(test, simulator)) {
    const signs = Int8Array.from(lits, (lit) => simulator.runs(not(lit)) - simulator.runs(lit));
    frames.push((wire) => (signs[wire] === 0 ? undefined : signs[wire] > 0));
    const wrong = expected
      .filter((lit) => simulator.value(lit) === false)
      .flatMap((lit) => wires.get(nodeOf(lit)) ?? []);
    if (wrong.length > 0) return { frames, wrong };
  }
  return { frames, wrong: [] };
};

/** A tree for each wrong value in the first step of a test that has any. */
export const faultTreesOf = (netlist: Netlist, test: Test): FaultNode[] => {
  const drivers = driversOf(netlist);
  const { frames, wrong } = simulate(netlist, test);
  const keyOf = (wire: Wire, step: number): number => step * netlist.wireCount + wire;
  const claimAt = (key: number): Omit<FaultNode, "causes"> & { premises: number[] } => {
    const [wire, step] = [key % netlist.wireCount, Math.floor(key / netlist.wireCount)];
    const component = netlist.components[drivers[wire]];
    const then = component.op === "register" ? step - 1 : step;
    const { needs, wires } = premisesOf(component, component.output.indexOf(wire), frames[then] ?? (() => undefined));
    // Inputs and constants are never wrong.
    const driven = wires.filter((each) => drivers[each] >= 0);
    const premises = needs === "all" && driven.length < wires.length ? [] : driven.map((each) => keyOf(each, then));
    return { wire, step, value: !frames[step](wire), component, needs, premises };
  };

  const roots = [...new Set(wrong)].filter((wire) => drivers[wire] >= 0).map((wire) => keyOf(wire, frames.length - 1));
  const nodes = new Map<number, FaultNode>();
  for (const key of postOrder(roots, (each) => claimAt(each).premises)) {
    const { premises, ...claim } = claimAt(key);
    nodes.set(key, { ...claim, causes: premises.map((each) => nodes.get(each)!) });
  }
  return roots.map((key) => nodes.get(key)!);
};

/** The nodes of some trees, each after its causes. */
export const nodesOf = (roots: readonly FaultNode[]): FaultNode[] => postOrder(roots, ({ causes }) => causes);

/** The nodes whose claims the trees allow when only some components are faulty. They allow more than is possible. */
export const allowedBy = (nodes: readonly FaultNode[], isFaulty: (component: Component) => boolean): Set<FaultNode> => {
  const allowed = new Set<FaultNode>();
  const holds = (node: FaultNode): boolean => allowed.has(node);
  for (const node of nodes) {
    const follows = node.needs === "any" ? node.causes.some(holds) : node.causes.length > 0 && node.causes.every(holds);
    if (follows || isFaulty(node.component)) allowed.add(node);
  }
  return allowed;
};
