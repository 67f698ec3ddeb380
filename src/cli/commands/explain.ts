import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/explain.ts";
import { samplingFlags } from "../design-flags.ts";
import { common, count, optional, repeated, specFlags, toggle } from "../flags.ts";
import { perform } from "../perform.ts";
import { presenter } from "../reports/explain.ts";

export const command = Command.make(
  "explain",
  {
    spec: Argument.String("SPEC").pipe(Argument.withDescription("The specification")),
    traces: repeated(Flag.String("trace"), "FILE", "A finite trace or a lasso that the specification judges wrongly"),
    expect: repeated(
      Flag.Literals("expect", ["accept", "reject"]),
      "accept|reject",
      "The verdict that the traces should get: once for all, or once for each",
    ),
    maxFaults: optional(count("max-faults"), "K", "List diagnoses of at most this many guarantees or operators"),
    maxFixes: optional(
      count("max-fixes", 0),
      "K",
      "Look for this many fixes of an unrealizable specification (default 6)",
    ),
    allEdits: toggle("all-edits", "With traces, also put in or take out negations, delays and operands"),
    effort: optional(count("effort"), "N", "Let each search do N times as much work"),
    out: optional(Flag.String("out"), "DIR", "Write each fix as a patch, and the play and the counter-trace as CSV"),
    ...specFlags,
    ...samplingFlags,
    ...common,
  },
  (flags) => perform<typeof run>("explain", flags, presenter),
).pipe(
  Command.withDescription("Say why a specification is unrealizable or says the wrong thing, and how to mend it"),
  Command.withExamples([
    { command: "propsmith explain examples/explaining/amba.psl", description: "Why no arbiter can be built" },
    {
      command:
        "propsmith explain examples/explaining/arbiter.psl --trace examples/explaining/witness.csv --expect accept",
      description: "Why a good behaviour is rejected",
    },
  ]),
);
