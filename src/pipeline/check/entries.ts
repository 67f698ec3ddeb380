// From the model checker's decisions to entries of the report, with their waveforms.

import { type Lit, nodeOf } from "../../model/aig.ts";
import type { Harness } from "../../model/harness.ts";
import type { Miter } from "../../model/miter.ts";
import type { Witness } from "../../model/question.ts";
import type { Signal } from "../../model/signal.ts";
import type { Trace } from "../../model/trace.ts";
import { influencing, traceOf } from "../../verification/counterexample.ts";
import type { Decision } from "../../verification/decide.ts";
import type { Entry } from "./report.ts";

/** How many signals a waveform has beside those that its property names. */
const MAX_BYSTANDERS = 12;

/** A harness, with the design's named nets. */
export interface Bench {
  readonly harness: Harness | Miter;
  readonly nets: readonly Signal[];
}

const COVER_VERDICTS = { fails: "covered", holds: "uncovered", unknown: "unknown" } as const;

const distinct = (signals: readonly Signal[]): Signal[] => [
  ...new Map(signals.map((each) => [each.name, each])).values(),
];

const rootsOf = ({ claim }: Decision): Lit[] => [
  claim.violations().bad,
  ...claim.signals().flatMap(({ bits }) => bits),
];

/** The registers that start free, in which a behaviour is hidden as much as in the inputs. */
const freeRegisters = ({ harness: { aig }, nets }: Bench): Signal[] => {
  const isFree = (bit: Lit): boolean =>
    aig.latchAt(nodeOf(bit)) !== undefined && aig.latchAt(nodeOf(bit))!.init === undefined;
  return [
    ...new Map(
      nets
        .filter(({ bits }) => bits.some(isFree))
        .toReversed()
        .map((net) => [`${net.bits}`, net]),
    ).values(),
  ].toReversed();
};

/** The outputs that differ at the end of a witness, each above the golden one. */
const differing = (miter: Miter, witness: Witness): Signal[] => {
  const flags = miter.differences.map((bit) => ({ name: "", bits: [bit] }));
  const last = traceOf(miter, witness, flags).rows.at(-1)!;
  return miter.design.outputs
    .filter((_, i) => last[i] === "1")
    .flatMap((own) => [
      own,
      { ...miter.golden.outputs.find(({ name }) => name === own.name)!, name: `golden.${own.name}` },
    ]);
};

const shownSignals = (bench: Bench, decision: Decision): Signal[] => {
  const { harness } = bench;
  const { claim, witness } = decision;
  const named = "golden" in harness ? differing(harness, witness!).slice(0, MAX_BYSTANDERS) : claim.signals();
  const roots = "golden" in harness ? named.flatMap(({ bits }) => bits) : rootsOf(decision);
  const resets = new Set("golden" in harness ? [] : harness.resets.map(({ name }) => name));
  const inputs = harness.design.inputs.filter(({ name }) => !resets.has(name));
  const others = named.length > 0 ? inputs : [...inputs, ...freeRegisters(bench), ...harness.design.outputs];
  const causes = roots.some((root) => root > 1) ? influencing(harness.aig, others, roots) : others;
  return distinct([...causes.slice(0, MAX_BYSTANDERS), ...named, ...(claim.rule?.frozen ?? [])]);
};

export const entryOf = (bench: Bench, decision: Decision): Entry => {
  const { claim, verdict, cycle, depth, engine, reason, witness } = decision;
  const { label, name, kind, span, rule } = claim;
  const counterexample = witness && traceOf(bench.harness, witness, shownSignals(bench, decision));
  return {
    label,
    name,
    kind,
    span,
    verdict: kind === "cover" ? COVER_VERDICTS[verdict] : verdict,
    cycle,
    loop: counterexample?.loop,
    depth,
    engine,
    note: reason,
    message: rule?.report,
    counterexample,
  };
};

/** A decision's witness in full, to be played again. Against a golden design, the outputs are the golden ones. */
export const recordOf = (bench: Bench, decision: Decision): Trace => {
  const { harness } = bench;
  const { outputs } = "golden" in harness ? harness.golden : harness.design;
  const named = distinct([...harness.design.inputs, ...outputs, ...decision.claim.signals()]);
  const names = new Set(named.map(({ name }) => name));
  const registers = influencing(harness.aig, freeRegisters(bench), rootsOf(decision)).filter(
    ({ name }) => !names.has(name),
  );
  return traceOf(harness, decision.witness!, [...named, ...registers]);
};
