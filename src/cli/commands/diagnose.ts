import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import { ENGINE_NAMES } from "../../hitting-sets/names.ts";
import type { run } from "../../pipeline/jobs/diagnose.ts";
import { designFiles } from "../design-flags.ts";
import { evidenceFlags } from "../evidence-flags.ts";
import { common, count, optional, repeated, toggle } from "../flags.ts";
import { perform } from "../perform.ts";
import { diagnosisPresenter } from "../reports/diagnose.ts";

const cycleRange = Flag.String("cycles").pipe(
  Flag.filter(
    (text) => /^\d+(\.\.\d+)?$/.test(text),
    () => "a cycle or a range of them, such as 5 or 5..9",
  ),
  Flag.map((text) => text.split("..").map(Number)),
  Flag.map(([from, to = from]) => ({ from, to })),
);

const faultFlags = {
  maxFaults: optional(
    count("max-faults"),
    "K",
    "List all subset-minimal diagnoses up to this size, not just the smallest",
  ),
  faultModel: optional(
    Flag.Literals("fault-model", ["weak", "stuck-at", "stuck-at-0", "stuck-at-1"]),
    "MODEL",
    "What a faulty component does (default weak: anything)",
  ),
  transient: toggle("transient", "A fault is a component in one cycle"),
  deterministic: toggle("deterministic", "A faulty component is still a function of its inputs"),
  level: optional(
    Flag.Literals("level", ["component", "expression", "statement", "instance"]),
    "LEVEL",
    "What a suspect in Verilog or VHDL is (default expression)",
  ),
  trusted: repeated(Flag.String("trust"), "NAME", "A component or an instance that is known to be right"),
  cycles: optional(cycleRange, "FROM[..TO]", "Look only at these cycles of the traces"),
};

const searchFlags = {
  engine: optional(
    Flag.Literals("engine", ["deductive", ...ENGINE_NAMES]),
    "ENGINE",
    "How to search (default: deductive where it suits, else sat)",
  ),
  counter: optional(
    Flag.Literals("counter", ["totalizer", "adder", "sorter"]),
    "ENCODING",
    "How the sat engine counts faults (default totalizer)",
  ),
  flat: toggle("flat", "Do not reduce the search by dominators"),
  refine: optional(count("refine", 0), "N", "Try at most this many further counterexamples against the suspects"),
  limit: optional(count("limit"), "N", "Stop after this many diagnoses"),
};

const outputFlags = {
  expand: toggle("expand", "Show every diagnosis and suspect, not classes and the first few"),
  stream: toggle("stream", "Print each diagnosis as it is found"),
};

const insightFlags = {
  conflicts: toggle("conflicts", "List the minimal sets of components that cannot all be healthy"),
  modes: toggle("modes", "Say how each suspect may have failed: stuck, inverted, or as another gate"),
  explain: toggle("explain", "Show the AND/OR fault tree that leads from the wrong outputs to the suspects"),
  dot: optional(Flag.String("dot"), "FILE", "Draw that tree for Graphviz"),
};

const savingFlags = {
  save: optional(Flag.String("save"), "FILE", "Save the diagnoses, to merge them later"),
  merge: repeated(Flag.String("merge"), "FILE", "Account for these saved diagnoses too; then DESIGN may be left out"),
};

export const command = Command.make(
  "diagnose",
  {
    designs: designFiles(0),
    ...evidenceFlags,
    ...faultFlags,
    ...searchFlags,
    ...outputFlags,
    ...insightFlags,
    ...savingFlags,
    ...common,
  },
  (flags) =>
    perform<typeof run>("diagnose", { ...flags, stream: flags.stream && !flags.json }, diagnosisPresenter(flags)),
).pipe(
  Command.withDescription("Find the components whose failure would explain the evidence"),
  Command.withExamples([
    {
      command: "propsmith diagnose examples/diagnosis/arbiter.v --spec examples/diagnosis/arbiter.psl",
      description: "The lines that may break a property",
    },
    {
      command: "propsmith diagnose board.bench --trace run1.csv --trace run2.csv --fault-model stuck-at --max-faults 2",
      description: "One or two stuck gates that explain two runs",
    },
  ]),
);
