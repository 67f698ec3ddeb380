import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { run } from "../../pipeline/jobs/probe.ts";
import { designFiles, designFlags, samplingFlags } from "../design-flags.ts";
import { common, count, optional, output, repeated, toggle } from "../flags.ts";
import { nameList } from "../name-list.ts";
import { perform } from "../perform.ts";
import { probePresenter } from "../reports/probe.ts";

const probingFlags = {
  trace: optional(Flag.String("trace"), "FILE", "The inputs that the board gets, and the outputs that it gives"),
  readings: optional(Flag.String("readings"), "FILE", "Take the readings from this file, and not from the keyboard"),
  faulty: repeated(Flag.String("faulty"), "DESIGN", "Take them from a simulation of this design"),
  nets: nameList("nets", "NET,…", "The only nets that can be reached"),
  order: optional(Flag.String("order"), "FILE", "Follow a learnt order, rather than choose each net"),
  maxFaults: optional(count("max-faults"), "K", "Rule out all diagnoses up to this size, not just the smallest"),
  level: optional(
    Flag.Literals("level", ["component", "expression", "statement", "instance"]),
    "LEVEL",
    "What a suspect in Verilog or VHDL is (default component)",
  ),
};

const learningFlags = {
  learn: toggle("learn", "Learn a fixed order of nets from simulated faults"),
  output: output("Write the learnt order here"),
  population: optional(count("population", 2), "N", "How many orders compete (default 20)"),
  generations: optional(count("generations", 0), "N", "How long they evolve (default 100)"),
  seed: optional(count("seed", 0), "N", "The seed of the random choices (default 0)"),
};

export const command = Command.make(
  "probe",
  { designs: designFiles(), ...probingFlags, ...learningFlags, ...designFlags, ...samplingFlags, ...common },
  (flags) => perform<typeof run>("probe", { ...flags, ask: true }, probePresenter),
).pipe(
  Command.withDescription("Say which net to measure next, until one diagnosis is left"),
  Command.withExamples([
    { command: "propsmith probe board.bench --trace failure.csv", description: "Type in each reading" },
    { command: "propsmith probe board.bench --learn -o order.json", description: "Learn a fixed order" },
  ]),
);
