// A design beside a golden one, on the same inputs, with the claim that their outputs are always equal.

import { Aig, constant, FALSE, type Latch, type Lit, not } from "./aig.ts";
import { didYouMean, InputError } from "./errors.ts";
import { type Claim, type Harness, runningOf } from "./harness.ts";
import { lower, type Lowered, type LoweringOptions } from "./lowering.ts";
import type { Component, Net, Netlist } from "./netlist.ts";
import { conventionalResets, namedResets, type Reset } from "./reset.ts";
import { bitNames } from "./signal.ts";
import * as Word from "./word.ts";

/** `cut` applies to the design alone. */
export interface MiterOptions extends Omit<LoweringOptions, "input"> {
  /** As `--reset`. By default a conventional reset is applied if some register has no start value. */
  readonly reset?: string;
}

export interface Miter extends Harness<Lowered> {
  readonly golden: Lowered;
  /** For each output, in the design's order: true where the two differ. */
  readonly differences: readonly Lit[];
  /** True where any output differs. */
  readonly bad: Lit;
}

const startsFree = (netlist: Netlist, { init }: MiterOptions, register: Component, bit: number): boolean =>
  register.op === "register" && register.init?.[bit] === undefined && (init ?? netlist.defaultInit) === "free";

const hasFreeStart = (netlist: Netlist, options: MiterOptions): boolean =>
  netlist.components.some((part) => part.output.some((_, bit) => startsFree(netlist, options, part, bit)));

/** The inputs of `netlist` that `other` lacks. */
const extraInputs = (netlist: Netlist, other: Netlist): Net[] => {
  const names = new Set(other.inputs.map(({ name }) => name));
  return netlist.inputs.filter(({ name }) => !names.has(name));
};

/** Refuses a port of `netlist` that has no partner of its width. An unused input and a reset need none. */
const checkPorts = (netlist: Netlist, other: Netlist, otherName: string, resets: readonly Reset[]): void => {
  const read = new Set(
    [...netlist.components.flatMap(({ operands }) => operands), ...netlist.outputs.map(({ wires }) => wires)].flat(),
  );
  for (const side of ["inputs", "outputs"] as const) {
    const partners = new Map(other[side].map((port) => [port.name, port.wires.length]));
    for (const { name, wires, span } of netlist[side]) {
      const width = partners.get(name);
      if (width !== undefined && width !== wires.length)
        throw new InputError(`the width of \`${name}\` is ${wires.length} here, but ${width} in ${otherName}`, span);
      const spare =
        side === "inputs" && (resets.some((reset) => reset.name === name) || !wires.some((wire) => read.has(wire)));
      if (width === undefined && !spare)
        throw new InputError(
          `${otherName} has no ${side.slice(0, -1)} \`${name}\`${didYouMean(name, partners.keys())}`,
          span,
        );
    }
  }
};

const resetsOf = (design: Netlist, golden: Netlist, options: MiterOptions): Reset[] => {
  const inputs = [...design.inputs, ...extraInputs(golden, design)];
  if (options.reset !== undefined) return namedResets({ ...design, inputs }, options.reset);
  if (hasFreeStart(design, options) || hasFreeStart(golden, options)) return conventionalResets(inputs);
  return conventionalResets([...extraInputs(design, golden), ...extraInputs(golden, design)]);
};

/**
 * Lowers the golden design so that a register which starts free starts like its namesake in the design. Its latch
 * holds the difference between the two, which starts at zero.
 */
const lowerBeside = (design: Lowered, golden: Netlist, options: MiterOptions & LoweringOptions): Lowered => {
  const { aig } = design;
  const namesakes = new Map(Array.from(design.registers, ([{ name }, latches]) => [name, latches]));
  const partners = new Map<Component, (Latch | undefined)[]>();
  const components = golden.components.map((part) => {
    const latches = namesakes.get(part.name);
    if (part.op !== "register" || latches?.length !== part.output.length) return part;
    const paired = latches.map((latch, i) =>
      latch.init === undefined && startsFree(golden, options, part, i) ? latch : undefined,
    );
    const register = { ...part, init: paired.map((latch, i) => (latch ? false : part.init?.[i])) };
    partners.set(register, paired);
    return register;
  });
  const cut: LoweringOptions["cut"] = (part, normal) =>
    partners.get(part)?.map((latch, i) => aig.xor(normal[i], latch?.lit ?? FALSE));
  const lowered = lower({ ...golden, components }, { ...options, aig, cut });
  for (const [register, paired] of partners)
    lowered.registers
      .get(register)!
      .forEach((latch, i) => (latch.next = aig.xor(latch.next, paired[i]?.next ?? FALSE)));
  return lowered;
};

export const miterOf = (netlist: Netlist, reference: Netlist, options: MiterOptions = {}): Miter => {
  const { aig = new Aig() } = options;
  const resets = resetsOf(netlist, reference, options);
  checkPorts(netlist, reference, "the golden design", resets);
  checkPorts(reference, netlist, "the design", resets);
  const running = runningOf(aig, resets);

  // After cycle 0 has begun, a reset that both have is an input like any other.
  const unshared = [...extraInputs(netlist, reference), ...extraInputs(reference, netlist)];
  const words = new Map<string, Word.Word>();
  const fresh = (port: Net): Word.Word => {
    const reset = resets.find(({ name }) => name === port.name);
    if (!reset) return bitNames(port).map((name) => aig.input(name));
    return [
      aig.mux(
        running,
        unshared.includes(port) ? constant(!reset.active) : aig.input(port.name),
        constant(reset.active),
      ),
    ];
  };
  const input = (port: Net): Word.Word => words.get(port.name) ?? words.set(port.name, fresh(port)).get(port.name)!;
  const design = lower(netlist, { ...options, aig, input });
  const golden = lowerBeside(design, reference, { ...options, input });

  const expected = new Map(golden.outputs.map(({ name, bits }) => [name, bits]));
  const differences = design.outputs.map(({ name, bits }) =>
    aig.and(running, not(Word.equal(aig, bits, expected.get(name)!))),
  );
  const bad = aig.any(differences);
  const claim: Claim = {
    kind: "assert",
    label: "equivalence",
    name: "equivalence",
    signals: () => design.inputs,
    violations: () => ({ bad, lassos: [] }),
  };
  return {
    aig,
    design,
    golden,
    resets,
    prelude: Math.min(resets.length, 1),
    assumptions: [],
    claims: [claim],
    differences,
    bad,
  };
};
