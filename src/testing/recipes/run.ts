// A design over the cycles of a recipe, as logic that is built only as far as it is asked for. Registers start unknown.

import type { Aig, Lit } from "../../model/aig.ts";
import type { Bus, Component, Wire } from "../../model/netlist.ts";
import { operate } from "../../model/operations.ts";
import type { Word } from "../../model/word.ts";
import type { Dataflow } from "../dataflow.ts";

export interface Stimulus {
  readonly firstCycle: number;
  /** What an input has, or what a scan point puts in place of a node's result. */
  applied(wire: Wire, cycle: number): Lit | undefined;
}

/** The bits of one node's result that are wrong in cycle 0. */
export interface Corruption {
  readonly node: Component;
  readonly errors: Word;
}

export class Run {
  private readonly dataflow: Dataflow;
  private readonly aig: Aig;
  private readonly stimulus: Stimulus;
  private readonly corruption?: Corruption;
  private readonly results = new Map<Component, Map<number, Word>>();

  constructor(dataflow: Dataflow, aig: Aig, stimulus: Stimulus, corruption?: Corruption) {
    this.dataflow = dataflow;
    this.aig = aig;
    this.stimulus = stimulus;
    this.corruption = corruption;
  }

  /** What the readers of a bus see. */
  seen(bus: Bus, cycle: number): Word {
    return bus.map((wire) => {
      const applied = wire < 2 ? wire : this.stimulus.applied(wire, cycle);
      if (applied !== undefined) return applied;
      const driver = this.dataflow.driverOf(wire)!;
      return this.result(driver, cycle)[driver.output.indexOf(wire)];
    });
  }

  /** What a node computes. */
  result(root: Component, rootCycle: number): Word {
    for (const stack: [Component, number][] = [[root, rootCycle]]; stack.length > 0;) {
      const [node, cycle] = stack.at(-1)!;
      const waiting = this.isBuilt(node, cycle) ? [] : this.unbuiltSources(node, cycle);
      stack.push(...waiting);
      if (waiting.length > 0) continue;
      stack.pop();
      if (this.isBuilt(node, cycle)) continue;
      if (!this.results.has(node)) this.results.set(node, new Map());
      this.results.get(node)!.set(cycle, this.compute(node, cycle));
    }
    return this.results.get(root)!.get(rootCycle)!;
  }

  private isBuilt(node: Component, cycle: number): boolean {
    return this.results.get(node)?.has(cycle) ?? false;
  }

  private unbuiltSources({ op, operands }: Component, cycle: number): [Component, number][] {
    const when = op === "register" ? cycle - 1 : cycle;
    if (when < this.stimulus.firstCycle) return [];
    const wires = operands.flat().filter((wire) => wire > 1 && this.stimulus.applied(wire, when) === undefined);
    const drivers = new Set(wires.map((wire) => this.dataflow.driverOf(wire)!));
    return [...drivers].filter((driver) => !this.isBuilt(driver, when)).map((driver) => [driver, when]);
  }

  private compute(node: Component, cycle: number): Word {
    const { aig, corruption } = this;
    if (node.op === "register")
      return cycle > this.stimulus.firstCycle
        ? this.seen(node.operands[0], cycle - 1)
        : node.output.map(() => aig.input(node.name));
    const operands = node.operands.map((bus) => this.seen(bus, cycle));
    const result = operate(aig, node, operands);
    if (corruption?.node !== node || cycle !== 0) return result;
    return result.map((bit, i) => aig.xor(bit, corruption.errors[i]));
  }
}
