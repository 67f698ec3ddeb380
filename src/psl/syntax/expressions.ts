// Parses expressions of every layer by precedence climbing: Pratt, "Top Down Operator Precedence".

import { didYouMean, InputError } from "../../model/errors.ts";
import { memoized } from "../../model/property.ts";
import { Scanner } from "../../model/scanner.ts";
import type { Span } from "../../model/source.ts";
import type { PslToken } from "./lexer.ts";
import { parseNumber } from "./numbers.ts";
import {
  BOUNDING,
  INFIX,
  type Infix,
  JOIN,
  POWER,
  PREFIX,
  type Prefix,
  RESERVED,
  SERE_INFIX,
  UNARY,
} from "./operators.ts";
import type { Bounds, Count, Expr, Flavour, Form, Name, ValueSet } from "./tree.ts";

const RANGE_MARKS = [":", "..", "to", "downto"];
const REPETITIONS = ["*", "+", "=", "->"];
/** Words of the HDLs that end an expression. */
const FOLLOWERS = ["then", "when", "else", "severity", "do"];
const JOINERS = new Map(Object.entries({ "&&": "&&", and: "&&", "||": "||", or: "||", "&": "&", "|": "|" } as const));

export class ExpressionParser extends Scanner<PslToken> {
  readonly flavour: Flavour;
  /** The names declared as sequences so far, around which `&&` and `|` bind more loosely. */
  protected readonly sequences = new Set<string>();
  private inBraces = false;

  constructor(tokens: readonly PslToken[], whole: Span, flavour: Flavour, endName?: string) {
    super(tokens, whole, endName);
    this.flavour = flavour;
  }

  /** An expression whose operators all bind tighter than `power`. */
  expression(power = 0): Expr {
    return this.nested(() => {
      const start = this.here;
      let left = this.operand();
      for (let longer; (longer = this.extend(left, start, power));) left = longer;
      return left;
    });
  }

  name(what = "a name"): Name {
    const token = this.peek();
    if (token?.kind !== "word" || RESERVED.has(token.text) || token.text.endsWith("!")) this.fail(what);
    return { name: (token.spelling ?? token.text).replace(/^\\/, ""), span: this.take().span };
  }

  /** A name with the path of instances that leads to it. */
  path(what?: string): Name {
    const first = this.name(what);
    let { name } = first;
    for (;;) {
      const indexed = this.sees("[") && this.text(2) === "]" && this.text(3) === ".";
      if (indexed) name += [this.take(), this.take(), this.take()].map(({ text }) => text).join("");
      if (!this.accept(".")) return { name, span: this.since(first.span) };
      name += `.${this.name().name}`;
    }
  }

  /** `[7:0]` or `(7 downto 0)`, if one follows. */
  bounds(): Bounds | undefined {
    if (!this.sees("[", "(")) return undefined;
    return this.enclosed(this.text(), () => {
      const left = this.expression();
      return { left, right: this.accept(...RANGE_MARKS) ? this.expression() : left };
    });
  }

  /** Parses between brackets, where `;` and `:` are not the operators of a sequence. */
  override enclosed<A>(open: string, inner: () => A, inBraces = false): A {
    return super.enclosed(open, () => this.withBraces(inBraces, inner));
  }

  /** The same for all spellings of a name: VHDL ignores case. */
  protected key(name: string): string {
    return this.flavour === "vhdl" ? name.toLowerCase() : name;
  }

  private withBraces<A>(inBraces: boolean, parse: () => A): A {
    const outer = this.inBraces;
    this.inBraces = inBraces;
    const result = parse();
    this.inBraces = outer;
    return result;
  }

  private count(): Count {
    const low = this.expression();
    return { low, high: this.accept(...RANGE_MARKS) && (this.accept("inf") ? "inf" : this.expression()) };
  }

  private seesRepetition(ahead = 0): boolean {
    if (this.text(ahead) !== "[") return false;
    return this.text(ahead + 1) === "+" ? this.text(ahead + 2) === "]" : REPETITIONS.includes(this.text(ahead + 1));
  }

  private readonly isSequence: (expr: Expr) => boolean = memoized((expr) => {
    if (expr.kind === "name" || expr.kind === "call") return this.sequences.has(this.key(expr.name));
    if (expr.kind === "binary") return this.isSequence(expr.right) || this.isSequence(expr.left);
    return expr.kind === "braces" || expr.kind === "repetition";
  });

  /** How far ahead the bracket that opens at `ahead` is closed. */
  private closing(ahead: number): number {
    for (let depth = 0, i = ahead; this.peek(i); i++) {
      depth += Number(["(", "[", "{"].includes(this.text(i))) - Number([")", "]", "}"].includes(this.text(i)));
      if (depth === 0) return i;
    }
    return Infinity;
  }

  /** Whether a sequence starts here, rather than an HDL operand such as the concatenation in `{a, b} == 2`. */
  private startsSequence(ahead: number): boolean {
    if (this.text(ahead) === "{")
      return (INFIX.get(this.text(this.closing(ahead) + 1))?.power ?? 0) <= INFIX.get("&")!.power;
    return this.seesRepetition(ahead) || this.sequences.has(this.key(this.text(ahead)));
  }

  private startsOperand(ahead: number): boolean {
    const token = this.peek(ahead);
    if (token?.kind === "word")
      return (
        !RESERVED.has(token.text) &&
        !INFIX.has(token.text) &&
        !BOUNDING.test(token.text) &&
        ![...RANGE_MARKS, ...FOLLOWERS].includes(token.text)
      );
    return token?.kind === "number" || ["(", "{", "!", "~"].includes(this.text(ahead));
  }

  private infixAfter(left: Expr): Infix | undefined {
    const text = this.text();
    const ofSequences = this.inBraces ? SERE_INFIX.get(text) : undefined;
    if (ofSequences && (!INFIX.has(text) || this.isSequence(left) || this.startsSequence(1))) return ofSequences;
    // VHDL has no `|` or `&&` of its own, so they are always those of sequences.
    if (this.flavour === "vhdl") return text === "&" ? JOIN : (ofSequences ?? INFIX.get(text));
    return INFIX.get(text);
  }

  /** Applies the next postfix or infix operator to `left`, if it binds tighter than `power`. */
  private extend(left: Expr, start: Span, power: number): Expr | undefined {
    if (this.seesRepetition()) return POWER.repetition > power ? this.repetition(start, left) : undefined;
    if (this.sees("[") && ["name", "select", "call", "concatenation"].includes(left.kind)) return this.select(left);
    if (this.accept("'event")) return { kind: "unary", op: "event", operand: left, span: this.since(start) };
    if (this.isSequence(left) && !this.inBraces && (left.kind !== "binary" || POWER.abort > power)) {
      if (this.accept("!")) return { kind: "strong", operand: left, span: this.since(start) };
      if (this.sees("(")) {
        const right = this.enclosed("(", () => this.expression());
        return { kind: "binary", op: "|->", left, right, span: this.since(start) };
      }
    }
    if (this.sees("?") && POWER.conditional > power) {
      const ifTrue = this.take() && this.withBraces(false, () => this.expression());
      const ifFalse = this.expect(":") && this.expression(POWER.conditional - 1);
      return { kind: "conditional", condition: left, ifTrue, ifFalse, span: this.since(start) };
    }
    if (BOUNDING.test(this.text())) return POWER.bounding > power ? this.bounding(left, start) : undefined;
    const infix = this.infixAfter(left);
    if (!infix || infix.power <= power) return undefined;
    this.take();
    const right = this.expression(infix.groupsRight ? infix.power - 1 : infix.power);
    return { kind: "binary", op: infix.op, left, right, span: this.since(start) };
  }

  private bounding(left: Expr, start: Span): Expr {
    const [text, word, bang, underscore] = BOUNDING.exec(this.take().text)!;
    const count =
      word === "until" && this.sees("[") && !this.seesRepetition()
        ? this.enclosed("[", () => this.expression())
        : undefined;
    const right = this.expression(POWER.bounding - 1);
    const op = word === "before" ? "before" : "until";
    return {
      kind: "bounding",
      op,
      strong: text === "U" || !!bang,
      inclusive: !!underscore,
      count,
      left,
      right,
      span: this.since(start),
    };
  }

  private repetition(start: Span, operand?: Expr): Expr {
    const { op, count } = this.enclosed("[", () => ({
      op: this.take().text as Form<"repetition">["op"],
      count: this.sees("]") ? undefined : this.count(),
    }));
    return { kind: "repetition", op, operand, count, span: this.since(start) };
  }

  private select(target: Expr): Expr {
    const parts = this.enclosed("[", () => {
      const from = this.expression();
      const mark = this.accept(...RANGE_MARKS, "+:", "-:")?.text;
      return {
        from,
        to: mark ? this.expression() : undefined,
        step: mark === "+:" ? 1 : mark === "-:" ? -1 : undefined,
      } as const;
    });
    return { kind: "select", target, ...parts, span: this.since(target.span) };
  }

  private operand(): Expr {
    const [start, text, kind] = [this.here, this.text(), this.peek()?.kind];
    if (kind === "number" || (kind === "string" && /^"[\w-]*"$/.test(text))) return parseNumber(this.take());
    if (this.seesRepetition()) return this.repetition(start);
    if (text === "(" && this.text(1) === "others") return this.aggregate();
    if (text === "(" || text === "[")
      return this.enclosed(text, () => this.expression(), text === "(" && this.inBraces);
    if (text === "{") return this.braces();
    if (UNARY.has(text) && (kind === "symbol" || this.startsOperand(1))) {
      const operand = this.take() && this.expression(POWER.unary);
      return { kind: "unary", op: text, operand, span: this.since(start) };
    }
    const prefix = PREFIX.get(text);
    if (
      prefix &&
      (!/^[A-Z]+$/.test(text) || this.startsOperand(text === "X" && this.text(1) === "[" ? this.closing(1) + 1 : 1))
    )
      return this.prefixed(prefix);
    if (text === "forall" || (text === "for" && this.peek(1)?.kind === "word")) return this.replication();
    if (text === "case" && this.startsOperand(1)) return this.take() && this.arms(start);
    if (text === "eventually" && this.startsOperand(1))
      throw new InputError("PSL has only the strong `eventually!`", start);
    return this.named();
  }

  private named(): Expr {
    const name: Form<"name"> = { kind: "name", ...this.path("an expression") };
    const misspelt = this.peek()?.kind === "word" && this.startsOperand(0) && didYouMean(name.name, PREFIX.keys());
    if (misspelt) throw new InputError(`\`${name.name}\` is no operator${misspelt}`, name.span);
    if (!this.sees("(")) return name;
    const parts = this.enclosed("(", () => {
      const args = this.sees(")") ? [] : this.separated(() => this.expression());
      return args.length === 1 && this.accept(...RANGE_MARKS) ? { from: args[0], to: this.expression() } : { args };
    });
    const span = this.since(name.span);
    return parts.args
      ? { kind: "call", name: name.name, args: parts.args, span }
      : { kind: "select", target: name, ...parts, span };
  }

  private aggregate(): Expr {
    const start = this.here;
    const { text } = this.enclosed("(", () => {
      for (const word of ["others", "=", ">"]) this.expect(word);
      return this.expect("'0'", "'1'");
    });
    return { kind: "aggregate", bit: text === "'1'", span: this.since(start) };
  }

  private braces(): Expr {
    const start = this.here;
    const inner = (): Omit<Form<"braces">, "span"> | Omit<Form<"concatenation">, "span"> => {
      const first = this.expression();
      if (this.sees("{"))
        return {
          kind: "concatenation",
          times: first,
          parts: this.enclosed("{", () => this.separated(() => this.expression())),
        };
      if (this.accept(","))
        return { kind: "concatenation", parts: [first, ...this.separated(() => this.expression())] };
      return { kind: "braces", inner: first };
    };
    return { ...this.enclosed("{", inner, true), span: this.since(start) };
  }

  private prefixed({ op, strong, power }: Prefix): Expr {
    const start = this.take().span;
    const parenthesized = (): Expr => this.enclosed("(", () => this.expression());
    const event = op.startsWith("next_event") ? parenthesized() : undefined;
    const counted = op.startsWith("next") && this.sees("[") && !this.seesRepetition() && !this.bracketsUntil();
    const count = counted || /_[ae]$/.test(op) ? this.enclosed("[", () => this.count()) : undefined;
    const closed = this.sees("(") && (event || count || (op === "next" && this.seesNextValue()));
    const operand = closed ? parenthesized() : this.expression(power - 1);
    return { kind: "prefix", op, strong, event, count, operand, span: this.since(start) };
  }

  /** Whether the brackets here hold `p U q` and not a count. */
  private bracketsUntil(): boolean {
    const end = Math.min(this.closing(0), this.tokens.length - this.at);
    return this.tokens.slice(this.at + 2, this.at + end - 1).some(({ text }) => text === "U" || text === "W");
  }

  /** In `next(x) == x` the word is the built-in function, not the operator, which would take the whole comparison. */
  private seesNextValue(): boolean {
    const end = this.closing(0);
    const isSignal = end === 2 || (["[", "("].includes(this.text(2)) && this.closing(2) === end - 1);
    return isSignal && (INFIX.get(this.text(end + 1))?.power ?? 0) > INFIX.get("&")!.power;
  }

  private replication(): Expr {
    const { text, span: start } = this.take();
    const variable = this.name("a variable");
    const bounds = this.bounds();
    this.expect("in");
    const values: ValueSet = this.accept("boolean")
      ? "boolean"
      : this.enclosed("{", () => this.separated(() => this.count()));
    this.expect(":");
    const op = text === "forall" ? "forall" : JOINERS.get(this.expect(...JOINERS.keys()).text)!;
    const body =
      op === "forall"
        ? this.expression()
        : this.sees("{")
          ? this.braces()
          : this.enclosed("(", () => this.expression());
    return { kind: "replication", op, variable, bounds, values, body, span: this.since(start) };
  }

  /** The rest of `case c1 : v1; … else : v; esac`. */
  private arms(start: Span): Expr {
    const arms: [condition: Expr | undefined, value: Expr][] = [];
    while (!this.accept("esac")) {
      const condition = this.accept("else") ? undefined : this.withBraces(false, () => this.expression());
      arms.push([condition, this.expect(":") && this.withBraces(false, () => this.expression())]);
      this.expect(";");
    }
    const [last, span] = [arms.pop(), this.since(start)];
    const always = (condition?: Expr): boolean =>
      !condition ||
      (condition.kind === "number" && condition.value !== 0n) ||
      (condition.kind === "name" && /^true$/i.test(condition.name));
    if (!last || !always(last[0])) throw new InputError("a `case` must end with an `else` arm", span);
    return arms.reduceRight<Expr>(
      (ifFalse, [condition, ifTrue]) =>
        condition ? { kind: "conditional", condition, ifTrue, ifFalse, span } : ifTrue,
      last[1],
    );
  }
}
