// Builds the gates of a network, component by component.

import { Aig, FALSE, type Lit, nodeOf, not } from "../../model/aig.ts";
import type { Component, GateOp } from "../../model/netlist.ts";
import { operate } from "../../model/operations.ts";
import type { Word } from "../../model/word.ts";
import { type Gate, inputLit } from "./network.ts";

type Primitive = (builder: NetworkBuilder, bits: Lit[]) => Lit;

/** An inverter or a buffer needs no node, as its faults are those of the line that it reads. */
const PRIMITIVES: Record<GateOp, Primitive> = {
  and: (builder, bits) => builder.and(bits),
  nand: (builder, bits) => not(builder.and(bits)),
  or: (builder, bits) => not(builder.and(bits.map(not))),
  nor: (builder, bits) => builder.and(bits.map(not)),
  xor: (builder, bits) => builder.xor(bits),
  xnor: (builder, bits) => not(builder.xor(bits)),
  buf: (_, [bit]) => bit,
  not: (_, [bit]) => not(bit),
};

export class NetworkBuilder {
  readonly gates: Gate[] = [];
  private readonly inputCount: number;

  constructor(inputCount: number) {
    this.inputCount = inputCount;
  }

  and(fanins: readonly Lit[]): Lit {
    return this.add({ kind: "and", fanins });
  }

  xor(fanins: readonly Lit[]): Lit {
    return fanins.reduce((a, b) => this.add({ kind: "xor", fanins: [a, b] }));
  }

  /** The output of a component that is no register. Each bit is on a node of its own, where it can fail alone. */
  build(component: Component, operands: readonly Word[]): Word {
    const primitive = PRIMITIVES[component.op as GateOp] as Primitive | undefined;
    if (!primitive) return this.expand(component, operands).map((lit) => this.and([lit]));
    return component.output.map((_, i) => {
      const bits = operands.map((word) => word[i]);
      const lit = primitive(this, bits);
      return nodeOf(lit) === 0 ? this.and([lit]) : lit;
    });
  }

  /** The inside of a word-level operator. A value that the design leaves free is taken as zero. */
  private expand(component: Component, operands: readonly Word[]): Word {
    if (component.op === "free") return component.output.map(() => FALSE);
    const aig = new Aig();
    const images = new Map([[0, FALSE]]);
    const image = (lit: Lit): Lit => images.get(nodeOf(lit))! ^ (lit & 1);
    const standIn = (lit: Lit): Lit => {
      if (nodeOf(lit) === 0) return lit;
      const input = aig.input("");
      images.set(nodeOf(input), lit);
      return input;
    };
    const standIns = operands.map((word) => word.map(standIn));
    const result = operate(aig, component, standIns);
    for (const node of aig.cone(result))
      if (aig.isGate(node)) images.set(node, this.and([image(aig.left(node)), image(aig.right(node))]));
    return result.map(image);
  }

  private add(gate: Gate): Lit {
    return inputLit(this.inputCount + this.gates.push(gate) - 1);
  }
}
