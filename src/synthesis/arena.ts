// From a specification to the game that it describes.

import type { Arena, Duties } from "../game/arena.ts";
import { type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import { bitsOf } from "../model/circuit.ts";
import { type Diagnostic, diagnostic, InputError, LimitReached } from "../model/errors.ts";
import { isBranching } from "../model/property.ts";
import type { Rule, Spec, SpecSignal } from "../model/spec.ts";
import { MonitorBuilder, type Monitors } from "../psl/monitors/monitors.ts";

/** What one rule adds to its player's duties. */
export interface RuleDuties extends Duties {
  readonly rule: Rule;
}

export interface SpecArena {
  readonly arena: Arena;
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
      "for ever, as in `eventually! always p`, and a monitor cannot tell when that has begun",
  );
};

export const arenaOf = (spec: Spec): SpecArena => {
  const aig = spec.logic.clone();
  const [inputs, outputs] = [bitsOf(signalsOf(spec, "input")), bitsOf(signalsOf(spec, "output"))];
  const [ports, driven] = [new Set([...inputs, ...outputs].map(nodeOf)), new Set(outputs.map(nodeOf))];
  const warnings: Diagnostic[] = [];
  const builder = new MonitorBuilder(aig, "infinite");

  const dutiesOf = (rule: Rule): RuleDuties[] => {
    if (rule.kind === "cover") {
      warnings.push(diagnostic(`\`${rule.name}\` is a cover, which does not bind the controller`, rule.span));
      return [];
    }
    const { parts } = monitorsOf(builder, rule);
    return [
      {
        rule,
        safety: parts.map(({ safe }) => safe),
        fairness: parts.map(({ accepting }) => accepting).filter((lit) => lit !== TRUE),
      },
    ];
  };
  const duties = spec.rules.flatMap(dutiesOf);

  const choiceIn = (lits: readonly Lit[]): string | undefined =>
    aig
      .cone(lits, "sequential")
      .map((node) =>
        aig.latchAt(node)?.init === undefined && !ports.has(node)
          ? (aig.latchAt(node) ?? aig.inputAt(node))
          : undefined,
      )
      .find(Boolean)?.name;
  const litsOf = ({ safety, fairness }: Duties): Lit[] => [...safety, ...fairness];
  const loose = choiceIn(duties.flatMap(litsOf)) && duties.find((each) => choiceIn(litsOf(each)));
  if (loose)
    throw new InputError(
      `\`${loose.rule.name}\` depends on \`${choiceIn(litsOf(loose))}\`, which neither player sets; declare it as an input or an output`,
      loose.rule.span,
    );

  const [assumed, asserted] = ["assume", "assert"].map((kind) => duties.filter(({ rule }) => rule.kind === kind));
  const seesOutput = (lit: Lit): boolean => aig.leaves([lit]).some((node) => driven.has(node));
  for (const { rule } of assumed.filter(({ safety }) => safety.some(seesOutput)))
    warnings.push(
      diagnostic(
        `\`${rule.name}\` depends on an output of the same cycle, so the controller may win by breaking it`,
        rule.span,
      ),
    );

  // The environment has moved by the time such an assumption breaks, so it excuses the controller at once and
  // counts against the environment in the next cycle.
  const assumedSafety = assumed.flatMap(({ safety }) => safety);
  const broken = not(aig.all(assumedSafety.filter(seesOutput)));
  const environment = {
    safety: [
      ...assumedSafety.filter((lit) => !seesOutput(lit)),
      broken ? not(aig.delay(broken, false, "assumption_broken")) : TRUE,
    ],
    fairness: assumed.flatMap(({ fairness }) => fairness),
  };
  const controller = {
    safety: asserted.flatMap(({ safety }) => safety).map((lit) => aig.or(lit, broken)),
    fairness: asserted.flatMap(({ fairness }) => fairness),
  };
  return { arena: { aig, inputs, outputs, environment, controller }, warnings };
};
