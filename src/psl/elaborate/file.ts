// Which verification units of a file stand for themselves, and what each inherits.

import { didYouMean, InputError } from "../../model/errors.ts";
import { onCycles, postOrder, reachable, reversed } from "../../model/graph.ts";
import { memoized } from "../../model/property.ts";
import { placeOf } from "../../model/source.ts";
import type { Spec } from "../../model/spec.ts";
import type { Item, ItemOf, PslFile, Unit } from "../syntax/tree.ts";
import { isCheck } from "../syntax/units.ts";
import { elaborateUnit, type UnitOptions } from "./unit.ts";

const itemsOf = (file: PslFile): Item[] => file.units.flatMap((unit) => unit.items);

/** The monitor files that a specification names. */
export const usesOf = (file: PslFile): ItemOf<"use">[] => itemsOf(file).filter((item) => item.kind === "use");

/** The parameters that a user may set. */
export const parametersOf = (file: PslFile): string[] =>
  itemsOf(file).flatMap((item) => (item.kind === "parameter" && !item.local ? [item.name] : []));

/** Every unit inherits those of this name, of which there may be several. */
const isDefault = ({ name }: Unit): boolean => name === "default";

/** The units that each one inherits directly. */
const inheritanceOf: (file: PslFile) => (unit: Unit) => Unit[] = memoized(({ units }) => {
  const byName = new Map<string, Unit>();
  for (const unit of units) {
    const first = byName.get(unit.name);
    if (first && !isDefault(unit))
      throw new InputError(
        `the unit \`${unit.name}\` is already declared on line ${placeOf(first.span).line}`,
        unit.span,
      );
    byName.set(unit.name, unit);
  }
  const resolve = ({ name, span }: ItemOf<"inherit">): Unit => {
    if (byName.has(name)) return byName.get(name)!;
    throw new InputError(`there is no unit \`${name}\` in this file${didYouMean(name, byName.keys())}`, span);
  };
  const parentsOf = memoized((unit: Unit) => unit.items.filter((item) => item.kind === "inherit").map(resolve));
  const [looping] = onCycles(units, parentsOf);
  if (looping) throw new InputError(`\`${looping.name}\` inherits from itself`, looping.span);
  return parentsOf;
});

/** Some units, after the default ones and all that they inherit. */
const lineageOf = (file: PslFile, roots: readonly Unit[]): Unit[] =>
  postOrder([...file.units.filter(isDefault), ...roots], inheritanceOf(file));

/** The units that assert or cover something, themselves or by inheritance. The default units count only if alone. */
const checkingUnits = (file: PslFile): Unit[] => {
  const { units } = file;
  const own = units.filter(({ items }) => items.some(isCheck));
  const heirs = reachable(own, reversed(units, inheritanceOf(file)));
  const allInherit = units.some((unit) => isDefault(unit) && heirs.has(unit));
  const checking = units.filter((unit) => allInherit || heirs.has(unit));
  return checking.every(isDefault) ? checking.slice(0, 1) : checking.filter((unit) => !isDefault(unit));
};

/** The units that assert or cover something and that no other inherits; or the one with a given name. */
export const rootsOf = (file: PslFile, only?: string): Unit[] => {
  const { units, span } = file;
  const checking = checkingUnits(file);
  if (only !== undefined) {
    const names = checking.map(({ name }) => name);
    if (names.includes(only)) return [checking[names.indexOf(only)]];
    throw new InputError(`no unit \`${only}\` with an assertion${didYouMean(only, names)}`, span.source.path);
  }
  const inherited = new Set(units.flatMap(inheritanceOf(file)));
  const roots = checking.filter((unit) => !inherited.has(unit));
  if (roots.length === 0)
    throw new InputError("the specification has no assertion", units[0]?.span ?? { ...span, end: span.start });

  const used = new Set(lineageOf(file, roots));
  const lost = units.find(
    (unit) => unit.type !== "vmode" && !used.has(unit) && unit.items.some(({ kind }) => kind === "directive"),
  );
  if (!lost) return roots;
  const why = "has no assertion and no unit inherits it, so its directives would have no effect";
  throw new InputError(`\`${lost.name}\` ${why}`, lost.span);
};

export const elaborate = (file: PslFile, unit: Unit, options: UnitOptions = {}): Spec =>
  elaborateUnit(
    unit,
    lineageOf(file, [unit]).flatMap(({ items }) => items),
    file.flavour,
    options,
  );

/** The specifications of a unit: one for each instance that it is bound to. */
export const elaborateBound = (file: PslFile, unit: Unit, options: UnitOptions = {}): Spec[] => {
  const instances = (unit.binding && options.surroundings?.bound?.(unit.binding)) ?? [options.surroundings];
  return instances.map((surroundings) => elaborate(file, unit, { ...options, surroundings }));
};
