// A sweep makes one job for each combination of some values. Its keys are settings, or else parameters of the spec.

import * as Schema from "effect/Schema";
import { InputError } from "../../model/errors.ts";
import type { Span } from "../../model/source.ts";
import type { Path } from "../../model/yaml.ts";
import { Settings } from "./schema.ts";

export const MAX_JOBS = 20_000;

const RANGE = /^(-?\d+)\s*\.\.\s*(-?\d+)$/;

/** One combination: its settings, and a label such as `N=4` for each key of the sweep. */
export interface Point {
  readonly labels: readonly string[];
  readonly settings: Settings;
}

export const isSetting = (key: string): boolean => Object.hasOwn(Settings.fields, key);

/** Later settings replace earlier ones, but parameters and macros add up. */
export const overlay = (under: Settings, over: Settings): Settings => ({
  ...under,
  ...over,
  ...(under.parameters && over.parameters && { parameters: { ...under.parameters, ...over.parameters } }),
  ...(under.define && over.define && { define: { ...under.define, ...over.define } }),
});

const labelOf = (key: string, value: unknown): string => {
  if (Array.isArray(value)) return `${key}=${value.join("+")}`;
  if (typeof value !== "object" || value === null) return `${key}=${value}`;
  return Object.entries(value)
    .map(([name, part]) => labelOf(name, part))
    .join(",");
};

const tooMany = (span: Span): InputError => new InputError(`a project may have at most ${MAX_JOBS} jobs`, span);

const valuesOf = (axis: unknown, span: Span): readonly unknown[] => {
  const range = typeof axis === "string" && RANGE.exec(axis);
  if (range) {
    const [from, to] = [Number(range[1]), Number(range[2])];
    if (to < from) throw new InputError("the range is empty; write the smaller number first", span);
    if (to - from >= MAX_JOBS) throw tooMany(span);
    return Array.from({ length: to - from + 1 }, (_, i) => from + i);
  }
  if (Array.isArray(axis) && axis.length > 0) return axis;
  throw new InputError("expected a list of values such as [2, 4, 8], or a range such as 2..8", span);
};

const settingsAt = (key: string, value: unknown, span: Span): Settings => {
  const settings = isSetting(key) ? { [key]: value } : { parameters: { [key]: value } };
  if (Schema.is(Settings)(settings)) return settings;
  const message = isSetting(key)
    ? `\`${key}\` cannot have this value`
    : `expected a whole number, since \`${key}\` is no setting and so names a parameter of the specification`;
  throw new InputError(message, span);
};

/** The combinations of a sweep, with the last key changing fastest. `spanOf` gives places within the sweep. */
export const pointsOf = (sweep: Readonly<Record<string, unknown>>, spanOf: (...path: Path) => Span): Point[] => {
  let points: Point[] = [{ labels: [], settings: {} }];
  for (const [key, axis] of Object.entries(sweep)) {
    const values = valuesOf(axis, spanOf(key));
    if (points.length * values.length > MAX_JOBS) throw tooMany(spanOf(key));
    const choices = values.map((value, i) => settingsAt(key, value, spanOf(key, i)));
    points = points.flatMap(({ labels, settings }) =>
      values.map((value, i) => ({ labels: [...labels, labelOf(key, value)], settings: overlay(settings, choices[i]) })),
    );
  }
  return points;
};
