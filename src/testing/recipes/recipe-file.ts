// Recipes as plain data in the design's names, and as a YAML file.

import * as Schema from "effect/Schema";
import { dump } from "js-yaml";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Component, Net } from "../../model/netlist.ts";
import { type Source, type Span, textOf } from "../../model/source.ts";
import { type Path, readYaml, type YamlDocument } from "../../model/yaml.ts";
import { carries, type Dataflow } from "../dataflow.ts";
import { type Access, type Reading, type Recipe, scanPointsOf, type Setting, targetsOf } from "./recipe.ts";

export interface Step {
  readonly cycle: number;
  readonly apply?: Readonly<Record<string, string>>;
  readonly observe?: readonly string[];
}

export interface PlainRecipe {
  readonly operator: string;
  readonly scan?: readonly string[];
  readonly steps: readonly Step[];
}

const MOST_CYCLES = 1000;

const Name = Schema.Union([Schema.String, Schema.Int]);
const RecipeSchema = Schema.Struct({
  operator: Schema.optionalKey(Name),
  net: Schema.optionalKey(Name),
  scan: Schema.optionalKey(Schema.Array(Name)),
  steps: Schema.NonEmptyArray(
    Schema.Struct({
      cycle: Schema.optionalKey(Schema.Int.check(Schema.isBetween({ minimum: -MOST_CYCLES, maximum: MOST_CYCLES }))),
      apply: Schema.optionalKey(Schema.Record(Schema.String, Schema.Union([Schema.String, Schema.Number]))),
      observe: Schema.optionalKey(Schema.Array(Name)),
    }),
  ),
});
const FileSchema = Schema.Struct({ version: Schema.Literal(1), recipes: Schema.Array(RecipeSchema) });

export const plainRecipe = (recipe: Recipe): PlainRecipe => {
  const { subject, settings, readings } = recipe;
  const cycles = [...new Set([...settings, ...readings].map(({ cycle }) => cycle))].toSorted((a, b) => a - b);
  const steps = cycles.map((cycle) => {
    const apply = settings
      .filter((each) => each.cycle === cycle)
      .map(({ access, value }) => [access.name, textOf(value)]);
    const observe = readings.filter((each) => each.cycle === cycle).map(({ access }) => access.name);
    return {
      cycle,
      ...(apply.length > 0 && { apply: Object.fromEntries(apply) }),
      ...(observe.length > 0 && { observe }),
    };
  });
  const scan = scanPointsOf(recipe).map(({ name }) => name);
  return { operator: subject.name, ...(scan.length > 0 && { scan }), steps };
};

export const writeRecipes = (recipes: readonly Recipe[]): string =>
  dump({ version: 1, recipes: recipes.map(plainRecipe) }, { flowLevel: 4, lineWidth: -1 });

const byName = <A extends Access>(items: readonly A[]): Map<string, A> =>
  new Map(items.map((item) => [item.name, item]));

/** Nodes go by their own names, and by those of all the nets that carry their results. */
const nodesByName = ({ nets, nodes, driverOf, isUsed }: Dataflow): Map<string, Component> => {
  const aliases = nets.flatMap((net): [string, Component][] => {
    const driver = driverOf(net.wires.find(isUsed) ?? 0);
    return driver && carries(net, driver, isUsed) ? [[net.name, driver]] : [];
  });
  return new Map([...aliases, ...byName(nodes)]);
};

const find = <A>(table: ReadonlyMap<string, A>, key: string | number, what: string, span: Span): A => {
  const name = `${key}`;
  if (!table.has(name)) throw new InputError(`\`${name}\` is no ${what}${didYouMean(name, table.keys())}`, span);
  return table.get(name)!;
};

const recipeAt = (
  file: YamlDocument<typeof FileSchema.Type>,
  index: number,
  dataflow: Dataflow,
  nodes: Map<string, Component>,
): Recipe => {
  const { operator, net, scan = [], steps } = file.value.recipes[index];
  const at = (...path: Path): Span => file.spanOf("recipes", index, ...path);
  if ((operator === undefined) === (net === undefined))
    throw new InputError("a recipe has either an `operator` or a `net`", at());
  const subject: Access =
    operator === undefined
      ? find<Net>(byName(dataflow.nets), net!, "net of the design", at("net"))
      : find(
          new Map([...nodes].filter(([, node]) => dataflow.operators.includes(node))),
          operator,
          "operator of the design",
          at("operator"),
        );
  if (
    !targetsOf(subject).every(({ bus, term }) => bus.every((wire, i) => !term[i] || dataflow.isUsed(wire))) ||
    targetsOf(subject).length === 0
  )
    throw new InputError(
      `\`${subject.name}\` is constant, or has bits that reach no output`,
      at(net === undefined ? "operator" : "net"),
    );

  const points = scan.map((name, i): [string, Access] => [
    `${name}`,
    find(nodes, name, "result of an operator or register", at("scan", i)),
  ]);
  const [settable, readable] = [dataflow.inputs, dataflow.outputs].map(
    (ports) => new Map([...byName(ports), ...points]),
  );
  const [settings, readings]: [Setting[], Reading[]] = [[], []];
  steps.forEach(({ cycle = 0, apply = {}, observe = [] }, step) => {
    if (steps.slice(0, step).some((earlier) => (earlier.cycle ?? 0) === cycle))
      throw new InputError(`cycle ${cycle} has a step already`, at("steps", step, "cycle"));
    if (net !== undefined && observe.length > 0)
      throw new InputError(
        "a recipe for a net only sets it, so it has nothing to observe",
        at("steps", step, "observe"),
      );
    for (const name of Object.keys(apply)) {
      const access = find(
        settable,
        name,
        "input, nor listed under `scan`",
        file.keyOf("recipes", index, "steps", step, "apply", name),
      );
      settings.push({ access, cycle, value: at("steps", step, "apply", name) });
    }
    observe.forEach((name, i) =>
      readings.push({
        access: find(readable, name, "output, nor listed under `scan`", at("steps", step, "observe", i)),
        cycle,
      }),
    );
  });
  return { subject, settings, readings };
};

/** The recipes in a file, each with its place. */
export const readRecipes = (source: Source, dataflow: Dataflow): { recipe: Recipe; span: Span }[] => {
  const [file, nodes] = [readYaml(source, FileSchema), nodesByName(dataflow)];
  if (file.value.recipes.length === 0) throw new InputError("there is no recipe to check", file.spanOf("recipes"));
  return file.value.recipes.map((_, i) => ({
    recipe: recipeAt(file, i, dataflow, nodes),
    span: file.spanOf("recipes", i),
  }));
};
