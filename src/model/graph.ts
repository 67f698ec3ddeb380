// Searches on directed graphs. None recurses, since a graph may be one long chain.

/** Everything that can be reached from some nodes, themselves included. */
export const reachable = <N>(from: Iterable<N>, successors: (node: N) => Iterable<N>): Set<N> => {
  const seen = new Set(from);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
};

/** The successor function of the graph with every edge turned round. */
export const reversed = <N>(nodes: Iterable<N>, successors: (node: N) => Iterable<N>): ((node: N) => N[]) => {
  const predecessors = new Map<N, N[]>();
  for (const node of nodes)
    for (const next of successors(node)) {
      if (!predecessors.has(next)) predecessors.set(next, []);
      predecessors.get(next)!.push(node);
    }
  return (node) => predecessors.get(node) ?? [];
};

/** The nodes that can be reached, each after those it leads to, except along the edge that closes a cycle. */
export const postOrder = <N>(from: Iterable<N>, successors: (node: N) => Iterable<N>, seen = new Set<N>()): N[] => {
  const order: N[] = [];
  const stack: [node: N | undefined, rest: Iterator<N>][] = [[undefined, from[Symbol.iterator]()]];
  while (stack.length > 0) {
    const step = stack[stack.length - 1][1].next();
    if (step.done) {
      const [node] = stack.pop()!;
      if (stack.length > 0) order.push(node as N);
    } else if (!seen.has(step.value)) {
      seen.add(step.value);
      stack.push([step.value, successors(step.value)[Symbol.iterator]()]);
    }
  }
  return order;
};

/** The nodes that lie on a cycle, by Kosaraju's two searches. */
export const onCycles = <N>(nodes: readonly N[], successors: (node: N) => Iterable<N>): Set<N> => {
  const [predecessors, seen] = [reversed(nodes, successors), new Set<N>()];
  const components = postOrder(nodes, successors)
    .toReversed()
    .map((node) => postOrder([node], predecessors, seen));
  return new Set(components.filter(([node, other]) => other !== undefined || predecessors(node).includes(node)).flat());
};
