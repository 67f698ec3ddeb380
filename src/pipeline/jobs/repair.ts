// `repair`: from a design and evidence against it to ranked patches of its source, each read again and checked.

import type { Job } from "../job.ts";
import { createOutput } from "../repair/output.ts";
import type { RepairReport } from "../repair/report.ts";
import { groundworkFor, offerEdits } from "../repair/source-edits.ts";
import { type RepairRequest, Workshop } from "../repair/workshop.ts";

export const run: Job<RepairRequest, RepairReport> = async (request, context) => {
  const workshop = await Workshop.open(request, context, await groundworkFor(request, context));
  const paths = [...request.designs, ...workshop.evidence.design.sources.map(({ path }) => path)];
  const write = request.out === undefined ? undefined : createOutput(request.out, paths, context);
  context.progress("looking for failures");
  const judgement = workshop.examine();
  const fails = !judgement.passes || (judgement.proof.by === "traces" && judgement.proof.luckyStart);
  if (fails) await offerEdits(workshop);
  const [best] = workshop.accepted;
  if (best) return { verdict: "repaired", ...workshop.listing(), written: write?.(best.texts) };
  return { verdict: fails ? "no-repair" : "not-failing", ...workshop.listing() };
};
