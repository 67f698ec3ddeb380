// Diagnoses and suspects, for people.

import type { ClassReport, Listing, SuspectReport, ValueReport } from "../../pipeline/diagnosis-report.ts";
import type { DiagnoseReport } from "../../pipeline/jobs/diagnose.ts";
import type { Presenter } from "../perform.ts";
import { counted, styled } from "../terminal.ts";
import { insightLines } from "./insights.ts";

/** How much is shown unless all is asked for. */
const SHOWN = { classes: 20, choices: 6, suspects: 10, values: 4 };

/** The first of some items, and a last one that counts the rest. */
const some = <T>(items: readonly T[], most: number, show: (item: T) => string): string[] => [
  ...items.slice(0, most).map(show),
  ...(items.length > most ? [styled("dim", `and ${(items.length - most).toLocaleString("en-US")} more`)] : []),
];

const indented = (lines: readonly string[], by = "  "): string[] => lines.map((line) => `${by}${line}`);

const completeness = ({ completeUpTo }: Listing): string => {
  if (completeUpTo === "all") return "there is no other minimal one";
  return completeUpTo < 1 ? "the list is not complete" : `complete up to ${counted(completeUpTo, "fault")}`;
};

const headline = (listing: Listing): string => {
  const sizes = new Map<number, number>();
  for (const { length } of listing.diagnoses) sizes.set(length, (sizes.get(length) ?? 0) + 1);
  const counts = Array.from(
    sizes,
    ([size, count]) => `${counted(count, "diagnosis", "diagnoses")} of ${counted(size, "fault")}`,
  );
  return `${styled("bold", counts.join(", "))}; ${completeness(listing)}`;
};

const evidenceLine = ({ tests }: Listing): string =>
  `${tests.filter(({ fails }) => fails).length} of ${counted(tests.length, "test")} failed`;

const classLine = ({ choices, count }: ClassReport): string => {
  const choice = ([head, ...inside]: readonly string[]): string =>
    inside.length === 0 ? head : `${head} (or ${some(inside, SHOWN.choices, String).join(", ")})`;
  return `${choices.map(choice).join(" + ")}${choices.length > 1 && count > 1 ? `: ${count} of these` : ""}`;
};

const valueLines = ({ values = [], partial }: SuspectReport, { tests }: Listing, most: number): string[] => {
  const isOneOutput = values.every(({ component }) => component === values[0].component);
  const line = ({ test, cycle, component, value, normal }: ValueReport): string =>
    `${tests.length > 1 ? `${test}, ` : ""}cycle ${cycle}: ${isOneOutput ? "" : `${component} `}must be ${value}, not ${normal}`;
  const lines = some(values, most, line);
  return partial && values.length <= most ? [...lines, styled("dim", "and perhaps more")] : lines;
};

const leadLines = ({ lead, value, normal }: SuspectReport): string[] => {
  if (lead === "parameter") return [`the tests pass if it is ${value}, not ${normal}, wherever it is named`];
  if (lead === "gap") return ["no expression explains the failure, so an assignment may be left out here"];
  return lead ? ["explains only the first failure, so there would be more bugs"] : [];
};

const highlighted = (excerpt: string): string[] => {
  const [line, marks] = excerpt.split("\n");
  const [margin, from, to] = [line.length - line.trimStart().length, marks.indexOf("^"), marks.length];
  const start = Math.min(margin, from);
  return [
    line.slice(start, from) + styled("red", line.slice(from, to)) + line.slice(to).trimEnd(),
    styled("red", marks.slice(start)),
  ];
};

const suspectLines = (suspect: SuspectReport, listing: Listing, all: boolean): string[] => {
  const { rank, name, file, line, column, excerpt } = suspect;
  const place = file === undefined ? name : `${file}:${line}:${column}`;
  const details = [
    ...(excerpt ? highlighted(excerpt) : []),
    ...leadLines(suspect),
    ...valueLines(suspect, listing, all ? Infinity : SHOWN.values),
  ];
  return [`${rank}. ${styled("bold", name)}${place === name ? "" : `  ${place}`}`, ...indented(details, "     ")];
};

const listingLines = (
  report: Listing & Partial<Pick<DiagnoseReport, "classes" | "notes">>,
  options: ShowOptions,
): string[] => {
  const { diagnoses, classes, suspects, components, notes = [] } = report;
  const { expand, stream } = options;
  const listed =
    expand || !classes
      ? some(diagnoses, expand ? Infinity : SHOWN.classes, (names) => names.join(" + "))
      : some(classes, SHOWN.classes, classLine);
  const shown = expand ? suspects : suspects.slice(0, SHOWN.suspects);
  const leads = suspects.filter(({ lead }) => lead).length;
  return [
    evidenceLine(report),
    ...notes,
    headline(report),
    ...(stream ? [] : indented(listed)),
    "",
    `${counted(suspects.length - leads, "suspect")} among ${counted(components, "component")}${leads > 0 ? `, and ${counted(leads, "further lead")}` : ""}`,
    ...shown.flatMap((suspect) => suspectLines(suspect, report, expand)),
    ...(shown.length < suspects.length ? [`and ${suspects.length - shown.length} more; --expand shows all`] : []),
    ...insightLines(report, expand),
  ];
};

export interface ShowOptions {
  /** Show every diagnosis, suspect and value. */
  readonly expand: boolean;
  /** The diagnoses have been printed already. */
  readonly stream: boolean;
}

const unexplained = ({ completeUpTo }: Listing): string =>
  completeUpTo === "all"
    ? "no diagnosis: no faults of this kind explain the evidence"
    : `no diagnosis of at most ${counted(completeUpTo, "fault")}`;

export const diagnosisPresenter = (options: ShowOptions): Presenter<DiagnoseReport> => ({
  show: (report) => {
    if (report.verdict === "not-failing")
      return [`${styled("green", "not failing")}: nothing to diagnose`, ...report.notes];
    if (report.verdict === "unexplained") return [evidenceLine(report), ...report.notes, unexplained(report)];
    return listingLines(report, options);
  },
  showSofar: (report) => (report.count ? listingLines(report as Listing, options) : []),
});
