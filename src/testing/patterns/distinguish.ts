// Finds an input under which two suspects would give different outputs, or proves that there is none.

import { didYouMean, InputError } from "../../model/errors.ts";
import type { Bus } from "../../model/netlist.ts";
import { bitNames } from "../../model/signal.ts";
import { FaultSimulator } from "../faults/fault-simulator.ts";
import { type Network, type Pattern, X } from "../faults/network.ts";
import type { Line, ScanCircuit } from "../faults/scan-circuit.ts";
import { DEFAULT_CONFLICTS } from "./classify.ts";
import { responsesTo } from "./grade.ts";
import { type Defect, separate } from "./miter.ts";

export interface Separation {
  readonly pattern: Pattern;
  /** The outputs with each suspect at fault. */
  readonly responses: readonly [Pattern, Pattern];
}

/** A line by its own name, or by that of a component or of another net on the same wire. */
const lineNamed = ({ lines, netlist }: ScanCircuit, name: string): Line => {
  const named = lines.find((line) => line.name === name);
  if (named) return named;
  const buses = new Map<string, Bus>(netlist.components.map((component) => [component.name, component.output]));
  for (const net of netlist.nets) {
    buses.set(net.name, net.wires);
    bitNames(net).forEach((bit, i) => buses.set(bit, [net.wires[i]]));
  }
  const stems = lines.filter(({ wire, isBranch }) => !isBranch && buses.get(name)?.includes(wire));
  if (stems.length === 1) return stems[0];
  if (stems.length > 1)
    throw new InputError(`\`${name}\` has ${stems.length} bits; name one, such as \`${stems[0].name}\``);
  throw new InputError(
    `the design has no line \`${name}\`${didYouMean(
      name,
      lines.map((line) => line.name),
    )}`,
  );
};

/** The defect that a name stands for: `carry/0` and `carry/1` are stuck, and plain `carry` is inverted. */
export const defectNamed = (circuit: ScanCircuit, suspect: string): Defect => {
  const [, name, value] = /^(.*?)(?:\/([01]))?$/s.exec(suspect)!;
  return { fault: lineNamed(circuit, name).lit ^ Number(value ?? 0), inverted: value === undefined };
};

const responseWith = (network: Network, pattern: Pattern, { fault, inverted }: Defect): Pattern => {
  const [response] = responsesTo(network, [pattern]);
  const simulator = new FaultSimulator(network);
  simulator.load([pattern]);
  for (const each of inverted ? [fault, fault ^ 1] : [fault])
    for (const { output } of simulator.failures(each)) response[output] ^= 1;
  return response;
};

export const distinguish = (
  network: Network,
  [one, other]: readonly [Defect, Defect],
  conflicts = DEFAULT_CONFLICTS,
): Separation | "none" | "unknown" => {
  const found = separate(network, [one, other], conflicts);
  if (typeof found === "string") return found;
  const pattern = found.map((value) => (value === X ? 0 : value));
  return { pattern, responses: [responseWith(network, pattern, one), responseWith(network, pattern, other)] };
};
