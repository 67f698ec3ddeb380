import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run, SynthReport } from "../../pipeline/jobs/synth.ts";
import { EFFORT_LEVELS } from "../../synthesis/effort.ts";
import { common, optional, output, specFlags, toggle } from "../flags.ts";
import { perform, verdictText } from "../perform.ts";
import { showConflict } from "../reports/conflict.ts";
import { counted } from "../terminal.ts";

const show = ({
  realizable,
  circuit,
  verified,
  output: file,
  ...conflict
}: Omit<Partial<SynthReport>, "verdict">): string[] => {
  if (realizable === undefined) return [];
  if (!realizable) return [verdictText("unrealizable"), ...showConflict(conflict)];
  if (!circuit) return [verdictText("realizable")];
  return [
    `${verdictText("realizable")}: ${counted(circuit.ands, "AND gate")}, ${counted(circuit.latches, "latch", "latches")}`,
    ...(verified ? ["verified: the controller keeps every guarantee"] : []),
    ...(file === undefined ? [] : [`wrote ${file}`]),
  ];
};

export const command = Command.make(
  "synth",
  {
    spec: Argument.String("SPEC").pipe(
      Argument.withDescription("The specification: .psl, .cfg, .slugsin, .structuredslugs, .tlsf or .spectra"),
    ),
    ...specFlags,
    output: output("Write the controller: .v, .aag, .aig or .blif"),
    verdictOnly: toggle("verdict-only", "Only decide whether it is realizable"),
    effort: optional(
      Flag.Literals("effort", EFFORT_LEVELS),
      "LEVEL",
      "How hard to look for a small circuit (default medium)",
    ),
    verify: toggle("verify", "Model-check the controller against the specification"),
    ...common,
  },
  (flags) => perform<typeof run>("synth", flags, { show, showSofar: show }),
).pipe(
  Command.withDescription("Synthesize a controller from a specification"),
  Command.withExamples([
    { command: "propsmith synth specs/amba.psl -p N=4 -o arbiter.v", description: "An arbiter for four masters" },
  ]),
);
