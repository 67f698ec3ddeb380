// Follows a trace for all values of a wide `forall` variable at once. Beside the plain simulation, each literal that
// depends on the variable has the set of values for which it is surely true, as a BDD.

import { type Bdd, Manager } from "../bdd/index.ts";
import type { Cell } from "../bdd/manager.ts";
import { type Aig, type Latch, type Lit, nodeOf, not } from "../model/aig.ts";
import { reachable, reversed } from "../model/graph.ts";
import type { Signal } from "../model/signal.ts";
import type { Simulator } from "../model/simulator.ts";

export class FrozenValues {
  private readonly manager = new Manager({ reorder: false });
  private readonly aig: Aig;
  private readonly simulator: Simulator;
  private readonly variables = new Map<Lit, number>();
  private readonly sets = new Map<Lit, Cell>();
  private readonly gates: readonly number[];
  private readonly latches: readonly Latch[];

  constructor(aig: Aig, simulator: Simulator, frozen: readonly Lit[]) {
    const { manager } = this;
    const operands = (node: number): number[] =>
      (aig.isGate(node) ? [aig.left(node), aig.right(node)] : [aig.latchAt(node)?.next ?? 0]).map(nodeOf);
    const all = Array.from({ length: aig.size }, (_, node) => node);
    const nodes = [...reachable(frozen.map(nodeOf), reversed(all, operands))].toSorted((a, b) => a - b);
    for (const lit of new Set(frozen)) this.variables.set(lit, manager.addGroup(1)[0]);
    for (const lit of nodes.flatMap((node) => [2 * node, 2 * node + 1])) {
      const variable = this.variables.get(lit & ~1);
      const initial = simulator.value(lit) ? manager.true : manager.false;
      this.sets.set(lit, manager.cell(variable === undefined ? initial : manager.literal([variable, !(lit & 1)])));
    }
    this.gates = nodes.filter((node) => aig.isGate(node));
    this.latches = nodes.flatMap((node) => aig.latchAt(node) ?? []);
    [this.aig, this.simulator] = [aig, simulator];
  }

  /** Call it after the plain simulation has settled. */
  settle(): void {
    this.manager.scope(() => {
      for (const node of this.gates) {
        const [a, b] = [this.aig.left(node), this.aig.right(node)];
        this.sets.get(2 * node)!.value = this.surely(a).and(this.surely(b));
        this.sets.get(2 * node + 1)!.value = this.surely(not(a)).or(this.surely(not(b)));
      }
    });
  }

  /** Call it before the plain simulation is clocked. */
  clock(): void {
    this.manager.scope(() => {
      const coming = this.latches.map(({ next }) => [this.surely(next), this.surely(not(next))]);
      this.latches.forEach(({ lit }, i) => {
        [this.sets.get(lit)!.value, this.sets.get(not(lit))!.value] = coming[i];
      });
    });
  }

  /** True if the literal is true for all values, and false if it is false for some. */
  value(lit: Lit): boolean | undefined {
    return this.manager.scope(() => (this.surely(lit).isTrue ? true : this.surely(not(lit)).isFalse && undefined));
  }

  /** Values of some variables for which a literal is false, such as `data=17`. */
  witness(lit: Lit, variables: readonly Signal[]): string {
    const chosen = new Map(this.manager.scope(() => this.surely(not(lit)).pick()));
    const valueOf = ({ bits, signed }: Signal): bigint => {
      const digits = bits.map((bit) => Number(chosen.get(this.variables.get(bit)!) ?? false)).toReversed();
      return BigInt[signed ? "asIntN" : "asUintN"](bits.length, BigInt(`0b${digits.join("")}`));
    };
    return variables.map((variable) => `${variable.name}=${valueOf(variable)}`).join(",");
  }

  /** Gives a test of whether the registers are again as they are now. */
  remember(): () => boolean {
    const state = (): Bdd[] => this.latches.flatMap(({ lit }) => [this.surely(lit), this.surely(not(lit))]);
    const then = state();
    return () => this.manager.scope(() => state().every((set, i) => set.equals(then[i])));
  }

  private surely(lit: Lit): Bdd {
    return this.sets.get(lit)?.value ?? (this.simulator.value(lit) ? this.manager.true : this.manager.false);
  }
}
