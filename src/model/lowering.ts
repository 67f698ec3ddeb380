// From a netlist to and-inverter logic, with chosen components cut open.

import { Aig, FALSE, type Latch, type Lit, TRUE } from "./aig.ts";
import type { Circuit } from "./circuit.ts";
import { InputError } from "./errors.ts";
import { postOrder } from "./graph.ts";
import { type Bus, type Component, driversOf, type Net, type Netlist } from "./netlist.ts";
import { operate } from "./operations.ts";
import { bitNames, type Signal } from "./signal.ts";
import type { Word } from "./word.ts";

export interface LoweringOptions {
  /** The graph to build in. By default a new one. */
  readonly aig?: Aig;
  /** How registers without a declared value start. */
  readonly init?: "zero" | "free";
  /** What drives an input port. By default, or on `undefined`, new inputs of the graph. */
  readonly input?: (port: Net) => Word | undefined;
  /**
   * What the rest of the design sees of a component, given its normal output. A register's `operands` are empty,
   * since they are not built yet.
   */
  readonly cut?: (component: Component, normal: Word, operands: readonly Word[]) => Word | undefined;
}

export interface Lowered extends Circuit {
  readonly registers: ReadonlyMap<Component, readonly Latch[]>;
  wordOf(bus: Bus): Word;
  signalOf(net: Net): Signal;
}

/** The components, each after those that it reads within a cycle. */
export const evaluationOrder = (netlist: Netlist): Component[] => {
  const { components } = netlist;
  const drivers = driversOf(netlist);
  const reads = (index: number): number[] =>
    components[index].op === "register"
      ? []
      : components[index].operands.flatMap((bus) => bus.map((wire) => drivers[wire])).filter((driver) => driver >= 0);
  const order = postOrder(components.keys(), reads);
  const done = new Uint8Array(components.length);
  for (const index of order) {
    const { name, span } = components[index];
    if (reads(index).some((driver) => !done[driver]))
      throw new InputError(`\`${name}\` is on a combinational loop`, span);
    done[index] = 1;
  }
  return order.map((index) => components[index]);
};

export const lower = (netlist: Netlist, options: LoweringOptions = {}): Lowered => {
  const { aig = new Aig(), init = netlist.defaultInit } = options;
  const lits = new Int32Array(netlist.wireCount).fill(FALSE);
  lits[1] = TRUE;
  const wordOf = (bus: Bus): Lit[] => bus.map((wire) => lits[wire]);
  const drive = (bus: Bus, word: Word): void => bus.forEach((wire, i) => (lits[wire] = word[i]));
  const signalOf = ({ name, range, signed, wires }: Net): Signal => ({ name, range, signed, bits: wordOf(wires) });

  const registers = new Map<Component, Latch[]>();
  const stateOf = (register: Component): Word => {
    const { name, output } = register;
    const start = (i: number): boolean | undefined => register.init?.[i] ?? (init === "zero" ? false : undefined);
    registers.set(
      register,
      output.map((_, i) => aig.latch(output.length > 1 ? `${name}[${i}]` : name, start(i))),
    );
    return registers.get(register)!.map(({ lit }) => lit);
  };

  for (const port of netlist.inputs)
    drive(port.wires, options.input?.(port) ?? bitNames(port).map((name) => aig.input(name)));
  for (const component of evaluationOrder(netlist)) {
    const operands = component.op === "register" ? [] : component.operands.map(wordOf);
    const normal = component.op === "register" ? stateOf(component) : operate(aig, component, operands);
    drive(component.output, options.cut?.(component, normal, operands) ?? normal);
  }
  for (const [{ operands }, latches] of registers) wordOf(operands[0]).forEach((next, i) => (latches[i].next = next));

  const [inputs, outputs] = [netlist.inputs.map(signalOf), netlist.outputs.map(signalOf)];
  return { name: netlist.name, aig, inputs, outputs, registers, wordOf, signalOf };
};
