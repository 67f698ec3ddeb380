// `testability`: from a word-level design to measures, a partition, recipes and scan points, or to a check of recipes.

import type { Component } from "../../model/netlist.ts";
import { placeOf } from "../../model/source.ts";
import { type Dataflow, dataflowOf } from "../../testing/dataflow.ts";
import { Measures } from "../../testing/measures/measures.ts";
import { partition } from "../../testing/measures/partition.ts";
import { confirm, type Method } from "../../testing/recipes/confirm.ts";
import { extractRecipes } from "../../testing/recipes/extract.ts";
import { type PlainRecipe, plainRecipe, readRecipes, writeRecipes } from "../../testing/recipes/recipe-file.ts";
import { byExtension } from "../extensions.ts";
import type { Context, Job } from "../job.ts";
import { type DesignRequest, loadDesign } from "../load-design.ts";
import { InputError } from "../../model/errors.ts";

export interface TestabilityRequest extends DesignRequest {
  /** Partition the design so that these thresholds, between 0 and 1, are met. One that is left out is 0. */
  readonly controllability?: number;
  readonly observability?: number;
  /** Leave out the recipes and the scan points. */
  readonly measuresOnly?: boolean;
  /** The path of recipes to check, in place of finding any. */
  readonly recipes?: string;
  /** The path at which to write the recipes that are found. */
  readonly output?: string;
  /** Scales the work that goes into the search for recipes. By default 1. */
  readonly effort?: number;
}

export interface NetMeasures {
  readonly name: string;
  readonly width: number;
  /** Absent if the net is constant or reaches no output. */
  readonly controllability?: number;
  readonly observability?: number;
}

export interface OperatorMeasures {
  readonly name: string;
  readonly op: string;
  readonly file?: string;
  readonly line?: number;
  readonly itc: number;
  /** One for each operand. */
  readonly mitc: readonly number[];
}

export interface RecipeCheck {
  /** The operator or the net. */
  readonly name: string;
  readonly line: number;
  readonly verdict: "holds" | "fails";
  readonly confirmedBy?: Method;
  readonly counterexample?: string;
}

export interface TestabilityReport {
  readonly nets: readonly NetMeasures[];
  readonly operators: readonly OperatorMeasures[];
  readonly partition?: { readonly cuts: readonly string[]; readonly parts: readonly (readonly string[])[] };
  readonly recipes?: readonly (PlainRecipe & { readonly confirmedBy: Method })[];
  readonly scanPoints?: readonly string[];
  /** If recipes were given. */
  readonly verdict?: "holds" | "fails";
  readonly checks?: readonly RecipeCheck[];
}

const namesOf = (nodes: readonly Component[]): string[] => nodes.map(({ name }) => name);

const rounded = (measure: number): number => Number(measure.toPrecision(4));

const measuresReport = ({ nets, operators, isUsed }: Dataflow, measures: Measures): TestabilityReport => ({
  nets: nets.map(({ name, wires }) => ({
    name,
    width: wires.length,
    ...(wires.some(isUsed) && {
      controllability: rounded(measures.controllability(wires)),
      observability: rounded(measures.observability(wires)),
    }),
  })),
  operators: operators.map((node) => {
    const [{ itc, mitc }, place] = [measures.coefficientsOf(node), node.span && placeOf(node.span)];
    return {
      name: node.name,
      op: node.op,
      file: place?.file,
      line: place?.line,
      itc: rounded(itc),
      mitc: mitc.map(rounded),
    };
  }),
});

const partitionReport = (
  dataflow: Dataflow,
  { controllability, observability }: TestabilityRequest,
): Partial<TestabilityReport> => {
  if (controllability === undefined && observability === undefined) return {};
  const { cuts, parts } = partition(dataflow, {
    controllability: controllability ?? 0,
    observability: observability ?? 0,
  });
  return { partition: { cuts: namesOf(cuts), parts: parts.map(namesOf) } };
};

const checkReport = (
  dataflow: Dataflow,
  path: string,
  context: Context<TestabilityReport>,
): Partial<TestabilityReport> => {
  const checks = readRecipes(context.read(path), dataflow).map(({ recipe, span }): RecipeCheck => {
    const [outcome, place] = [confirm(dataflow, recipe), { name: recipe.subject.name, line: placeOf(span).line }];
    if (outcome.holds) return { ...place, verdict: "holds", confirmedBy: outcome.by };
    return { ...place, verdict: "fails", counterexample: outcome.counterexample };
  });
  return { verdict: checks.some(({ verdict }) => verdict === "fails") ? "fails" : "holds", checks };
};

export const run: Job<TestabilityRequest, TestabilityReport> = async (request, context) => {
  const { output, effort } = request;
  if (output !== undefined && (request.measuresOnly || request.recipes !== undefined))
    throw new InputError("-o is for the recipes that are found, so it does not go with --measures-only or --recipes");
  const dataflow = dataflowOf((await loadDesign(request, context)).netlist);
  if (output !== undefined) byExtension({ ".yaml": true, ".yml": true }, output, "a file of recipes");
  const draft = output === undefined ? undefined : context.create(output);

  context.progress("measuring");
  const measures = new Measures(dataflow);
  const report = { ...measuresReport(dataflow, measures), ...partitionReport(dataflow, request) };
  context.sofar(report);
  if (request.recipes !== undefined) return { ...report, ...checkReport(dataflow, request.recipes, context) };
  if (request.measuresOnly) return report;

  const { recipes, scanPoints } = extractRecipes(dataflow, measures, { effort, onProgress: context.progress });
  draft?.write(writeRecipes(recipes.map(({ recipe }) => recipe)));
  return {
    ...report,
    recipes: recipes.map(({ recipe, by }) => ({ ...plainRecipe(recipe), confirmedBy: by })),
    scanPoints: namesOf(scanPoints),
  };
};
