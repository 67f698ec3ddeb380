// The syntax of DSDCL, the circuit language of Han, Yang and Lee, "DSDC: A Diagnosis System for Digital Circuits Based
// on First Principles". A file has five blocks: define, declare, connect, observe and assign.

import { didYouMean, InputError } from "../../model/errors.ts";
import { Scanner, type Token, tokensIn } from "../../model/scanner.ts";
import type { Source, Span } from "../../model/source.ts";

/** Such as `in2[A1]`. Within a definition, the owner is a placeholder. */
export interface Terminal {
  readonly pin: string;
  readonly owner: Token;
  readonly span: Span;
}

export type Operator = "~" | "*" | "+" | "@" | "=" | ">";
export type Expression = Terminal | { readonly operator: Operator; readonly operands: readonly Expression[] };

export interface Definition {
  readonly name: Token;
  readonly outputs: readonly { readonly terminal: Terminal; readonly value: Expression }[];
}

export interface DsdclFile {
  readonly definitions: Definition[];
  readonly instances: { readonly name: Token; readonly type: Token }[];
  readonly connections: (readonly [Terminal, Terminal])[];
  readonly observations: { readonly terminal: Terminal; readonly value: string }[];
  readonly settings: Map<string, number>;
}

const TOKEN = /\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)|[\p{L}\w.$-]+|\S/gu;
const NAME = /^[\p{L}\w.$-]+$/u;
const BLOCKS = ["define", "declare", "connect", "observe", "assign"] as const;
/** Loosest first. */
const LEVELS: readonly (readonly Operator[])[] = [[">"], ["="], ["+", "@"], ["*"]];

export const isOutput = ({ pin }: Terminal): boolean => pin.startsWith("out");

class Parser extends Scanner {
  readonly file: DsdclFile = { definitions: [], instances: [], connections: [], observations: [], settings: new Map() };

  block(): void {
    const name = BLOCKS.find((each) => this.accept(each));
    if (!name) this.fail(`one of ${BLOCKS.map((each) => `\`${each}\``).join(", ")}`, didYouMean(this.text(), BLOCKS));
    this.braced(() => this[name]());
  }

  define(): void {
    const name = this.match(NAME, "the name of a kind of component");
    const outputs = this.braced(() => {
      const terminal = this.terminal(/^out\d*$/, "an output, such as `out[x]`");
      this.expect("=");
      return this.ended({ terminal, value: this.expression() });
    });
    this.file.definitions.push({ name, outputs });
  }

  declare(): void {
    const type = this.match(NAME, "the name of a kind of component");
    this.braced(() => this.file.instances.push(this.ended({ type, name: this.match(NAME, "a component's name") })));
  }

  connect(): void {
    const left = this.terminal();
    this.expect("=");
    this.file.connections.push(this.ended([left, this.terminal()] as const));
  }

  observe(): void {
    const terminal = this.terminal();
    this.expect("=");
    this.file.observations.push(this.ended({ terminal, value: this.expect("0", "1").text }));
  }

  assign(prefix = ""): void {
    const name = prefix + this.match(NAME, "the name of a setting").text;
    if (this.sees("{")) return void this.braced(() => this.assign(`${name}.`));
    this.expect("=");
    this.file.settings.set(name, Number(this.ended(this.match(/^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i, "a number")).text));
  }

  private terminal(pattern = /^(in|out)\d*$/, expected = "a terminal, such as `in1[A]` or `out[A]`"): Terminal {
    const { text, span } = this.match(pattern, expected);
    this.expect("[");
    const owner = this.match(NAME, "a name");
    this.expect("]");
    return { pin: text, owner, span: this.since(span) };
  }

  /** Implication groups to the right, and the others to the left. A run of `*`, `+` or `@` is one gate. */
  private expression(level = 0): Expression {
    if (level === LEVELS.length) return this.primary();
    return this.continued(this.expression(level + 1), level);
  }

  /** Each further operator puts the left side one level deeper, so it counts as nesting. */
  private continued(left: Expression, level: number): Expression {
    if (!this.sees(...LEVELS[level])) return left;
    return this.nested(() => {
      const operator = this.take().text as Operator;
      const operands = [left, this.expression(operator === ">" ? level : level + 1)];
      while (operator !== "=" && this.accept(operator)) operands.push(this.expression(level + 1));
      return this.continued({ operator, operands }, level);
    });
  }

  private primary(): Expression {
    if (this.accept("~")) return { operator: "~", operands: [this.nested(() => this.primary())] };
    if (!this.accept("(")) return this.terminal(/^in\d*$/, "an input, such as `in1[x]`");
    const inner = this.nested(() => this.expression());
    this.expect(")");
    return inner;
  }

  private braced<A>(item: () => A): A[] {
    const items: A[] = [];
    this.expect("{");
    while (!this.accept("}")) items.push(this.done ? this.fail("`}`") : this.nested(item));
    return items;
  }

  private ended<A>(statement: A): A {
    this.expect(";");
    return statement;
  }
}

export const parseDsdcl = (source: Source): DsdclFile => {
  const whole = { source, start: 0, end: source.text.length };
  const tokens = tokensIn(whole, TOKEN);
  const last = tokens.at(-1);
  if (last?.text.startsWith("/*") && !last.text.slice(2).endsWith("*/"))
    throw new InputError("this comment is not closed", last.span);
  const parser = new Parser(
    tokens.filter(({ text }) => !/^(\/[/*]|#)/.test(text)),
    whole,
  );
  while (!parser.done) parser.block();
  if (parser.file.instances.length === 0) parser.fail("a `declare` block with a component");
  return parser.file;
};
