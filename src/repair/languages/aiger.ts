// Corrections as ASCII AIGER. No literal is renumbered: new gates and latches get the numbers after the last.

import { type Entry, parseAiger } from "../../formats/aiger-syntax.ts";
import { Aig, type Lit, nodeOf, not, TRUE } from "../../model/aig.ts";
import type { Component, Netlist, Wire } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import { bitNames } from "../../model/signal.ts";
import { lineSpans, type Source, type Span, textOf, wordsIn } from "../../model/source.ts";
import { type Algebra, ALWAYS, evaluate, type Formula, negated, NEVER, read } from "../formula.ts";
import { type Correction, type Editor, expanded } from "../site.ts";
import { gateSites, wireTerm } from "./gates.ts";

const gatesIn = (aig: Aig): Algebra<Lit> => ({
  true: TRUE,
  not,
  and: (a, b) => aig.and(a, b),
  or: (a, b) => aig.or(a, b),
  xor: (a, b) => aig.xor(a, b),
});

/** A gate's line holds one AND that is not negated, and any other line a literal. */
const helpers = (formula: Formula, isGate: boolean): number => {
  const aig = new Aig();
  const root = evaluate(formula, gatesIn(aig), () => aig.input(""));
  return aig.gateCount - Number(isGate && aig.isGate(nodeOf(root)) && !(root & 1));
};

/** Gives each output a buffer that stands for its line. */
const withOutputLines = (netlist: Netlist, names: readonly string[], entries: readonly Entry[]): Netlist => {
  let { wireCount } = netlist;
  const buffers: Component[] = [];
  const outputs = netlist.outputs.map((port) => ({
    ...port,
    wires: bitNames(port).map((name, i): Wire => {
      const span = entries[names.indexOf(name)]?.span;
      if (span) buffers.push({ name, path: [], span, op: "buf", operands: [[port.wires[i]]], output: [wireCount] });
      return span ? wireCount++ : port.wires[i];
    }),
  }));
  const nets = netlist.nets.map((net) => outputs[netlist.outputs.indexOf(net)] ?? net);
  return { ...netlist, wireCount, outputs, nets, components: [...netlist.components, ...buffers] };
};

const endOf = (span: Span): Span => ({ ...span, start: wordsIn(span).at(-1)!.end, end: wordsIn(span).at(-1)!.end });

export const aigerEditor = (given: Netlist, source: Source): Editor => {
  const { sections, symbols } = parseAiger(source);
  // The reader gives wires to the variables in this order, and then to the inverters that it adds.
  const terms = [...sections.i, ...sections.l, ...sections.a].map(({ lits: [lit] }, i) => ({
    ...wireTerm(`${lit}`, i + 2),
    negation: `${lit + 1}`,
  }));
  const inverted = new Map(
    given.components.filter(({ op }) => op === "not").map((each) => [each.output[0], each.operands[0][0]]),
  );
  const operand = (wire: Wire): Formula =>
    inverted.has(wire) ? negated(operand(inverted.get(wire)!)) : ([NEVER, ALWAYS][wire] ?? read(terms[wire - 2]));
  const names = sections.o.map((_, k) => symbols.get(`o${k}`) ?? `o${k}`);
  const lined = withOutputLines(given, names, sections.o);
  const { netlist, sites, registers } = gateSites(lined, terms, operand, ({ op }) => op !== "not");
  const header = lineSpans(source).find((line) => textOf(line).trim() !== "")!;

  const write = ({ rewrites, memory = [] }: Correction): Edit[] => {
    const counts = wordsIn(header).slice(1, 6);
    let last = Number(textOf(counts[0]));
    const [aig, numbers, gates]: [Aig, Map<number, number>, string[]] = [new Aig(), new Map([[0, 0]]), []];
    const states = memory.map(() => 2 * ++last);
    const leaves = new Map<number, Lit>();
    const leaf = (number: number): Lit => {
      if (!leaves.has(number)) numbers.set(nodeOf(leaves.set(number, aig.input("")).get(number)!), number);
      return leaves.get(number)!;
    };
    const build = (formula: Formula): Lit =>
      evaluate(formula, gatesIn(aig), (each) =>
        leaf(each.op === "term" ? Number(each.term.text) : each.op === "state" ? states[each.index] : 0),
      );
    const operandsOf = (node: number): string => [aig.left(node), aig.right(node)].map(numberOf).join(" ");
    const numberOf = (lit: Lit): number => {
      if (!numbers.has(nodeOf(lit))) {
        const operands = operandsOf(nodeOf(lit));
        numbers.set(nodeOf(lit), 2 * ++last);
        gates.push(`${2 * last} ${operands}`);
      }
      return numbers.get(nodeOf(lit))! ^ (lit & 1);
    };

    const edits = rewrites.map((rewrite): Edit => {
      const [{ site }, lit] = [rewrite, build(expanded(rewrite))];
      const words = wordsIn(site.span);
      if (registers.has(site) || words.length === 1) return { span: words[1] ?? words[0], text: `${numberOf(lit)}` };
      const text = aig.isGate(nodeOf(lit)) && !(lit & 1) ? operandsOf(nodeOf(lit)) : `${numberOf(lit)} 1`;
      return { span: { ...words[1], end: words[2].end }, text };
    });
    const latches = memory.map((next, i) => `${states[i]} ${numberOf(build(next))}`);
    const after = (entries: readonly Entry[], lines: readonly string[]): Edit => ({
      span: endOf(entries.reduce((latest, { span }) => (span!.start > latest.start ? span! : latest), header)),
      text: lines.map((line) => `\n${line}`).join(""),
    });
    const totals = [
      [0, last],
      [2, sections.l.length + latches.length],
      [4, sections.a.length + gates.length],
    ];
    return [
      ...totals.map(([field, total]) => ({ span: counts[field], text: `${total}` })),
      ...edits,
      after([...sections.i, ...sections.l], latches),
      after(Object.values(sections).flat(), gates),
    ];
  };
  return { netlist, sites, helpers: (formula, { outlets }) => helpers(formula, outlets[0].op === "table"), write };
};
