// The argument and the flags of every command that reads a design or a trace.

import * as Argument from "effect/cli/Argument";
import * as Flag from "effect/cli/Flag";
import { optional, repeated } from "./flags.ts";

/** The files of a design, of which there must be at least `least`. */
export const designFiles = (least = 1): Argument.Argument<readonly string[]> =>
  Argument.String("DESIGN").pipe(
    Argument.withDescription("The design: .v, .sv, .vhd, .bench, .blif, .aag, .aig or .dsdcl"),
    Argument.atLeast(least),
  );

/** With `designs: designFiles()`, these make a `DesignRequest`. */
export const designFlags = {
  top: optional(Flag.String("top"), "MODULE", "The top module or entity"),
  includes: repeated(Flag.String("include").pipe(Flag.withAlias("I")), "DIR", "Look here for included files"),
  defines: repeated(Flag.String("define").pipe(Flag.withAlias("D")), "NAME[=VALUE]", "Define a Verilog macro"),
  init: optional(
    Flag.Literals("init", ["zero", "free"]),
    "zero|free",
    "How registers without a declared value start (default: zero in .bench, else free)",
  ),
};

/** These make a `Sampling`. */
export const samplingFlags = {
  clock: optional(Flag.String("clock"), "NAME", "The signal at whose edges a VCD trace is sampled"),
  scope: optional(Flag.String("scope"), "PATH", "The scope of a VCD trace that holds the signals, such as tb.dut"),
};
