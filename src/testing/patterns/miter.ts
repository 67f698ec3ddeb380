// Asks the SAT solver for an input on which two versions of a circuit differ, or for a proof that there is none.
// Clauses that demand an unbroken path of differences to an output, as in Larrabee's test generator, keep proofs short.

import { Aig, FALSE, type Lit, nodeOf, not } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { reachable } from "../../model/graph.ts";
import { Solver } from "../../sat/solver.ts";
import { faninsOf, fanoutsOf, type Fault, inputIndex, type Network, type Pattern, X } from "../faults/network.ts";

/** A line that is stuck, or else always inverted. */
export interface Defect {
  readonly fault: Fault;
  readonly inverted?: boolean;
}

/** The literal in the graph of each node. */
type Image = Map<number, Lit>;

const imageOf = (network: Network, aig: Aig, nodes: Int32Array, defect: Defect | undefined, inputs: Image): Image => {
  const image: Image = new Map([[0, FALSE]]);
  for (const node of nodes) {
    const fanins = Array.from(faninsOf(network, node), (lit) => image.get(nodeOf(lit))! ^ (lit & 1));
    const normal = inputs.get(node) ?? (network.isXor[node] ? aig.xor(fanins[0], fanins[1]) : aig.all(fanins));
    if (!defect || node !== nodeOf(defect.fault)) image.set(node, normal);
    else image.set(node, defect.inverted ? not(normal) : FALSE ^ (defect.fault & 1));
  }
  return image;
};

/**
 * A pattern on which the circuit with one defect differs from that with the other, or from the good one. Inputs that do
 * not matter are open. The answer is "none" if no pattern does, and "unknown" if the conflicts run out.
 */
export const separate = (
  network: Network,
  defects: readonly [Defect, Defect?],
  conflicts: number,
): Pattern | "none" | "unknown" => {
  const sites = defects.flatMap((defect) => (defect ? nodeOf(defect.fault) : []));
  const affected = reachable(sites, (node) => fanoutsOf(network, node));
  const involved = reachable(affected, (node) => faninsOf(network, node).map(nodeOf));
  involved.delete(0);
  const nodes = Int32Array.from(involved).toSorted();
  const aig = new Aig();
  const inputs: Image = new Map();
  for (const node of nodes) if (node <= network.inputCount) inputs.set(node, aig.input(`${node}`));
  const [one, other] = [defects[0], defects[1]].map((defect) => imageOf(network, aig, nodes, defect, inputs));

  using solver = new Solver();
  const cnf = new Cnf(aig, solver);
  const onPath = new Map(Array.from(affected, (node) => [node, aig.input(`path ${node}`)]));
  for (const [node, active] of onPath) {
    cnf.require(not(active), one.get(node)!, other.get(node)!);
    cnf.require(not(active), not(one.get(node)!), not(other.get(node)!));
    if (network.outputAt[node] >= 0) continue;
    const onward = Array.from(fanoutsOf(network, node), (reader) => cnf.literal(onPath.get(reader)!));
    solver.add([-cnf.literal(active), ...onward]);
  }
  cnf.require(...sites.map((site) => onPath.get(site)!));

  const found = solver.attempt(conflicts);
  if (!found) return found === false ? "none" : "unknown";
  const pattern = new Uint8Array(network.inputCount).fill(X);
  for (const [node, lit] of inputs) pattern[inputIndex(2 * node)] = Number(cnf.value(lit));
  return pattern;
};
