// Seeded mutants of gate netlists beyond a change of type: a wrong wire in `.bench`, and any slip in a BLIF table.

import { readBench } from "../../src/formats/bench.ts";
import { readBlif } from "../../src/formats/blif.ts";
import { evaluationOrder } from "../../src/model/lowering.ts";

const pick = (items, random) => items[random.below(items.length)];

/** Tries until a mutant differs from the text and has no loop. */
const acyclic = (read, mutate) => (text, random) => {
  for (;;) {
    const mutant = mutate(text, random);
    try {
      evaluationOrder(read({ path: "mutant", text: mutant }));
      if (mutant !== text) return mutant;
    } catch (error) {
      if (!/combinational loop/.test(error.message)) throw error;
    }
  }
};

const spliced = (text, { index, 0: old }, replacement) =>
  text.slice(0, index) + replacement + text.slice(index + old.length);

/** One operand of a gate or a flip-flop becomes any other net. */
export const rewire = acyclic(readBench, (text, random) => {
  const nets = Array.from(text.matchAll(/^\s*(?:INPUT\((.*)\)|([^\s#]+)\s*=)/gm), ([, input, gate]) => input ?? gate);
  const call = pick([...text.matchAll(/(?<=^[^#\n]*=\s*\w+\().*(?=\))/gm)], random);
  const operands = call[0].split(/\s*,\s*/);
  return spliced(text, call, operands.with(random.below(operands.length), pick(nets, random)).join(", "));
});

const TABLE = /^\.names (\S+) (\S+) (\S+)\n(?:[-01]+ [01]\n)+/gm;
const FUNCTIONS = ["00", "01", "10", "11"]
  .flatMap((cube) => [`${cube} 1\n`, `${cube} 0\n`])
  .concat("01 1\n10 1\n", "00 1\n11 1\n");

/** A table of two columns computes another function of them. */
export const retable = acyclic(readBlif, (text, random) => {
  const table = pick([...text.matchAll(TABLE)], random);
  return spliced(text, table, `${table[0].split("\n")[0]}\n${pick(FUNCTIONS, random)}`);
});

/** One column of such a table becomes one that any other has. */
export const recolumn = acyclic(readBlif, (text, random) => {
  const tables = [...text.matchAll(TABLE)];
  const table = pick(tables, random);
  const names = table.slice(1, 4).with(random.below(2), pick(tables, random)[1 + random.below(3)]);
  return spliced(
    text,
    table,
    table[0].replace(/.*/, () => `.names ${names.join(" ")}`),
  );
});
