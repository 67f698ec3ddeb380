// Reads one flat model in the Berkeley Logic Interchange Format: `.names` tables and `.latch` registers.

import { didYouMean, InputError } from "../model/errors.ts";
import type { Component, Netlist } from "../model/netlist.ts";
import { lineSpans, type Source, type Span, spanning, textOf, wordsIn } from "../model/source.ts";
import { GateNets } from "./gate-nets.ts";

interface Command {
  readonly keyword: string;
  readonly head: Span;
  readonly args: readonly Span[];
  /** The lines under a `.names`. */
  readonly rows: Span[][];
}

const KEYWORDS = [".model", ".inputs", ".outputs", ".clock", ".names", ".latch", ".end"];
/** Timing and attributes, which say nothing of the logic. */
const REMARKS = /^\.(area|delay|wire\w*|(default_)?(max_)?(input|output)_\w+|attr|param|cname)$/;

/** The words of each line, with continued lines joined. */
const linesOf = (source: Source): Span[][] => {
  const lines: Span[][] = [[]];
  for (const line of lineSpans(source)) {
    const words = wordsIn(line, /#.*|(?:[^\s#\\]|\\(?=\S))+|\\/g).filter((word) => !textOf(word).startsWith("#"));
    const continued = words.length > 0 && textOf(words[words.length - 1]) === "\\";
    for (const word of continued ? words.slice(0, -1) : words) lines[lines.length - 1].push(word);
    if (!continued) lines.push([]);
  }
  return lines.filter((words) => words.length > 0);
};

const commandsOf = (source: Source): Command[] => {
  const commands: Command[] = [];
  for (const [head, ...args] of linesOf(source)) {
    const [keyword, last] = [textOf(head), commands.at(-1)];
    if (last && (last.keyword === ".end" || keyword === ".model"))
      throw new InputError("only one model is supported; flatten the design first", head);
    if (KEYWORDS.includes(keyword)) commands.push({ keyword, head, args, rows: [] });
    else if (REMARKS.test(keyword)) continue;
    else if (keyword.startsWith("."))
      throw new InputError(`\`${keyword}\` is not supported${didYouMean(keyword, KEYWORDS)}`, head);
    else if (last?.keyword === ".names") last.rows.push([head, ...args]);
    else throw new InputError("expected a command such as `.inputs` or `.names`", head);
  }
  return commands;
};

const tableOf = ({ args, rows }: Command): Component["table"] => {
  const width = args.length - 1;
  const texts = rows.map((row) => row.map(textOf).join(""));
  texts.forEach((text, i) => {
    const span = spanning(rows[i][0], rows[i].at(-1)!);
    if (text.length !== width + 1 || !/^[01-]*[01]$/.test(text))
      throw new InputError(`expected ${width} of \`0\`, \`1\` and \`-\`, and then \`0\` or \`1\``, span);
    if (text[width] !== texts[0][width]) throw new InputError("the rows of a table must have one output value", span);
  });
  return { cubes: texts.map((text) => text.slice(0, -1)), inverted: texts[0]?.[width] === "0" };
};

const targetOf = ({ keyword, head, args }: Command): Span => {
  if (keyword === ".names" && args.length > 0) return args[args.length - 1];
  if (keyword === ".latch" && args.length >= 2 && args.length <= 5) return args[1];
  const form = keyword === ".names" ? "INPUT… OUTPUT" : "INPUT OUTPUT [TYPE CLOCK] [START]";
  throw new InputError(`expected \`${keyword} ${form}\``, head);
};

const startOf = ({ args }: Command): boolean | undefined => {
  const start = args.length % 2 === 1 ? textOf(args[args.length - 1]) : "3";
  if (!/^[0-3]$/.test(start)) throw new InputError("expected a start value from 0 to 3", args.at(-1));
  return [false, true][Number(start)];
};

const clockOf = (latches: readonly Command[]): Pick<Netlist, "clock" | "clockEdge"> => {
  const clocked = latches.filter(({ args }) => args.length >= 4).map(({ args }) => args.slice(2, 4));
  if (clocked.length === 0) return {};
  const [edge, clock] = clocked[0].map(textOf);
  for (const [type, control] of clocked) {
    if (!/^[rf]e$/.test(textOf(type))) throw new InputError("only latches of type `re` or `fe` are supported", type);
    if (textOf(type) !== edge || textOf(control) !== clock)
      throw new InputError(`a second clock; the first is \`${edge} ${clock}\``, spanning(type, control));
  }
  return { clock: clock === "NIL" ? undefined : clock, clockEdge: edge === "fe" ? "falling" : "rising" };
};

export const readBlif = (source: Source): Netlist => {
  const commands = commandsOf(source);
  const all = (...keywords: string[]): Command[] => commands.filter(({ keyword }) => keywords.includes(keyword));
  const argsOf = (keyword: string): Span[] => all(keyword).flatMap(({ args }) => args);
  const clocking = clockOf(all(".latch"));
  const inputs = argsOf(".inputs").filter((span) => textOf(span) !== clocking.clock);
  const nets = new GateNets();
  for (const span of [...inputs, ...all(".names", ".latch").map(targetOf)]) nets.define(span);

  const componentOf = (command: Command): Component => {
    const { keyword, head, args, rows } = command;
    const { name, wires } = nets.at(targetOf(command));
    const common = { name, path: [], span: spanning(head, (rows.at(-1) ?? args).at(-1)!), output: wires };
    if (keyword === ".latch")
      return { ...common, op: "register", operands: [nets.at(args[0]).wires], init: [startOf(command)] };
    const operands = args.slice(0, -1).map((arg) => nets.at(arg).wires);
    return { ...common, op: "table", operands, table: tableOf(command) };
  };
  const netlist = nets.netlist(source, inputs, argsOf(".outputs"), all(".names", ".latch").map(componentOf));
  return { ...netlist, ...clocking, name: argsOf(".model").map(textOf)[0] ?? netlist.name, defaultInit: "free" };
};
