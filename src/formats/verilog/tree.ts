// The parts of Verilog that a fault can lie in, each with its span. Yosys gives the meaning; this tree only says where
// things stand, so whatever it has no node for is `opaque`.

import type { Token } from "../../model/scanner.ts";
import type { Span } from "../../model/source.ts";

export type Expr = { readonly span: Span } & (
  | { readonly kind: "name" | "number"; readonly text: string }
  | { readonly kind: "opaque" }
  | { readonly kind: "parens"; readonly inner: Expr }
  | { readonly kind: "unary"; readonly operator: Token; readonly operand: Expr }
  | { readonly kind: "binary"; readonly operator: Token; readonly left: Expr; readonly right: Expr }
  | {
      readonly kind: "ternary";
      readonly operator: Token;
      readonly condition: Expr;
      readonly ifTrue: Expr;
      readonly ifFalse: Expr;
    }
  | { readonly kind: "concat"; readonly parts: readonly Expr[]; readonly count?: Expr }
  /** `base[index]`, or with `bound` `base[index:bound]`, `base[index+:bound]` or `base[index-:bound]`. */
  | { readonly kind: "select"; readonly base: Expr; readonly index: Expr; readonly bound?: Expr }
  | { readonly kind: "call"; readonly callee: string; readonly args: readonly Expr[] }
);

export interface Assignment {
  readonly kind: "assignment";
  readonly span: Span;
  readonly target: Expr;
  /** `=`, `<=`, `+=` and so on. */
  readonly operator: Token;
  readonly value: Expr;
}

export interface If {
  readonly kind: "if";
  readonly span: Span;
  /** From the keyword to the closing parenthesis. */
  readonly head: Span;
  readonly condition: Expr;
  readonly ifTrue: Statement;
  readonly ifFalse?: Statement;
}

export interface Case {
  readonly kind: "case";
  readonly span: Span;
  readonly head: Span;
  readonly keyword: Token;
  readonly selector: Expr;
  /** The default has no labels. */
  readonly arms: readonly { readonly labels: readonly Expr[]; readonly body: Statement }[];
}

export interface Assertion {
  readonly kind: "assertion";
  readonly span: Span;
  readonly label?: string;
  /** `assert`, `assume`, `cover` or `restrict`. */
  readonly keyword: Token;
  /** Whether the word `property` follows. */
  readonly concurrent: boolean;
  /** What stands between the parentheses. */
  readonly body: readonly Token[];
}

export type Statement =
  | Assignment
  | If
  | Case
  | Assertion
  | ({ readonly span: Span } & (
      | { readonly kind: "block"; readonly body: readonly Statement[] }
      /** `steps` are the start and the step of a `for`, and `condition` what stands between them. */
      | {
          readonly kind: "loop";
          readonly head: Span;
          readonly steps: readonly Assignment[];
          readonly condition?: Expr;
          readonly body: Statement;
        }
      /** A call of `$display` or its kin. */
      | { readonly kind: "message" | "opaque" }
    ));

export interface Always {
  readonly kind: "always";
  readonly span: Span;
  readonly keyword: Token;
  /** From `@` to its closing parenthesis or star. */
  readonly sensitivity?: Span;
  /** None for `@*`. */
  readonly events: readonly { readonly edge?: Token; readonly signal: Expr }[];
  readonly body: Statement;
}

export interface Instance {
  readonly span: Span;
  readonly name?: Token;
  /** Its opening parenthesis. */
  readonly open: Span;
  readonly isArray: boolean;
  readonly connections: readonly { readonly port?: string; readonly value: Expr }[];
}

export interface Declaration {
  readonly kind: "declaration";
  readonly span: Span;
  /** Its first word, such as `output`, `reg` or `localparam`. */
  readonly keyword: Token;
  readonly range?: Span;
  readonly names: readonly { readonly name: Token; readonly value?: Expr }[];
}

/** Items inside `generate` constructs stand among the others. A bare assignment is a continuous one. */
export type Item =
  | Always
  | Assignment
  | Assertion
  | Declaration
  | ({ readonly span: Span } & (
      | {
          readonly kind: "instances";
          readonly type: Token;
          readonly settings?: Span;
          readonly instances: readonly Instance[];
        }
      | { readonly kind: "function"; readonly name: string; readonly body: readonly Statement[] }
      | { readonly kind: "initial"; readonly body: Statement }
      /** The declaration of a SystemVerilog `property`, `sequence` or `clocking`. */
      | { readonly kind: "temporal" | "opaque" }
    ));

export interface Module {
  readonly name: Token;
  readonly span: Span;
  /** Up to the semicolon after the ports. */
  readonly header: Span;
  /** The declarations in the header come first. */
  readonly items: readonly Item[];
  readonly tokens: readonly Token[];
  /** Parameters and the members of enumerations, with their declarations. */
  readonly constants: ReadonlyMap<string, Span>;
  /** The variables of `for` loops, which Yosys unrolls. */
  readonly counters: ReadonlySet<string>;
}

export const operandsOf = (expr: Expr): readonly Expr[] => {
  switch (expr.kind) {
    case "parens":
      return [expr.inner];
    case "unary":
      return [expr.operand];
    case "binary":
      return [expr.left, expr.right];
    case "ternary":
      return [expr.condition, expr.ifTrue, expr.ifFalse];
    case "concat":
      return expr.count ? [expr.count, ...expr.parts] : expr.parts;
    case "select":
      return expr.bound ? [expr.base, expr.index, expr.bound] : [expr.base, expr.index];
    case "call":
      return expr.args;
    default:
      return [];
  }
};

/** The statements directly inside one. */
export const childrenOf = (statement: Statement): readonly Statement[] => {
  switch (statement.kind) {
    case "block":
      return statement.body;
    case "if":
      return statement.ifFalse ? [statement.ifTrue, statement.ifFalse] : [statement.ifTrue];
    case "case":
      return statement.arms.map(({ body }) => body);
    case "loop":
      return [statement.body];
    default:
      return [];
  }
};
