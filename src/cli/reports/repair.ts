// What `repair` prints. Everything around the best patch is text that `git apply` passes over.

import type { PatchReport, RepairReport } from "../../pipeline/repair/report.ts";
import { type Presenter, verdictText } from "../perform.ts";
import { styled } from "../terminal.ts";

const coloured = (line: string): string =>
  /^(---|\+\+\+) /.test(line)
    ? styled("bold", line)
    : /^[-+@]/.test(line)
      ? styled(({ "-": "red", "+": "green", "@": "cyan" } as const)[line[0] as "-" | "+" | "@"], line)
      : line;

const diffLines = (patch: string): string[] => patch.replace(/\n$/, "").split("\n");

/** Only its changed lines, indented so that they are no part of the diff. */
const alternativeLines = ({ title, proof, patch }: PatchReport, index: number): string[] => [
  `${index + 2}. ${title} (${proof})`,
  ...diffLines(patch)
    .filter((line) => /^[-+]/.test(line) && !/^(--- "?a|\+\+\+ "?b)\//.test(line))
    .map((line) => `     ${coloured(line)}`),
];

const MAX_SETS = 8;

const STANDINGS = {
  correctable: "correctable",
  uncorrectable: "no function of the design's signals corrects",
  needsMemory: "added state may correct",
} as const;

const standingLines = (report: Pick<RepairReport, keyof typeof STANDINGS>): string[] =>
  Object.entries(STANDINGS).flatMap(([key, label]) => {
    const sets = report[key as keyof typeof STANDINGS] ?? [];
    const names = sets.slice(0, MAX_SETS).map((set) => set.join(" + "));
    const more = sets.length > MAX_SETS ? ` and ${sets.length - MAX_SETS} more` : "";
    return sets.length > 0 ? `${label}: ${names.join(", ")}${more}` : [];
  });

const findings = ({
  patch,
  alternatives = [],
  notes = [],
  written = [],
}: Omit<Partial<RepairReport>, "verdict">): string[] => [
  ...notes.map((note) => `note: ${note}`),
  ...written.map((path) => `wrote ${path}`),
  ...(patch ? ["", ...diffLines(patch).map(coloured)] : []),
  ...(alternatives.length > 0 ? ["", "alternatives:", ...alternatives.flatMap(alternativeLines)] : []),
];

export const repairPresenter: Presenter<RepairReport> = {
  show: (report) => {
    const { verdict, title, proof, reason } = report;
    const summary = title ? `${title} (${proof})` : reason;
    return [`${verdictText(verdict)}${summary ? `: ${summary}` : ""}`, ...standingLines(report), ...findings(report)];
  },
  showSofar: (report) => [...(report.title ? [`so far: ${report.title} (${report.proof})`] : []), ...findings(report)],
};
