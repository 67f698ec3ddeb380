// The syntax tree of IEEE 1850.
//
// All layers of the language share one type of expression, since only the declarations tell whether `a && b` joins
// Booleans, sequences or properties. Operators carry their Verilog spelling, whatever the flavour.

import type { Span } from "../../model/source.ts";

export interface Name {
  readonly name: string;
  readonly span: Span;
}

/** `n`, or `low:high`. */
export interface Count {
  readonly low: Expr;
  readonly high?: Expr | "inf";
}

export interface Bounds {
  readonly left: Expr;
  readonly right: Expr;
}

export type TemporalPrefix =
  | "always" | "never" | "eventually"
  | "next" | "next_a" | "next_e" | "next_event" | "next_event_a" | "next_event_e"
  | "AX" | "AG" | "AF" | "EX" | "EG" | "EF"; // prettier-ignore

interface Forms {
  name: { name: string };
  /** Without a width, an integer. */
  number: { value: bigint; width?: number; signed?: boolean };
  /** VHDL's `(others => '1')`, which is as wide as what it meets. */
  aggregate: { bit: boolean };
  unary: { op: string; operand: Expr };
  /** HDL operators, and those of PSL that take no options: `sere;`, `within`, `@`, `|->`, `abort` and so on. */
  binary: { op: string; left: Expr; right: Expr };
  conditional: { condition: Expr; ifTrue: Expr; ifFalse: Expr };
  /** `x[i]`, `x[7:4]`, `x(7 downto 4)`, or with `step`, `x[i +: 4]`. */
  select: { target: Expr; from: Expr; to?: Expr; step?: 1 | -1 };
  /** A built-in function, an instance of a declaration, or a VHDL index. */
  call: { name: string; args: readonly Expr[] };
  concatenation: { parts: readonly Expr[]; times?: Expr };
  braces: { inner: Expr };
  repetition: { op: "*" | "+" | "=" | "->"; operand?: Expr; count?: Count };
  /** `{r}!` */
  strong: { operand: Expr };
  prefix: { op: TemporalPrefix; strong: boolean; event?: Expr; count?: Count; operand: Expr };
  bounding: { op: "until" | "before"; strong: boolean; inclusive: boolean; count?: Expr; left: Expr; right: Expr };
  /** `forall`, or `for` with the operator that joins the instances. */
  replication: {
    op: "forall" | "&&" | "||" | "&" | "|";
    variable: Name;
    bounds?: Bounds;
    values: ValueSet;
    body: Expr;
  };
}

export type Form<K extends keyof Forms> = Readonly<{ kind: K; span: Span } & Forms[K]>;
export type Expr = { [K in keyof Forms]: Form<K> }[keyof Forms];

export type ValueSet = "boolean" | readonly Count[];

export interface Formal extends Name {
  readonly type: "const" | "boolean" | "vector" | "sequence" | "property";
}

/** The type of a modelling variable. */
export type VariableType = "boolean" | { readonly range: Bounds } | { readonly names: readonly Name[] };

/** The left side of a definition or an assignment. */
export interface Target extends Name {
  readonly bounds?: Bounds;
}

interface Items {
  signal: Name & { direction: "input" | "output"; bounds?: Bounds; signed: boolean };
  parameter: Name & { bounds?: Bounds; value: Expr; local: boolean };
  declaration: Name & { type: "sequence" | "property" | "endpoint"; formals: readonly Formal[]; body: Expr };
  directive: {
    verb: "assert" | "assume" | "restrict" | "cover" | "fairness";
    label?: Name;
    body: Expr;
    /** The `q` of `strong fairness p, q`. */
    response?: Expr;
    report?: string;
    span: Span;
  };
  clock: { clock: Expr; span: Span };
  inherit: Name;
  /** A file that holds a hand-written monitor. */
  use: { path: string; span: Span };
  define: { target: Target; value: Expr };
  variable: Target & { type: VariableType; signed?: boolean };
  /** A statement in a clocked block has the conditions around it as its guard. */
  assign: { target: Target; when: "always" | "init" | "next"; value: Expr; guard?: Expr };
}

export type ItemOf<K extends keyof Items> = Readonly<{ kind: K } & Items[K]>;
export type Item = { [K in keyof Items]: ItemOf<K> }[keyof Items];

export interface Unit extends Name {
  readonly type: "vunit" | "vmode" | "vprop" | "vpkg";
  /** The module or instance that the unit is bound to. */
  readonly binding?: Name;
  readonly items: readonly Item[];
}

export type Flavour = "verilog" | "vhdl";

export interface PslFile {
  readonly flavour: Flavour;
  readonly span: Span;
  readonly units: readonly Unit[];
}
