// Runs a netlist on a stimulus, with unknowns: in each cycle apply the inputs, settle, read the nets, and clock.

import { lower } from "./lowering.ts";
import type { Net, Netlist } from "./netlist.ts";
import { Simulator } from "./simulator.ts";
import { bitOf, type Row, type Value } from "./trace.ts";

/** Whether no bit is known in both values, and different. */
export const agree = (a: Value, b: Value): boolean =>
  a === b || [...a].every((digit, i) => digit === b[i] || digit === "x" || b[i] === "x");

/** Each row of a stimulus, which starts with the netlist's inputs, and beside it the values of some nets. */
export function* simulate(
  netlist: Netlist,
  stimulus: Iterable<Row>,
  nets: readonly Net[],
): Iterable<[given: Row, values: Row]> {
  const { aig, inputs, wordOf } = lower(netlist);
  const simulator = new Simulator(aig);
  const words = nets.map(({ wires }) => wordOf(wires));
  const read = (word: readonly number[]): Value => {
    let value = "";
    for (let i = word.length - 1; i >= 0; i--) {
      const bit = simulator.value(word[i]);
      value += bit === undefined ? "x" : bit ? "1" : "0";
    }
    return value;
  };
  for (const given of stimulus) {
    inputs.forEach(({ bits }, column) => bits.forEach((lit, i) => simulator.set(lit, bitOf(given[column], i))));
    simulator.settle();
    yield [given, words.map(read)];
    simulator.clock();
  }
}
