// The account of a diagnosis: its suspects, by rank.

import { counted } from "../../../model/wording.ts";
import type { SuspectReport } from "../../diagnosis-report.ts";
import type { DiagnoseReport } from "../../jobs/diagnose.ts";
import type { Mark } from "../exhibits.ts";
import type { Accountant } from "./account.ts";

const LISTED = 3;

/** Gates are known by their names, and pieces of HDL by their text. */
const labelOf = ({ name, text, file = "" }: SuspectReport): string =>
  text !== undefined && /\.(s?v|vhdl?)$/i.test(file) ? text.replaceAll(/\s+/g, " ") : name;

const noteOf = ({ values = [], faults }: SuspectReport): string => {
  const [first] = values;
  const more = values.length > 1 ? `, and ${values.length - 1} more` : "";
  const correction = first && `must be ${first.value}, not ${first.normal}, in cycle ${first.cycle}${more}`;
  return [faults > 1 && `one of ${faults} faults`, correction].filter(Boolean).join("; ");
};

const marksOf = (suspect: SuspectReport): Mark[] => {
  const { file, line, column, endLine, endColumn } = suspect;
  if (file === undefined || line === undefined) return [];
  return [{ name: labelOf(suspect), note: noteOf(suspect), file, line, column, endLine, endColumn }];
};

const SUMMARIES: Readonly<Record<string, string>> = {
  "not-failing": "the design agrees with the evidence",
  unexplained: "no diagnosis of this size explains the failure",
};

export const accountOfDiagnosis: Accountant<DiagnoseReport> = ({
  verdict = "",
  suspects = [],
  components,
  notes = [],
}) => {
  const lines = suspects
    .slice(0, LISTED)
    .map((suspect) => `${labelOf(suspect)}${suspect.line ? `, line ${suspect.line}` : ""}`);
  return {
    summary: SUMMARIES[verdict] ?? `${counted(suspects.length, "suspect")} among ${counted(components ?? 0, "part")}`,
    details: [...lines, ...notes],
    exhibits: { suspects: suspects.flatMap(marksOf) },
  };
};
