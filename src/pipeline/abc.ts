// Shrinks a circuit's logic with the ABC inside Yosys. The latches stay as they are, and so keep their names.

import type { Tree } from "@yowasp/yosys";
import { readAiger } from "../formats/aiger.ts";
import { writeAiger } from "../formats/write-aiger.ts";
import { Aig, type Lit, nodeOf } from "../model/aig.ts";
import { bitsOf, type Circuit, compact, sizeOf } from "../model/circuit.ts";
import { lower } from "../model/lowering.ts";
import type { Signal } from "../model/signal.ts";

/** Loading Yosys takes a second, which is not worth it for fewer gates. */
const MIN_GATES = 12;

const DESCEND = "dc2 -l; resub -K 8 -N 2 -l; rewrite -z -l; resub -K 12 -N 2 -z -l; refactor -z -l; balance -l";

/** Each pass leaves a local minimum in another way, and then descends again. */
const SHAKES = [
  "dch; if -a -K 4; mfs2 -a; strash",
  "if -a -K 8; sop; fx; strash",
  "&get; &dch; &if -a -K 3; &mfs; &st; &put",
  "dch; if -a -K 6; mfs -a; sop; fx; strash",
];

const numbered = (prefix: string, bits: readonly Lit[]): Signal[] =>
  bits.map((bit, i) => ({ name: `${prefix}${i}`, bits: [bit] }));

/** The logic between the latches: they are further inputs, and their next values further outputs. */
const cutOpen = ({ name, aig: source, inputs, outputs }: Circuit): Circuit => {
  const aig = new Aig();
  const leaves = new Map(
    [...bitsOf(inputs), ...source.latches.map(({ lit }) => lit)].map((lit, i) => [nodeOf(lit), aig.input(`i${i}`)]),
  );
  const copy = source.copier(aig, (node) => leaves.get(node)!);
  const roots = [...bitsOf(outputs), ...source.latches.map(({ next }) => next)].map(copy);
  return { name, aig, inputs: numbered("i", [...leaves.values()]), outputs: numbered("o", roots) };
};

/** The circuit with other logic, in the form that `cutOpen` gives. */
const closedWith = (circuit: Circuit, file: Uint8Array): Circuit => {
  const aig = circuit.aig.clone();
  const leaves = [...bitsOf(circuit.inputs), ...aig.latches.map(({ lit }) => lit)];
  const logic = lower(readAiger("optimized.aig", file).netlist, {
    aig,
    input: ({ wires }) => leaves.splice(0, wires.length),
  });
  const roots = bitsOf(logic.outputs);
  const outputs = circuit.outputs.map((signal) => ({ ...signal, bits: roots.splice(0, signal.bits.length) }));
  aig.latches.forEach((latch, i) => (latch.next = roots[i]));
  return compact({ ...circuit, aig, outputs });
};

/** Yosys starts ABC only for a module that has a gate, and wants that module back. */
const PRETEXT =
  "module \\m\n wire input 1 \\a\n wire output 2 \\y\n cell $_NOT_ \\g\n connect \\A \\a\n connect \\Y \\y\n end\nend\n";

/** Runs ABC's commands on some files. They go inline: from a script file, ABC could not open one more to write. */
const abc = async (commands: readonly string[], files: Tree): Promise<Tree> => {
  const { runYosys } = await import("@yowasp/yosys");
  const script = ["write_blif /pretext.blif", ...commands, "read_blif /pretext.blif", "strash", "map"].join("; ");
  const args = ["-q", "-p", `read_rtlil pretext.il; abc -script +${script.replaceAll("; ", ";").replaceAll(" ", ",")}`];
  return (await runYosys(args, { ...files, "pretext.il": PRETEXT }, { stdout: null, stderr: null }))!;
};

/** The smallest of the circuit and of its forms after each pass. */
export const rewritten = async (circuit: Circuit, passes: number): Promise<Circuit> => {
  if (passes === 0 || sizeOf(circuit).ands < MIN_GATES) return circuit;
  const steps = ["read_aiger /given.aig", ...Array.from({ length: passes }, (_, i) => SHAKES[i % SHAKES.length])];
  const commands = steps.flatMap((step, i) => [step, DESCEND, DESCEND, `write_aiger /pass${i}.aig`]);
  const files = await abc(commands, { "given.aig": writeAiger(cutOpen(circuit), "binary") });
  return steps
    .map((_, i) => closedWith(circuit, files[`pass${i}.aig`] as Uint8Array))
    .reduce((best, other) => (sizeOf(other).ands < sizeOf(best).ands ? other : best), circuit);
};
