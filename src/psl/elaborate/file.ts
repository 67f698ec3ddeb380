// Which verification units of a file stand for themselves, and what each inherits.

import { didYouMean, InputError } from "../../model/errors.ts";
import { placeOf } from "../../model/source.ts";
import type { Spec } from "../../model/spec.ts";
import type { Item, PslFile, Unit } from "../syntax/tree.ts";
import { isCheck } from "../syntax/units.ts";
import { elaborateUnit, type UnitOptions } from "./unit.ts";

const itemsOf = (file: PslFile): Item[] => file.units.flatMap((unit) => unit.items);

/** The monitor files that a specification names. */
export const usesOf = (file: PslFile): Extract<Item, { kind: "use" }>[] =>
  itemsOf(file).filter((item) => item.kind === "use");

/** The parameters that a user may set. */
export const parametersOf = (file: PslFile): string[] =>
  itemsOf(file).flatMap((item) => (item.kind === "parameter" && !item.local ? [item.name] : []));

/** A unit's items, after those of the default vmode and of all that it inherits, each unit once. */
const withInherited = (file: PslFile, root: Unit): Item[] => {
  const done = new Set<Unit>();
  const gather = (unit: Unit, path: readonly Unit[]): Item[] => {
    if (done.has(unit)) return [];
    done.add(unit);
    return unit.items.flatMap((item) => {
      if (item.kind !== "inherit") return [item];
      const parents = file.units.filter(({ name }) => name === item.name);
      if (parents.length === 0)
        throw new InputError(
          `there is no unit \`${item.name}\` in this file${didYouMean(
            item.name,
            file.units.map(({ name }) => name),
          )}`,
          item.span,
        );
      if (parents.some((parent) => parent === unit || path.includes(parent)))
        throw new InputError(`\`${item.name}\` inherits from itself`, item.span);
      return parents.flatMap((parent) => gather(parent, [...path, unit]));
    });
  };
  return [...file.units.filter(({ name }) => name === "default"), root].flatMap((unit) => gather(unit, []));
};

/** The units that assert or cover something and that no other inherits; or the one with a given name. */
export const rootsOf = (file: PslFile, only?: string): Unit[] => {
  for (const unit of file.units) {
    const first = file.units.find(({ name }) => name === unit.name)!;
    if (first !== unit && unit.name !== "default")
      throw new InputError(
        `the unit \`${unit.name}\` is already declared on line ${placeOf(first.span).line}`,
        unit.span,
      );
  }
  const inherited = new Set(itemsOf(file).flatMap((item) => (item.kind === "inherit" ? [item.name] : [])));
  const checking = file.units.filter((unit) => withInherited(file, unit).some(isCheck));
  const free = checking.filter(({ name }) => (only === undefined ? !inherited.has(name) : name === only));
  const roots = free.some(({ name }) => name !== "default")
    ? free.filter(({ name }) => name !== "default")
    : free.slice(0, 1);
  if (roots.length === 0 && only !== undefined)
    throw new InputError(
      `no unit \`${only}\` with an assertion${didYouMean(
        only,
        checking.map(({ name }) => name),
      )}`,
      file.span.source.path,
    );
  if (roots.length === 0)
    throw new InputError(
      "the specification has no assertion",
      file.units[0]?.span ?? { ...file.span, end: file.span.start },
    );

  const used = new Set(roots.flatMap((root) => withInherited(file, root)));
  const lost = file.units.find(
    (unit) => unit.type !== "vmode" && unit.items.some((item) => item.kind === "directive" && !used.has(item)),
  );
  if (lost && only === undefined)
    throw new InputError(
      `\`${lost.name}\` has no assertion and no unit inherits it, so its directives would have no effect`,
      lost.span,
    );
  return roots;
};

/** The specifications of a unit: one for each instance that it is bound to. */
export const elaborateBound = (file: PslFile, unit: Unit, options: UnitOptions = {}): Spec[] => {
  const instances = (unit.binding && options.surroundings?.bound?.(unit.binding)) ?? [options.surroundings];
  return instances.map((surroundings) => elaborate(file, unit, { ...options, surroundings }));
};

export const elaborate = (file: PslFile, unit: Unit, options: UnitOptions = {}): Spec =>
  elaborateUnit(unit, withInherited(file, unit), file.flavour, options);
