// The stuck-at faults of a circuit, collapsed into classes that no pattern can tell apart. On a line that only an AND
// gate reads, stuck at false is the same as the gate stuck at false; a buffer passes on both faults.

import { nodeOf, not } from "../../model/aig.ts";
import { faninsOf, type Fault, type Network, soleReader } from "./network.ts";
import type { Line, ScanCircuit } from "./scan-circuit.ts";

export interface StuckAt {
  readonly line: Line;
  readonly value: 0 | 1;
}

export interface FaultClass {
  /** The member that is nearest to the outputs. */
  readonly fault: Fault;
  readonly members: readonly StuckAt[];
}

/** Such as `carry/0`. */
export const nameOf = ({ line, value }: StuckAt): string => `${line.name}/${value}`;

export const faultOf = ({ line, value }: StuckAt): Fault => line.lit ^ value;

const representatives = (network: Network): Int32Array => {
  const leaders = new Int32Array(2 * network.size).map((_, fault) => fault);
  for (let gate = network.size - 1; gate > network.inputCount; gate--) {
    if (network.isXor[gate]) continue;
    const fanins = faninsOf(network, gate);
    for (const lit of fanins) {
      if (soleReader(network, nodeOf(lit)) !== gate) continue;
      leaders[lit] = leaders[2 * gate];
      if (fanins.length === 1) leaders[not(lit)] = leaders[not(2 * gate)];
    }
  }
  return leaders;
};

export const faultClassesOf = ({ network, lines }: ScanCircuit): FaultClass[] => {
  const leaders = representatives(network);
  const classes = new Map<Fault, StuckAt[]>();
  for (const line of lines)
    for (const value of [0, 1] as const) {
      const fault = leaders[faultOf({ line, value })];
      if (!classes.has(fault)) classes.set(fault, []);
      classes.get(fault)!.push({ line, value });
    }
  return Array.from(classes, ([fault, members]) => ({ fault, members }));
};
