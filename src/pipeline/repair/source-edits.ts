// Patches for HDL that are small edits of its source.

import type { Design } from "../../model/design.ts";
import { widthOf } from "../../model/signal.ts";
import type { Candidate } from "../../repair/candidate.ts";
import type { Change } from "../../repair/edits/change.ts";
import { propose } from "../../repair/edits/propose.ts";
import { trustIn } from "../../repair/edits/trust.ts";
import { groundworkOf } from "../../repair/edits/verilog/groundwork.ts";
import { smellsOf } from "../../repair/edits/verilog/smells.ts";
import { vhdlChanges } from "../../repair/edits/vhdl/changes.ts";
import type { Context } from "../job.ts";
import { openTrace } from "../load-trace.ts";
import { loadVerilogSyntax } from "../load-verilog.ts";
import { openVerilog } from "./edits-verilog.ts";
import type { RepairRequest, Workshop } from "./workshop.ts";

/** The search's work in a second, on a machine of today. */
const WORK_PER_SECOND = 400_000_000;
/** The seconds of work without a timeout, and the share of a timeout that the search may take. */
const SEARCH = { seconds: 30, share: 0.4, lateShare: 0.65 };
/** After this many patches that fail when they are read again, the rest are not tried. */
const MOST_FAILURES = 4;

/** A design, and the changes that can be made to it. */
export interface Opened {
  readonly design: Design;
  readonly changes: readonly Change[];
  /** Patches that no change can stand for. */
  readonly others?: readonly Candidate[];
}

const isVerilog = ({ designs }: RepairRequest): boolean =>
  designs.length > 0 && designs.every((path) => /\.s?v$/i.test(path));

/** The edits that the text needs before it is read, such as those that only event simulation shows the need for. */
export const groundworkFor = async (request: RepairRequest, context: Context): Promise<Candidate | undefined> => {
  if (!isVerilog(request)) return undefined;
  const widthSeen = (port: string): number => {
    const columns = (request.traces ?? []).flatMap((path) =>
      openTrace(path, { stream: context.stream }, request).measured(),
    );
    return Math.max(0, ...columns.filter(({ name }) => name === port).map(widthOf));
  };
  return groundworkOf(loadVerilogSyntax(request, context).modules, {
    top: request.top,
    trusted: request.trusted,
    widthSeen,
  });
};

const offerEach = async (
  workshop: Workshop,
  candidates: readonly Candidate[],
  isLate: () => boolean,
): Promise<void> => {
  let [wanted, failures] = [1 + (workshop.request.alternatives ?? 3), 0];
  for (const candidate of candidates) {
    if (wanted === 0 || failures === MOST_FAILURES || (isLate() && workshop.accepted.length > 0)) return;
    workshop.context.progress(`checking: ${candidate.title}`);
    if ((await workshop.offer(candidate)).passes) wanted--;
    else failures++;
  }
};

/** Searches for edits, and offers them. */
export const offerEdits = async (workshop: Workshop): Promise<void> => {
  const { request, context, evidence } = workshop;
  const isVhdl = /\.vhdl?$/i.test(request.designs[0]);
  if (!isVerilog(request) && !isVhdl) return;
  const { timeout = Infinity } = request;
  const isLate = (): boolean => workshop.isPast(SEARCH.lateShare);
  const opened: Opened = isVhdl
    ? { design: evidence.design, changes: vhdlChanges(evidence.design) }
    : await openVerilog(workshop);
  const isTrusted = trustIn(evidence.design, request.trusted);
  const { candidates: found, wasCutShort } = propose(
    opened.design,
    opened.changes.filter((change) => !isTrusted(change)),
    evidence,
    {
      work: WORK_PER_SECOND * (timeout === Infinity ? SEARCH.seconds : SEARCH.share * timeout),
      most: request.maxFaults,
      megabytes: context.megabytes,
      progress: context.progress,
      smellsOf: isVhdl ? () => 0 : smellsOf,
      isLate,
    },
  );
  workshop.wasCutShort ||= wasCutShort;
  const others = (opened.others ?? []).filter(({ cost }) => cost < (found[0]?.cost ?? Infinity));
  await offerEach(workshop, others, isLate);
  await offerEach(workshop, found, isLate);
};
