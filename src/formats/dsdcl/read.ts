// Reads a DSDCL circuit as a design. Each declared instance is one component, however much logic its definition has;
// the rest of that logic is glue. The `observe` block becomes a trace of one cycle.

import { basename, extname } from "node:path";
import { type Design, plainDesign } from "../../model/design.ts";
import { InputError } from "../../model/errors.ts";
import type { Bus, Component, GateOp, Net, Netlist } from "../../model/netlist.ts";
import type { Source } from "../../model/source.ts";
import { type DsdclFile, type Expression, type Operator, parseDsdcl } from "./parse.ts";
import { type Instance, Wiring } from "./wiring.ts";

type Gate = Pick<Component, "op" | "operands">;

const GATES = { "~": "not", "*": "and", "+": "or", "@": "xor", "=": "xnor" } as const;
const INVERSES: Partial<Record<Operator, GateOp>> = { "*": "nand", "+": "nor", "@": "xnor", "=": "xor" };

const componentsOf = ({ name, definition, pins }: Instance, wiring: Wiring, newWire: () => number): Component[] => {
  const glue: Component[] = [];
  const wiresAt = (pin: string): Bus => wiring.netOf(pins.get(pin)!).wires;

  const busOf = (expression: Expression): Bus => {
    if ("pin" in expression) return wiresAt(expression.pin);
    const [gate, output] = [gateOf(expression), [newWire()]];
    glue.push({ name: `${name.text}#${glue.length + 1}`, path: [], span: name.span, role: "glue", ...gate, output });
    return output;
  };

  const gateOf = (expression: Expression): Gate => {
    if ("pin" in expression) return { op: "buf", operands: [busOf(expression)] };
    const { operator, operands } = expression;
    const [first, second] = operands;
    if (operator === "~" && "operator" in first && INVERSES[first.operator])
      return { op: INVERSES[first.operator]!, operands: first.operands.map(busOf) };
    if (operator === ">") return gateOf({ operator: "+", operands: [{ operator: "~", operands: [first] }, second] });
    return { op: GATES[operator], operands: operands.map(busOf) };
  };

  const values = definition.outputs.map(({ value }) => value);
  const gate: Gate = values.length === 1 ? gateOf(values[0]) : { op: "buf", operands: [values.flatMap(busOf)] };
  const output = definition.outputs.flatMap(({ terminal }) => wiresAt(terminal.pin));
  return [...glue, { name: name.text, path: [], span: name.span, ...gate, output }];
};

const observedIn = ({ observations }: DsdclFile, wiring: Wiring): Map<Net, string> => {
  const observed = new Map<Net, string>();
  for (const { terminal, value } of observations) {
    const net = wiring.netOf(wiring.pinAt(terminal));
    if ((observed.get(net) ?? value) !== value)
      throw new InputError(`\`${net.name}\` is observed to be both 0 and 1`, terminal.span);
    observed.set(net, value);
  }
  return observed;
};

export const readDsdcl = (source: Source): Design => {
  const file = parseDsdcl(source);
  const wiring = new Wiring(file);
  const { inputs, driven, instances } = wiring;

  let wireCount = 2 + inputs.length + driven.length;
  const components = [...instances.values()].flatMap((instance) => componentsOf(instance, wiring, () => wireCount++));
  const read = new Set(components.flatMap(({ operands }) => operands.flat()));
  const outputs = driven.filter(({ wires }) => !read.has(wires[0]));
  const name = basename(source.path, extname(source.path));
  const nets = [...new Set([...inputs, ...outputs, ...driven])];
  const netlist: Netlist = { name, wireCount, inputs, outputs, nets, components, defaultInit: "zero" };

  const observed = observedIn(file, wiring);
  const signals = nets.filter((net, index) => index < inputs.length || observed.has(net));
  const rows = [signals.map((net) => observed.get(net) ?? "x")];
  return {
    ...plainDesign(netlist, [source]),
    observation: observed.size > 0 ? { signals, rows } : undefined,
    settings: file.settings,
  };
};
