import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import { cellOf } from "../../formats/traces/write-csv.ts";
import type { run, SimReport } from "../../pipeline/jobs/sim.ts";
import { designFiles, designFlags, samplingFlags } from "../design-flags.ts";
import { common, output, repeated } from "../flags.ts";
import { perform } from "../perform.ts";
import { waveformLines } from "../reports/waveform.ts";
import { counted, styled } from "../terminal.ts";

const show = ({ cycles, mismatches, firstMismatch: first, waveform }: SimReport): string[] => {
  const failing = waveform && first && first.cycle < waveform.rows.length ? first.cycle : undefined;
  const lines = [...(waveform ? waveformLines(waveform, { failing }) : []), `simulated ${counted(cycles, "cycle")}`];
  if (!first) return lines;
  const where = `in cycle ${first.cycle}, ${first.signal} is ${cellOf(first.actual)} where the trace has ${cellOf(first.expected)}`;
  return [...lines, `${styled("red", counted(mismatches, "mismatch", "mismatches"))}: ${where}`];
};

export const command = Command.make(
  "sim",
  {
    designs: designFiles(),
    trace: Flag.String("trace").pipe(Flag.withMetavar("FILE"), Flag.withDescription("The stimulus: .csv or .vcd")),
    output: output("Write the result as .csv or .vcd, instead of drawing it"),
    signals: repeated(Flag.String("signal"), "NAME", "Record this internal net too; * stands for any text"),
    ...designFlags,
    ...samplingFlags,
    ...common,
  },
  (flags) => perform<typeof run>("sim", flags, { show }),
).pipe(
  Command.withDescription("Run a design on a stimulus"),
  Command.withExamples([
    {
      command: "propsmith sim examples/designs/fifo.v --trace examples/designs/fifo.csv -o out/fifo.vcd",
      description: "Simulate a queue, for a waveform viewer",
    },
  ]),
);
