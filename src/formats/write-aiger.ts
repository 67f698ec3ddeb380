// Writes a circuit in AIGER 1.9, as text or in binary.

import { type Lit, nodeOf } from "../model/aig.ts";
import { bitsOf, type Circuit } from "../model/circuit.ts";
import { bitNames } from "../model/signal.ts";
import { namer } from "./verilog-names.ts";

/** What a model checker is to prove of a circuit. */
export interface AigerProperties {
  readonly bad?: readonly Lit[];
  readonly constraints?: readonly Lit[];
  readonly justice?: readonly (readonly Lit[])[];
  readonly fairness?: readonly Lit[];
}

/** Seven bits a byte, low ones first; the high bit says that more follow. */
const varint = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varint(value >>> 7)]);

const linesOf = (lines: readonly (string | number)[]): Uint8Array =>
  Buffer.from(lines.map((line) => `${line}\n`).join(""));

export const writeAiger = (
  circuit: Circuit,
  form: "ascii" | "binary",
  properties: AigerProperties = {},
): Uint8Array => {
  const { aig } = circuit;
  const { bad = [], constraints = [], justice = [], fairness = [] } = properties;
  const [inputs, outputs] = [bitsOf(circuit.inputs), bitsOf(circuit.outputs)];
  const cone = aig.cone([...outputs, ...bad, ...constraints, ...justice.flat(), ...fairness], "sequential");
  const [latches, gates] = [cone.flatMap((node) => aig.latchAt(node) ?? []), cone.filter((node) => aig.isGate(node))];

  const nodes = [0, ...inputs.map(nodeOf), ...latches.map(({ lit }) => nodeOf(lit)), ...gates];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const code = (lit: Lit): number => {
    if (!numbers.has(nodeOf(lit))) throw new Error(`${aig.inputAt(nodeOf(lit))?.name} is no port of the circuit`);
    return 2 * numbers.get(nodeOf(lit))! + (lit & 1);
  };
  const ascii = form === "ascii";
  const extras = [bad, constraints, justice, fairness].map(({ length }) => length);
  const counts = [nodes.length - 1, inputs.length, latches.length, outputs.length, gates.length];
  const head = [
    [ascii ? "aag" : "aig", ...counts, ...(extras.some(Boolean) ? extras : [])].join(" "),
    ...(ascii ? inputs.map(code) : []),
    ...latches.map(({ lit, next, init }) =>
      [...(ascii ? [code(lit)] : []), code(next), ...(init === false ? [] : [init ? 1 : code(lit)])].join(" "),
    ),
    ...[...outputs, ...bad, ...constraints].map(code),
    ...justice.map(({ length }) => length),
    ...[...justice.flat(), ...fairness].map(code),
  ];
  const triples = gates.map((node) => [
    code(2 * node),
    ...[code(aig.left(node)), code(aig.right(node))].toSorted((a, b) => b - a),
  ]);
  const body = ascii
    ? linesOf(triples.map((triple) => triple.join(" ")))
    : Uint8Array.from(triples.flatMap(([gate, a, b]) => [...varint(gate - a), ...varint(a - b)]));

  const [inputNames, outputNames] = [circuit.inputs.flatMap(bitNames), circuit.outputs.flatMap(bitNames)];
  const symbols = (kind: string, names: readonly string[]): string[] =>
    names.map((name, i) => `${kind}${i} ${name.replaceAll(/\p{Cc}/gu, "_")}`);
  const fresh = namer([...inputNames, ...outputNames]);
  const table = [
    ...symbols("i", inputNames),
    ...symbols(
      "l",
      latches.map(({ name }) => fresh(name)),
    ),
    ...symbols("o", outputNames),
  ];
  return Buffer.concat([linesOf(head), body, linesOf(table)]);
};
