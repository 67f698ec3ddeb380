// What a tester sets and reads when every register is on a scan chain: the columns of a table of patterns.

import type { Bus, Component, Net, Netlist } from "../../model/netlist.ts";
import { rangeFor } from "../../model/signal.ts";

export interface ScanPort extends Net {
  /** The register whose state, or next state, it is. Absent for a port of the design. */
  readonly register?: Component;
  /** An output that is an input or a state under the same name. Tables may leave it out. */
  readonly isEcho?: boolean;
}

export interface ScanPorts {
  /** The inputs, then the state of each register. */
  readonly stimuli: readonly ScanPort[];
  /** The outputs, then the next state of each register. */
  readonly responses: readonly ScanPort[];
}

/** The nets in the order in which their names are preferred: ports, then from the top module downwards. */
export const netsByRank = ({ inputs, outputs, nets }: Netlist): Net[] => {
  const depth = ({ name }: Net): number => name.split(".").length;
  return [...inputs, ...outputs, ...nets.toSorted((a, b) => depth(a) - depth(b))];
};

/** Names a component whose output is no net. A net may have its name all the same, as one behind a reset does. */
export const distinctNamer = ({ nets }: Netlist): ((component: Component) => string) => {
  const taken = new Set(nets.map(({ name }) => name));
  return ({ name, op }) => (taken.has(name) ? `${name}.${op}` : name);
};

/** Each port has a name of its own: that of its net where it can, and else one such as `state.next`. */
export const scanPortsOf = (netlist: Netlist): ScanPorts => {
  const netOn = new Map(
    netsByRank(netlist)
      .toReversed()
      .map((net) => [net.wires.join(), net]),
  );
  const taken = new Set(netlist.inputs.map(({ name }) => name));
  const portFor = (net: Net | undefined, wires: Bus, fallback: string): Net => {
    const port = net && !taken.has(net.name) ? net : { name: fallback, range: rangeFor(wires.length), wires };
    taken.add(port.name);
    return port;
  };

  const ownName = distinctNamer(netlist);
  const states = netlist.components
    .filter(({ op }) => op === "register")
    .map((register) => ({
      ...portFor(netOn.get(register.output.join()), register.output, ownName(register)),
      register,
    }));
  const outputs = netlist.outputs.map((net) =>
    taken.has(net.name) ? { ...net, name: `${net.name}.out`, isEcho: true } : portFor(net, net.wires, net.name),
  );
  const nextStates = states.map(({ name, register }) => {
    const [wires] = register.operands;
    return { ...portFor(netOn.get(wires.join()), wires, `${name}.next`), register };
  });
  return { stimuli: [...netlist.inputs, ...states], responses: [...outputs, ...nextStates] };
};
