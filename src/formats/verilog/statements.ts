// Parses the statements inside `always`, `initial`, functions and tasks.

import { ExpressionParser, NAME } from "./expressions.ts";
import type { Assertion, Assignment, Case, Expr, If, Statement } from "./tree.ts";

const ASSIGNS = /^(?:<|[-+*/%&|^]|<<<?|>>>?)?=$/;
const MESSAGE = /^\$(?:f?(?:display|write|strobe|monitor)[bho]?|finish|stop|dump\w+|info|warning|error|fatal)$/;
const ASSERTS = ["assert", "assume", "cover", "restrict"];

export class StatementParser extends ExpressionParser {
  protected counters = new Set<string>();

  protected statement(): Statement {
    return this.nested(() => {
      this.skipDelay();
      if (this.seesAssertion()) return this.assertion();
      const start = this.here;
      this.accept("unique", "unique0", "priority");
      if (this.sees("begin")) return this.block();
      if (this.sees("if")) return { ...this.conditional(), span: this.since(start) };
      if (this.sees("case", "casez", "casex")) return { ...this.selection(), span: this.since(start) };
      if (this.sees("for", "while", "repeat")) return this.loop();
      const kind = MESSAGE.test(this.text()) ? "message" : "opaque";
      const assignment = this.attempt(() => this.assignment(";"));
      this.skipTo(";");
      this.take();
      return { ...(assignment ?? { kind }), span: this.since(start) };
    });
  }

  protected assignment(...ends: string[]): Assignment | undefined {
    if (!NAME.test(this.text()) && !this.sees("{")) return undefined;
    const target = this.primary();
    if (!ASSIGNS.test(this.text())) return undefined;
    const operator = this.take();
    this.skipDelay();
    const value = this.expressionBefore(...ends);
    return { kind: "assignment", target, operator, value, span: this.since(target.span) };
  }

  protected seesAssertion(): boolean {
    return this.sees(...ASSERTS) || (this.text(1) === ":" && ASSERTS.includes(this.text(2)));
  }

  protected assertion(): Assertion {
    const start = this.here;
    const label = this.sees(...ASSERTS) ? undefined : this.take().text;
    this.accept(":");
    const keyword = this.take();
    const concurrent = this.accept("property", "sequence") !== undefined;
    if (!this.accept("final")) this.skipDelay();
    const first = this.at + 1;
    this.skipBrackets();
    const body = this.tokens.slice(first, this.at - 1);
    if (this.sees("else") || this.statement().kind !== "opaque") if (this.accept("else")) this.statement();
    return { kind: "assertion", label, keyword, concurrent, body, span: this.since(start) };
  }

  protected skipLabel(): void {
    if (this.accept(":")) this.take();
  }

  /** The parenthesis after `for`. It notes the variable that counts. */
  protected loopHead(): { steps: Assignment[]; condition: Expr } {
    this.expect("(");
    while (NAME.test(this.text(1))) this.take();
    this.counters.add(this.text());
    const step = (end: string): Assignment[] => {
      const assignment = this.attempt(() => this.assignment(end));
      this.skipTo(end);
      this.take();
      return assignment ? [assignment] : [];
    };
    const start = step(";");
    const condition = this.expressionBefore(";");
    this.take();
    return { steps: [...start, ...step(")")], condition };
  }

  private parenthesized(): Expr {
    this.expect("(");
    const expr = this.expressionBefore(")");
    this.take();
    return expr;
  }

  private block(): Statement {
    const start = this.take().span;
    this.skipLabel();
    const body: Statement[] = [];
    while (!this.accept("end")) body.push(this.statement());
    this.skipLabel();
    return { kind: "block", body, span: this.since(start) };
  }

  private conditional(): Omit<If, "span"> {
    const start = this.take().span;
    const condition = this.parenthesized();
    const head = this.since(start);
    const ifTrue = this.statement();
    return { kind: "if", head, condition, ifTrue, ifFalse: this.accept("else") && this.statement() };
  }

  private selection(): Omit<Case, "span"> {
    const keyword = this.take();
    const selector = this.parenthesized();
    const head = this.since(keyword.span);
    const arms: Case["arms"][number][] = [];
    while (!this.accept("endcase")) {
      const labels = this.accept("default") ? [] : this.list(":", () => this.expressionBefore(",", ":"));
      this.accept(":");
      arms.push({ labels, body: this.statement() });
    }
    return { kind: "case", head, keyword, selector, arms };
  }

  private loop(): Statement {
    const { text, span } = this.take();
    const parts = text === "for" ? this.loopHead() : { steps: [], condition: this.parenthesized() };
    const head = this.since(span);
    return { kind: "loop", head, ...parts, body: this.statement(), span: this.since(span) };
  }
}
