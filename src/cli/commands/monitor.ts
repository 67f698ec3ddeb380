import * as Argument from "effect/cli/Argument";
import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { MonitorReport, run } from "../../pipeline/jobs/monitor.ts";
import { common, optional, repeated, specFlags } from "../flags.ts";
import { perform } from "../perform.ts";
import { counted } from "../terminal.ts";

const show = ({ output, module, circuit, properties }: MonitorReport): string[] => {
  const rules = counted(properties.length, "rule");
  if (!circuit) return [`wrote ${output}: the automata of ${rules}`];
  const size = `${counted(circuit.ands, "AND gate")}, ${counted(circuit.latches, "latch", "latches")}`;
  return [`wrote ${output}: module ${module} watches ${rules} with ${size}`];
};

export const command = Command.make(
  "monitor",
  {
    spec: Argument.String("SPEC").pipe(Argument.withDescription("The specification")),
    output: Flag.String("output").pipe(
      Flag.withAlias("o"),
      Flag.withMetavar("FILE"),
      Flag.withDescription("Write a checker (.v, .sv) or the automata (.dot) here"),
    ),
    properties: repeated(Flag.String("property"), "NAME", "Take only this rule, by its label or its instance's name"),
    module: optional(Flag.String("module"), "NAME", "Name the checker's module (default: after the file)"),
    ...specFlags,
    ...common,
  },
  (flags) => perform<typeof run>("monitor", flags, { show }),
).pipe(
  Command.withDescription("Turn a specification into a Verilog checker, or draw its automata"),
  Command.withExamples([
    { command: "propsmith monitor specs/amba.psl -p N=4 -o ahb_checker.v", description: "A checker for any simulator" },
    { command: "propsmith monitor specs/amba.psl --property G3 -o burst.dot", description: "One rule, for Graphviz" },
  ]),
);
