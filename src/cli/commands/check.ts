import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/check.ts";
import { designFiles, designFlags, samplingFlags } from "../design-flags.ts";
import { common, optional, output, repeated, specFlags } from "../flags.ts";
import { perform } from "../perform.ts";
import { showCheck, showProperties } from "../reports/check.ts";
import { resetFlag } from "../reset-flag.ts";

const ENGINES = ["pdr", "bmc", "induction", "bdd", "k-liveness", "simulation", "sweeping"] as const;

export const command = Command.make(
  "check",
  {
    designs: designFiles(0),
    spec: optional(Flag.String("spec"), "SPEC", "The properties; on their own, they are checked for all signal values"),
    trace: optional(Flag.String("trace"), "FILE", "Check this one behaviour, from a .csv or .vcd file"),
    golden: repeated(Flag.String("golden"), "DESIGN", "A file of a design that must have the same outputs"),
    output: output("Write the first counterexample here, as .csv or .vcd"),
    properties: repeated(Flag.String("property"), "NAME", "Check only this assertion or cover"),
    engines: repeated(Flag.Literals("engine", ENGINES), "ENGINE", "Use only this engine (default: all)"),
    reset: resetFlag,
    ...specFlags,
    ...designFlags,
    ...samplingFlags,
    ...common,
  },
  (flags) => perform<typeof run>("check", flags, { show: showCheck, showSofar: showProperties }),
).pipe(
  Command.withDescription("Check properties on a design or a trace, or a design against a golden one"),
  Command.withExamples([
    {
      command: "propsmith check arbiter.v --spec arbiter.psl -o fail.vcd",
      description: "Prove or refute each property",
    },
    { command: "propsmith check --spec arbiter.psl --trace run.vcd", description: "Judge one simulation" },
    { command: "propsmith check adder.v --golden adder.bench", description: "Prove two designs equivalent" },
  ]),
);
