// A Moore machine, from a Mealy machine that expects its inputs one cycle late.

import { Aig } from "../model/aig.ts";
import { type Circuit, compact } from "../model/circuit.ts";

/** The circuit behind a register on each input, so that no output depends on an input of the same cycle. */
export const withRegisteredInputs = (circuit: Circuit): Circuit => {
  const aig = new Aig();
  const ports = new Map(circuit.aig.inputs.map(({ lit, name }) => [lit, aig.input(name)]));
  const copy = circuit.aig.importer(aig, ({ lit, name }) => aig.delay(ports.get(lit)!, false, `prev_${name}`));
  return compact({
    name: circuit.name,
    aig,
    inputs: circuit.inputs.map((signal) => ({ ...signal, bits: signal.bits.map((bit) => ports.get(bit)!) })),
    outputs: circuit.outputs.map((signal) => ({ ...signal, bits: signal.bits.map(copy) })),
  });
};
