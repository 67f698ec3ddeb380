// A confirmed recipe for every operator, with as few scan points as can be found. An operator that has no recipe as
// the design stands gets a list of the sets of scan points that would give it one: Thearling's knowledge of design for
// testability (§7.2). The points are then a smallest set that holds one from each list.

import { ascending } from "../../hitting-sets/sets.ts";
import type { Component } from "../../model/netlist.ts";
import type { Elements } from "../cover/local-search.ts";
import { smallestCover } from "../cover/smallest-cover.ts";
import type { Dataflow } from "../dataflow.ts";
import type { Measures } from "../measures/measures.ts";
import { confirm, type Method } from "./confirm.ts";
import { Plan } from "./plan.ts";
import { type Recipe, scanPointsOf, targetsOf } from "./recipe.ts";
import { RecipeSearch } from "./search.ts";

export interface ExtractOptions {
  /** Scales the steps that each search may take. By default 1. */
  readonly effort?: number;
  readonly onProgress?: (text: string) => void;
}

export interface Confirmed {
  readonly recipe: Recipe;
  readonly by: Method;
  readonly points: readonly Component[];
}

export interface Extraction {
  /** One for each operator. */
  readonly recipes: readonly Confirmed[];
  readonly scanPoints: readonly Component[];
}

/** The steps of one search are a share of the total, within bounds. */
const STEPS = { total: 100_000, least: 200, most: 4000 };
const MOST_POINTS = 3;
const MOST_OPTIONS = 24;
const MOST_REFUTATIONS = 12;

/** The recipe that always works: a scan point on each operand that is no input, and one on the result. */
const isolating = (dataflow: Dataflow, operator: Component): Recipe => {
  const plan = new Plan(dataflow);
  for (const { bus, term } of targetsOf(operator))
    for (const driver of plan.demand(bus, 0, term)!.keys()) plan.scanIn(driver, 0);
  const result = operator.output.filter(dataflow.isUsed);
  const output = dataflow.outputs.find(({ wires }) => result.every((wire) => wires.includes(wire)));
  if (output) plan.read(output, 0);
  else plan.scanOut(operator, 0);
  return plan.recipeFor(operator);
};

/** Logic that the source only implies is no place for a scan point, as the designer could not name it. */
const isVisible = ({ role }: Component): boolean => role !== "glue";

const isWithin =
  (points: ReadonlySet<Component>) =>
  (option: Confirmed): boolean =>
    option.points.every((point) => points.has(point));

/** The recipes that are known for one operator, none needing all the scan points of an earlier one. */
class Options {
  readonly known: Confirmed[] = [];
  private readonly dataflow: Dataflow;
  private readonly search: RecipeSearch;
  private readonly operator: Component;
  private readonly steps: number;

  constructor(dataflow: Dataflow, search: RecipeSearch, operator: Component, steps: number) {
    this.dataflow = dataflow;
    this.search = search;
    this.operator = operator;
    this.steps = steps;
  }

  /** Looks for recipes with ever more points, up to one more than the first needed, as larger sets may be shared. */
  collect(): void {
    for (let size = 0; size <= MOST_POINTS && size <= (this.known[0]?.points.length ?? size) + 1; size++)
      this.explore((points) => points.size <= size, size === 0 ? 1 : MOST_OPTIONS);
    const fallback = isolating(this.dataflow, this.operator);
    if (!this.known.some(isWithin(new Set(scanPointsOf(fallback))))) this.admit(fallback);
  }

  /** A recipe that makes do with some points, searching again if none is known. */
  within(allowed: ReadonlySet<Component>): Confirmed | undefined {
    if (!this.known.some(isWithin(allowed)))
      this.explore((points) => [...points].every((point) => allowed.has(point)), this.known.length + 1);
    return this.known.find(isWithin(allowed));
  }

  private explore(isAllowed: (points: ReadonlySet<Component>) => boolean, enough: number): void {
    const mayScan = (points: ReadonlySet<Component>): boolean =>
      isAllowed(points) && [...points].every(isVisible) && !this.known.some(isWithin(points));
    if (this.known.length >= enough || !mayScan(new Set())) return;
    let refutations = 0;
    const onRecipe = (recipe: Recipe): boolean =>
      this.admit(recipe) ? this.known.length >= enough : ++refutations === MOST_REFUTATIONS;
    this.search.run(this.operator, { steps: this.steps, mayScan, onRecipe });
  }

  private admit(recipe: Recipe): boolean {
    const outcome = confirm(this.dataflow, recipe);
    if (outcome.holds) this.known.push({ recipe, by: outcome.by, points: scanPointsOf(recipe) });
    return outcome.holds;
  }
}

/** If no option lies within a choice, any choice that will do has a new point from each: so also one of a set that hits them all. */
const choosePoints = (lists: readonly Options[], effort: number): Set<Component> => {
  const candidates = [...new Set(lists.flatMap(({ known }) => known.flatMap(({ points }) => points)))];
  const numbers = new Map(candidates.map((point, number) => [point, number]));
  const families = lists.map(({ known }) => known.map(({ points }) => points.map((point) => numbers.get(point)!)));
  const missedBy = (choice: Elements): Elements[] => {
    const chosen = new Set(choice);
    return families.flatMap((family) => {
      const lacks = family.map((points) => points.filter((point) => !chosen.has(point)));
      if (lacks.some((points) => points.length === 0)) return [];
      const needed = new Set(lacks.flat());
      for (const point of needed)
        if (lacks.every((points) => points.some((other) => other !== point && needed.has(other)))) needed.delete(point);
      return [[...needed].toSorted(ascending)];
    });
  };
  return new Set(
    smallestCover({ elementCount: candidates.length, missedBy }, effort).choice.map((number) => candidates[number]),
  );
};

export const extractRecipes = (dataflow: Dataflow, measures: Measures, options: ExtractOptions = {}): Extraction => {
  const { effort = 1, onProgress } = options;
  const { operators } = dataflow;
  const steps = effort * Math.min(Math.max(STEPS.total / operators.length, STEPS.least), STEPS.most);
  const search = new RecipeSearch(dataflow, measures);
  const lists = operators.map((operator, i) => {
    onProgress?.(`finding recipes: operator ${i + 1} of ${operators.length}`);
    const list = new Options(dataflow, search, operator, steps);
    list.collect();
    return list;
  });

  // The lists are not complete, so a point may yet turn out to be spare once the others are given.
  const points = choosePoints(lists, effort);
  for (const point of Array.from(points)) {
    onProgress?.(`trying to do without scan points: ${points.size} left`);
    points.delete(point);
    if (!lists.every((list) => list.within(points))) points.add(point);
  }
  return {
    recipes: lists.map((list) => list.within(points)!),
    scanPoints: dataflow.nodes.filter((node) => points.has(node)),
  };
};
