// Thearling's controllability (CTM) and observability (OTM) of words, composed from the operators' coefficients: the
// first forwards from the inputs, the second backwards from the outputs. Both lie between 0 and 1, and 1 is best.

import type { Bus, Component } from "../../model/netlist.ts";
import type { Dataflow } from "../dataflow.ts";
import { type Coefficients, coefficientTable, variablesOf } from "./coefficients.ts";

/** Around a loop through registers the measures rise from 0 to a limit. This close to it is close enough. */
const TOLERANCE = 1e-6;
const MOST_ROUNDS = 1000;

const WIRING: Coefficients = { itc: 1, mitc: [1] };
const UNCONTROLLED: Coefficients = { itc: 0, mitc: [] };

export class Measures {
  /** The nodes whose outputs a tester can set and read. After a change, call `settle`. */
  readonly cuts = new Set<Component>();
  private readonly dataflow: Dataflow;
  private readonly coefficients: ReadonlyMap<Component, Coefficients>;
  /** By wire. */
  private readonly ctm: Float64Array;
  private readonly otm: Float64Array;

  constructor(dataflow: Dataflow) {
    const table = coefficientTable(dataflow.isUsed);
    const of = (node: Component): Coefficients =>
      node.op === "register" ? WIRING : node.op === "free" ? UNCONTROLLED : table(node);
    this.dataflow = dataflow;
    this.coefficients = new Map(dataflow.nodes.map((node) => [node, of(node)]));
    this.ctm = new Float64Array(dataflow.wireCount);
    this.otm = new Float64Array(dataflow.wireCount);
    for (const { wires } of dataflow.inputs) this.raise(this.ctm, wires, 1);
    for (const { wires } of dataflow.outputs) this.raise(this.otm, wires, 1);
    this.settle();
  }

  coefficientsOf(node: Component): Coefficients {
    return this.coefficients.get(node)!;
  }

  /** The mean over the bits that are used, or 0 if there is none. */
  controllability(bus: Bus): number {
    return this.mean(this.ctm, bus);
  }

  observability(bus: Bus): number {
    return this.mean(this.otm, bus);
  }

  settle(): void {
    const [forwards, backwards] = [this.dataflow.nodes, this.dataflow.nodes.toReversed()];
    const repeat = (nodes: readonly Component[], update: (node: Component) => boolean): void => {
      for (let round = 0; round < MOST_ROUNDS; round++) if (!nodes.map(update).includes(true)) return;
    };
    repeat(forwards, (node) => this.control(node));
    repeat(backwards, (node) => this.observe(node));
  }

  /** Updates the controllability of a node's output, and says whether it rose. */
  private control(node: Component): boolean {
    const composed = this.coefficientsOf(node).itc * this.controllability(node.operands.flat());
    return this.raise(this.ctm, node.output, this.cuts.has(node) ? 1 : composed);
  }

  /**
   * Updates the observability of a node's operands, and says whether one rose. An operand shows by what it explains
   * alone, and by what the operands explain only together, as far as the others can be controlled.
   */
  private observe(node: Component): boolean {
    if (this.cuts.has(node)) this.raise(this.otm, node.output, 1);
    const { itc, mitc } = this.coefficientsOf(node);
    const all = variablesOf(...node.operands);
    const together = Math.max(0, 1 - mitc.reduce((sum, share) => sum + share, 0));
    const rises = node.operands.map((bus, i) => {
      const own = new Set(bus);
      const others = all.filter((wire) => !own.has(wire));
      const help = (this.controllability(others) * others.length) / all.length;
      // A lone operand explains all of the output, so what counts is how much of it gets through.
      const passed = others.length === 0 ? itc : mitc[i] + together * help;
      return this.raise(this.otm, bus, this.observability(node.output) * passed);
    });
    return rises.includes(true);
  }

  private mean(measure: Float64Array, bus: Bus): number {
    const wires = variablesOf(bus).filter(this.dataflow.isUsed);
    return wires.length === 0 ? 0 : wires.reduce((sum, wire) => sum + measure[wire], 0) / wires.length;
  }

  private raise(measure: Float64Array, bus: Bus, value: number): boolean {
    const rose = bus.some((wire) => value > measure[wire] + TOLERANCE);
    for (const wire of bus) measure[wire] = Math.max(measure[wire], value);
    return rose;
  }
}
