// A sequential circuit with named ports: what synthesis yields, and what the writers take.

import { Aig, type Lit } from "./aig.ts";
import { bitNames, type Signal } from "./signal.ts";

export interface Circuit {
  readonly name: string;
  readonly aig: Aig;
  /** Their bits are the graph's inputs, in order. */
  readonly inputs: readonly Signal[];
  readonly outputs: readonly Signal[];
}

export interface CircuitSize {
  readonly ands: number;
  readonly latches: number;
}

export const sizeOf = ({ aig }: Circuit): CircuitSize => ({ ands: aig.gateCount, latches: aig.latches.length });

export const bitsOf = (signals: readonly Signal[]): Lit[] => signals.flatMap((signal) => signal.bits);

/** The same circuit in a graph of its own, which holds only what the outputs depend on. */
export const compact = (circuit: Circuit): Circuit => {
  const aig = new Aig();
  const images = new Map<Lit, Lit>();
  const inputs = circuit.inputs.map((signal) => {
    const bits = bitNames(signal).map((name) => aig.input(name));
    signal.bits.forEach((bit, i) => images.set(bit, bits[i]));
    return { ...signal, bits };
  });
  const copy = circuit.aig.importer(aig, ({ lit, name }) => {
    if (!images.has(lit)) throw new Error(`an output depends on ${name}, which is no port`);
    return images.get(lit) as Lit;
  });
  const outputs = circuit.outputs.map((signal) => ({ ...signal, bits: signal.bits.map(copy) }));
  return { name: circuit.name, aig, inputs, outputs };
};
