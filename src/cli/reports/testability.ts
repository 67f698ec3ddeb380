// The report of `testability`, for people.

import type { NetMeasures, RecipeCheck, TestabilityReport } from "../../pipeline/jobs/testability.ts";
import type { Step } from "../../testing/recipes/recipe-file.ts";
import { verdictText } from "../perform.ts";
import { counted, styled } from "../terminal.ts";

const measureLines = (nets: readonly NetMeasures[]): string[] => {
  const width = nets.reduce((most, { name }) => Math.max(most, name.length), "net".length);
  const row = (name: string, bits: string, control: string, observe: string): string =>
    `${name.padEnd(width)}  ${bits.padStart(4)}  ${control.padStart(7)}  ${observe.padStart(7)}`;
  return [
    styled("bold", row("net", "bits", "control", "observe")),
    ...nets.map((net) =>
      row(net.name, `${net.width}`, net.controllability?.toFixed(3) ?? "-", net.observability?.toFixed(3) ?? "-"),
    ),
  ];
};

const partitionLines = ({ cuts, parts }: NonNullable<TestabilityReport["partition"]>): string[] => [
  `${counted(parts.length, "part")}, ${cuts.length === 0 ? "with no cut" : `cut at ${cuts.join(", ")}`}`,
  ...parts.map((part) => `  ${part.join(" ")}`),
];

const stepText = ({ apply = {}, observe }: Step): string => {
  const settings = Object.entries(apply).map(([name, value]) => `${name} = ${value}`);
  return [settings.join(", "), observe && `observe ${observe.join(", ")}`].filter(Boolean).join("; ");
};

const recipeLines = ({ operators, recipes = [], scanPoints = [] }: TestabilityReport): string[] => [
  ...recipes.flatMap(({ operator, scan, steps, confirmedBy }, i) => {
    const { op, line } = operators[i];
    const notes = [
      op,
      line && `line ${line}`,
      scan && `needs scan at ${scan.join(", ")}`,
      confirmedBy === "simulation" && "simulated, not proved",
    ];
    const isTimed = steps.some(({ cycle }) => cycle !== 0);
    return [
      `${styled("bold", operator)} (${notes.filter(Boolean).join(", ")})`,
      ...steps.map((step) => `  ${isTimed ? `cycle ${step.cycle}: ` : ""}${stepText(step)}`),
    ];
  }),
  "",
  `${recipes.filter(({ scan }) => !scan).length} of ${counted(recipes.length, "operator")} can be tested as the design stands`,
  ...(scanPoints.length > 0
    ? [`the rest with ${counted(scanPoints.length, "scan point")}: ${scanPoints.join(", ")}`]
    : []),
];

const checkLine = ({ name, line, verdict, confirmedBy, counterexample }: RecipeCheck): string => {
  const note = counterexample ?? (confirmedBy === "sat" ? "proved" : "simulated, not proved");
  return `${verdictText(verdict)}  ${name} (line ${line}): ${note}`;
};

export const showTestability = (report: TestabilityReport): string[] => {
  const { nets, partition, recipes, checks } = report;
  const sections = [
    !checks && measureLines(nets),
    partition && partitionLines(partition),
    recipes && recipeLines(report),
    checks?.map(checkLine),
  ];
  return sections.flatMap((lines) => (lines ? ["", ...lines] : [])).slice(1);
};
