// Writes patterns as a Verilog test bench that checks itself. It stands in for the scan chain by assigning and reading
// the registers through their hierarchical names.

import { identifier, namer } from "../../formats/verilog-names.ts";
import { InputError } from "../../model/errors.ts";
import type { Component } from "../../model/netlist.ts";
import { type Pattern, X } from "../faults/network.ts";
import type { ScanCircuit } from "../faults/scan-circuit.ts";
import type { ScanPort } from "../faults/scan-ports.ts";
import { responsesTo } from "./grade.ts";

/** How the bench finds the ports. Positions, inputs first, serve for a design that was not read from Verilog. */
export type Connection = "by-name" | "by-position";

const literal = (bits: Pattern): string => {
  const digits =
    Array.from(bits, (bit) => (bit === X ? "x" : bit))
      .toReversed()
      .join("") || "0";
  return bits.includes(X) ? `${digits.length}'b${digits}` : `${digits.length}'h${BigInt(`0b${digits}`).toString(16)}`;
};

/** Each port's part of a vector that holds them all. */
const partsOf = (vector: string, ports: readonly ScanPort[]): string[] => {
  let end = 0;
  return ports.map(
    ({ wires: { length } }) => `${vector}[${(end += length) - 1}${length > 1 ? `:${end - length}` : ""}]`,
  );
};

/** A register's hierarchical name. Each step may end in selections, as a generate block or a slice does. */
const variableOf = ({ name, span, variable }: Component): string => {
  if (!variable) throw new InputError(`a test bench cannot reach \`${name}\`, which is no Verilog variable`, span);
  return ["dut", ...variable.split(".")].map((step) => step.replace(/^.+?(?=(\[[\d:-]+\])*$)/s, identifier)).join(".");
};

const instanceOf = ({ netlist, stimuli, responses }: ScanCircuit, connection: Connection): string[] => {
  const [inputs, outputs] = [partsOf("applied", stimuli), partsOf("outputs", responses)];
  const ports = [
    ...netlist.inputs.map(({ name }, i) => [name, inputs[i]]),
    ...netlist.outputs.map(({ name }, i) => [name, outputs[i]]),
    ...(netlist.clock ? [[netlist.clock, "clock"]] : []),
  ];
  const lines = ports.map(([name, part]) => `    ${connection === "by-name" ? `.${identifier(name)}(${part})` : part}`);
  return [`  ${identifier(netlist.name)} dut (`, lines.join(",\n"), "  );"];
};

/** The statements that apply `stimulus` and leave the circuit's answer in `response`. */
const cycleOf = ({ stimuli, responses }: ScanCircuit): string[] => {
  const transfers = (vector: string, ports: readonly ScanPort[]): [variable: string, part: string][] =>
    partsOf(vector, ports).flatMap((part, i) => (ports[i].register ? [[variableOf(ports[i].register), part]] : []));
  const apply = ["applied = stimulus;", "#100 response = outputs;"];
  if (!stimuli.some(({ register }) => register)) return apply;
  return [
    "applied = 'bx;  // so that an asynchronous reset that stays on has an edge again",
    "#100;",
    ...transfers("stimulus", stimuli).map(([variable, part]) => `${variable} = ${part};`),
    ...apply,
    "clock = !clock;",
    "#100 clock = !clock;",
    ...transfers("response", responses).map(([variable, part]) => `${part} = ${variable};`),
  ];
};

/** Refuses a design that no bench can drive, and gives the function that writes the bench for some patterns. */
export const testBenchWriter = (
  circuit: ScanCircuit,
  connection: Connection,
): ((patterns: readonly Pattern[]) => string) => {
  const { netlist, network } = circuit;
  const [stimulus, response] = [network.inputCount, network.outputs.length].map(
    (width) => `[${Math.max(width, 1) - 1}:0]`,
  );
  const head = [
    "// Stuck-at tests from propsmith. It prints PASS or FAIL, and FAIL also sets the exit code.",
    `module ${namer([netlist.name])(`${netlist.name}_tb`)};`,
    `  reg ${stimulus} applied;`,
    `  wire ${response} outputs;`,
    `  reg ${response} response;`,
    ...(netlist.clock ? [`  reg clock = ${Number(netlist.clockEdge === "falling")};`] : []),
    "  integer patterns = 0, failures = 0;",
    "",
    ...instanceOf(circuit, connection),
    "",
    `  task check(input ${stimulus} stimulus, input ${response} expected);`,
    "    begin",
    ...cycleOf(circuit).map((line) => `      ${line}`),
    "      // An unknown bit of `expected` is not compared.",
    "      if ((response ^ expected) !== (expected ^ expected)) begin",
    '        $display("pattern %0d: expected %b, got %b", patterns, expected, response);',
    "        failures = failures + 1;",
    "      end",
    "      patterns = patterns + 1;",
    "    end",
    "  endtask",
    "",
    "  initial begin",
    "    #100;",
  ];
  const tail = [
    '    if (failures == 0) $display("PASS: %0d patterns", patterns);',
    '    else $fatal(0, "FAIL: %0d of %0d patterns", failures, patterns);',
    "    $finish(0);",
    "  end",
    "endmodule",
    "",
  ];
  return (patterns) => {
    const checks = responsesTo(network, patterns).map(
      (expected, i) => `    check(${literal(patterns[i])}, ${literal(expected)});`,
    );
    return [...head, ...checks, ...tail].join("\n");
  };
};
