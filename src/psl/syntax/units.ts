// Parses verification units and what stands in them.

import { basename, extname } from "node:path";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Span } from "../../model/source.ts";
import { ExpressionParser } from "./expressions.ts";
import { tokenize } from "./lexer.ts";
import { expandMacros } from "./macros.ts";
import { ModellingParser } from "./modelling.ts";
import { PREFIX } from "./operators.ts";
import type { Expr, Flavour, Formal, Item, ItemOf, Name, PslFile, Unit } from "./tree.ts";

const UNIT_TYPES = ["vunit", "vmode", "vprop", "vpkg"];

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

/** What the standard allows in a unit, and we do not. */
const UNSUPPORTED = "restrict! override nontransitive generate for if function task module logic integer".split(" ");

/** Whether an item gives something to check. */
export const isCheck = (item: Item): boolean => item.kind === "directive" && ["assert", "cover"].includes(item.verb);

class UnitParser extends ModellingParser {
  private readonly readers: Record<string, () => Item[]> = {
    input: () => this.signals("input"),
    output: () => this.signals("output"),
    parameter: () => this.parameters(false),
    localparam: () => this.parameters(true),
    sequence: () => this.declaration("sequence"),
    property: () => this.declaration("property"),
    endpoint: () => this.declaration("endpoint"),
    default: () => this.defaultClock(),
    inherit: () => this.separated(() => ({ kind: "inherit", ...this.unitName() })),
    use: () => [{ kind: "use", span: this.here, path: this.string("a file name in quotes") }],
    constant: () => this.constants(),
    ...this.modelling,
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
    const isAlone = (item: Item): boolean => units.length === 0 || isCheck(item);
    const common: Unit = { type: "vmode", name: "default", span, items: loose.filter((item) => !isAlone(item)) };
    const own: Unit = {
      type: "vunit",
      name: basename(whole.source.path, extname(whole.source.path)),
      span,
      items: loose.filter(isAlone),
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
    const block = this.block();
    if (block) return block;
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
    if (UNSUPPORTED.includes(word))
      throw new InputError(`\`${word}\` is not supported in a verification unit`, this.here);
    if (PREFIX.has(word)) this.fail("a directive such as `assert` before the property");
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
    return this.separated(() => ({ kind: "signal", direction, signed, bounds, ...this.name("a signal's name") }));
  }

  private parameters(local: boolean): Item[] {
    this.accept("integer", "int");
    const bounds = this.bounds();
    return this.separated(() => ({
      kind: "parameter",
      local,
      bounds,
      ...this.name("a parameter's name"),
      value: this.definition(),
    }));
  }

  /** VHDL's `constant N : integer := 4`, which a user may set like a parameter. */
  private constants(): Item[] {
    const names = this.separated(() => this.name("a constant's name"));
    this.expect(":");
    this.name("a type");
    const [bounds, value] = [this.bounds(), this.definition()];
    return names.map((name) => ({ kind: "parameter", local: false, ...name, bounds, value }));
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
    const formals = this.sees("(") ? this.enclosed("(", () => this.separated(formal, ";")) : [];
    const added = formals
      .filter((each) => each.type === "sequence")
      .map((each) => this.key(each.name))
      .filter((each) => !this.sequences.has(each));
    for (const each of added) this.sequences.add(each);
    const body = this.definition();
    for (const each of added) this.sequences.delete(each);
    if (type === "sequence") this.sequences.add(this.key(name.name));
    return [{ kind: "declaration", type, ...name, formals, body }];
  }

  private defaultClock(): Item[] {
    const { span } = this.expect("clock");
    return [{ kind: "clock", span, clock: this.definition() }];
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
  const [span, ...more] = spans;
  const { flavour, tokens: first } = tokenize(span, options.flavour);
  const written = first.concat(more.flatMap((each) => tokenize(each, flavour).tokens));
  const tokens = expandMacros(written, flavour, options.parameters ?? new Map());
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
