// Reads an isolation table: YAML that says which modes of which components can make each test fail.

import * as Schema from "effect/Schema";
import { type Clause, MAX_MODES } from "../hitting-sets/modes/formula.ts";
import type { Preference } from "../hitting-sets/modes/preferred.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import { memoized } from "../model/property.ts";
import type { Source, Span } from "../model/source.ts";
import { type Path, readYaml, type YamlDocument } from "../model/yaml.ts";

export interface IsolationTable {
  /** A component's first mode is the healthy one. */
  readonly components: readonly { name: string; modes: readonly string[]; preference: Preference }[];
  /** For each test, what its failure says. */
  readonly tests: ReadonlyMap<string, Clause>;
  readonly failed?: readonly string[];
}

const Name = Schema.Union([Schema.String, Schema.Finite]);
const Names = Schema.Array(Name);
const Table = Schema.Struct({
  version: Schema.optionalKey(Schema.Literal(1)),
  modes: Schema.optionalKey(Names),
  components: Schema.Union([Names, Schema.Record(Schema.String, Schema.NullOr(Names))]),
  prefer: Schema.optionalKey(Schema.Array(Names)),
  tests: Schema.Record(Schema.String, Schema.Record(Schema.String, Schema.Union([Name, Names]))),
  failed: Schema.optionalKey(Names),
});

type Document = YamlDocument<typeof Table.Type>;
type Components = IsolationTable["components"];

/** A mode with such a name is the least preferred, unless `prefer` mentions it. */
const LAST_RESORT = /^(unknown|uf)$/i;

const distinct = (names: typeof Names.Type, document: Document, ...path: Path): string[] => {
  const seen = new Set<string>();
  for (const [index, name] of names.map(String).entries()) {
    if (seen.has(name)) throw new InputError(`\`${name}\` is listed twice`, document.spanOf(...path, index));
    seen.add(name);
  }
  return [...seen];
};

const positionsOf = memoized((names: readonly string[]) => new Map(names.map((name, position) => [name, position])));

const positionIn = (known: readonly string[], name: string, complaint: string, span: Span): number => {
  const position = positionsOf(known).get(name);
  if (position === undefined) throw new InputError(`${complaint} \`${name}\`${didYouMean(name, known)}`, span);
  return position;
};

const modesOf = (document: Document, name: string, own: typeof Names.Type | null, at: Span): string[] => {
  const [listed, path] = own ? [own, ["components", name]] : [document.value.modes, ["modes"]];
  if (!listed) throw new InputError(`\`${name}\` has no modes; list them here, or for all components in \`modes\``, at);
  if (listed.length < 2 || listed.length > MAX_MODES)
    throw new InputError(`expected 2 to ${MAX_MODES} modes, the healthy one first`, document.spanOf(...path));
  return distinct(listed, document, ...path);
};

const preferenceOf = (modes: readonly string[], document: Document): Preference => {
  const chains = (document.value.prefer ?? []).map((chain) => chain.map(String));
  const isLast = (mode: string): boolean => LAST_RESORT.test(mode) && !chains.flat().includes(mode);
  const others = modes.reduce((bits, mode, index) => (isLast(mode) ? bits : bits | (1 << index)), 1);
  const above = modes.map((mode, index): number => (index === 0 ? 0 : isLast(mode) ? others : 1));
  for (const [index, chain] of chains.entries()) {
    const own = chain.map((mode) => modes.indexOf(mode)).filter((mode) => mode >= 0);
    for (const [rank, mode] of own.entries()) if (rank > 0) above[mode] |= 1 << own[rank - 1];
    for (const via of modes.keys())
      for (const mode of modes.keys()) if ((above[mode] >> via) & 1) above[mode] |= above[via];
    const circular = modes.find((_, mode) => (above[mode] >> mode) & 1);
    if (circular !== undefined)
      throw new InputError(`this makes \`${circular}\` preferred to itself`, document.spanOf("prefer", index));
  }
  return above;
};

const componentsOf = (document: Document): Components => {
  const { components, prefer = [] } = document.value;
  const declared = Array.isArray(components)
    ? distinct(components, document, "components").map((name, index) => ({
        name,
        modes: modesOf(document, name, null, document.spanOf("components", index)),
      }))
    : Object.entries(components as Record<string, typeof Names.Type | null>).map(([name, own]) => ({
        name,
        modes: modesOf(document, name, own, document.keyOf("components", name)),
      }));
  const known = declared.flatMap(({ modes }) => modes);
  for (const [index, chain] of prefer.entries())
    for (const [rank, mode] of chain.entries())
      positionIn(known, `${mode}`, "no component has the mode", document.spanOf("prefer", index, rank));
  return declared.map((component) => ({ ...component, preference: preferenceOf(component.modes, document) }));
};

const clauseOf = (test: string, components: Components, names: readonly string[], document: Document): Clause => {
  const parts = Object.entries(document.value.tests[test]).map(([name, listed]): [number, number] => {
    const path = ["tests", test, name];
    const component = positionIn(names, name, "there is no component", document.keyOf(...path));
    const { modes } = components[component];
    const bits = [listed]
      .flat()
      .map((mode, index) => positionIn(modes, `${mode}`, `\`${name}\` has no mode`, document.spanOf(...path, index)))
      .reduce((all, mode) => all | (1 << mode), 0);
    if (bits === 2 ** modes.length - 1)
      throw new InputError("a test that may fail in every mode tells nothing", document.spanOf(...path));
    return [component, bits];
  });
  return new Map(parts.filter(([, bits]) => bits !== 0));
};

export const readIsolationTable = (source: Source): IsolationTable => {
  const document = readYaml(source, Table);
  const components = componentsOf(document);
  const names = Object.keys(document.value.tests);
  const failed = document.value.failed?.map(String);
  failed?.forEach((test, index) => positionIn(names, test, "there is no test", document.spanOf("failed", index)));
  const componentNames = components.map(({ name }) => name);
  const tests = new Map(names.map((test) => [test, clauseOf(test, components, componentNames, document)]));
  return { components, tests, failed };
};
