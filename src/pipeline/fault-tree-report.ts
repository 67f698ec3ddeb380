// The fault trees of `diagnose --explain` as plain data, cut down to the branches that lead to suspects, and as DOT.

import type { Findings } from "../diagnosis/diagnose.ts";
import { allowedBy, type FaultNode, faultTreesOf, nodesOf } from "../diagnosis/fault-tree.ts";
import { quoted } from "../model/dot.ts";
import { postOrder } from "../model/graph.ts";
import type { Component, Netlist, Wire } from "../model/netlist.ts";
import { bitNames } from "../model/signal.ts";

/** The claim that a net has a wrong value. It holds if its component is faulty, or by its causes. */
export interface FaultNodeReport {
  readonly net: string;
  readonly cycle: number;
  readonly value: 0 | 1;
  /** The instance that the component is in, or the design's name. */
  readonly module: string;
  /** The component's name among the suspects. Absent if it is in no diagnosis. */
  readonly suspect?: string;
  readonly needs: "all" | "any";
  /** By index in the tree's nodes. */
  readonly causes: readonly number[];
}

export interface FaultTreeReport {
  readonly test: string;
  /** The wrong values that the test shows in its first failing cycle, by index in `nodes`. */
  readonly roots: readonly number[];
  /** Each comes before its causes. */
  readonly nodes: readonly FaultNodeReport[];
}

/** A port's name where a wire has several. */
const wireNames = ({ nets, outputs }: Netlist): Map<Wire, string> =>
  new Map([...nets.toReversed(), ...outputs].flatMap((net) => bitNames(net).map((name, i) => [net.wires[i], name])));

export const faultTreeReports = (netlist: Netlist, { tests, parts, diagnoses }: Findings): FaultTreeReport[] => {
  const names = wireNames(netlist);
  const suspected = [...new Set(diagnoses.flat().map(({ part }) => parts[part]))];
  const suspects = new Map<Component, string>(
    suspected.flatMap(({ name, components }) => components.map((component) => [component, name])),
  );
  const netOf = ({ wire, component: { name, output } }: FaultNode): string =>
    names.get(wire) ?? (output.length > 1 ? `${name}[${output.indexOf(wire)}]` : name);

  return tests.flatMap((test) => {
    const roots = faultTreesOf(netlist, test);
    const allowed = allowedBy(nodesOf(roots), (component) => suspects.has(component));
    const causesOf = ({ needs, causes }: FaultNode): FaultNode[] => {
      const possible = causes.filter((cause) => allowed.has(cause));
      return needs === "all" && possible.length < causes.length ? [] : possible;
    };
    const kept = postOrder(roots, causesOf).toReversed();
    const indices = new Map(kept.map((node, index) => [node, index]));
    const nodes = kept.map((node): FaultNodeReport => ({
      net: netOf(node),
      cycle: test.firstCycle + node.step,
      value: node.value ? 1 : 0,
      module: node.component.path.join(".") || netlist.name,
      suspect: suspects.get(node.component),
      needs: node.needs,
      causes: causesOf(node).map((cause) => indices.get(cause)!),
    }));
    return roots.length === 0 ? [] : { test: test.name, roots: roots.map((root) => indices.get(root)!), nodes };
  });
};

/** A box for each claim, red where a suspect can make it true alone, and a cluster for each module. */
const dotLines = ({ test, roots, nodes }: FaultTreeReport, tree: number): string[] => {
  const idOf = (index: number): string => `t${tree}n${index}`;
  const box = (index: number): string[] => {
    const { net, value, cycle, suspect, needs, causes } = nodes[index];
    const label = `${net} = ${value} in cycle ${cycle}${suspect === undefined ? "" : `\n${suspect} may be faulty`}`;
    const style = `${suspect === undefined ? "" : ", color=red"}${roots.includes(index) ? ", peripheries=2" : ""}`;
    const junction = `${idOf(index)}j [label=${needs === "all" ? "AND" : "OR"}, shape=circle];`;
    return [`${idOf(index)} [label=${quoted(label)}${style}];`, ...(causes.length > 1 ? [junction] : [])];
  };
  const cluster = (module: string, number: number): string[] => [
    `subgraph cluster_t${tree}m${number} {`,
    `  label=${quoted(`${module}, ${test}`)};`,
    ...nodes.flatMap((node, index) => (node.module === module ? box(index) : [])).map((line) => `  ${line}`),
    "}",
  ];
  const edges = ({ causes }: FaultNodeReport, index: number): string[] =>
    causes.length > 1
      ? [`${idOf(index)} -> ${idOf(index)}j;`, ...causes.map((cause) => `${idOf(index)}j -> ${idOf(cause)};`)]
      : causes.map((cause) => `${idOf(index)} -> ${idOf(cause)};`);
  return [...[...new Set(nodes.map(({ module }) => module))].flatMap(cluster), ...nodes.flatMap(edges)];
};

export const faultTreeDot = (trees: readonly FaultTreeReport[]): string =>
  `digraph faults {\n${["node [shape=box];", ...trees.flatMap(dotLines)].map((line) => `  ${line}\n`).join("")}}\n`;
