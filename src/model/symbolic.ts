// From and-inverter logic to BDDs, and back.

import type { Bdd, Manager } from "../bdd/index.ts";
import { type Aig, constant, type Lit, nodeOf } from "./aig.ts";

/** The functions of some literals, given those of the inputs and latches. A gate's BDD is dropped after its last use. */
export const toBdds = (manager: Manager, aig: Aig, roots: readonly Lit[], leaf: (node: number) => Bdd): Bdd[] =>
  manager.scope(() => {
    const cone = aig.cone(roots);
    const uses = new Map(cone.map((node) => [node, 0]));
    const operands = (node: number): Lit[] => (aig.isGate(node) ? [aig.left(node), aig.right(node)] : []);
    for (const lit of [...roots, ...cone.flatMap(operands)]) uses.set(nodeOf(lit), (uses.get(nodeOf(lit)) ?? 0) + 1);

    const cells = new Map([0, ...cone].map((node) => [node, manager.cell(manager.false)]));
    const take = (lit: Lit): Bdd => {
      const [cell, left] = [cells.get(nodeOf(lit))!, uses.get(nodeOf(lit))! - 1];
      const value = lit & 1 ? cell.value.not() : cell.value;
      uses.set(nodeOf(lit), left);
      if (left === 0) cell.value = manager.false;
      return value;
    };
    for (const node of cone)
      manager.scope(() => {
        cells.get(node)!.value = aig.isGate(node) ? take(aig.left(node)).and(take(aig.right(node))) : leaf(node);
      });
    return roots.map(take);
  });

/** A function as a network of multiplexers. */
export const fromBdd = (aig: Aig, f: Bdd, leaf: (variable: number) => Lit): Lit =>
  f.fold(constant, (variable, low, high) => aig.mux(leaf(variable), high, low));
