// Parses TLSF: Jacobs, Klein and Schirmer, "A High-Level LTL Synthesis Format: TLSF v1.1".

import { didYouMean, InputError } from "../../model/errors.ts";
import { Scanner, type Token } from "../../model/scanner.ts";
import type { Source } from "../../model/source.ts";
import { expressionParser, leaf, type Level, tokensWithoutComments, type Tree } from "../syntax-tree.ts";

export type Part = "initially" | "preset" | "require" | "assert" | "assume" | "guarantee";

/** A parameter, a constant or a function. It takes the value of the first case whose guard holds. */
export interface Definition {
  readonly name: Token;
  readonly formals: readonly string[];
  readonly cases: readonly { readonly guard?: Tree; readonly value: Tree }[];
}

/** Each value has patterns of `0`, `1` and `*`, with bit 0 first. */
export interface Enumeration {
  readonly name: Token;
  readonly values: readonly { readonly name: Token; readonly patterns: readonly string[] }[];
}

export interface Port {
  readonly direction: "input" | "output";
  readonly name: Token;
  readonly size?: Tree;
  readonly type?: Token;
}

export interface TlsfFile {
  readonly strict: boolean;
  /** Whether the formulas speak of a Moore machine, and whether one is to be built. */
  readonly moore: { readonly semantics: boolean; readonly target: boolean };
  readonly parameters: readonly Definition[];
  readonly definitions: readonly Definition[];
  readonly enumerations: readonly Enumeration[];
  readonly ports: readonly Port[];
  readonly formulas: readonly { readonly part: Part; readonly tree: Tree }[];
}

const TOKEN = /"(?:[^"\\]|\\[^])*"|[A-Za-z_@][\w@']*|\d+|\([-+*\\]\)|<->|->|<-|[<>=!/]=|&&|\|\||\.\.|\S/;
const NAME = /^[A-Za-z_@]/;

const LEVELS: readonly Level[] = [
  ["left", "~"],
  ["left", "R"],
  ["right", "U"],
  ["right", "W"],
  ["right", "-> IMPLIES", "<-> EQUIV"],
  ["left", "|| OR"],
  ["left", "&& AND"],
  ["prefix", "! NOT", "X", "F", "G", "&& AND FORALL", "|| OR EXISTS"],
  ["left", "IN ELEM <-"],
  ["left", "== EQ", "!= /= NEQ", "< LE", "<= LEQ", "> GE", ">= GEQ"],
  ["left", "CUP (+)"],
  ["left", "CAP (*)"],
  ["right", "SETMINUS (-) (\\)"],
  ["prefix", "CUP (+)", "CAP (*)"],
  ["left", "+ PLUS", "- MINUS"],
  ["right", "/ DIV", "% MOD"],
  ["left", "* MUL"],
  ["prefix", "SIZEOF", "SIZE", "MIN", "MAX", "+ SUM", "* PROD"],
];

/** As prefixes, these run over the variables that follow them in brackets. */
export const BIG_OPERATORS = ["&&", "||", "CUP", "CAP", "+", "*"];

const SECTIONS = new Map<string, Part | "input" | "output">(
  Object.entries({
    INPUTS: "input",
    OUTPUTS: "output",
    INITIALLY: "initially",
    PRESET: "preset",
    REQUIRE: "require",
    REQUIREMENTS: "require",
    ASSERT: "assert",
    INVARIANTS: "assert",
    ASSUME: "assume",
    ASSUMPTIONS: "assume",
    GUARANTEE: "guarantee",
    GUARANTEES: "guarantee",
  } as const),
);

class TlsfParser extends Scanner {
  private readonly expression = expressionParser(this, {
    levels: LEVELS,
    operand: () => this.operand(),
    modifiers: (op) => this.modifiers(op),
  });

  file(): TlsfFile {
    const [info, global] = [this.info(), this.global()];
    const ports: Port[] = [];
    const formulas: { part: Part; tree: Tree }[] = [];
    this.expect("MAIN");
    this.expect("{");
    while (!this.accept("}")) {
      const part =
        SECTIONS.get(this.text()) ?? this.fail("a section such as INPUTS", didYouMean(this.text(), SECTIONS.keys()));
      this.take();
      if (part === "input" || part === "output") this.block(() => ports.push(this.port(part)));
      else this.block(() => formulas.push({ part, tree: this.expression() }));
    }
    this.expectEnd();
    return { ...info, ...global, ports, formulas };
  }

  /** Items in braces, with `;` between them. */
  private block(item: () => unknown): void {
    this.expect("{");
    while (!this.accept("}")) {
      if (this.accept(";")) continue;
      item();
      if (!this.sees("}", ";")) this.fail("an operator or `;`");
    }
  }

  private info(): Pick<TlsfFile, "strict" | "moore"> {
    const { span } = this.expect("INFO");
    const fields = new Map<string, string[]>();
    this.expect("{");
    while (!this.accept("}")) {
      const field = this.expect("TITLE", "DESCRIPTION", "SEMANTICS", "TARGET", "TAGS").text;
      this.expect(":");
      const isEmpty = field === "TAGS" && (this.sees("}") || this.text(1) === ":");
      fields.set(field, isEmpty ? [] : this.separated(() => this.infoWord(field)));
    }
    const semantics = fields.get("SEMANTICS") ?? [];
    if (semantics.includes("Mealy") === semantics.includes("Moore"))
      throw new InputError("INFO must give the SEMANTICS as either Mealy or Moore", span);
    const moore = {
      semantics: semantics.includes("Moore"),
      target: (fields.get("TARGET") ?? semantics).includes("Moore"),
    };
    return { strict: semantics.includes("Strict"), moore };
  }

  private infoWord(field: string): string {
    if (field === "SEMANTICS" && this.sees("Finite"))
      throw new InputError("`Finite` semantics is not supported: a controller here runs for ever", this.here);
    if (field === "SEMANTICS") return this.expect("Mealy", "Moore", "Strict").text;
    return (field === "TARGET" ? this.expect("Mealy", "Moore") : this.match(/^(".|\w)/s, "a text in quotes")).text;
  }

  private global(): Pick<TlsfFile, "parameters" | "definitions" | "enumerations"> {
    const [parameters, definitions, enumerations]: [Definition[], Definition[], Enumeration[]] = [[], [], []];
    if (this.accept("GLOBAL")) {
      this.expect("{");
      if (this.accept("PARAMETERS")) this.block(() => parameters.push(this.definition()));
      if (this.accept("DEFINITIONS"))
        this.block(() =>
          this.accept("enum") ? enumerations.push(this.enumeration()) : definitions.push(this.definition()),
        );
      this.expect("}");
    }
    return { parameters, definitions, enumerations };
  }

  private definition(): Definition {
    const name = this.name();
    const formals = this.sees("(") ? this.enclosed("(", () => this.separated(() => this.name().text)) : [];
    this.expect("=");
    const first = this.expression();
    if (!this.accept(":")) return { name, formals, cases: [{ value: first }] };
    const cases = [{ guard: first, value: this.expression() }];
    while (!this.sees(";", "}")) cases.push({ guard: this.expression(), value: this.expect(":") && this.expression() });
    return { name, formals, cases };
  }

  private enumeration(): Enumeration {
    const name = this.name();
    const values: Enumeration["values"][number][] = [];
    const pattern = (): string => {
      const start = this.here;
      let text = this.match(/^[01*]+$/, "a pattern of 0, 1 and *").text;
      while (/^[01*]+$/.test(this.text())) text += this.take().text;
      if (text.length === (width ??= text.length)) return text;
      throw new InputError(`the patterns of \`${name.text}\` have ${width} bits`, this.since(start));
    };
    let width: number | undefined;
    this.expect("=");
    do values.push({ name: this.name(), patterns: this.expect(":") && this.separated(pattern) });
    while (!this.sees(";", "}"));
    return { name, values };
  }

  private port(direction: Port["direction"]): Port {
    const first = this.name();
    if (NAME.test(this.text())) return { direction, type: first, name: this.take() };
    return { direction, name: first, size: this.sees("[") ? this.enclosed("[", this.expression) : undefined };
  }

  private name(): Token {
    return this.match(NAME, "a name");
  }

  private modifiers(op: string): Tree[] {
    if (BIG_OPERATORS.includes(op)) return this.enclosed("[", () => this.separated(this.expression));
    if (!["X", "F", "G"].includes(op) || !this.sees("[")) return [];
    if (this.text(1) === "!")
      throw new InputError(`\`${op}[!]\` belongs to finite semantics, which is not supported`, this.here);
    return this.enclosed("[", () =>
      op === "X" ? [this.expression()] : [this.expression(), this.expect(":") && this.expression()],
    );
  }

  private operand(): Tree {
    const { here: start } = this;
    const node = (op: string, args: Tree[], text = ""): Tree => ({ op, args, text, span: this.since(start) });
    if (this.sees("(")) return this.enclosed("(", this.expression);
    if (this.sees("|")) return node("SIZE", [this.enclosed("|", this.expression)]);
    if (this.accept("{")) {
      const members = this.sees("}") ? [] : this.separated(this.expression);
      const last = members.length === 2 && this.accept("..") ? this.expression() : undefined;
      this.expect("}");
      return last ? node("progression", [...members, last]) : node("set", members);
    }
    if (/^\d/.test(this.text())) return leaf("number", this.match(/^\d{1,15}$/, "a number of 15 digits at most"));
    const name = this.match(NAME, "an expression");
    if (this.sees("[")) return node("bit", [leaf("name", name), this.enclosed("[", this.expression)]);
    return node("name", this.sees("(") ? this.enclosed("(", () => this.separated(this.expression)) : [], name.text);
  }
}

export const parseTlsf = (source: Source): TlsfFile =>
  new TlsfParser(tokensWithoutComments(source, TOKEN, /\/\//), { source, start: 0, end: 0 }).file();
