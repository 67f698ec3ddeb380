// Parses the modelling layer: GDL's `define`, `var` and `assign`, and the wires, registers and clocked blocks of the
// HDLs. A block becomes one assignment for each of its statements, with the conditions around it as a guard.

import { InputError } from "../../model/errors.ts";
import { ExpressionParser } from "./expressions.ts";
import { POWER } from "./operators.ts";
import type { Expr, Item, ItemOf, Target, VariableType } from "./tree.ts";

type Assignment = ItemOf<"assign">;

const VHDL_BITS = ["std_logic", "std_ulogic", "bit", "boolean"];
const VHDL_VECTORS = ["std_logic_vector", "std_ulogic_vector", "bit_vector", "unsigned", "signed"];

const both = (left: Expr, right: Expr): Expr => ({ kind: "binary", op: "&&", left, right, span: right.span });
const negation = (operand: Expr): Expr => ({ kind: "unary", op: "!", operand, span: operand.span });

const isEdge = (expr: Expr): boolean => {
  if (expr.kind === "binary") return expr.op === "&&" && (isEdge(expr.left) || isEdge(expr.right));
  if (expr.kind === "call") return /^(rising|falling)_edge$/i.test(expr.name);
  return expr.kind === "unary" && ["posedge", "negedge", "event"].includes(expr.op);
};

export class ModellingParser extends ExpressionParser {
  /** What follows each keyword, up to the closing `;`. */
  protected readonly modelling: Readonly<Record<string, () => Item[]>> = {
    define: () => [{ kind: "define", target: this.target(), value: this.definition() }],
    var: () => this.variables(),
    assign: () => this.assignments(),
    wire: () => this.nets("always"),
    reg: () => this.nets("init"),
    signal: () => this.vhdlSignals(),
    process: () => this.process(),
  };

  /** `= value`, however the flavour spells it. */
  protected definition(): Expr {
    this.expect("=", "is", ":=");
    return this.expression();
  }

  /** An item of Verilog that takes its own `;`, or a signal assignment of VHDL, if one follows. */
  protected block(): Item[] | undefined {
    if (this.sees("initial")) return this.take() && this.statement("init");
    if (this.peek()?.kind === "word" && this.text(1) === "<=") return [this.concurrentAssignment()];
    if (!this.sees("always") || this.text(1) !== "@") return undefined;
    const { span } = this.take();
    const edge = this.take() && this.sees("(") && this.text(1) !== "*" && this.enclosed("(", () => this.expression());
    if (edge && edge.kind === "unary" && isEdge(edge)) return this.statement("next", edge);
    throw new InputError("an `always` block must wait for one clock edge; write other logic with `assign`", span);
  }

  private target(): Target {
    return { ...this.name(), bounds: this.bounds() };
  }

  private variables(): Item[] {
    const targets = this.separated(() => this.target());
    this.expect(":");
    const names = (): VariableType => ({ names: this.enclosed("{", () => this.separated(() => this.name())) });
    const type = this.accept("boolean") ? "boolean" : this.sees("{") ? names() : this.interval("..");
    return targets.map((target) => ({ kind: "variable", ...target, type }));
  }

  private interval(mark: string): VariableType {
    const left = this.expression(POWER.conditional);
    this.expect(mark);
    return { range: { left, right: this.expression(POWER.conditional) } };
  }

  /** One `assign` may head several assignments. */
  private assignments(): Item[] {
    const isTimed = (ahead: number): boolean =>
      ["init", "next"].includes(this.text(ahead)) && this.text(ahead + 1) === "(";
    const assignment = (): Item => {
      const when = isTimed(0) ? (this.take().text as "init" | "next") : "always";
      const target = when === "always" ? this.target() : this.enclosed("(", () => this.target());
      return { kind: "assign", when, target, value: this.definition() };
    };
    const items = [assignment()];
    while (this.sees(";") && (isTimed(1) || this.text(2) === ":=") && this.take()) items.push(assignment());
    return items;
  }

  /** The value in the declaration of a wire holds always, and that of a register at first. */
  private nets(when: "always" | "init"): Item[] {
    const signed = this.accept("signed") !== undefined;
    const bounds = this.bounds();
    const net = (): Item[] => {
      const target = { ...this.name(), bounds };
      const declared: Item = { kind: "variable", ...target, type: "boolean", signed };
      return this.sees("=") ? [declared, { kind: "assign", target, when, value: this.definition() }] : [declared];
    };
    return this.separated(net).flat();
  }

  /** A statement of Verilog, with its `;`. */
  private statement(when: "init" | "next", guard?: Expr): Assignment[] {
    const inner = (condition?: Expr): Assignment[] =>
      this.nested(() => this.statement(when, guard && condition ? both(guard, condition) : guard));
    if (this.accept("begin")) return this.until(["end"], inner, true);
    if (guard && this.accept("if")) {
      const condition = this.enclosed("(", () => this.expression());
      return [...inner(condition), ...(this.accept("else") ? inner(negation(condition)) : [])];
    }
    if (this.sees("case", "casez", "for", "while", "if")) this.refuse(`\`${this.text()}\` is not supported here`);
    const target = this.target();
    if (when === "next" && this.sees("=")) this.refuse("a blocking assignment is not supported here; write `<=`");
    this.expect("<=", "=");
    const value = this.expression();
    this.expect(";");
    return [{ kind: "assign", when, target, value, guard }];
  }

  private until(ends: readonly string[], statement: () => Assignment[], takeEnd = false): Assignment[] {
    const statements: Assignment[][] = [];
    while (!this.sees(...ends)) statements.push(statement());
    if (takeEnd) this.take();
    return statements.flat();
  }

  private vhdlSignals(): Item[] {
    const names = this.separated(() => this.name());
    this.expect(":");
    const { text } = this.expect(...VHDL_BITS, ...VHDL_VECTORS, "integer", "natural");
    const bounds = VHDL_VECTORS.includes(text) ? (this.bounds() ?? this.fail("a range")) : undefined;
    const type = bounds || VHDL_BITS.includes(text) ? "boolean" : this.expect("range") && this.interval("to");
    const value = this.sees(":=") ? this.definition() : undefined;
    return names.flatMap((name): Item[] => [
      { kind: "variable", ...name, bounds, type, signed: text === "signed" },
      ...(value ? [{ kind: "assign", target: name, when: "init", value } as const] : []),
    ]);
  }

  /** `x <= a when c else b;` */
  private concurrentAssignment(): Item {
    const choice = (): Expr => {
      const ifTrue = this.expression();
      if (!this.accept("when")) return ifTrue;
      const condition = this.expression();
      const ifFalse = this.expect("else") && this.nested(choice);
      return { kind: "conditional", condition, ifTrue, ifFalse, span: this.since(ifTrue.span) };
    };
    const [target, value] = [this.name(), this.take() && choice()];
    this.expect(";");
    return { kind: "assign", when: "always", target, value };
  }

  private process(): Item[] {
    if (this.sees("(")) this.enclosed("(", () => this.separated(() => this.name()));
    this.accept("is");
    this.expect("begin");
    const { span } = this.expect("if");
    const edge = this.expression();
    if (!isEdge(edge)) throw new InputError("a process must be one `if` on a clock edge", span);
    this.expect("then");
    const assignments = this.until(["end"], () => this.vhdlStatement(edge), true);
    for (const word of ["if", ";", "end", "process"]) this.expect(word);
    return assignments;
  }

  private vhdlStatement(guard: Expr): Assignment[] {
    if (this.sees("case", "for", "while")) this.refuse(`\`${this.text()}\` is not supported here`);
    const assignments: Assignment[] = this.accept("if")
      ? this.nested(() => this.vhdlBranches(guard))
      : [{ kind: "assign", when: "next", guard, target: this.target(), value: this.expect("<=") && this.expression() }];
    this.expect(";");
    return assignments;
  }

  /** The rest of an `if`, or of an `elsif`. */
  private vhdlBranches(guard: Expr): Assignment[] {
    const condition = this.expression();
    const [taken, otherwise] = [both(guard, condition), both(guard, negation(condition))];
    this.expect("then");
    const first = this.until(["elsif", "else", "end"], () => this.vhdlStatement(taken));
    if (this.accept("elsif")) return [...first, ...this.nested(() => this.vhdlBranches(otherwise))];
    const last = this.accept("else") ? this.until(["end"], () => this.vhdlStatement(otherwise)) : [];
    for (const word of ["end", "if"]) this.expect(word);
    return [...first, ...last];
  }

  private refuse(message: string): never {
    throw new InputError(message, this.here);
  }
}
