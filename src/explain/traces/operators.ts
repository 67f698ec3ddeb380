// The operators of a specification as components that may be at fault.
//
// The text is read again with each operator cut open: while its selector is set, its value is whatever helps, in each
// cycle and each instance. An operator is a place in the text, so the instances of a `forall` share its selector, as
// they would share its repair. A rule without PSL operators, as in the other languages, is one component as a whole.

import { type Lit, TRUE } from "../../model/aig.ts";
import * as P from "../../model/property.ts";
import type { Span } from "../../model/source.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import { builtinNamed } from "../../psl/elaborate/builtins.ts";
import type { Intercept } from "../../psl/elaborate/names.ts";
import { bitsOf, type Host, ofProperty, type Value } from "../../psl/elaborate/values.ts";
import type { Expr, Flavour } from "../../psl/syntax/tree.ts";

/** Reads the specification again as it was read before, but from this text. It may throw an `InputError`. */
export type Reread = (text: string, intercept?: Intercept) => Promise<Spec>;

export interface Operator {
  readonly span: Span;
  /** An input of the logic. */
  readonly selector: Lit;
  /** The operator, and what lies under it down to the next operators: signals, numbers, sequences. */
  readonly parts: Expr[];
  /** The operators directly above it. A macro's text can have several. */
  readonly parents: Set<Operator>;
}

export interface OpenSpec {
  readonly spec: Spec;
  /** Each comes after those under it. */
  readonly operators: readonly Operator[];
  /** Absent if the language is not PSL. */
  readonly flavour?: Flavour;
}

const isExpr = (value: object): value is Expr => "kind" in value && "span" in value;

/** The expressions directly under one. */
export const childrenOf = (node: object): Expr[] =>
  Object.entries(node).flatMap(([key, part]: [string, unknown]) => {
    if (key === "span" || typeof part !== "object" || part === null) return [];
    return isExpr(part) ? [part] : childrenOf(part);
  });

export const contains = (outer: Span, inner: Span): boolean =>
  outer.source.path === inner.source.path && outer.start <= inner.start && inner.end <= outer.end;

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;

const varies = (value: Value): boolean => {
  if (value.type === "vector") return bitsOf(value).some((bit) => bit > TRUE);
  if (value.type !== "property") return value.type === "sequence";
  return !P.isBoolean(value.property) || P.atomsOf([value.property]).some((lit) => lit > TRUE);
};

/** Whether an expression applies an operator and is true or false. */
const isOperator = (expr: Expr, value: Value): boolean => {
  if (expr.kind === "name" || expr.kind === "select") return false;
  if (expr.kind === "call" && value.type === "vector" && !builtinNamed(expr.name)) return false;
  return value.type === "property" || (value.type === "vector" && value.width === 1);
};

const released = (property: P.Property, selector: Lit, free: Lit): P.Property =>
  P.and(P.or(P.atom(selector), property), P.implies(P.atom(selector), P.atom(free)));

const opened = ({ aig }: Host, value: Value, selector: Lit): Value => {
  const free = aig.input("free");
  if (value.type === "property") return ofProperty(released(value.property, selector, free));
  if (value.type !== "vector") return value;
  return {
    ...value,
    at: (width, signed) => value.at(width, signed).map((bit, i) => (i === 0 ? aig.mux(selector, free, bit) : bit)),
  };
};

class Cutter {
  readonly operators = new Map<string, Operator>();
  /** Expressions that no operator has claimed yet. */
  readonly loose = new Set<Expr>();
  flavour?: Flavour;
  private readonly varying = new Set<Expr>();
  private readonly cut = new Map<Expr, Operator>();

  readonly intercept: Intercept = (expr, value, host) => {
    this.flavour = host.flavour;
    if (childrenOf(expr).some((child) => this.varying.has(child)) || varies(value)) this.varying.add(expr);
    if (!this.varying.has(expr) || !isOperator(expr, value)) {
      this.loose.add(expr);
      return value;
    }
    const key = keyOf(expr.span);
    const known = this.operators.get(key);
    const operator = known ?? {
      span: expr.span,
      selector: host.aig.input("abnormal"),
      parts: [expr],
      parents: new Set(),
    };
    this.operators.set(key, operator);
    this.cut.set(expr, operator);
    this.claim(operator, expr, !known);
    return opened(host, value, operator.selector);
  };

  private claim(operator: Operator, expr: Expr, isNew: boolean): void {
    for (const child of childrenOf(expr)) {
      const below = this.cut.get(child);
      if (below && below !== operator) below.parents.add(operator);
      if (below) continue;
      this.loose.delete(child);
      if (isNew) operator.parts.push(child);
      this.claim(operator, child, isNew);
    }
  }
}

export const openOperators = async (plain: Spec, reread: Reread): Promise<OpenSpec> => {
  const cutter = new Cutter();
  const spec = await reread(plain.span.source.text, cutter.intercept);
  const inner = [...cutter.operators.values()];
  const wholes = new Map<string, Operator>();
  const open = (rule: Rule): Rule => {
    const { span, property } = rule;
    if (inner.some((operator) => contains(span, operator.span))) return rule;
    const parts = [...cutter.loose].filter((expr) => contains(span, expr.span));
    const whole = wholes.get(keyOf(span)) ?? {
      span,
      selector: spec.logic.input("abnormal"),
      parts,
      parents: new Set(),
    };
    wholes.set(keyOf(span), whole);
    return { ...rule, property: released(property, whole.selector, spec.logic.input("free")) };
  };
  const rules = spec.rules.filter(({ kind }) => kind !== "cover").map(open);
  return { spec: { ...spec, rules }, operators: [...inner, ...wholes.values()], flavour: cutter.flavour };
};

/** The operators above one, nearest first. Whatever it can do when it is at fault, each of them can do too. */
export const ancestorsOf = ({ parents }: Operator): Operator[] => {
  const [parent, other] = parents;
  return parent && !other ? [parent, ...ancestorsOf(parent)] : [];
};
