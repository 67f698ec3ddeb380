// An AIGER file as a design. A gate is named `n` and its literal; whatever else has no symbol is `i0`, `l0`, `o0`, ….

import { basename, extname } from "node:path";
import { type Design, type Monitored, plainDesign } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import { uniqueNamer } from "../model/names.ts";
import type { Component, Net, Wire } from "../model/netlist.ts";
import { decode } from "../model/text.ts";
import { gatherNets } from "../model/vectors.ts";
import { type Entry, parseAiger, type Sections } from "./aiger-syntax.ts";

const KINDS = { b: "bad", c: "constraint", j: "justice", f: "fairness" } as const;

/** Wires for the variables that a file defines, and inverters for the odd literals that need a wire. */
class Wires {
  readonly inverters: Component[] = [];
  private readonly wires = new Map([0, 1].map((constant) => [constant, constant]));
  private readonly path: string;
  private readonly unique: (name: string) => string;

  constructor(path: string, unique: (name: string) => string) {
    this.path = path;
    this.unique = unique;
  }

  get count(): number {
    return this.wires.size;
  }

  define({ lits: [lit], span }: Entry): void {
    if (lit % 2 === 1 || this.wires.has(lit))
      throw new InputError(`literal ${lit} ${lit % 2 === 1 ? "is negated" : "is already defined"}`, span ?? this.path);
    this.wires.set(lit, this.count);
  }

  of(lit: number, { span }: Entry): Wire {
    const known = this.wires.get(lit);
    if (known !== undefined) return known;
    if (lit % 2 === 0) throw new InputError(`nothing defines literal ${lit}`, span ?? this.path);
    const operands = [[this.of(lit - 1, { lits: [], span })]];
    this.inverters.push({ name: this.unique(`n${lit}`), path: [], span, op: "not", operands, output: [this.count] });
    this.wires.set(lit, this.count);
    return this.count - 1;
  }
}

export const readAiger = (path: string, bytes: Uint8Array): Design => {
  const binary = decode(bytes.subarray(0, 4)) === "aig ";
  const source = { path, text: binary ? Buffer.from(bytes).toString("latin1") : decode(bytes) };
  const { sections, symbols } = parseAiger(source);
  const unique = uniqueNamer();
  const wires = new Wires(path, unique);
  for (const entry of [...sections.i, ...sections.l, ...sections.a]) wires.define(entry);

  const symbolOf = (key: string): string => {
    const symbol = symbols.get(key) ?? key;
    return binary ? decode(Buffer.from(symbol, "latin1")) : symbol;
  };
  const netsOf = (letter: keyof Sections, rename = unique): Net[] =>
    sections[letter].map((entry, k) => ({
      name: rename(symbolOf(`${letter}${k}`)),
      span: binary ? undefined : entry.span,
      wires: (letter === "l" ? entry.lits.slice(0, 1) : entry.lits).map((lit) => wires.of(lit, entry)),
    }));
  const [inputs, outputs, latches] = [netsOf("i"), netsOf("o", uniqueNamer()), netsOf("l")];

  const registers = sections.l.map((entry, k): Component => {
    const [[lit, next, start = 0], { name, span, wires: output }] = [entry.lits, latches[k]];
    if (start > 1 && start !== lit) throw new InputError(`latch ${lit} must start at 0, 1 or itself`, span ?? path);
    const init = [start === lit ? undefined : start === 1];
    return { name, path: [], span, op: "register", operands: [[wires.of(next, entry)]], output, init };
  });
  const gates = sections.a.map((entry): Component => {
    const [lit, ...reads] = entry.lits;
    return {
      name: unique(`n${lit}`),
      path: [],
      span: entry.span,
      op: "table",
      table: { cubes: [reads.map((read) => 1 - (read % 2)).join("")], inverted: false },
      operands: reads.map((read) => [wires.of(read & ~1, entry)]),
      output: [wires.of(lit, entry)],
    };
  });
  const monitored = Object.entries(KINDS).flatMap(([letter, kind]) =>
    netsOf(letter as keyof Sections, uniqueNamer()).map((net): Monitored => ({ ...net, kind })),
  );

  const ports = { inputs: gatherNets(inputs), outputs: gatherNets(outputs) };
  const named = [...gatherNets(latches), ...ports.outputs, ...ports.inputs];
  const netlist = {
    name: basename(path, extname(path)),
    wireCount: wires.count,
    ...ports,
    nets: [...new Map(named.map((net) => [net.name, net])).values()],
    components: [...registers, ...gates, ...wires.inverters],
    defaultInit: "free" as const,
  };
  return { ...plainDesign(netlist, binary ? [] : [source]), monitored };
};
