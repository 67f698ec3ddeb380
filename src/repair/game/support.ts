// A small formula for one control. First the fewest and nearest signals are chosen that tell apart the moves where it
// must be true from those where it must be false: each pair of moves that the choice confuses demands one more signal.

import type { Bdd } from "../../bdd/index.ts";
import { Aig, type Lit, nodeOf } from "../../model/aig.ts";
import { Random } from "../../model/random.ts";
import { Simulator } from "../../model/simulator.ts";
import { toBdds } from "../../model/symbolic.ts";
import { learn } from "../../synthesis/learning/learn.ts";
import { type Formula, formulaOf } from "../formula.ts";
import type { Arena } from "./arena.ts";

const MAX_SIGNALS = 24;

export interface Option {
  readonly formula: Formula;
  /** By copy. */
  readonly lits: readonly Lit[];
  readonly cost: number;
}

/** Where a control must be true, and where false, in one copy of its site. */
export type Demand = Record<"on" | "off", Bdd>;

/** A cheap set of options with a member in each of some sets, and none to spare. */
const hitting = (sets: readonly ReadonlySet<Option>[]): Option[] => {
  let chosen: Option[] = [];
  for (let open = sets; open.length > 0; open = open.filter((set) => !set.has(chosen.at(-1)!))) {
    const worths = new Map<Option, number>();
    for (const set of open) for (const option of set) worths.set(option, (worths.get(option) ?? 0) + 1 / option.cost);
    chosen.push([...worths].reduce((best, each) => (each[1] > best[1] ? each : best))[0]);
  }
  for (const option of chosen.toSorted((a, b) => b.cost - a.cost)) {
    const rest = chosen.filter((other) => other !== option);
    if (sets.every((set) => rest.some((other) => set.has(other)))) chosen = rest;
  }
  return chosen;
};

export class Learner {
  private readonly arena: Arena;
  private readonly simulator: Simulator;
  /** A variable for each signal that is chosen, and the cube of all the others. */
  private readonly slots: readonly number[];
  private readonly others: Bdd;

  constructor(arena: Arena) {
    const { manager, encoding } = arena;
    this.arena = arena;
    this.simulator = new Simulator(encoding.aig);
    this.others = manager.cube(encoding.variables.values());
    this.slots = Array.from({ length: MAX_SIGNALS }, () => manager.addGroup(1)[0]);
  }

  /** A formula that meets the demands, with its function in each copy. `undefined` if the options do not suffice. */
  fit(demands: readonly Demand[], options: readonly Option[]): { formula: Formula; functions: Bdd[] } | undefined {
    const { manager, encoding } = this.arena;
    const differences: Set<Option>[] = [];
    for (let chosen: Option[] = []; chosen.length <= MAX_SIGNALS; chosen = hitting(differences)) {
      const functions = demands.map((_, copy) => encoding.translate(chosen.map(({ lits }) => lits[copy])));
      const [on, off] = (["on", "off"] as const).map((side) =>
        demands.map((demand, copy) => this.image(demand[side], functions[copy])),
      );
      const union = { on: manager.anyOf(on, (set) => set), off: manager.anyOf(off, (set) => set) };
      if (!union.on.meets(union.off)) return this.learnt(union, chosen, functions);

      const values = new Map(union.on.pick(undefined, union.off));
      const clash = manager.term(chosen.map((_, i) => [this.slots[i], values.get(this.slots[i]) ?? false]));
      let point = new Map<number, boolean>();
      const [high, low] = [on, off].map((images, side) => {
        const copy = images.findIndex((image) => image.meets(clash));
        const alike = manager.allOf(functions[copy].entries(), ([i, f]) => (values.get(this.slots[i]) ? f : f.not()));
        const moves = demands[copy][side === 0 ? "on" : "off"];
        point = new Map([...point, ...moves.pick((variable) => point.get(variable) ?? false, alike)]);
        return this.valuesAt(point, options, copy);
      });
      if (high.every((value, i) => value === low[i])) return undefined;
      differences.push(new Set(options.filter((_, i) => high[i] !== low[i])));
    }
    return undefined;
  }

  /** The values that some functions take together on a set of moves. */
  private image(moves: Bdd, functions: readonly Bdd[]): Bdd {
    const { manager } = this.arena;
    return manager.scope(() =>
      manager
        .reduce(functions.entries(), moves, (sofar, [i, f]) => sofar.and(manager.variable(this.slots[i]).iff(f)))
        .exists(this.others),
    );
  }

  private valuesAt(
    point: ReadonlyMap<number, boolean>,
    options: readonly Option[],
    copy: number,
  ): (boolean | undefined)[] {
    for (const [variable, lit] of this.arena.encoding.literals) this.simulator.set(lit, point.get(variable) ?? false);
    this.simulator.settle();
    return options.map(({ lits }) => this.simulator.value(lits[copy]));
  }

  private learnt(demand: Demand, chosen: readonly Option[], functions: readonly Bdd[][]): ReturnType<Learner["fit"]> {
    const aig = new Aig();
    const inputs = chosen.map(() => aig.input(""));
    const lit = learn(demand, {
      aig,
      leaf: (variable) => inputs[this.slots.indexOf(variable)],
      price: (root) => aig.cone([root]).filter((node) => aig.isGate(node)).length,
      random: new Random(),
    });
    const indexOf = (node: number): number => inputs.findIndex((input) => nodeOf(input) === node);
    const formula = formulaOf(aig, lit, (node) => chosen[indexOf(node)]?.formula);
    const { manager } = this.arena;
    return (
      formula && {
        formula,
        functions: functions.map((own) => toBdds(manager, aig, [lit], (node) => own[indexOf(node)])[0]),
      }
    );
  }
}
