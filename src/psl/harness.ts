// A design together with the monitors of its specifications, under the reset convention.

import { Aig, constant, FALSE, type Lit, not, TRUE } from "../model/aig.ts";
import type { Circuit } from "../model/circuit.ts";
import type { Monitored } from "../model/design.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { type Claim, type Harness, runningOf } from "../model/harness.ts";
import { lower, type Lowered, type LoweringOptions } from "../model/lowering.ts";
import type { Netlist } from "../model/netlist.ts";
import { conventionalResets, namedResets, type Reset } from "../model/reset.ts";
import { bitNames, type Shape, type Signal, widthOf } from "../model/signal.ts";
import type { Spec, SpecSignal } from "../model/spec.ts";
import { attach, type Site } from "./attach.ts";

export interface HarnessOptions extends LoweringOptions {
  /** As `--reset`. By default, a port with a conventional name that no specification mentions. */
  readonly reset?: string;
  /** The design's own assertions and assumptions. */
  readonly monitored?: readonly Monitored[];
}

type Parts = Pick<Harness, "assumptions" | "claims">;

/** Finds, among a design's signals, the one that a specification means. */
export const finder = <S extends Shape>(offered: readonly S[]): ((spec: Spec, signal: SpecSignal) => S) => {
  const byName = new Map(offered.map((signal) => [signal.name, signal]));
  const inAnyCase = (name: string): S | undefined => {
    const matches = offered.filter((other) => other.name.toLowerCase() === name.toLowerCase());
    return matches.length === 1 ? matches[0] : undefined;
  };
  return (spec, signal) => {
    const name = spec.instance && signal.direction ? `${spec.instance}.${signal.name}` : signal.name;
    const found = byName.get(name) ?? inAnyCase(name);
    if (!found)
      throw new InputError(`the design has no signal \`${name}\`${didYouMean(name, byName.keys())}`, signal.span);
    if (widthOf(found) !== widthOf(signal))
      throw new InputError(
        `the width of \`${name}\` is ${widthOf(signal)} here, but ${widthOf(found)} in the design`,
        signal.span,
      );
    return found;
  };
};

/** Inside an instance the clock may have another name, but the design's reader has made sure that there is only one. */
const checkClock = ({ clock, instance }: Spec, netlist: Netlist): void => {
  if (!clock || netlist.clock === undefined) return;
  const edge = netlist.clockEdge ?? "rising";
  const isNamed = instance !== undefined || clock.name.toLowerCase() === netlist.clock.toLowerCase();
  if (isNamed && clock.rising === (edge === "rising")) return;
  const message = `a second clock is not supported; the design uses the ${edge} edge of \`${netlist.clock}\``;
  throw new InputError(message, clock.span);
};

/** The resets that are applied before cycle 0 and then released, given what `--reset` says. */
export const resetsFor = (netlist: Netlist, specs: readonly Spec[], request?: string): Reset[] => {
  if (request !== undefined) return namedResets(netlist, request);
  if (specs.length === 0) return [];
  const find = finder(netlist.nets);
  const mentioned = new Set(specs.flatMap((spec) => spec.signals.flatMap((signal) => find(spec, signal).wires)));
  return conventionalResets(netlist.inputs.filter(({ wires }) => !mentioned.has(wires[0])));
};

const ownParts = (design: Lowered, monitored: readonly Monitored[], running: Lit): Parts => {
  const { aig } = design;
  const claimOf = ({ kind, name, span, wires }: Monitored): Claim => {
    const bits = design.wordOf(wires);
    const violations =
      kind === "justice" ? { bad: FALSE, lassos: [{ justice: bits }] } : { bad: aig.and(running, bits[0]), lassos: [] };
    return {
      kind: kind === "cover" ? kind : "assert",
      label: name,
      name,
      span,
      signals: () => [],
      violations: () => violations,
    };
  };
  const isAssumed = ({ kind }: Monitored): boolean => kind === "constraint" || kind === "fairness";
  return {
    assumptions: monitored.filter(isAssumed).map(({ kind, name, span, wires }) => ({
      name,
      span,
      constraints: kind === "constraint" ? [aig.or(not(running), design.wordOf(wires)[0])] : [],
      fairness: kind === "fairness" ? design.wordOf(wires) : [],
    })),
    claims: monitored.filter((part) => !isAssumed(part)).map(claimOf),
  };
};

const joined = (parts: readonly Parts[]): Parts => ({
  assumptions: parts.flatMap(({ assumptions }) => assumptions),
  claims: parts.flatMap(({ claims }) => claims),
});

/** The assumptions of all the specifications hold for the claims of each. */
export const harnessOf = (netlist: Netlist, specs: readonly Spec[], options: HarnessOptions = {}): Harness<Lowered> => {
  const { aig = new Aig(), monitored = [] } = options;
  for (const spec of specs) checkClock(spec, netlist);
  const resets = resetsFor(netlist, specs, options.reset);
  const running = runningOf(aig, resets);
  const input: LoweringOptions["input"] = (port) => {
    const reset = resets.find(({ name }) => name === port.name);
    return reset ? [aig.xor(running, constant(reset.active))] : options.input?.(port);
  };
  const design = lower(netlist, { ...options, aig, input });
  const find = finder(netlist.nets);
  const siteOf = (spec: Spec): Site => ({ aig, running, bind: (signal) => design.signalOf(find(spec, signal)) });
  const parts = [...specs.map((spec) => attach(spec, siteOf(spec))), ownParts(design, monitored, running)];
  return { aig, design, resets, prelude: Math.min(resets.length, 1), ...joined(parts) };
};

/** A circuit that needs no reset, such as a synthesized controller, with a specification of its ports. */
export const circuitHarness = (circuit: Circuit, spec: Spec): Harness => {
  const aig = circuit.aig.clone();
  const find = finder([...circuit.inputs, ...circuit.outputs]);
  const parts = attach(spec, { aig, running: TRUE, bind: (signal) => find(spec, signal) });
  return { aig, design: { ...circuit, aig }, resets: [], prelude: 0, ...parts };
};

/** A specification on its own, whose signals may do anything. Its assertions hold if its assumptions imply them. */
export const freeHarness = (spec: Spec): Harness => {
  const aig = new Aig();
  const inputs = spec.signals.map(({ name, range, signed }): Signal => {
    return { name, range, signed, bits: bitNames({ name, range }).map((bit) => aig.input(bit)) };
  });
  return circuitHarness({ name: spec.name, aig, inputs, outputs: [] }, spec);
};
