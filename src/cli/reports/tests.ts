// The reports of the `tests` commands, for people.

import { cellOf } from "../../formats/traces/write-csv.ts";
import type { DictionaryReport, Lookup } from "../../pipeline/jobs/tests-dictionary.ts";
import type { DistinguishReport } from "../../pipeline/jobs/tests-distinguish.ts";
import type { ReduceReport } from "../../pipeline/jobs/tests-reduce.ts";
import type { CoverageReport } from "../../pipeline/load-tests.ts";
import type { Tally, UndetectedFault } from "../../testing/faults/coverage.ts";
import { verdictText } from "../perform.ts";
import { counted } from "../terminal.ts";

const SHOWN = 40;

const figure = (count: number): string => count.toLocaleString("en-US");

const abridged = (lines: readonly string[]): string[] =>
  lines.length > SHOWN
    ? [...lines.slice(0, SHOWN), `  and ${figure(lines.length - SHOWN)} more, which --json lists`]
    : [...lines];

const tallyText = ({ faults, detected, redundant }: Tally): string => {
  const rest = faults - detected - redundant;
  const parts = [
    `${figure(detected)} detected`,
    `${figure(redundant)} redundant`,
    ...(rest > 0 ? [`${figure(rest)} left`] : []),
  ];
  return `${counted(faults, "fault")}: ${parts.join(", ")}`;
};

export const showCoverage = (report: CoverageReport): string[] => {
  const testable = report.faults - report.redundant;
  // Rounded down, so that 100% means all.
  const percent = testable === 0 ? 100 : Math.floor((10_000 * report.detected) / testable) / 100;
  return [
    `${counted(report.patterns, "pattern detects", "patterns detect")} ${percent}% of the testable faults`,
    `  ${tallyText(report)}`,
    `  collapsed to ${tallyText(report.collapsed)}`,
  ];
};

const faultLine = ({ name, status, file, line }: UndetectedFault): string =>
  `  ${status} ${name}${file === undefined ? "" : `  ${file}:${line}`}`;

export const showGrade = (report: CoverageReport): string[] => [
  ...showCoverage(report),
  ...abridged(report.undetected.filter(({ status }) => status !== "redundant").map(faultLine)),
];

export const showReduction = (report: ReduceReport): string[] => {
  const { given, kept, minimum, subsets, complete } = report;
  const claim = minimum ? "no smaller subset will do" : "none can be dropped, but a smaller subset may exist";
  const lines = [...showCoverage(report), `kept ${kept.length} of ${figure(given)} (${claim}): ${kept.join(" ")}`];
  if (!subsets) return lines;
  const heading = `${complete ? "" : "the first "}${counted(subsets.length, "irredundant subset")}:`;
  return [...lines, heading, ...abridged(subsets.map((subset) => `  ${subset.join(" ")}`))];
};

const lookupLines = ({ wrongBits, matches }: Lookup): string[] => {
  if (wrongBits === 0) return ["the observed responses are all correct"];
  const wrong = counted(wrongBits, "wrong bit");
  if (matches.length === 0) return [`no single stuck-at fault explains any of the ${wrong}`];
  const [{ distance }] = matches;
  const components = [...new Set(matches.flatMap((match) => match.components))];
  return [
    distance === 0
      ? `these faults explain the ${wrong}:`
      : `no single stuck-at fault explains the ${wrong}; these are off by ${counted(distance, "bit")}:`,
    ...abridged(matches.map(({ faults }) => `  ${faults.join(" ")}`)),
    ...(components.length > 0 ? [`suspects: ${components.join(" ")}`] : []),
  ];
};

export const showDictionary = (report: DictionaryReport): string[] =>
  report.lookup
    ? lookupLines(report.lookup)
    : [
        ...showCoverage(report),
        `${counted(report.entries, "entry", "entries")}, the largest with ${counted(report.largest, "collapsed fault")}`,
      ];

export const showDistinction = ({ verdict, suspects, pattern, differences = [] }: DistinguishReport): string[] => {
  if (!pattern) return [`${verdictText(verdict)}: no input tells ${suspects.join(" from ")}`];
  const settings = Object.entries(pattern).map(([name, value]) => `${name}=${cellOf(value)}`);
  const outcomes = differences.map(({ output, good, faulty }) => {
    const values = faulty.map((value, i) => `${cellOf(value)} with ${suspects[i]}`);
    return `  ${output} should be ${cellOf(good)}, and is ${values.join(" and ")}`;
  });
  return [`${verdictText(verdict)} by ${settings.join(" ")}`, ...abridged(outcomes)];
};
