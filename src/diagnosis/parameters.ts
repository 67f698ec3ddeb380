// A wrong parameter is one mistake that shows wherever it is named, so no single expression explains it. Each parameter
// is given other values, in all those places at once, and the tests are simulated with 31 values at a time.

import { not } from "../model/aig.ts";
import type { Component } from "../model/netlist.ts";
import type { Simulator } from "../model/simulator.ts";
import { type Span, textOf } from "../model/source.ts";
import type { Part } from "./parts.ts";
import { tracedConflicts } from "./screen.ts";
import { batchesOf, LANES, run, simulatorOf, type Test } from "./test.ts";

/** Every value of so many low bits is tried. */
const LOW_BITS = 8;
/** Gates that may be simulated in all. A billion take a few seconds. */
const WORK = 1e9;

interface Parameter {
  readonly name: string;
  readonly definition: Span;
  /** The parts that name it. */
  readonly uses: number[];
  /** As wide as the widest of them. */
  width: number;
  normal: bigint;
}

export interface WrongParameter extends Readonly<Pick<Parameter, "name" | "definition" | "normal">> {
  /** A value with which every test passes. */
  readonly value: bigint;
}

const valueOf = ({ operands: [bits] }: Component): bigint =>
  bits.reduce((sum, wire, i) => sum | (BigInt(wire === 1) << BigInt(i)), 0n);

/** Those whose every use is a part by itself. */
const parametersIn = (parts: readonly Part[]): Parameter[] => {
  const [found, mixed] = [new Map<string, Parameter>(), new Set<string>()];
  for (const [part, { components }] of parts.entries())
    for (const component of components) {
      const { definition, span, output, operands } = component;
      if (!definition || !span) continue;
      const name = textOf(span);
      const key = `${name} ${definition.start} ${definition.source.path}`;
      if (!found.has(key)) found.set(key, { name, definition, uses: [], width: 0, normal: 0n });
      const parameter = found.get(key)!;
      if (components.some((other) => other.span?.start !== span.start) || operands[0].some((wire) => wire > 1))
        mixed.add(key);
      if (parameter.uses.at(-1) !== part) parameter.uses.push(part);
      if (output.length > parameter.width) [parameter.width, parameter.normal] = [output.length, valueOf(component)];
    }
  return [...found].flatMap(([key, parameter]) => (mixed.has(key) ? [] : parameter));
};

/** The usual slips first: one bit, one more or less, twice or half as much. */
const valuesFor = ({ width, normal }: Parameter): bigint[] => {
  const flips = Array.from({ length: Math.min(width, 64) }, (_, bit) => normal ^ (1n << BigInt(bit)));
  const low = Array.from({ length: 2 ** Math.min(width, LOW_BITS) }, (_, bits) => normal ^ BigInt(bits));
  const values = [...flips, normal + 1n, normal - 1n, normal * 2n, normal / 2n, ...low];
  return [...new Set(values.map((value) => BigInt.asUintN(width, value)))].filter((value) => value !== normal);
};

class Trials {
  work = WORK;
  private readonly tests: readonly (readonly [Test, Simulator])[];

  constructor(tests: readonly Test[]) {
    const simulators = new Map([...new Set(tests.map(({ rig }) => rig))].map((rig) => [rig, simulatorOf(rig)]));
    this.tests = tests.map((test) => [test, simulators.get(test.rig)!]);
  }

  /** The first of some values with which all tests pass. */
  passing(uses: readonly number[], values: readonly bigint[]): bigint | undefined {
    let alive = 2 ** values.length - 1;
    for (const [test, simulator] of this.tests)
      if (alive !== 0) alive = this.sift(test, simulator, uses, values, alive);
    return values.find((_, lane) => (alive >> lane) & 1);
  }

  /** The last lane runs the design as it is. An expectation may stay unknown only if it is so there. */
  private sift(
    test: Test,
    simulator: Simulator,
    uses: readonly number[],
    values: readonly bigint[],
    lanes: number,
  ): number {
    const { aig, switches, sites } = test.rig;
    const lanesWith = (bit: number): number =>
      values.reduce((mask, value, lane) => mask | (Number((value >> BigInt(bit)) & 1n) << lane), 0);
    for (const part of uses) {
      simulator.setRuns(switches[part], lanes);
      for (const { free } of sites[part]) free.forEach((lit, bit) => simulator.setRuns(lit, lanesWith(bit)));
    }
    let alive = lanes;
    for (const { expected } of run(test, simulator)) {
      this.work -= aig.size;
      for (const lit of expected) {
        const [right, wrong] = [simulator.runs(lit), simulator.runs(not(lit))];
        alive &= (right | wrong) >>> (LANES - 1) ? right : ~wrong;
      }
      if (alive === 0) break;
    }
    for (const part of uses) simulator.set(switches[part], false);
    return alive;
  }
}

/** Parameters for which a value was found that makes some tests pass. Simulation must show that they fail. */
export const wrongParameters = (tests: readonly Test[]): WrongParameter[] => {
  const parameters = parametersIn(tests[0].rig.parts);
  if (parameters.length === 0 || tests.some(({ lasso }) => lasso)) return [];
  const conflicts = tests.flatMap((test) => tracedConflicts(test)).map((conflict) => new Set(conflict));
  const trials = new Trials(tests);
  return parameters.flatMap((parameter) => {
    const { name, definition, uses, normal } = parameter;
    if (conflicts.length === 0 || !conflicts.every((conflict) => uses.some((part) => conflict.has(part)))) return [];
    for (const values of batchesOf(valuesFor(parameter), LANES - 1)) {
      const value = trials.work > 0 ? trials.passing(uses, values) : undefined;
      if (value !== undefined) return { name, definition, normal, value };
    }
    return [];
  });
};
