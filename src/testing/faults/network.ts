// The logic that faults are simulated in: AND gates of any size and XOR gates, over literals as in an Aig. Unlike an
// Aig it shares and simplifies nothing, since two equal gates can fail apart.

import { type Lit, nodeOf } from "../../model/aig.ts";

export interface Gate {
  /** An AND gate with one fan-in is a buffer. An XOR gate has two. */
  readonly kind: "and" | "xor";
  readonly fanins: readonly Lit[];
}

/** Node 0 is the constant, the inputs follow, and every gate comes after its fan-ins. */
export interface Network {
  readonly size: number;
  readonly inputCount: number;
  /** No gate reads an output's node, and no two outputs share one, except for the constant. */
  readonly outputs: readonly Lit[];
  /** For each node, its index in `outputs`, or -1. */
  readonly outputAt: Int32Array;
  readonly isXor: Uint8Array;
  readonly levels: Int32Array;
  /** A node's fan-ins are the literals from `faninStart[node]` up to `faninStart[node + 1]`. */
  readonly fanins: Int32Array;
  readonly faninStart: Int32Array;
  /** The nodes that read each node, laid out likewise. */
  readonly fanouts: Int32Array;
  readonly fanoutStart: Int32Array;
}

/** A stuck-at fault, as the literal that is stuck at false. A test makes it true, and lets an output show that. */
export type Fault = Lit;

/** The value of an input that a pattern leaves open. */
export const X = 2;

/** For each input 0, 1 or `X`. */
export type Pattern = Uint8Array;

export const inputLit = (index: number): Lit => 2 * (index + 1);
export const inputIndex = (lit: Lit): number => nodeOf(lit) - 1;

export const faninsOf = ({ fanins, faninStart }: Network, node: number): Int32Array =>
  fanins.subarray(faninStart[node], faninStart[node + 1]);

export const fanoutsOf = ({ fanouts, fanoutStart }: Network, node: number): Int32Array =>
  fanouts.subarray(fanoutStart[node], fanoutStart[node + 1]);

/** The gate that reads a node, if it is read just once, or else 0. */
export const soleReader = ({ fanouts, fanoutStart }: Network, node: number): number =>
  fanoutStart[node + 1] - fanoutStart[node] === 1 ? fanouts[fanoutStart[node]] : 0;

const packed = (lists: readonly (readonly number[])[]): [items: Int32Array, starts: Int32Array] => {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (starts[i + 1] = starts[i] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, i) => items.set(list, starts[i]));
  return [items, starts];
};

export const networkOf = (inputCount: number, gates: readonly Gate[], outputs: readonly Lit[]): Network => {
  const size = 1 + inputCount + gates.length;
  const [isXor, levels, outputAt] = [new Uint8Array(size), new Int32Array(size), new Int32Array(size).fill(-1)];
  const reads = Array.from({ length: size }, (_, node) =>
    node > inputCount ? gates[node - inputCount - 1].fanins : [],
  );
  const readers = reads.map((): number[] => []);
  for (let node = inputCount + 1; node < size; node++) {
    isXor[node] = Number(gates[node - inputCount - 1].kind === "xor");
    for (const lit of reads[node]) {
      readers[nodeOf(lit)].push(node);
      levels[node] = Math.max(levels[node], levels[nodeOf(lit)] + 1);
    }
  }
  outputs.forEach((lit, index) => (outputAt[nodeOf(lit)] = index));
  const [[fanins, faninStart], [fanouts, fanoutStart]] = [packed(reads), packed(readers)];
  return { size, inputCount, outputs, outputAt, isXor, levels, fanins, faninStart, fanouts, fanoutStart };
};
