// The flags of every command that takes a design and evidence against it.

import * as Flag from "effect/cli/Flag";
import { designFlags, samplingFlags } from "./design-flags.ts";
import { optional, repeated, specFlags } from "./flags.ts";
import { resetFlag } from "./reset-flag.ts";

/** With `designs: designFiles()`, these make an `EvidenceRequest`. */
export const evidenceFlags = {
  traces: repeated(Flag.String("trace"), "FILE", "A passing or failing trace, with the values that are expected"),
  spec: optional(Flag.String("spec"), "SPEC", "Properties that the design must have"),
  golden: repeated(Flag.String("golden"), "DESIGN", "A file of a design that must have the same outputs"),
  reset: resetFlag,
  ...specFlags,
  ...designFlags,
  ...samplingFlags,
};
