// How much information an operator passes on when its operands are uniformly random, after Thearling, "Techniques for
// Automatic Test Knowledge Extraction from Compiled Circuits", §4. Small operators are enumerated. For a wide one, two
// narrow copies are, and their entropies are extrapolated.

import { Aig, type Lit } from "../../model/aig.ts";
import type { Bus, Component, Wire } from "../../model/netlist.ts";
import { operate } from "../../model/operations.ts";
import { Random } from "../../model/random.ts";
import { Simulator } from "../../model/simulator.ts";

export interface Coefficients {
  /** The information transmission coefficient: the output's entropy, for each bit of input. */
  readonly itc: number;
  /** For each operand, the share of the output's entropy that it explains alone. */
  readonly mitc: readonly number[];
}

/** An operator, and for each bit of its output whether it is used. */
interface Model {
  readonly component: Component;
  readonly used: readonly boolean[];
}

/** In bits: the output's entropy, and then its mutual information with each operand. */
type Information = number[];

const EXACT_BITS = 17;
const NARROW_BITS = [9, 13];
const COUNTING_RUNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** The distinct wires of some buses, without the constants. */
export const variablesOf = (...buses: readonly Bus[]): Wire[] => [...new Set(buses.flat())].filter((wire) => wire > 1);

const sizeOf = ({ component }: Model): number => variablesOf(...component.operands).length;

const entropyOf = (samples: Float64Array): number => {
  const sorted = samples.toSorted();
  let entropy = 0;
  for (let start = 0, end = 1; start < sorted.length; end++) {
    if (sorted[end] === sorted[start]) continue;
    const share = (end - start) / sorted.length;
    entropy -= share * Math.log2(share);
    start = end;
  }
  return entropy;
};

/** For each word and each input, a number that stands for the word's value. Too many inputs are sampled instead. */
const tabulate = (aig: Aig, words: readonly (readonly Lit[])[]): Float64Array[] => {
  const [simulator, random] = [new Simulator(aig), new Random()];
  const isExact = aig.inputs.length <= EXACT_BITS;
  const blocks = 2 ** Math.max(0, (isExact ? aig.inputs.length : NARROW_BITS[1]) - 5);
  const weights = words.map((word) => word.map(() => random.bits() * 2 ** 12 + random.below(2 ** 12)));
  const tables = words.map(() => new Float64Array(32 * blocks));
  for (let block = 0; block < blocks; block++) {
    aig.inputs.forEach(({ lit }, i) =>
      simulator.setRuns(lit, isExact ? (COUNTING_RUNS[i] ?? -((block >> (i - 5)) & 1)) : random.bits()),
    );
    simulator.settle();
    words.forEach((word, w) =>
      word.forEach((lit, i) => {
        const runs = simulator.runs(lit);
        for (let run = 0; run < 32; run++) tables[w][32 * block + run] += ((runs >> run) & 1) * weights[w][i];
      }),
    );
  }
  return tables;
};

const enumerate = ({ component, used }: Model): Information => {
  const aig = new Aig();
  const lits = new Map(variablesOf(...component.operands).map((wire) => [wire, aig.input("")]));
  const words = component.operands.map((bus) => bus.map((wire) => lits.get(wire) ?? wire));
  const result = operate(aig, component, words).filter((_, i) => used[i]);
  const [output, ...operands] = tabulate(aig, [result, ...words]);
  const entropy = entropyOf(output);
  const shared = (operand: Float64Array): number =>
    Math.max(0, entropy + entropyOf(operand) - entropyOf(operand.map((value, i) => value + output[i])));
  return [entropy, ...operands.map(shared)];
};

/** The same operator on evenly spaced bit positions, as many as give it at most `bits` of input. */
const narrowed = (model: Model, bits: number): Model => {
  const { op, operands, output } = model.component;
  const full = operands[op === "mux" ? 1 : 0].length;
  for (let width = Math.min(full, 2 * bits); width >= 1; width--) {
    const spaced = <A>(items: readonly A[]): readonly A[] =>
      items.length === full ? Array.from({ length: width }, (_, i) => items[Math.floor((i * full) / width)]) : items;
    const isAmount = (i: number): boolean => i === 1 && (op === "shl" || op === "shr");
    const buses = operands.map((bus, i) => (isAmount(i) ? bus.slice(0, Math.ceil(Math.log2(width))) : spaced(bus)));
    const copy = {
      component: { ...model.component, operands: buses, output: spaced(output) },
      used: spaced(model.used),
    };
    if (sizeOf(copy) <= bits) return copy;
  }
  return model;
};

/** What grows with the width is continued in a straight line, and what shrinks by a constant ratio. */
const extrapolate = (model: Model): Information => {
  const [small, large] = NARROW_BITS.map((bits) => narrowed(model, bits));
  if (sizeOf(small) >= sizeOf(large) || sizeOf(small) === 0) return enumerate(large);
  const steps = (sizeOf(model) - sizeOf(large)) / (sizeOf(large) - sizeOf(small));
  const before = enumerate(small);
  return enumerate(large).map((after, i) =>
    after >= before[i] ? after + steps * (after - before[i]) : after * (after / before[i]) ** steps,
  );
};

const coefficientsOf = (model: Model): Coefficients => {
  const size = sizeOf(model);
  const [estimate, ...mutual] = size <= EXACT_BITS ? enumerate(model) : extrapolate(model);
  const entropy = Math.min(estimate, size, model.used.filter(Boolean).length);
  if (entropy === 0) return { itc: 0, mitc: mutual.map(() => 0) };
  return { itc: entropy / size, mitc: mutual.map((bits) => Math.min(1, bits / estimate)) };
};

/** Gives the coefficients of a combinational component, and works them out once for all of one shape. */
export const coefficientTable = (isUsed: (wire: Wire) => boolean): ((component: Component) => Coefficients) => {
  const known = new Map<string, Coefficients>();
  return (component) => {
    const { op, signed, table, operands, output } = component;
    const numbers = new Map(variablesOf(...operands).map((wire, i) => [wire, i + 2]));
    const used = output.map(isUsed);
    const shape = JSON.stringify([
      op,
      signed,
      table,
      used,
      operands.map((bus) => bus.map((wire) => numbers.get(wire) ?? wire)),
    ]);
    if (!known.has(shape)) known.set(shape, coefficientsOf({ component, used }));
    return known.get(shape)!;
  };
};
