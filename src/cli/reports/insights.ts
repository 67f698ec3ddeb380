// The justifications, conflicts, modes and fault trees of `diagnose`, for people.

import type { DiagnoseReport } from "../../pipeline/jobs/diagnose.ts";
import { counted, styled } from "../terminal.ts";
import { faultTreeLines } from "./fault-tree.ts";

/** How many lines of each kind are shown, unless all are asked for. */
const SHOWN = { lines: 20, treeLines: 60 };

type Report = Partial<Omit<DiagnoseReport, "verdict">>;
type Failures = NonNullable<Report["modes"]>[number];

const cut = (lines: readonly string[], most: number): string[] => [
  ...lines.slice(0, most),
  ...(lines.length > most
    ? [styled("dim", `and ${counted(lines.length - most, "more line")}; --expand shows all`)]
    : []),
];

const section = (heading: string, lines: readonly string[], most: number): string[] =>
  lines.length === 0 ? [] : ["", styled("bold", heading), ...cut(lines, most).map((line) => `  ${line}`)];

const justificationLines = ({ diagnoses = [], justifications = [] }: Report): string[] =>
  justifications.flatMap((sources, index) => {
    const parts = Object.entries(sources).map(([path, names]) => `${names.join(" + ") || "nothing"} for ${path}`);
    return diagnoses[index].length === 0 ? [] : `${diagnoses[index].join(" + ")}: ${parts.join(", ")}`;
  });

const failureLines = (failures: Failures): string[] => {
  const alternatives = failures.map(({ name, modes }) => `${name}: ${modes.join(", ")}`);
  if (failures.length <= 1) return alternatives;
  const together = failures.map(({ name, together: mode }) => `${name} ${mode}`).join(" + ");
  return [together, ...alternatives.map((line) => styled("dim", `    ${line}`))];
};

/** The diagnoses that known modes account for come first. */
const modeLines = ({ modes = [] }: Report): string[] => {
  const unknowns = (failures: Failures): number => failures.filter(({ together }) => together === "unknown").length;
  return modes.toSorted((a, b) => a.length - b.length || unknowns(a) - unknowns(b)).flatMap(failureLines);
};

export const insightLines = (report: Report, expand: boolean): string[] => {
  const { conflicts = [], conflictsComplete, faultTrees = [] } = report;
  const [most, mostOfTrees] = expand ? [Infinity, Infinity] : [SHOWN.lines, SHOWN.treeLines];
  const conflictLines = conflicts.map((names) => names.join(" "));
  return [
    ...section("what each owes to the saved diagnoses", justificationLines(report), most),
    ...section("how they may have failed", modeLines(report), most),
    ...section(
      `${conflictsComplete ? "" : "at least "}${counted(conflicts.length, "minimal conflict")}`,
      conflictLines,
      most,
    ),
    ...cut(
      faultTrees.flatMap((tree) => ["", ...faultTreeLines(tree)]),
      mostOfTrees,
    ),
  ];
};
