// Judges a design, patched or not, by all the evidence, and says how strong a pass is.

import type { Evidence } from "../diagnosis/diagnose.ts";
import { fails } from "../diagnosis/layout.ts";
import { rigOf } from "../diagnosis/rig.ts";
import { testOfTrace } from "../diagnosis/test.ts";
import type { Aig, Lit } from "../model/aig.ts";
import type { Harness } from "../model/harness.ts";
import type { Lowered, LoweringOptions } from "../model/lowering.ts";
import { type Miter, miterOf } from "../model/miter.ts";
import { uniqueNamer } from "../model/names.ts";
import type { Netlist } from "../model/netlist.ts";
import { replay, type Witness } from "../model/question.ts";
import { type Trace, type Value, valueOf } from "../model/trace.ts";
import type { Word } from "../model/word.ts";
import { harnessOf } from "../psl/harness.ts";
import { decide, type DecideOptions } from "../verification/decide.ts";
import { contradiction } from "../verification/vacuity.ts";
import { needsLuck } from "./edits/luck.ts";

export type Proof =
  /** The properties and the golden design are met for all inputs. */
  | { readonly by: "proof" }
  /** They are met in the first `depth` cycles. */
  | { readonly by: "depth"; readonly depth: number }
  /** There are only traces. With `luckyStart`, they pass from some power-up states but not from all. */
  | { readonly by: "traces"; readonly luckyStart: boolean };

/** A run on which a design breaks a property, or differs from the golden design. */
export interface Counterexample {
  readonly name: string;
  /** Which of `harnessesOf` it fails in. */
  readonly harness: number;
  /** Every input, from the reset cycle on if there is one. Against a golden design, also the outputs that are due. */
  readonly trace: Trace;
  /** How the design's registers start, by name. */
  readonly start: ReadonlyMap<string, Value>;
  /** By cycle, those of `choicesOf` the harness's graph that are true. The monitors' guesses are among them. */
  readonly choices: readonly (readonly string[])[];
}

export type Judgement =
  | { readonly passes: true; readonly proof: Proof }
  /** There is no counterexample if one of the given traces fails. */
  | { readonly passes: false; readonly reason: string; readonly counterexample?: Counterexample };

/** A design with the monitors of each set of properties, and then beside the golden design. */
export const harnessesOf = (
  netlist: Netlist,
  { properties = [], golden, reset }: Evidence,
  options: Pick<LoweringOptions, "cut"> = {},
): (Harness<Lowered> | Miter)[] => [
  ...properties.map(({ specs, monitored }) => {
    const harness = harnessOf(netlist, specs, { ...options, monitored, reset });
    return { ...harness, claims: harness.claims.filter(({ kind }) => kind === "assert") };
  }),
  ...(golden ? [miterOf(netlist, golden.netlist, { ...options, reset })] : []),
];

/** Some inputs of a graph and its latches that start free, under names that a patch of the design leaves as they are. */
export const choicesOf = (aig: Aig, inputs: readonly Lit[] = aig.inputs.map(({ lit }) => lit)): Map<string, Lit> => {
  const [unique, wanted] = [uniqueNamer(), new Set(inputs)];
  const leaves = [
    ...aig.inputs.filter(({ lit }) => wanted.has(lit)),
    ...aig.latches.filter(({ init }) => init === undefined),
  ];
  return new Map(leaves.map(({ name, lit }) => [unique(name), lit]));
};

const runOf = (harness: Harness<Lowered> | Miter, witness: Witness): Omit<Counterexample, "name" | "harness"> => {
  const { aig, design, prelude } = harness;
  const due = "golden" in harness ? harness.golden.outputs : [];
  const start = new Map<string, Value>();
  const rows = Array.from(replay(aig, witness), (simulator, cycle) => {
    const read = (bits: Word): Value => valueOf(bits.map((bit) => simulator.value(bit)));
    if (cycle === 0) for (const [{ name }, bits] of design.registers) start.set(name, read(bits.map(({ lit }) => lit)));
    const outputs = due.map(({ bits }) => (cycle < prelude ? "x".repeat(bits.length) : read(bits)));
    return [...design.inputs.map(({ bits }) => read(bits)), ...outputs];
  });
  const signals = [...design.inputs, ...due].map(({ name, range, signed }) => ({ name, range, signed }));
  const named = [...choicesOf(aig)];
  const choices = witness.cycles.map((high) => named.flatMap(([name, lit]) => (high.has(lit) ? name : [])));
  return { trace: { signals, rows, loop: witness.loop }, start, choices };
};

export interface JudgeOptions extends Pick<DecideOptions, "work" | "megabytes"> {
  /** Whether the traces should pass from every start of the registers that have no value. */
  readonly anyStart?: boolean;
  /** Whether to refuse a design that passes only because it makes the assumptions impossible to keep. */
  readonly earnest?: boolean;
}

const onTraces = (netlist: Netlist, { traces = [] }: Evidence, { anyStart }: JudgeOptions): Judgement => {
  const rig = traces.length > 0 ? rigOf(netlist, []) : undefined;
  const tests = traces.map(({ name, trace }) => testOfTrace(name, rig!, netlist, trace));
  const failing = tests.find(fails);
  if (failing) return { passes: false, reason: `it fails ${failing.name}` };
  return { passes: true, proof: { by: "traces", luckyStart: Boolean(anyStart && rig) && needsLuck(netlist, traces) } };
};

export const judge = (netlist: Netlist, evidence: Evidence, options: JudgeOptions = {}): Judgement => {
  const traced = onTraces(netlist, evidence, options);
  const harnesses = traced.passes ? harnessesOf(netlist, evidence) : [];
  if (harnesses.length === 0) return traced;
  let depth = Infinity;
  for (const [index, harness] of harnesses.entries()) {
    const decisions = decide(harness, { ...options, untilFailure: true });
    const failed = decisions.find(({ witness }) => witness);
    if (failed) {
      const { name } = failed.claim;
      const counterexample = { name, harness: index, ...runOf(harness, failed.witness!) };
      return { passes: false, reason: `it fails \`${name}\``, counterexample };
    }
    if (options.earnest && contradiction(harness, options))
      return { passes: false, reason: "it leaves no way to keep the assumptions" };
    for (const decision of decisions) if (decision.verdict === "unknown") depth = Math.min(depth, decision.depth ?? 0);
  }
  return { passes: true, proof: depth === Infinity ? { by: "proof" } : { by: "depth", depth } };
};
