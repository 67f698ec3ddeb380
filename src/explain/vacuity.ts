// Guarantees that ask nothing of the controller. Maoz and Shalom, "Inherent Vacuity for GR(1) Specifications".
//
// A guarantee is implied if no behaviour keeps the other rules and breaks it. It is never triggered if the rules
// imply that its premise never holds, which is the same question about a probe: a guarantee made up for the purpose.

import type { Bdd } from "../bdd/index.ts";
import { into, rulesOf } from "../game/game.ts";
import * as P from "../model/property.ts";
import type { Rule } from "../model/spec.ts";
import type { RuleDuties } from "../synthesis/arena.ts";
import { type Citation, cite } from "./citation.ts";
import { allowing, canReach, regionOf, together } from "./cooperation.ts";
import { minimalSubset, without } from "./minimal.ts";
import { namesOf } from "./summary.ts";
import { type Rules, Trials } from "./trials.ts";

export interface Vacuity extends Citation {
  /** Its premise never holds, or the other rules already demand what it does. */
  readonly why: "never-triggered" | "implied";
  /** Rules that suffice to make it so. None, if it is so by its own form. */
  readonly because: readonly string[];
}

/** For `always (p -> q)` and `always {r} |-> q`, the property that the premise never holds. */
const silenceOf = (property: P.Property): P.Property | undefined => {
  if (property.op === "clocked") {
    const operand = silenceOf(property.operand);
    return operand && { ...property, operand };
  }
  if (property.op !== "always") return undefined;
  const body = property.operand;
  if (body.op === "suffix") return body.operand === P.falsity ? undefined : P.always({ ...body, operand: P.falsity });
  const premise = body.op === "or" ? body.operands[0] : undefined;
  return premise?.op === "not" && P.isBoolean(premise) ? P.always(premise) : undefined;
};

/** Whether some behaviour keeps `rules` and breaks `suspect`. One can go on for ever from the states of `alive`. */
export const canBreak = (trials: Trials, rules: Rules, suspect: RuleDuties, alive?: Bdd): boolean =>
  trials.manager.scope(() => {
    const game = trials.gameOf(together(trials.arenaOf(rules, [])), [suspect]);
    const own = trials.gameOf(trials.arenaOf([suspect], []));
    const failsInto = (states: Bdd): boolean =>
      canReach(game, (phase) => {
        const onwards = into(game[phase], states);
        return trials.manager.anyOf(own[phase].safe, (safe) => allowing(game[phase], onwards.without(safe)));
      });
    if (alive && failsInto(alive)) return true;

    const region = regionOf(game);
    const starves = (goal: Bdd): boolean => {
      const { legal, safe, step } = game.later;
      const starving = regionOf({ ...game, later: rulesOf(game, legal, [...safe, goal.not()], step) }, region);
      return canReach(game, (phase) => (phase === "later" ? starving : trials.manager.false));
    };
    return failsInto(region) || own.goals.some((goal) => trials.manager.scope(() => starves(goal)));
  });

/** Tells `found` of each vacuous guarantee, and says whether all were looked at. */
export const findVacuities = ({ spec, options, allowance }: Trials, found: (vacuity: Vacuity) => void): boolean => {
  const probes = new Map<Rule, Rule>();
  for (const rule of spec.rules) {
    const property = rule.kind === "assert" && silenceOf(rule.property);
    if (property) probes.set(rule, { ...rule, property });
  }
  const trials = new Trials({ ...spec, rules: [...spec.rules, ...probes.values()] }, options);
  const guarantees = trials.guarantees.slice(0, trials.guarantees.length - probes.size);
  const all = [...trials.assumptions, ...guarantees];

  const examine = (guarantee: RuleDuties, alive: Bdd): void => {
    const probe = trials.guarantees.find(({ rule }) => rule === probes.get(guarantee.rule));
    const others = without(all, [guarantee]);
    const isSilent = probe && !canBreak(trials, all, probe, alive);
    if (!isSilent && canBreak(trials, others, guarantee, alive)) return;
    const [rules, suspect] = isSilent ? [all, probe] : [others, guarantee];
    const because = namesOf(minimalSubset(rules, (some) => !canBreak(trials, some, suspect)));
    found({ ...cite(guarantee.rule), why: isSilent ? "never-triggered" : "implied", because });
  };
  const examineAll = (): true => {
    const alive = regionOf(trials.gameOf(together(trials.arenaOf(guarantees))));
    for (const guarantee of guarantees) {
      options.onProgress?.(`looking for vacuity: ${guarantee.rule.name}`);
      examine(guarantee, alive);
    }
    return true;
  };
  return trials.attempt(examineAll, allowance) ?? false;
};
