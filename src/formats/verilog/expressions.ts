// Parses Verilog's expressions by precedence climbing. One that it does not understand becomes `opaque`.

import { InputError } from "../../model/errors.ts";
import { Scanner } from "../../model/scanner.ts";
import type { Span } from "../../model/source.ts";
import type { Expr } from "./tree.ts";

const LEVELS = ["||", "&&", "|", "^ ~^ ^~", "&", "== != === !==", "< <= > >=", "<< >> <<< >>>", "+ -", "* / %", "**"];

/** How tightly each binary operator binds, from 1 up. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i + 1] as const)),
);

const UNARY = ["+", "-", "!", "~", "&", "|", "^", "~&", "~|", "~^", "^~"];
const NUMBER = /^(?:\d[\d_]*$|[^"\\]*'.)/;
export const NAME = /^[A-Za-z_\\]/;

export class ExpressionParser extends Scanner {
  /** An expression that ends before one of some tokens. */
  expressionBefore(...ends: string[]): Expr {
    const start = this.here;
    const expr = this.attempt(() => {
      const parsed = this.expression();
      return this.sees(...ends) ? parsed : undefined;
    });
    if (expr) return expr;
    this.skipTo(...ends);
    return { kind: "opaque", span: this.since(start) };
  }

  /** The result of a parse, or else nothing, with the cursor where it was. */
  protected attempt<A>(parse: () => A | undefined): A | undefined {
    const start = this.at;
    try {
      const result = parse();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    this.at = start;
    return undefined;
  }

  /** Moves on to the first of some tokens that is outside all brackets. */
  protected skipTo(...ends: string[]): void {
    for (let depth = 0; depth > 0 || !this.sees(...ends); this.take()) {
      if (this.sees("(", "[", "{")) depth++;
      if (this.sees("endmodule") || (this.sees(")", "]", "}") && --depth < 0)) this.expect(...ends);
    }
  }

  /** Passes a pair of brackets with all that is between them. */
  protected skipBrackets(): Span {
    const open = this.expect("(", "[", "{");
    this.skipTo(")", "]", "}");
    this.take();
    return this.since(open.span);
  }

  /** Passes `#1` or `#(…)`, if one comes. */
  protected skipDelay(): Span | undefined {
    const hash = this.accept("#");
    if (!hash) return undefined;
    if (this.sees("(")) this.skipBrackets();
    else this.take();
    return this.since(hash.span);
  }

  /** Items with commas between them, and the token that closes the list. */
  protected list<A>(close: string, item: () => A): A[] {
    const items: A[] = [];
    if (this.accept(close)) return items;
    do items.push(item());
    while (this.accept(","));
    this.expect(close);
    return items;
  }

  protected expression(): Expr {
    return this.nested(() => {
      const condition = this.binary(1);
      const operator = this.accept("?");
      if (!operator) return condition;
      const ifTrue = this.expression();
      this.expect(":");
      const ifFalse = this.expression();
      return { kind: "ternary", operator, condition, ifTrue, ifFalse, span: this.since(condition.span) };
    });
  }

  protected primary(): Expr {
    let expr = this.atom();
    while (this.sees("[", ".", "::", "'")) {
      if (this.sees("[")) expr = this.select(expr);
      else {
        if (this.take().text === "'") this.skipBrackets();
        else this.match(NAME, "a name");
        expr = { kind: "opaque", span: this.since(expr.span) };
      }
    }
    return expr;
  }

  private binary(least: number): Expr {
    let left = this.unary();
    for (let level; (level = PRECEDENCE.get(this.text()) ?? 0) >= least;) {
      const operator = this.take();
      const right = this.binary(level + 1);
      left = { kind: "binary", operator, left, right, span: this.since(left.span) };
    }
    return left;
  }

  private unary(): Expr {
    const operator = this.accept(...UNARY);
    if (!operator) return this.primary();
    const operand = this.nested(() => this.unary());
    return { kind: "unary", operator, operand, span: this.since(operator.span) };
  }

  private select(base: Expr): Expr {
    this.expect("[");
    const index = this.expression();
    const bound = this.accept(":", "+:", "-:") && this.expression();
    this.expect("]");
    return { kind: "select", base, index, bound, span: this.since(base.span) };
  }

  private atom(): Expr {
    const { text, span } = this.match(/^(?:[\w\\$`"({]|'.)/, "an expression");
    if (text === "{") return this.concat(span);
    if (text === "(") {
      const inner = this.expression();
      this.expect(")");
      return { kind: "parens", inner, span: this.since(span) };
    }
    if (NUMBER.test(text)) return { kind: "number", text, span };
    if (/^[\d"]/.test(text)) return { kind: "opaque", span };
    if (!this.accept("(")) return { kind: "name", text, span };
    return { kind: "call", callee: text, args: this.list(")", () => this.expression()), span: this.since(span) };
  }

  private concat(open: Span): Expr {
    const first = this.expression();
    const repeats = this.accept("{");
    const rest = repeats || this.expect(",", "}").text === "," ? this.list("}", () => this.expression()) : [];
    if (!repeats) return { kind: "concat", parts: [first, ...rest], span: this.since(open) };
    this.expect("}");
    return { kind: "concat", count: first, parts: rest, span: this.since(open) };
  }
}
