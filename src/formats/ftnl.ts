// Reads a model in finite-trace next logic (Feldman, Pill, Wotawa, Matei and de Kleer, "Efficient Model-Based Diagnosis
// of Sequential Circuits"): formulas that hold in every cycle, over signals and fault variables.
//
// It becomes a netlist with one output, which is true while the formulas are. Signals are free, and the only components
// are the fault variables, which are normally false. `X a` is a free guess that the next cycle checks, so the step after
// a trace's last one stays free.

import { basename, extname } from "node:path";
import { didYouMean, InputError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Component, Net, Netlist, Op, Wire } from "../model/netlist.ts";
import { Scanner, type Token, tokensIn } from "../model/scanner.ts";
import { placeOf, type Source } from "../model/source.ts";

const TOKEN = /\/\/.*|#.*|<->|->|&&|\|\||[\p{L}\w.$]+|\S/gu;
const NAME = /^(?!(?:X|true|false|faults|signals)$)[\p{L}_][\p{L}\w.$]*$/u;

/** The operators that chain, loosest first. */
const CHAINS: readonly (readonly [Op, ...string[]])[] = [
  ["or", "|", "||"],
  ["xor", "^"],
  ["and", "&", "&&"],
];

class Reader extends Scanner {
  readonly components: Component[] = [];
  readonly nets = new Map<string, Net>();
  readonly faults: Net[] = [];
  /** The wires that must be true in every cycle. */
  readonly demands: Wire[] = [];
  wireCount = 2;
  /** For a variable's wire, or a guess, the guess at its next value. */
  private readonly guesses = new Map<Wire, Wire>();
  private started?: Wire;
  /** How many `X` stand around the formula at hand. */
  private ahead = 0;

  statement(): void {
    const keyword = this.accept("faults", "signals");
    if (keyword) this.separated(() => this.declare(this.match(NAME, "a name"), keyword.text === "faults"));
    else this.demands.push(this.equivalence());
    this.expect(";");
  }

  gate(op: Op, operands: readonly Wire[], more?: Partial<Component>): Wire {
    const wire = this.wireCount++;
    const glue = { name: `#${wire}`, path: [], role: "glue" } as const;
    this.components.push({ ...glue, op, operands: operands.map((each) => [each]), output: [wire], ...more });
    return wire;
  }

  private declare({ text: name, span }: Token, isFault: boolean): void {
    const earlier = this.nets.get(name)?.span;
    if (earlier) throw new InputError(`\`${name}\` is already declared on line ${placeOf(earlier).line}`, span);
    const wire = isFault ? this.gate("buf", [0], { name, span, role: undefined }) : this.gate("free", []);
    this.nets.set(name, { name, span, wires: [wire] });
    if (isFault) this.faults.push(this.nets.get(name)!);
  }

  private equivalence(): Wire {
    let left = this.implication();
    while (this.accept("<->")) left = this.gate("xnor", [left, this.implication()]);
    return left;
  }

  private implication(): Wire {
    const premise = this.chain(0);
    if (!this.accept("->")) return premise;
    return this.gate("or", [this.gate("not", [premise]), this.nested(() => this.implication())]);
  }

  private chain(level: number): Wire {
    if (level === CHAINS.length) return this.unary();
    const [op, ...spellings] = CHAINS[level];
    const operands = [this.chain(level + 1)];
    while (this.accept(...spellings)) operands.push(this.chain(level + 1));
    return operands.length === 1 ? operands[0] : this.gate(op, operands);
  }

  private unary(): Wire {
    if (this.accept("!", "~")) return this.gate("not", [this.nested(() => this.unary())]);
    if (this.sees("(")) return this.enclosed("(", () => this.nested(() => this.equivalence()));
    if (this.accept("true", "1")) return 1;
    if (this.accept("false", "0")) return 0;
    if (!this.accept("X")) return this.variable(this.match(NAME, "a formula"));
    this.ahead++;
    const inner = this.nested(() => this.unary());
    this.ahead--;
    return inner;
  }

  private variable({ text, span }: Token): Wire {
    let wire = this.nets.get(text)?.wires[0];
    if (wire === undefined)
      throw new InputError(`\`${text}\` is not declared${didYouMean(text, this.nets.keys())}`, span);
    for (let i = 0; i < this.ahead; i++) wire = this.guesses.get(wire) ?? this.guess(wire);
    if (this.wireCount > LIMITS.expansion)
      throw new InputError(`the model expands to more than ${LIMITS.expansion} nodes`, span);
    return wire;
  }

  private guess(wire: Wire): Wire {
    const guess = this.gate("free", []);
    const isWrong = this.gate("xor", [wire, this.gate("register", [guess])]);
    this.started ??= this.gate("register", [1]);
    this.demands.push(this.gate("nand", [this.started, isWrong]));
    this.guesses.set(wire, guess);
    return guess;
  }
}

/** A run fits the model if the netlist's only output can be true throughout. */
export const readFtnl = (source: Source): Netlist => {
  const whole = { source, start: 0, end: source.text.length };
  const tokens = tokensIn(whole, TOKEN).filter(({ text }) => !/^(\/\/|#)/.test(text));
  const reader = new Reader(tokens, whole);
  while (!reader.done) reader.statement();
  if (reader.faults.length === 0) reader.fail("a declaration of fault variables, such as `faults f1, f2;`");
  if (reader.demands.length === 0) reader.fail("a formula");
  const output = { name: "the model holds", wires: [reader.gate("and", reader.demands)] };
  return {
    name: basename(source.path, extname(source.path)),
    wireCount: reader.wireCount,
    inputs: [],
    outputs: [output],
    nets: [...reader.nets.values(), output],
    components: reader.components,
    defaultInit: "zero",
  };
};
