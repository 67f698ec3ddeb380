// `repair`: from a design and evidence against it to ranked patches of its source, each read again and checked.

import { resolve } from "node:path";
import { counted } from "../../model/wording.ts";
import type { Corrector } from "../../repair/correct.ts";
import { harnessesOf, type Judgement } from "../../repair/judge.ts";
import { isBinaryAiger, toAscii } from "../../repair/languages/aiger-binary.ts";
import type { Context, Job } from "../job.ts";
import { offerCorrections } from "../repair/corrections.ts";
import { createOutput } from "../repair/output.ts";
import { proofText, type RepairReport, standingsOf } from "../repair/report.ts";
import { groundworkFor, offerEdits } from "../repair/source-edits.ts";
import { overlaid, type RepairRequest, Workshop } from "../repair/workshop.ts";

/** The model checker's work to find a failure, before the registers of a golden design are compared instead. */
const FIRST_LOOK = 4_000_000;

type Ending = Pick<RepairReport, "verdict" | "reason">;

const isFailing = (judgement: Judgement): boolean =>
  !judgement.passes || (judgement.proof.by === "traces" && judgement.proof.luckyStart);

/** A context in which a binary AIGER design reads as ASCII. */
const asText = (
  { designs: [path] }: RepairRequest,
  context: Context<RepairReport>,
): Context<RepairReport> | undefined => {
  const bytes = /\.a[ai]g$/i.test(path) && context.readBytes(path);
  if (!bytes || !isBinaryAiger(bytes)) return undefined;
  return { ...overlaid(context, new Map([[resolve(path), toAscii(path, bytes)]])), sofar: context.sofar };
};

/** Logic of single bits is best mended gate by gate, and words and statements by edits of the source. */
const search = async (workshop: Workshop): Promise<Corrector | undefined> => {
  const { design, properties, golden } = workshop.evidence;
  if (design.netlist.components.every(({ output, role }) => output.length === 1 && role !== "branch")) {
    const corrector = await offerCorrections(workshop);
    if (workshop.bestCost === Infinity && !workshop.isLate) await offerEdits(workshop);
    return corrector;
  }
  await offerEdits(workshop);
  const isWanted = workshop.bestCost === Infinity || properties.length > 0 || golden;
  return isWanted && !workshop.isLate ? offerCorrections(workshop) : undefined;
};

const withoutPatch = ({ isLate, wasCutShort, request: { maxFaults } }: Workshop, corrector?: Corrector): Ending => {
  const places = maxFaults === undefined ? "" : ` of up to ${counted(maxFaults, "place")}`;
  if (isLate) return { verdict: "unknown", reason: "no patch was found in the time" };
  if (wasCutShort)
    return { verdict: "unknown", reason: "no patch was found before the search for edits reached its limit" };
  if (corrector?.isHopeless)
    return {
      verdict: "no-repair",
      reason: `the correction game is lost for every choice${places || " of places"}, and no edit helps`,
    };
  if (corrector?.wasCutShort)
    return { verdict: "unknown", reason: "no patch was found, and the game was too large to solve" };
  return { verdict: "no-repair", reason: `none of the changes${places} that were tried meets the evidence` };
};

const mend = async (workshop: Workshop): Promise<Ending & Partial<RepairReport>> => {
  let judgement = workshop.examine(FIRST_LOOK);
  let corrector: Corrector | undefined;
  if (judgement.passes && judgement.proof.by === "depth") {
    corrector = await offerCorrections(workshop);
    const note = `no run of up to ${judgement.proof.depth} cycles fails, but the logic differs from the golden design's`;
    if (workshop.accepted[0]?.proof.by === "proof") workshop.notes.push(note);
    else judgement = workshop.examine(Infinity);
  }
  if (isFailing(judgement)) corrector = await search(workshop);
  const standings = corrector && standingsOf([...corrector.findings.values()]);
  if (workshop.accepted.length > 0) return { ...standings, verdict: "repaired" };
  if (!judgement.passes || isFailing(judgement)) return { ...standings, ...withoutPatch(workshop, corrector) };
  const { proof } = judgement;
  return proof.by === "depth"
    ? { verdict: "unknown", reason: `the design is ${proofText(proof)}` }
    : { verdict: "not-failing", reason: `it meets the evidence (${proofText(proof)})` };
};

export const run: Job<RepairRequest, RepairReport> = async (request, files) => {
  const [began, ascii] = [process.uptime(), asText(request, files)];
  const context = ascii ?? files;
  const workshop = await Workshop.open(request, context, await groundworkFor(request, context), began);
  const { evidence, notes } = workshop;
  const paths = [...request.designs, ...evidence.design.sources.map(({ path }) => path)];
  const write = request.out === undefined ? undefined : createOutput(request.out, paths, files);
  const resets = harnessesOf(evidence.design.netlist, evidence).flatMap((harness) => harness.resets);
  notes.push(...new Set(resets.map(({ name }) => `\`${name}\` is applied before cycle 0`)));
  if (ascii) notes.push("the diff is of the file's ASCII form; --out writes it as binary");

  context.progress("looking for failures");
  const { verdict, ...rest } = await mend(workshop);
  const isWhole = verdict === "repaired" || verdict === "not-failing";
  return {
    verdict,
    ...workshop.listing(),
    ...rest,
    written: isWhole ? write?.(workshop.accepted[0]?.texts ?? new Map()) : undefined,
  };
};
