// A recipe in the making: the words that the wires must carry in each cycle, the scan points in use, and what is read.
// Every addition can be taken back.

import type { Bus, Component, Wire } from "../../model/netlist.ts";
import type { Dataflow } from "../dataflow.ts";
import { type Access, busOf, type Reading, type Recipe } from "./recipe.ts";
import { resultOf } from "./rules.ts";
import { type Bit, isSame, type Term, textOf } from "./term.ts";

/** How many operators back `known` looks for a value that follows from others. */
const INFERENCE_DEPTH = 3;

export class Plan {
  /** Each use of a scan point, so one may be here several times. */
  readonly scanned: Component[] = [];
  private readonly dataflow: Dataflow;
  private readonly inputAt: ReadonlyMap<Wire, Access>;
  private readonly bits = new Map<number, Bit>();
  private readonly set: Reading[] = [];
  private readonly readings: Reading[] = [];
  private readonly undos: (() => void)[] = [];

  constructor(dataflow: Dataflow) {
    this.dataflow = dataflow;
    this.inputAt = new Map(dataflow.inputs.flatMap((net) => net.wires.map((wire) => [wire, net])));
  }

  get mark(): number {
    return this.undos.length;
  }

  undo(mark: number): void {
    while (this.undos.length > mark) this.undos.pop()!();
  }

  /** The bits of a bus that are demanded, or that follow from those. */
  known(bus: Bus, cycle: number, depth = INFERENCE_DEPTH): Term {
    const results = new Map<Component, Term>();
    return bus.map((wire) => {
      const [bit, driver] = [this.bitAt(wire, cycle), this.dataflow.driverOf(wire)];
      if (bit !== undefined || !driver || depth === 0) return bit;
      if (!results.has(driver)) results.set(driver, this.inferred(driver, cycle, depth - 1));
      return results.get(driver)![driver.output.indexOf(wire)];
    });
  }

  /** What a node computes from its known operands. */
  inferred(node: Component, cycle: number, depth = INFERENCE_DEPTH): Term {
    if (node.op === "register") return this.known(node.operands[0], cycle - 1, depth);
    return resultOf(
      node,
      node.operands.map((bus) => this.known(bus, cycle, depth)),
    );
  }

  /** Demands a word of a bus. Gives what each node must now produce for it, or nothing if it clashes with the plan. */
  demand(bus: Bus, cycle: number, term: Term): Map<Component, Term> | undefined {
    const duties = new Map<Component, (Bit | undefined)[]>();
    for (const [i, bit] of term.entries()) {
      const [wire, earlier] = [bus[i], this.bitAt(bus[i], cycle)];
      if (bit === undefined || isSame(bit, earlier)) continue;
      if (earlier !== undefined) return undefined;
      const key = this.keyOf(wire, cycle);
      this.bits.set(key, bit);
      this.undos.push(() => this.bits.delete(key));
      const driver = this.dataflow.driverOf(wire);
      if (!driver) this.add(this.set, { access: this.inputAt.get(wire)!, cycle });
      else
        duties.set(
          driver,
          (duties.get(driver) ?? driver.output.map(() => undefined)).with(driver.output.indexOf(wire), bit),
        );
    }
    return duties;
  }

  scanIn(node: Component, cycle: number): void {
    this.add(this.scanned, node);
    this.add(this.set, { access: node, cycle });
  }

  scanOut(node: Component, cycle: number): void {
    this.add(this.scanned, node);
    this.read(node, cycle);
  }

  read(access: Access, cycle: number): void {
    this.add(this.readings, { access, cycle });
  }

  recipeFor(subject: Component): Recipe {
    const distinct = (list: readonly Reading[]): Reading[] => [
      ...new Map(list.map((each) => [`${each.access.name} ${each.cycle}`, each])).values(),
    ];
    const rank = ({ access }: Reading): number => busOf(access)[0];
    const settings = distinct(this.set.toSorted((a, b) => rank(a) - rank(b))).map(({ access, cycle }) => {
      const text = textOf(this.known(busOf(access), cycle, 0));
      return { access, cycle, value: { source: { path: "recipe", text }, start: 0, end: text.length } };
    });
    return { subject, settings, readings: distinct(this.readings) };
  }

  private add<A>(list: A[], item: A): void {
    list.push(item);
    this.undos.push(() => list.pop());
  }

  private keyOf(wire: Wire, cycle: number): number {
    return cycle * this.dataflow.wireCount + wire;
  }

  private bitAt(wire: Wire, cycle: number): Bit | undefined {
    return wire < 2 ? (wire as Bit) : this.bits.get(this.keyOf(wire, cycle));
  }
}
