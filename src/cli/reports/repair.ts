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
    return [`${verdictText(verdict)}${summary ? `: ${summary}` : ""}`, ...findings(report)];
  },
  showSofar: (report) => [...(report.title ? [`so far: ${report.title} (${report.proof})`] : []), ...findings(report)],
};
