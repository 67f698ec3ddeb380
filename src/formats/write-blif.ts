// Writes a circuit in the Berkeley Logic Interchange Format.

import { FALSE, type Lit, nodeOf, TRUE } from "../model/aig.ts";
import { bitsOf, type Circuit } from "../model/circuit.ts";
import { bitNames } from "../model/signal.ts";
import { namer } from "./verilog-names.ts";

/** BLIF has no way to quote blanks, or the characters that start a comment and continue a line. */
const word = (name: string): string => name.replaceAll(/[\s#\\]/g, (letter) => `%${letter.charCodeAt(0).toString(16)}`);

const UNKNOWN_START = 3;

export const writeBlif = (circuit: Circuit): string => {
  const { aig } = circuit;
  const [inputs, outputs] = [circuit.inputs, circuit.outputs].map((ports) => ports.flatMap(bitNames).map(word));
  const fresh = namer([...inputs, ...outputs]);
  const names = new Map(bitsOf(circuit.inputs).map((lit, i) => [nodeOf(lit), inputs[i]]));
  const cone = aig.cone(bitsOf(circuit.outputs), "sequential").filter((node) => !names.has(node));
  for (const node of cone) names.set(node, fresh(aig.latchAt(node)?.name ?? `n${node}`));

  const conjunction = (target: string, lits: readonly Lit[]): string[] => {
    const operands = lits.filter((lit) => lit > TRUE);
    const row = `${operands.map((lit) => 1 - (lit & 1)).join("")} 1`.trim();
    return [
      [".names", ...operands.map((lit) => names.get(nodeOf(lit))), target].join(" "),
      ...(lits.includes(FALSE) ? [] : [row]),
    ];
  };
  const logic = cone.flatMap((node) => {
    const [name, latch] = [names.get(node)!, aig.latchAt(node)];
    if (!latch) return conjunction(name, [aig.left(node), aig.right(node)]);
    const next = fresh(`${name}_next`);
    return [
      `.latch ${next} ${name} ${latch.init === undefined ? UNKNOWN_START : Number(latch.init)}`,
      ...conjunction(next, [latch.next]),
    ];
  });
  return [
    `.model ${word(circuit.name)}`,
    [".inputs", ...inputs].join(" "),
    [".outputs", ...outputs].join(" "),
    ...logic,
    ...bitsOf(circuit.outputs).flatMap((lit, i) => conjunction(outputs[i], [lit])),
    ".end\n",
  ].join("\n");
};
