// Which specifications are checked together, and under which names their rules are reported.

import type { Monitored } from "../../model/design.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Rule, Spec } from "../../model/spec.ts";

/** Rules that share their assumptions. */
export interface Subject {
  readonly specs: readonly Spec[];
  readonly monitored: readonly Monitored[];
}

const isAssumed = ({ kind }: Rule | Monitored): boolean => ["assume", "constraint", "fairness"].includes(kind);

const filtered = ({ specs, monitored }: Subject, keep: (part: Rule | Monitored) => boolean): Subject => ({
  specs: specs.map((spec) => ({ ...spec, rules: spec.rules.filter(keep) })),
  monitored: monitored.filter(keep),
});

const partsOf = ({ specs, monitored }: Subject): (Rule | Monitored)[] => [
  ...specs.flatMap(({ rules }) => rules),
  ...monitored,
];

/** Puts the instance before each label, and the unit too where the label would stand for two directives. */
const qualified = (specs: readonly Spec[]): Spec[] => {
  const inInstance = ({ instance }: Spec, label: string): string => (instance ? `${instance}.${label}` : label);
  const owners = new Map<string, Spec | "several">();
  for (const spec of specs)
    for (const label of new Set(spec.rules.map((rule) => inInstance(spec, rule.label))))
      owners.set(label, owners.has(label) ? "several" : spec);
  return specs.map((spec) => {
    const renamed = (rule: Rule): Rule => {
      const unit = owners.get(inInstance(spec, rule.label)) === "several" ? `${spec.name}.` : "";
      return { ...rule, label: inInstance(spec, unit + rule.label), name: inInstance(spec, unit + rule.name) };
    };
    return { ...spec, rules: spec.rules.map(renamed) };
  });
};

/** The rules under the names that they are reported by. With `names`, only those assertions and covers are kept. */
export const chosenIn = (given: Subject, names: readonly string[] = []): Subject => {
  const subject = { ...given, specs: qualified(given.specs) };
  if (names.length === 0) return subject;
  const namesOf = (part: Rule | Monitored): string[] => ("label" in part ? [part.label, part.name] : [part.name]);
  const known = new Set(partsOf(subject).flatMap((part) => (isAssumed(part) ? [] : namesOf(part))));
  const missing = names.find((name) => !known.has(name));
  if (missing !== undefined)
    throw new InputError(`there is no assertion or cover \`${missing}\`${didYouMean(missing, known)}`);
  return filtered(subject, (part) => isAssumed(part) || namesOf(part).some((name) => names.includes(name)));
};

/**
 * Each verification unit is a subject, with the assumptions that the design makes itself. The design's own assertions
 * join the unit if there is only one.
 */
export const subjectsOf = (given: readonly Spec[], own: Subject, names?: readonly string[]): Subject[] => {
  const { specs, monitored } = chosenIn({ ...own, specs: [...given, ...own.specs] }, names);
  const [external, embedded] = [specs.slice(0, given.length), { specs: specs.slice(given.length), monitored }];
  const units = [...new Set(external.map(({ name }) => name))].map((unit) =>
    external.filter(({ name }) => name === unit),
  );
  const shared = units.length === 1 ? embedded : filtered(embedded, isAssumed);
  const subjects = units.map((unit): Subject => ({ ...shared, specs: [...unit, ...shared.specs] }));
  if (units.length !== 1) subjects.push(embedded);
  return subjects.filter((subject) => !partsOf(subject).every(isAssumed));
};
