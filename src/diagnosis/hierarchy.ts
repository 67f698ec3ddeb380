// A part dominates another if every path from that one to something observed leads through it. Whatever the dominated
// part does wrong, its dominator could do for it, so the undominated parts can be diagnosed first (Siddiqi and Huang,
// "Hierarchical Diagnosis of Multiple Faults"). Dominators are found as in Cooper, Harvey and Kennedy's "A Simple, Fast
// Dominance Algorithm", on the rig's graph with each part's outputs drawn together into one vertex.

import { type Lit, nodeOf } from "../model/aig.ts";
import { postOrder } from "../model/graph.ts";
import type { Rig } from "./rig.ts";
import type { Test } from "./test.ts";

export interface Hierarchy {
  /** The parts that something observed depends on, ascending. No other can be in a minimal diagnosis. */
  readonly relevant: readonly number[];
  /** A part's dominators, nearest first. */
  above(part: number): number[];
  /** The undominated part above a part, or the part itself. */
  top(part: number): number;
}

/** By vertex, the vertices that it reads. The parts come first, and then the root, which reads all that is observed. */
type Graph = number[][];

const observedIn = (tests: readonly Test[]): Set<Lit> =>
  new Set(
    tests.flatMap(({ steps, lasso }) => [
      ...steps.flatMap(({ expected }) => expected),
      ...(lasso ? [lasso.stable, ...lasso.recurring] : []),
    ]),
  );

/** A fault of one cycle can only be stood in for within that cycle, so paths end at the registers. */
const cycleEnds = ({ aig, sites }: Rig): Lit[] => [
  ...aig.latches.map(({ next }) => next),
  ...sites.flat().flatMap(({ component, seen }) => (component.op === "register" ? seen : [])),
];

const addRig = (graph: Graph, rig: Rig, observed: Iterable<Lit>): void => {
  const { aig, parts, sites } = rig;
  const vertices = Int32Array.from({ length: aig.size }, () => graph.push([]) - 1);
  for (const { part, seen } of sites.flat()) for (const lit of seen) vertices[nodeOf(lit)] = part;
  for (let node = 1; node < aig.size; node++)
    if (aig.isGate(node))
      graph[vertices[node]].push(vertices[nodeOf(aig.left(node))], vertices[nodeOf(aig.right(node))]);
  for (const { lit, next } of aig.latches) graph[vertices[nodeOf(lit)]].push(vertices[nodeOf(next)]);
  for (const lit of observed) graph[parts.length].push(vertices[nodeOf(lit)]);
};

/** Each vertex's immediate dominator, or -1 if the root does not reach it. */
const dominatorsOf = (graph: Graph, root: number): Int32Array => {
  const order = postOrder([root], (vertex) => graph[vertex]).toReversed();
  const rank = new Int32Array(graph.length);
  order.forEach((vertex, i) => (rank[vertex] = i));
  const dominators = new Int32Array(graph.length).fill(-1);
  dominators[root] = root;
  const common = (a: number, b: number): number => {
    while (a !== b)
      if (rank[a] > rank[b]) a = dominators[a];
      else b = dominators[b];
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const reader of order)
      for (const vertex of graph[reader]) {
        const nearest = dominators[vertex] < 0 ? reader : common(dominators[vertex], reader);
        changed ||= nearest !== dominators[vertex];
        dominators[vertex] = nearest;
      }
  }
  return dominators;
};

/** The hierarchy of the parts that the tests' rigs share. */
export const hierarchyOf = (tests: readonly Test[], transient = false): Hierarchy => {
  const parts = tests[0]?.rig.parts ?? [];
  const root = parts.length;
  const graph: Graph = Array.from({ length: root + 1 }, () => []);
  for (const rig of new Set(tests.map((test) => test.rig)))
    addRig(graph, rig, [...observedIn(tests.filter((test) => test.rig === rig)), ...(transient ? cycleEnds(rig) : [])]);
  const dominators = dominatorsOf(graph, root);
  const above = (part: number): number[] => {
    const chain: number[] = [];
    for (let at = dominators[part]; at >= 0 && at !== root; at = dominators[at]) if (at < root) chain.push(at);
    return chain;
  };
  const tops = new Int32Array(graph.length).fill(-1);
  for (const vertex of postOrder(parts.keys(), (below) => (dominators[below] < 0 ? [] : [dominators[below]]))) {
    const higher = tops[dominators[vertex]] ?? -1;
    tops[vertex] = higher >= 0 ? higher : vertex < root ? vertex : -1;
  }
  return { relevant: [...parts.keys()].filter((part) => dominators[part] >= 0), above, top: (part) => tops[part] };
};
