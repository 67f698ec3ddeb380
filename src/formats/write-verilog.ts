// Writes a circuit as a Verilog-2001 module. A gate that is used once is part of a larger expression, not a wire.

import { type Aig, type Lit, nodeOf, not, TRUE } from "../model/aig.ts";
import { bitsOf, type Circuit } from "../model/circuit.ts";
import { indexAt, type Signal } from "../model/signal.ts";
import { identifier, namer } from "./verilog-names.ts";

export interface VerilogOptions {
  /** Lines for the comment at the top. */
  readonly comment?: readonly string[];
  /** Lines to put just before `endmodule`. */
  readonly ending?: readonly string[];
  /** By default the rising edge of `clk`. */
  readonly clock?: { readonly name: string; readonly rising: boolean };
}

/** The most operands in one expression. */
const MAX_OPERANDS = 6;

const bitTexts = ({ name, range, bits }: Signal): string[] =>
  bits.map((_, i) => (range ? `${identifier(name)}[${indexAt(range, i)}]` : identifier(name)));

const portText = (direction: string, { name, range, signed }: Omit<Signal, "bits">): string =>
  `  ${direction} wire ${signed ? "signed " : ""}${range ? `[${range.left}:${range.right}] ` : ""}${identifier(name)}`;

/** The gates that get a wire of their own: those that are shared, and those that would make an expression too long. */
const wiresOf = (aig: Aig, roots: readonly Lit[]): number[] => {
  const gates = aig.cone(roots).filter((node) => aig.isGate(node));
  const uses = new Int32Array(aig.size);
  for (const lit of [...roots, ...gates.flatMap((node) => [aig.left(node), aig.right(node)])]) uses[nodeOf(lit)]++;
  const operands = new Int32Array(aig.size).fill(1);
  const wires = new Set(gates.filter((node) => uses[node] > 1));
  for (const node of gates) {
    const widthOf = (part: number): number => (wires.has(part) ? 1 : operands[part]);
    const [wide, narrow] = [nodeOf(aig.left(node)), nodeOf(aig.right(node))].toSorted(
      (a, b) => widthOf(b) - widthOf(a),
    );
    if (widthOf(wide) + widthOf(narrow) > MAX_OPERANDS) wires.add(wide);
    if (widthOf(wide) + widthOf(narrow) > MAX_OPERANDS) wires.add(narrow);
    operands[node] = widthOf(wide) + widthOf(narrow);
  }
  return gates.filter((node) => wires.has(node));
};

/** A literal as a sum or a product of named nodes, with the negations pushed down to them. */
const expressionOf = (aig: Aig, names: ReadonlyMap<number, string>, lit: Lit, within?: string): string => {
  const [node, negated] = [nodeOf(lit), (lit & 1) === 1];
  if (node === 0) return `1'b${lit}`;
  if (names.has(node)) return `${negated ? "~" : ""}${names.get(node)}`;
  const operator = negated ? "|" : "&";
  const operands = [aig.left(node), aig.right(node)].map((part) =>
    expressionOf(aig, names, negated ? not(part) : part, operator),
  );
  return within === undefined || within === operator
    ? operands.join(` ${operator} `)
    : `(${operands.join(` ${operator} `)})`;
};

/** What the module calls its clock and its reset, given that its other ports may have taken `clk` or `rst`. */
export const controlsOf = (
  { inputs, outputs }: Circuit,
  { clock }: VerilogOptions = {},
): { clock: string; reset: string } => {
  const fresh = namer([...inputs, ...outputs].map(({ name }) => name).concat(clock?.name ?? []));
  return { clock: clock?.name ?? fresh("clk"), reset: fresh("rst") };
};

export const writeVerilog = (circuit: Circuit, options: VerilogOptions = {}): string => {
  const { aig, inputs, outputs } = circuit;
  const { clock, reset } = controlsOf(circuit, options);
  const fresh = namer([circuit.name, clock, reset, ...[...inputs, ...outputs].map(({ name }) => name)]);
  const needed = new Set(aig.cone(bitsOf(outputs), "sequential"));
  const latches = aig.latches.filter(({ lit }) => needed.has(nodeOf(lit)));

  const names = new Map(
    inputs.flatMap((port) => bitTexts(port).map((text, i) => [nodeOf(port.bits[i]), text] as const)),
  );
  const unused = [
    ...(latches.length > 0 ? [] : [identifier(clock), reset]),
    ...[...names].flatMap(([node, text]) => (needed.has(node) ? [] : text)),
  ];
  for (const { lit, name } of latches) names.set(nodeOf(lit), fresh(name));
  const text = (lit: Lit): string => expressionOf(aig, names, lit);
  const wires = wiresOf(aig, [...bitsOf(outputs), ...latches.map(({ next }) => next)]).map((node, i) => {
    const [value, name] = [text(2 * node), fresh(`n${i + 1}`)];
    names.set(node, name);
    return `  wire ${name} = ${value};`;
  });

  const ports = [
    ...[{ name: clock }, { name: reset }, ...inputs.filter(({ name }) => name !== clock)].map((port) =>
      portText("input ", port),
    ),
    ...outputs.map((port) => portText("output", port)),
  ];
  const registers = [
    `  always @(${options.clock?.rising === false ? "negedge" : "posedge"} ${identifier(clock)})`,
    `    if (${reset}) begin`,
    ...latches.flatMap(({ lit, init }) =>
      init === undefined ? [] : `      ${text(lit)} <= ${text(init ? TRUE : not(TRUE))};`,
    ),
    "    end else begin",
    ...latches.map(({ lit, next }) => `      ${text(lit)} <= ${text(next)};`),
    "    end",
  ];
  const sections = [
    (options.comment ?? []).map((line) => `// ${line.replaceAll(/\p{Cc}/gu, " ")}`.trimEnd()),
    [`module ${identifier(circuit.name)} (`, ports.join(",\n"), ");"],
    latches.map(({ lit, init }) => `  reg ${text(lit)}${init === undefined ? "" : ` = 1'b${Number(init)}`};`),
    wires,
    outputs.flatMap((port) => bitTexts(port).map((target, i) => `  assign ${target} = ${text(port.bits[i])};`)),
    latches.length > 0 ? registers : [],
    // Linters take a net of this name as a sign that its operands are left unread on purpose.
    unused.length > 0 ? [`  wire ${fresh("unused")} = &{1'b0, ${unused.join(", ")}};`] : [],
    options.ending ?? [],
    ["endmodule"],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
};
