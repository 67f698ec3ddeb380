// The flags of every command that takes a design and evidence against it.

import * as Flag from "effect/cli/Flag";
import { designFlags, samplingFlags } from "./design-flags.ts";
import { repeated } from "./flags.ts";

/** With `designs: designFiles()`, these make an `EvidenceRequest`. */
export const evidenceFlags = {
  traces: repeated(Flag.String("trace"), "FILE", "A passing or failing trace, with the values that are expected"),
  ...designFlags,
  ...samplingFlags,
};
