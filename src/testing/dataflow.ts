// A design as a graph of word-level operators. Buffers and fixed shifts become wiring, and bits that are constant or
// that reach no output are taken out, so that `y[7:0] = 1 - a` is an 8-bit operator although Verilog makes it 32 wide.

import { TRUE } from "../model/aig.ts";
import { reachable } from "../model/graph.ts";
import { evaluationOrder, lower } from "../model/lowering.ts";
import { type Bus, type Component, driversOf, type Net, type Netlist, type Op, type Wire } from "../model/netlist.ts";
import { valueOf } from "../model/word.ts";
import { distinctNamer, netsByRank } from "./faults/scan-ports.ts";

export interface Dataflow {
  readonly wireCount: number;
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly nets: readonly Net[];
  /** Each after those that it reads within a cycle. Where it is a net, it has that net's name. */
  readonly nodes: readonly Component[];
  /** The nodes that compute something which a test must exercise. */
  readonly operators: readonly Component[];
  driverOf(wire: Wire): Component | undefined;
  readersOf(wire: Wire): readonly Component[];
  /** Whether a wire is no constant and leads to an output. */
  isUsed(wire: Wire): boolean;
}

/** Each output bit of these depends on the operands' bits at its own position, and on a multiplexer's select. */
export const BITWISE: readonly Op[] = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not", "mux", "register"];
/** Each output bit of these depends on the bits at its own position and below. */
const RIPPLING: readonly Op[] = ["add", "sub", "mul", "neg"];

/** A `case` is a chain of multiplexers whose selects exclude each other, so none of them is an operator on its own. */
const isOperator = ({ op, role, operands }: Component, driverOf: Dataflow["driverOf"]): boolean => {
  if (op === "register" || op === "free" || role === "glue") return false;
  const isLink = (node?: Component): boolean => node?.op === "mux" && node.role === "glue";
  return !(op === "mux" && role === "branch" && operands[2].map(driverOf).some(isLink));
};

const isSelect = ({ op }: Component, operand: number): boolean => op === "mux" && operand === 0;

/** The wires that a component's output merely repeats, if it does. */
const wiringOf = ({ op, signed }: Component, [value, amount]: readonly Bus[]): Bus | undefined => {
  if (op === "buf") return value;
  const distance = op === "shl" || op === "shr" ? valueOf(amount) : undefined;
  if (distance === undefined) return undefined;
  if (op === "shl") return value.map((_, i) => value[i - Number(distance)] ?? 0);
  return value.map((_, i) => value[i + Number(distance)] ?? (signed ? value.at(-1)! : 0));
};

/** For each wire, the constant or the wire that it repeats. */
const sourcesOf = (netlist: Netlist, order: readonly Component[]): Int32Array => {
  const sources = new Int32Array(netlist.wireCount).map((_, wire) => wire);
  const { wordOf } = lower(netlist);
  for (const component of order) {
    const { operands, output } = component;
    const wiring =
      wiringOf(
        component,
        operands.map((bus) => bus.map((wire) => sources[wire])),
      ) ?? output;
    wordOf(output).forEach((lit, i) => (sources[output[i]] = lit <= TRUE ? lit : wiring[i]));
  }
  return sources;
};

/** The operands' wires that an output bit depends on. */
const supportOf = (component: Component, position: number): Bus =>
  component.operands.flatMap((bus, i) => {
    if (BITWISE.includes(component.op)) return isSelect(component, i) ? bus : bus[position];
    return RIPPLING.includes(component.op) ? bus.slice(0, position + 1) : bus;
  });

const trimmed = (component: Component, used: ReadonlySet<Wire>): Component => {
  const { op, operands, output } = component;
  if (!BITWISE.includes(op) && !RIPPLING.includes(op)) return component;
  const width = output.findLastIndex((wire) => used.has(wire)) + 1;
  const cut = (bus: Bus): Bus =>
    bus.slice(0, width).map((wire, i) => (RIPPLING.includes(op) || used.has(output[i]) ? wire : 0));
  return {
    ...component,
    operands: operands.map((bus, i) => (isSelect(component, i) ? bus : cut(bus))),
    output: output.slice(0, width),
  };
};

/** Whether a net is a node's output, as far as that is used. */
export const carries = (net: Net, { output }: Component, isUsed: (wire: Wire) => boolean): boolean =>
  output.every((wire, i) => !isUsed(wire) || net.wires[i] === wire) && !net.wires.slice(output.length).some(isUsed);

export const dataflowOf = (netlist: Netlist): Dataflow => {
  const order = evaluationOrder(netlist);
  const sources = sourcesOf(netlist, order);
  const moved = (bus: Bus): Bus => bus.map((wire) => sources[wire]);
  const movedNet = (net: Net): Net => ({ ...net, wires: moved(net.wires) });
  const components = order.map((component) => ({ ...component, operands: component.operands.map(moved) }));
  const drivers = driversOf({ ...netlist, components });
  const outputs = netlist.outputs.map(movedNet);
  const used = reachable(
    outputs.flatMap(({ wires }) => wires),
    (wire) =>
      drivers[wire] < 0 ? [] : supportOf(components[drivers[wire]], components[drivers[wire]].output.indexOf(wire)),
  );
  const isUsed = (wire: Wire): boolean => wire > 1 && used.has(wire);

  const names = new Map<number, string>();
  for (const net of netsByRank(netlist).map(movedNet)) {
    const driver = drivers[net.wires.find(isUsed) ?? 0];
    if (driver >= 0 && !names.has(driver) && carries(net, components[driver], isUsed)) names.set(driver, net.name);
  }
  const ownName = distinctNamer(netlist);
  const nodes = components.map((component, i) =>
    component.output.some(isUsed)
      ? { ...trimmed(component, used), name: names.get(i) ?? ownName(component) }
      : undefined,
  );
  const readers = Array.from({ length: netlist.wireCount }, (): Component[] => []);
  for (const node of nodes) for (const wire of new Set(node?.operands.flat())) readers[wire].push(node!);
  const live = nodes.filter((node) => node !== undefined);
  const driverOf = (wire: Wire): Component | undefined => nodes[drivers[wire]];
  return {
    wireCount: netlist.wireCount,
    inputs: netlist.inputs,
    outputs,
    nets: netlist.nets.map(movedNet),
    nodes: live,
    operators: live.filter((node) => isOperator(node, driverOf)),
    driverOf,
    readersOf: (wire) => readers[wire],
    isUsed,
  };
};
