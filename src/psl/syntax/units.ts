// Parses verification units and what stands in them.

import { basename, extname } from "node:path";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Span } from "../../model/source.ts";
import { ExpressionParser } from "./expressions.ts";
import { tokenize } from "./lexer.ts";
import { expandMacros } from "./macros.ts";
import { POWER } from "./operators.ts";
import type { Expr, Flavour, Formal, Item, ItemOf, Name, PslFile, Target, Unit, VariableType } from "./tree.ts";

const UNIT_TYPES = ["vunit", "vmode", "vprop", "vpkg"];
const DEFINES = ["=", "is", ":="];

const VERBS = new Map<string, ItemOf<"directive">["verb"]>(
  Object.entries({
    assert: "assert",
    assume: "assume",
    assume_guarantee: "assume",
    restrict: "restrict",
    restrict_guarantee: "restrict",
    cover: "cover",
    fairness: "fairness",
    strong: "fairness",
  } as const),
);

const FORMAL_TYPES = new Map<string, Formal["type"]>(
  Object.entries({
    const: "const",
    boolean: "boolean",
    bit: "boolean",
    bitvector: "vector",
    numeric: "vector",
    sequence: "sequence",
    property: "property",
  } as const),
);

/** HDL that the modelling layer may hold in the standard, and that belongs in the design here. */
const PROCEDURAL = [
  "reg",
  "always",
  "initial",
  "process",
  "signal",
  "generate",
  "function",
  "override",
  "nontransitive",
];

class UnitParser extends ExpressionParser {
  private readonly readers: Record<string, () => Item[]> = {
    input: () => this.signals("input"),
    output: () => this.signals("output"),
    parameter: () => this.parameters(false),
    localparam: () => this.parameters(true),
    sequence: () => this.declaration("sequence"),
    property: () => this.declaration("property"),
    endpoint: () => this.declaration("endpoint"),
    default: () => this.defaultClock(),
    inherit: () => this.list(() => ({ kind: "inherit", ...this.unitName() })),
    use: () => [{ kind: "use", span: this.here, path: this.string("a file name in quotes") }],
    define: () => [{ kind: "define", target: this.target(), value: this.definition() }],
    wire: () => this.wires(),
    var: () => this.variables(),
    assign: () => this.assignments(),
  };

  file(whole: Span): Unit[] {
    const units: Unit[] = [];
    const loose: Item[] = [];
    while (!this.done) {
      if (this.sees(...UNIT_TYPES)) units.push(this.unit());
      else loose.push(...this.item());
    }
    if (loose.length === 0) return units;
    // Beside units, loose items are common to all, as if in the default vmode. Directives among them stand alone.
    const span = { ...whole, end: whole.start };
    const alone = loose.filter(
      (item) => units.length === 0 || (item.kind === "directive" && ["assert", "cover"].includes(item.verb)),
    );
    const common: Unit = { type: "vmode", name: "default", span, items: loose.filter((item) => !alone.includes(item)) };
    const own: Unit = {
      type: "vunit",
      name: basename(whole.source.path, extname(whole.source.path)),
      span,
      items: alone,
    };
    return [common, own, ...units].filter((unit) => unit.span !== span || unit.items.length > 0);
  }

  private unitName(): Name {
    return this.name("the name of a verification unit");
  }

  private unit(): Unit {
    const type = this.take().text as Unit["type"];
    const name = this.unitName();
    // VHDL adds the architecture, as in `(counter(rtl))`.
    const binding = this.sees("(")
      ? this.enclosed("(", () => [this.path("a module"), this.bounds()] as const)[0]
      : undefined;
    const items: Item[] = [];
    this.expect("{");
    while (!this.accept("}")) items.push(...(this.done ? this.fail("`}`") : this.item()));
    this.accept(";");
    return { type, ...name, binding, items };
  }

  private item(): Item[] {
    // A string on its own describes the unit.
    if (this.accept(";") || (this.peek()?.kind === "string" && this.take())) return [];
    const labelled = this.text(1) === ":";
    const reader = !labelled && Object.hasOwn(this.readers, this.text()) && this.readers[this.text()];
    const items = reader ? this.take() && reader() : [this.directive(labelled)];
    if (!this.accept(";")) this.fail("an operator or `;`");
    return items;
  }

  private string(what: string): string {
    if (this.peek()?.kind !== "string") this.fail(what);
    return this.take()
      .text.slice(1, -1)
      .replaceAll(/\s*\n\s*/g, " ")
      .replaceAll(/\\(["\\])/g, "$1");
  }

  private directive(labelled: boolean): Item {
    const start = this.here;
    const label = labelled ? ([this.name("a label"), this.take()] as const)[0] : undefined;
    const word = this.text();
    const verb = VERBS.get(word);
    if (word === "restrict!")
      throw new InputError("`restrict!` is not supported; use `restrict` and a `fairness`", this.here);
    if (PROCEDURAL.includes(word))
      throw new InputError(
        `\`${word}\` is not supported here; expected a directive such as \`assert\`, or \`define\`, \`var\` or \`assign\``,
        this.here,
      );
    if (!verb)
      this.fail(
        "a directive or a declaration",
        didYouMean(word, [...VERBS.keys(), ...Object.keys(this.readers), ...UNIT_TYPES]),
      );
    if (this.take().text === "strong") this.expect("fairness");
    const description = this.peek()?.kind === "string" && !/^"[01]+"$/.test(this.text()) ? this.string("") : undefined;
    const body = this.expression();
    const response = word === "strong" ? this.expect(",") && this.expression() : undefined;
    const report = this.accept("report") ? this.string("a message in quotes") : description;
    // VHDL's severity tells a simulator whether to go on, which means nothing here.
    if (this.accept("severity")) this.name("a severity");
    return { kind: "directive", verb, label, body, response, report, span: this.since(start) };
  }

  private signals(direction: "input" | "output"): Item[] {
    this.accept("wire", "reg", "logic");
    const signed = !!this.accept("signed");
    const bounds = this.bounds();
    return this.list(() => ({ kind: "signal", direction, signed, bounds, ...this.name("a signal's name") }));
  }

  private parameters(local: boolean): Item[] {
    this.accept("integer", "int");
    return this.list(() => ({
      kind: "parameter",
      local,
      ...this.name("a parameter's name"),
      value: this.definition(),
    }));
  }

  private definition(): Expr {
    this.expect(...DEFINES);
    return this.expression();
  }

  private declaration(type: ItemOf<"declaration">["type"]): Item[] {
    const name = this.name(`the name of the ${type}`);
    let formalType: Formal["type"] | undefined;
    const formal = (): Formal => {
      while (FORMAL_TYPES.has(this.text()) && this.peek(1)?.kind === "word") {
        const word = FORMAL_TYPES.get(this.take().text);
        formalType = this.text(-2) === "const" ? "const" : word;
      }
      if (!formalType) this.fail(`the type of a parameter: ${[...FORMAL_TYPES.keys()].join(", ")}`);
      return { type: formalType, ...this.name("a parameter's name") };
    };
    const formals = this.sees("(") ? this.enclosed("(", () => this.list(formal, ";")) : [];
    const added = formals
      .filter((each) => each.type === "sequence")
      .map((each) => each.name.toLowerCase())
      .filter((each) => !this.sequences.has(each));
    for (const each of added) this.sequences.add(each);
    const body = this.definition();
    for (const each of added) this.sequences.delete(each);
    if (type === "sequence") this.sequences.add(name.name.toLowerCase());
    return [{ kind: "declaration", type, ...name, formals, body }];
  }

  private defaultClock(): Item[] {
    const { span } = this.expect("clock");
    return [{ kind: "clock", span, clock: this.definition() }];
  }

  private target(): Target {
    return { ...this.name(), bounds: this.bounds() };
  }

  private wires(): Item[] {
    const bounds = this.bounds();
    const wire = (): Item[] => {
      const target = { ...this.name(), bounds };
      const value = this.sees("=")
        ? [{ kind: "assign", target, when: "always", value: this.definition() } as const]
        : [];
      return [{ kind: "variable", ...target, type: "boolean" }, ...value];
    };
    return this.list(wire).flat();
  }

  private variables(): Item[] {
    const targets = this.list(() => this.target());
    this.expect(":");
    const range = (): VariableType => {
      const left = this.expression(POWER.conditional);
      return { range: { left, right: this.expect("..") && this.expression(POWER.conditional) } };
    };
    const names = (): VariableType => ({ names: this.enclosed("{", () => this.list(() => this.name())) });
    const type = this.accept("boolean") ? "boolean" : this.sees("{") ? names() : range();
    return targets.map((target) => ({ kind: "variable", ...target, type }));
  }

  /** One `assign` may head several assignments. */
  private assignments(): Item[] {
    const timed = (ahead: number): boolean =>
      ["init", "next"].includes(this.text(ahead)) && this.text(ahead + 1) === "(";
    const assignment = (): Item => {
      const when = timed(0) ? (this.take().text as "init" | "next") : "always";
      const target = when === "always" ? this.target() : this.enclosed("(", () => this.target());
      return { kind: "assign", when, target, value: this.definition() };
    };
    const items = [assignment()];
    while (this.sees(";") && (timed(1) || this.text(2) === ":=") && this.take()) items.push(assignment());
    return items;
  }
}

export interface ParseOptions {
  /** Values that replace those of `parameter` declarations. */
  readonly parameters?: ReadonlyMap<string, bigint>;
  /** Told from the text itself if absent. */
  readonly flavour?: Flavour;
}

/** Parses the PSL in some stretches of a source, as one text. */
export const parsePsl = (spans: readonly Span[], options: ParseOptions = {}): PslFile => {
  const parts = spans.map((span) => tokenize(span, options.flavour));
  const [{ flavour }, span] = [parts[0], spans[0]];
  const tokens = expandMacros(
    parts.flatMap((part) => part.tokens),
    flavour,
    options.parameters ?? new Map(),
  );
  return { flavour, span, units: new UnitParser(tokens, span, flavour).file(span) };
};

/** Parses a span that holds one expression. */
export const parseExpression = (span: Span): Expr => {
  const { tokens, flavour } = tokenize(span);
  const parser = new ExpressionParser(tokens, span, flavour, "the end of the expression");
  const expr = parser.expression();
  parser.expectEnd("an operator or the end of the expression");
  return expr;
};
