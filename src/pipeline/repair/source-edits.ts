// Patches for HDL that are small edits of its source.

import type { Candidate } from "../../repair/candidate.ts";
import type { Context } from "../job.ts";
import type { RepairRequest, Workshop } from "./workshop.ts";

/** The edits that the text needs before it is read, such as those that only event simulation shows the need for. */
export const groundworkFor = async (_request: RepairRequest, _context: Context): Promise<Candidate | undefined> =>
  undefined;

/** Searches for edits, and offers them. */
export const offerEdits = async (_workshop: Workshop): Promise<void> => {};
