import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/repair.ts";
import { designFiles } from "../design-flags.ts";
import { evidenceFlags } from "../evidence-flags.ts";
import { common, count, optional, repeated } from "../flags.ts";
import { perform } from "../perform.ts";
import { repairPresenter } from "../reports/repair.ts";

export const command = Command.make(
  "repair",
  {
    designs: designFiles(),
    ...evidenceFlags,
    out: optional(Flag.String("out"), "DIR", "Write every source file here, with the best patch applied"),
    alternatives: optional(count("alternatives", 0), "N", "List up to this many other patches (default 3)"),
    maxFaults: optional(count("max-faults"), "K", "Change at most this many places"),
    trusted: repeated(Flag.String("trust"), "NAME", "A component or an instance that must stay as it is"),
    ...common,
  },
  (flags) => perform<typeof run>("repair", flags, repairPresenter),
).pipe(
  Command.withDescription("Find a small patch that makes a design meet the evidence, and check it"),
  Command.withExamples([
    {
      command: "propsmith repair examples/diagnosis/arbiter.v --spec examples/diagnosis/arbiter.psl",
      description: "A patch that is proved against the properties",
    },
    {
      command: "propsmith repair board.bench --golden good.bench --out fixed",
      description: "A netlist made equivalent to another, and written to a folder",
    },
  ]),
);
