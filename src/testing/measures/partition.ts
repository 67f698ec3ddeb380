// Cuts a design into parts that random patterns test well, after §6 of Thearling's thesis. Going forwards, it cuts each
// word whose controllability has fallen below a threshold; going backwards, each whose observability has.

import { postOrder } from "../../model/graph.ts";
import type { Component } from "../../model/netlist.ts";
import type { Dataflow } from "../dataflow.ts";
import { Measures } from "./measures.ts";

export interface Thresholds {
  readonly controllability: number;
  readonly observability: number;
}

export interface Partition {
  /** The nodes whose outputs need a test point. With those, each word between two nodes meets both thresholds. */
  readonly cuts: readonly Component[];
  /** The groups of nodes that stay connected. */
  readonly parts: readonly (readonly Component[])[];
}

const partsOf = ({ nodes, driverOf, readersOf }: Dataflow, cuts: ReadonlySet<Component>): Component[][] => {
  const neighbours = (node: Component): Component[] => [
    ...node.operands
      .flat()
      .flatMap((wire) => driverOf(wire) ?? [])
      .filter((driver) => !cuts.has(driver)),
    ...(cuts.has(node) ? [] : node.output.filter((wire) => wire > 1).flatMap(readersOf)),
  ];
  const [seen, ranks] = [new Set<Component>(), new Map(nodes.map((node, rank) => [node, rank]))];
  return nodes
    .map((node) => postOrder([node], neighbours, seen).toSorted((a, b) => ranks.get(a)! - ranks.get(b)!))
    .filter((part) => part.length > 0);
};

export const partition = (dataflow: Dataflow, thresholds: Thresholds): Partition => {
  const measures = new Measures(dataflow);
  const { cuts } = measures;
  const ports = new Set(dataflow.outputs.flatMap(({ wires }) => wires));
  const onlyLeaves = ({ output }: Component): boolean =>
    output.every((wire) => !dataflow.isUsed(wire) || (ports.has(wire) && dataflow.readersOf(wire).length === 0));

  // A register is weighed last, since the cuts before it may be enough.
  const isRegister = ({ op }: Component): number => Number(op === "register");
  for (const node of dataflow.nodes.toSorted((a, b) => isRegister(a) - isRegister(b))) {
    if (measures.controllability(node.output) >= thresholds.controllability || onlyLeaves(node)) continue;
    cuts.add(node);
    measures.settle();
  }
  for (const node of dataflow.nodes.toReversed()) {
    if (measures.observability(node.output) >= thresholds.observability) continue;
    cuts.add(node);
    measures.settle();
  }
  return { cuts: dataflow.nodes.filter((node) => cuts.has(node)), parts: partsOf(dataflow, cuts) };
};
