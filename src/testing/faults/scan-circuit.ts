// A design as a tester sees it: combinational logic between scan ports, and the lines in it that can be stuck. A line
// is an input's or a component's output bit (a stem), or one of the branches of a stem that is read more than once.

import { FALSE, type Lit, nodeOf, TRUE } from "../../model/aig.ts";
import { evaluationOrder } from "../../model/lowering.ts";
import { type Component, driversOf, type Netlist, type Wire } from "../../model/netlist.ts";
import { bitNames } from "../../model/signal.ts";
import { NetworkBuilder } from "./network-builder.ts";
import { faninsOf, inputLit, type Network, networkOf } from "./network.ts";
import { netsByRank, type ScanPorts, scanPortsOf } from "./scan-ports.ts";

export interface Line {
  /** A stem has its net's name. A branch is `net->reader`, with `#2` and so on if the reader has it twice. */
  readonly name: string;
  readonly lit: Lit;
  readonly wire: Wire;
  readonly isBranch: boolean;
  /** The component that drives a stem, or that reads a branch. Absent at the design's ports. */
  readonly component?: Component;
}

export interface ScanCircuit extends ScanPorts {
  readonly netlist: Netlist;
  /** Its inputs are the bits of `stimuli` and its outputs those of `responses`, each least significant first. */
  readonly network: Network;
  readonly lines: readonly Line[];
}

/** A wire has the name of a net that it is in, or else of the component that drives it. */
const wireNames = (netlist: Netlist): string[] => {
  const names = Array.from({ length: netlist.wireCount }, () => "");
  for (const net of netsByRank(netlist)) bitNames(net).forEach((name, i) => (names[net.wires[i]] ||= name));
  for (const { name, output } of netlist.components)
    output.forEach((wire, i) => (names[wire] ||= output.length > 1 ? `${name}[${i}]` : name));
  return names;
};

const isLiteral = ({ role, op, operands }: Component): boolean =>
  role === "constant" && op === "buf" && operands[0].every((wire) => wire < 2);

const readerCounts = ({ wireCount, components, outputs }: Netlist): Int32Array => {
  const counts = new Int32Array(wireCount);
  for (const { operands } of components) for (const bus of operands) for (const wire of bus) counts[wire]++;
  for (const { wires } of outputs) for (const wire of wires) counts[wire]++;
  return counts;
};

/** Verilog computes `count + 1` in 32 bits and drops most of them. Those have no name and no hardware, so no faults. */
const withoutPadding = (lines: readonly Line[], { nets }: Netlist, network: Network): Line[] => {
  const named = new Set(nets.flatMap(({ wires }) => wires));
  const isRead = Uint8Array.from(network.outputAt, (output) => Number(output >= 0));
  for (let node = network.size - 1; node > 0; node--)
    if (isRead[node]) for (const lit of faninsOf(network, node)) isRead[nodeOf(lit)] = 1;
  return lines.filter(({ lit, wire }) => named.has(wire) || isRead[nodeOf(lit)]);
};

export const scanCircuitOf = (netlist: Netlist): ScanCircuit => {
  const ports = scanPortsOf(netlist);
  const inputs = ports.stimuli.flatMap(({ wires }) => wires);
  const builder = new NetworkBuilder(inputs.length);
  const [names, readers, drivers] = [wireNames(netlist), readerCounts(netlist), driversOf(netlist)];
  const lits = new Int32Array(netlist.wireCount).fill(FALSE);
  lits[1] = TRUE;

  const lines: Line[] = [];
  const uses = new Map<string, number>();
  const addLine = (name: string, lit: Lit, wire: Wire, isBranch: boolean, component?: Component): void => {
    if (component?.role === "glue") return;
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    lines.push({ name: count > 1 ? `${name}#${count}` : name, lit, wire, isBranch, component });
  };
  const drive = (wire: Wire, lit: Lit): void => {
    lits[wire] = lit;
    addLine(names[wire], lit, wire, false, netlist.components[drivers[wire]]);
  };
  const read = (wire: Wire, reader?: Component): Lit => {
    if (nodeOf(lits[wire]) === 0 || readers[wire] === 1) return lits[wire];
    const branch = builder.and([lits[wire]]);
    addLine(`${names[wire]}->${reader?.name ?? "output"}`, branch, wire, true, reader);
    return branch;
  };

  inputs.forEach((wire, index) => drive(wire, inputLit(index)));
  for (const component of evaluationOrder(netlist)) {
    if (component.op === "register") continue;
    const operands = component.operands.map((bus) => bus.map((wire) => read(wire, component)));
    if (isLiteral(component)) component.output.forEach((wire, i) => (lits[wire] = operands[0][i]));
    else builder.build(component, operands).forEach((lit, i) => drive(component.output[i], lit));
  }
  const outputs = ports.responses.flatMap(({ wires, register }) => wires.map((wire) => read(wire, register)));
  const network = networkOf(inputs.length, builder.gates, outputs);
  return { ...ports, netlist, network, lines: withoutPadding(lines, netlist, network) };
};
