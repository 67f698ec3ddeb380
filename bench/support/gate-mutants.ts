// Seeded mutants of `.bench` netlists with one gate changed, and random runs on which they differ from the original.

import { readBench } from "../../src/formats/bench.ts";
import { lower } from "../../src/model/lowering.ts";
import { Simulator } from "../../src/model/simulator.ts";
import { valueOf } from "../../src/model/trace.ts";

const KINDS = [
  ["AND", "NAND", "OR", "NOR", "XOR"],
  ["NOT", "BUFF"],
];

/** The text with one gate of another kind, and that gate's name. */
export const mutate = (text, random) => {
  const gates = [...text.matchAll(/^\s*(\S+)\s*=\s*(N?AND|N?OR|XOR|NOT|BUFF)(?=\s*\()/gim)];
  const { index, 0: whole, 1: gate, 2: kind } = gates[random.below(gates.length)];
  const others = KINDS.find((kinds) => kinds.includes(kind.toUpperCase())).filter(
    (each) => each !== kind.toUpperCase(),
  );
  const end = index + whole.length;
  return { gate, text: text.slice(0, end - kind.length) + others[random.below(others.length)] + text.slice(end) };
};

/** For a netlist's text, its ports and a function from 32 runs' inputs to their values, by cycle, port and bit. */
export const runnerOf = (text) => {
  const { aig, inputs, outputs } = lower(readBench({ path: "design.bench", text }));
  const simulator = new Simulator(aig);
  const signals = [...inputs, ...outputs.filter(({ name }) => !inputs.some((input) => input.name === name))];
  const run = (stimulus) => {
    simulator.reset();
    return stimulus.map((masks) => {
      aig.inputs.forEach(({ lit }, i) => simulator.setRuns(lit, masks[i]));
      simulator.settle();
      const row = signals.map(({ bits }) => bits.map((lit) => simulator.runs(lit)));
      simulator.clock();
      return row;
    });
  };
  return { signals, inputCount: aig.inputs.length, run };
};

/** Up to `count` traces of the original that the mutant fails, out of 256 random ones. */
export const failingTraces = (original, mutant, { count, cycles, random }) => {
  const traces = [];
  for (let batch = 0; batch < 8 && traces.length < count; batch++) {
    const stimulus = Array.from({ length: cycles }, () =>
      Array.from({ length: original.inputCount }, () => random.bits()),
    );
    const [right, wrong] = [original.run(stimulus), mutant.run(stimulus).flat(2)];
    const differing = right.flat(2).reduce((lanes, mask, i) => lanes | (mask ^ wrong[i]), 0);
    for (let lane = 0; lane < 32; lane++) {
      if (((differing >> lane) & 1) === 0) continue;
      const rows = right.map((row) => row.map((masks) => valueOf(masks.map((mask) => ((mask >> lane) & 1) === 1))));
      traces.push({ signals: original.signals, rows });
    }
  }
  return traces.slice(0, count);
};
