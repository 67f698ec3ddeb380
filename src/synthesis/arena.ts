// From a specification to the game that it describes.

import type { Arena, Duties } from "../game/arena.ts";
import { type Aig, FALSE, type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import { bitsOf } from "../model/circuit.ts";
import { type Diagnostic, diagnostic, InputError, LimitReached } from "../model/errors.ts";
import { isBranching } from "../model/property.ts";
import type { Rule, Spec, SpecSignal } from "../model/spec.ts";
import { MonitorBuilder, type Monitors } from "../psl/monitors/monitors.ts";

/** What one rule adds to its player's duties. */
export interface RuleDuties extends Duties {
  readonly rule: Rule;
  /** For a deferred rule, the goal in `fairness` that stands for its safety: it has not been broken so far. */
  readonly intact?: Lit;
}

/** The logic and the signals of an arena. */
export type Ground = Pick<Arena, "aig" | "inputs" | "outputs">;

export interface SpecArena {
  readonly arena: Arena;
  /** Of each assumption and guarantee, in the arena's graph. */
  readonly duties: readonly RuleDuties[];
  readonly warnings: readonly Diagnostic[];
}

export const signalsOf = (spec: Spec, direction: "input" | "output"): SpecSignal[] =>
  spec.signals.filter((signal) => signal.direction === direction);

const monitorsOf = (builder: MonitorBuilder, { name, span, property }: Rule): Monitors => {
  const refusal = (why: string): InputError => new InputError(`\`${name}\` cannot be synthesized: ${why}`, span);
  if (isBranching(property))
    throw refusal("it is a branching property, and a game can only judge one behaviour at a time");
  try {
    const monitors = builder.build(property, name);
    if (monitors.exact) return monitors;
  } catch (error) {
    throw error instanceof LimitReached ? new LimitReached(`\`${name}\` is too large: ${error.message}`) : error;
  }
  throw refusal(
    "no deterministic Büchi monitor was found for it. A strong operator waits for something that must then hold " +
      "for ever, and a monitor cannot tell when that has begun. That is so in `eventually! always p`, and in an " +
      "implication with a liveness property on its left, which should be an assumption instead",
  );
};

/** Builds the monitors of a rule. */
export const dutiesOf = (builder: MonitorBuilder, rule: Rule): RuleDuties => {
  const { aig } = builder;
  const { parts } = monitorsOf(builder, rule);
  const safety = parts.map(({ safe }) => safe);
  const fairness = parts.map(({ accepting }) => accepting).filter((lit) => lit !== TRUE);
  if (!rule.deferred || aig.all(safety) === TRUE) return { rule, safety, fairness };
  const broken = aig.latch(`${rule.name}_broken`, false);
  broken.next = aig.or(broken.lit, not(aig.all(safety)));
  return { rule, safety: [], fairness: [...fairness, not(broken.lit)], intact: not(broken.lit) };
};

const refuseFreeChoices = ({ aig, inputs, outputs }: Ground, duties: readonly RuleDuties[]): void => {
  const ports = new Set([...inputs, ...outputs].map(nodeOf));
  const choiceIn = (some: readonly Duties[]): string | undefined =>
    aig
      .cone(
        some.flatMap(({ safety, fairness }) => [...safety, ...fairness]),
        "sequential",
      )
      .filter((node) => !ports.has(node) && aig.latchAt(node)?.init === undefined)
      .map((node) => (aig.latchAt(node) ?? aig.inputAt(node))?.name)
      .find(Boolean);
  const loose = choiceIn(duties) && duties.find((each) => choiceIn([each]));
  if (!loose) return;
  const advice = "which neither player sets; declare it as an input or an output";
  throw new InputError(`\`${loose.rule.name}\` depends on \`${choiceIn([loose])}\`, ${advice}`, loose.rule.span);
};

const readerOf = (aig: Aig, signals: readonly Lit[]): ((lit: Lit) => boolean) => {
  const nodes = new Set(signals.map(nodeOf));
  return (lit) => aig.leaves([lit]).some((node) => nodes.has(node));
};

/** The goals of some rules. Those that stay false once they are false make one goal together. */
const fairnessOf = (aig: Aig, duties: readonly RuleDuties[]): Lit[] => {
  const allIntact = aig.all(duties.flatMap(({ intact }) => intact ?? []));
  const others = duties.flatMap(({ fairness, intact }) => fairness.filter((lit) => lit !== intact));
  return allIntact === TRUE ? others : [allIntact, ...others];
};

/** The arena of some rules. It makes no latch for rules that have been in an arena before. */
export const assemble = ({ aig, inputs, outputs }: Ground, duties: readonly RuleDuties[]): Arena => {
  const [assumed, asserted] = ["assume", "assert"].map((kind) => duties.filter(({ rule }) => rule.kind === kind));
  const seesOutput = readerOf(aig, outputs);
  // The environment has moved by the time an assumption on outputs breaks. So that excuses the controller at once,
  // and counts against the environment in the next cycle.
  const breaches = assumed.map(({ safety }) => not(aig.all(safety.filter(seesOutput)))).filter((lit) => lit !== FALSE);
  const environment = {
    safety: [
      ...assumed.flatMap(({ safety }) => safety.filter((lit) => !seesOutput(lit))),
      ...breaches.map((breach) => not(aig.delay(breach, false, "assumption_broken"))),
    ],
    fairness: fairnessOf(aig, assumed),
  };
  const excused = aig.any(breaches);
  const controller = {
    safety: asserted.flatMap(({ safety }) => safety).map((lit) => aig.or(lit, excused)),
    fairness: fairnessOf(aig, asserted),
  };
  return { aig, inputs, outputs, environment, controller };
};

export const arenaOf = (spec: Spec): SpecArena => {
  const aig = spec.logic.clone();
  const ground = { aig, inputs: bitsOf(signalsOf(spec, "input")), outputs: bitsOf(signalsOf(spec, "output")) };
  const builder = new MonitorBuilder(aig, "infinite");
  const duties = spec.rules.filter(({ kind }) => kind !== "cover").map((rule) => dutiesOf(builder, rule));
  refuseFreeChoices(ground, duties);

  const seesOutput = readerOf(aig, ground.outputs);
  const about = ({ name, span }: Rule, what: string): Diagnostic => diagnostic(`\`${name}\` ${what}`, span);
  const warnings = [
    ...spec.rules
      .filter(({ kind }) => kind === "cover")
      .map((rule) => about(rule, "is a cover, which does not bind the controller")),
    ...duties
      .filter(({ rule, safety }) => rule.kind === "assume" && safety.some(seesOutput))
      .map(({ rule }) =>
        about(rule, "depends on an output of the same cycle, so the controller may win by breaking it"),
      ),
  ];
  return { arena: assemble(ground, duties), duties, warnings };
};
