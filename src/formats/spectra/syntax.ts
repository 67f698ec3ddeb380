// Parses the core of Spectra: Maoz and Ringert, "Spectra: A Specification Language for Reactive Systems".

import { didYouMean, InputError } from "../../model/errors.ts";
import { Scanner, type Token } from "../../model/scanner.ts";
import type { Source, Span } from "../../model/source.ts";
import { COMPARISONS } from "../integers.ts";
import { expressionParser, leaf, type Level, tokensWithoutComments, type Tree } from "../syntax-tree.ts";

export interface Variable {
  readonly direction: "input" | "output";
  readonly name: Token;
  /** `boolean`, `Int` of two bounds, `enum` of names, an `array` of a type and a size, or the `name` of a type. */
  readonly type: Tree;
}

/** A define, a predicate or a type. */
export interface Definition {
  readonly name: Token;
  readonly formals: readonly string[];
  readonly body: Tree;
}

export interface Constraint {
  readonly player: "env" | "sys";
  readonly when: "ini" | "G" | "alw" | "alwEv";
  readonly label?: Token;
  readonly body: Tree;
  readonly span: Span;
}

export interface SpectraFile {
  readonly name: Token;
  readonly variables: Variable[];
  readonly definitions: Definition[];
  readonly types: Definition[];
  readonly constraints: Constraint[];
}

const TOKEN = /"[^"\n]*"|@?[A-Za-z_]\w*|\d+|<->|->|[<>!:]=|\.\.|\S/;
const NAME = /^[A-Za-z_]/;

const LEVELS: readonly Level[] = [
  ["right", "-> implies"],
  ["left", "<-> iff"],
  ["left", "| or", "xor"],
  ["left", "& and"],
  ["left", ...COMPARISONS],
  ["left", "mod %"],
  ["left", "+", "-"],
  ["left", "*", "/"],
  ["left", "SINCE S", "TRIGGERED T"],
  ["prefix", "PREV Y", "HISTORICALLY H", "ONCE O", "!", "-"],
];

const spelt = <A extends string>(table: Record<A, string>): Map<string, A> =>
  new Map((Object.keys(table) as A[]).flatMap((meaning) => table[meaning].split(" ").map((word) => [word, meaning])));

const OWNERS = spelt({ input: "env envvar in input", output: "sys sysvar out output aux auxvar" });
const PLAYERS = spelt({ env: "asm assumption", sys: "gar guarantee" });
const TIMES = spelt({ ini: "ini initially", G: "G trans", alw: "alw always", alwEv: "alwEv alwaysEventually GF" });
const KEYWORDS = [...OWNERS.keys(), ...PLAYERS.keys(), "type", "define", "predicate"];

const UNSUPPORTED = new Map(
  Object.entries({
    import: "imports",
    pattern: "patterns",
    monitor: "monitors",
    counter: "counters",
    weight: "weights",
    regexp: "regular expressions",
    regtest: "regular expressions",
    trig: "triggers",
    GE: "existential guarantees",
    GEF: "existential guarantees",
    "@feature": "features",
    "@featureconstraint": "features",
  }),
);

class SpectraParser extends Scanner {
  private readonly operators = expressionParser(this, { levels: LEVELS, operand: () => this.operand() });

  file(): SpectraFile {
    this.refuseUnsupported();
    this.expect("module", "spec");
    const file: SpectraFile = { name: this.name(), variables: [], definitions: [], types: [], constraints: [] };
    while (!this.done) this.declaration(file);
    return file;
  }

  private refuseUnsupported(): void {
    const what = UNSUPPORTED.get(this.text());
    if (what) throw new InputError(`Spectra's ${what} (\`${this.text()}\`) are not supported`, this.here);
  }

  private declaration(file: SpectraFile): void {
    this.refuseUnsupported();
    if (!KEYWORDS.includes(this.text()))
      this.fail("a declaration such as `env` or `gar`", didYouMean(this.text(), KEYWORDS));
    const { text, span } = this.take();
    if (text === "predicate") return void file.definitions.push(this.predicate());
    if (OWNERS.has(text)) file.variables.push({ direction: OWNERS.get(text)!, type: this.type(), name: this.name() });
    else if (PLAYERS.has(text)) file.constraints.push(this.constraint(PLAYERS.get(text)!, span));
    else if (text === "type")
      file.types.push({ name: this.name(), formals: [], body: this.expect("=") && this.type() });
    else
      do file.definitions.push(this.define());
      while (this.sees(";") && [":=", "["].includes(this.text(2)) && this.take());
    if (!this.accept(";")) this.fail("an operator or `;`");
  }

  private define(): Definition {
    const name = this.name();
    if (this.sees("[")) throw new InputError("Spectra's arrays of defines are not supported", this.here);
    this.expect(":=");
    return { name, formals: [], body: this.expression() };
  }

  private predicate(): Definition {
    const name = this.name();
    const formal = (): string => this.type() && this.name().text;
    const formals = this.enclosed("(", () => (this.sees(")") ? [] : this.separated(formal)));
    if (this.sees("{")) return { name, formals, body: this.enclosed("{", () => this.expression()) };
    const body = this.expect(":") && this.expression();
    this.expect(";");
    return { name, formals, body };
  }

  /** `gar name{Int(0..3) i}: …` holds for all values of its parameters. */
  private constraint(player: Constraint["player"], start: Span): Constraint {
    const label = [":", "{"].includes(this.text(1)) ? this.name() : undefined;
    const parameter = (): [Tree, Token] => [this.type(), this.name()];
    const parameters = label && this.sees("{") ? this.enclosed("{", () => this.separated(parameter)) : [];
    if (label) this.expect(":");
    const when = TIMES.has(this.text()) ? TIMES.get(this.take().text)! : "ini";
    const quantified = (body: Tree, [type, { text }]: [Tree, Token]): Tree => ({
      ...body,
      op: "each",
      text,
      args: [type, body],
    });
    return {
      player,
      when,
      label,
      body: parameters.reduceRight(quantified, this.expression()),
      span: this.since(start),
    };
  }

  private name(): Token {
    return this.match(NAME, "a name");
  }

  private node(start: Span, op: string, args: Tree[], text = ""): Tree {
    return { op, args, text, span: this.since(start) };
  }

  private type(): Tree {
    const { here: start } = this;
    let type = this.elementType();
    const sizes: Tree[] = [];
    while (this.sees("[")) sizes.push(this.enclosed("[", this.operators));
    for (const size of sizes.toReversed()) type = this.node(start, "array", [type, size]);
    return type;
  }

  private elementType(): Tree {
    const { here: start } = this;
    const bounds = (): Tree[] => [this.operators(), this.expect("..") && this.operators()];
    if (this.accept("boolean")) return this.node(start, "boolean", []);
    if (this.accept("Int")) return this.node(start, "Int", this.enclosed("(", bounds));
    if (!this.sees("{")) return leaf("name", this.match(NAME, "a type"));
    return this.node(
      start,
      "enum",
      this.enclosed("{", () => this.separated(() => leaf("name", this.name()))),
    );
  }

  private expression(): Tree {
    const { here: start } = this;
    const quantifier = this.accept("forall", "exists");
    if (quantifier) {
      const [{ text }, type] = [this.name(), this.expect("in") && this.type()];
      this.expect(".");
      return this.node(start, quantifier.text, [type, this.nested(() => this.expression())], text);
    }
    const tree = this.operators();
    if (!this.sees("in", "not")) return tree;
    const negated = this.accept("not");
    this.expect("in");
    const member = this.node(start, "in", [tree, ...this.enclosed("{", () => this.separated(this.operators))]);
    return negated ? this.node(start, "!", [member]) : member;
  }

  private operand(): Tree {
    const { here: start } = this;
    const inner = (): Tree => this.expression();
    this.refuseUnsupported();
    if (this.sees("(")) return this.enclosed("(", inner);
    if (this.sees("forall", "exists")) return inner();
    if (this.sees("true", "TRUE", "false", "FALSE")) return leaf("truth", this.take());
    if (/^\d/.test(this.text())) return leaf("number", this.match(/^\d{1,15}$/, "a number of 15 digits at most"));
    if (this.accept("next")) return this.node(start, "next", [this.enclosed("(", inner)]);
    if (TIMES.has(this.text())) throw new InputError(`\`${this.text()}\` can only stand at the head of a rule`, start);
    const { text } = this.match(NAME, "an expression");
    const args = this.sees("(") ? this.enclosed("(", () => (this.sees(")") ? [] : this.separated(inner))) : [];
    let tree = this.node(start, "name", args, text);
    while (this.sees("[")) tree = this.node(start, "element", [tree, this.enclosed("[", inner)]);
    if (!this.sees(".") || !["all", "any", "sum", "prod", "min", "max"].includes(this.text(1))) return tree;
    return this.node(start, `${this.take().text}${this.take().text}`, [tree]);
  }
}

export const parseSpectra = (source: Source): SpectraFile =>
  new SpectraParser(tokensWithoutComments(source, TOKEN, /\/\/|--/), { source, start: 0, end: 0 }).file();
