import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import type { run } from "../../pipeline/jobs/synth.ts";
import { common, specFlags } from "../flags.ts";
import { perform, verdictText } from "../perform.ts";

export const command = Command.make(
  "synth",
  { spec: Argument.String("SPEC").pipe(Argument.withDescription("The specification")), ...specFlags, ...common },
  (flags) => perform<typeof run>("synth", flags, { show: ({ verdict }) => [verdictText(verdict)] }),
).pipe(
  Command.withDescription("Synthesize a controller from a specification"),
  Command.withExamples([
    { command: "propsmith synth specs/amba.psl -p N=4", description: "An arbiter for four masters" },
  ]),
);
