// The account of a repair: its patches, best first.

import type { PatchReport, RepairReport } from "../../repair/report.ts";
import type { Patch } from "../exhibits.ts";
import type { Accountant } from "./account.ts";

const patchOf = ({ title, proof, provedBy, patch }: PatchReport): Patch => ({
  title,
  proof,
  proved: provedBy === "proof",
  diff: patch,
});

const SUMMARIES: Readonly<Record<string, string>> = {
  "not-failing": "the design agrees with the evidence",
  "no-repair": "no patch was found",
};

export const accountOfRepair: Accountant<RepairReport> = (report) => {
  const { verdict = "", alternatives = [], notes = [] } = report;
  const patches = [...(report.patch ? [report as PatchReport] : []), ...alternatives].map(patchOf);
  const lines = patches.map(({ title, proof }) => `${title}; ${proof}`);
  const isRepaired = verdict === "repaired";
  return {
    summary: isRepaired ? lines[0] : (SUMMARIES[verdict] ?? ""),
    details: [...(isRepaired ? lines.slice(1).map((line) => `or ${line}`) : lines), ...notes],
    exhibits: { patches },
  };
};
