// Two designs with the same registers are equivalent if their outputs and next states agree in every state. So they
// can be compared as combinational logic, where even a fault that takes 2³² cycles to show is seen at once.

import type { Component, Net, Netlist } from "../model/netlist.ts";
import { rangeFor } from "../model/signal.ts";
import { Inquiry } from "./inquiry.ts";

const registersOf = ({ components }: Netlist): Component[] => components.filter(({ op }) => op === "register");

const keysOf = (netlist: Netlist): string =>
  registersOf(netlist)
    .map(({ name, output, init }) => JSON.stringify([name, output.map((_, i) => init?.[i] ?? netlist.defaultInit)]))
    .toSorted()
    .join();

const portsOf = ({ inputs }: Netlist): string => `${inputs.map(({ name }) => name).toSorted()}`;

const opened = (netlist: Netlist): Netlist => {
  const port = (name: string, wires: Net["wires"]): Net => ({ name, range: rangeFor(wires.length), wires });
  const registers = registersOf(netlist);
  return {
    ...netlist,
    inputs: [...netlist.inputs, ...registers.map(({ name, output }) => port(`state of ${name}`, output))],
    outputs: [...netlist.outputs, ...registers.map(({ name, operands }) => port(`next of ${name}`, operands[0]))],
    components: netlist.components.filter(({ op }) => op !== "register"),
  };
};

/** The combinational inquiry, if the golden design has registers of the same names, widths and starts. */
export const scanOf = ({ setting }: Inquiry): Inquiry | undefined => {
  const [{ netlist }, golden] = [setting, setting.evidence.golden?.netlist];
  if (!golden || keysOf(netlist) === "" || keysOf(netlist) !== keysOf(golden) || portsOf(netlist) !== portsOf(golden))
    return undefined;
  const evidence = { golden: { netlist: opened(golden) }, reset: "none" };
  const inquiry = new Inquiry({ ...setting, netlist: opened(netlist), evidence, counterexamples: [] });
  return inquiry.withstands([]) ? undefined : inquiry;
};
