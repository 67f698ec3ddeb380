// Marks a module's text so that Yosys keeps, and labels, everything that a fault can lie in.
//
// Operators, `if` and `case` get an attribute with the number of their site. Constants, plain conditions and plain
// assignments would leave no cell, so each is XORed with a wire that stands for zero. That wire is one signed bit, and
// so changes neither the width nor the sign of any expression.

import type { Role } from "../../model/netlist.ts";
import { memoized } from "../../model/property.ts";
import { type Span, textOf } from "../../model/source.ts";
import type { Rewriting } from "../hdl/rewriting.ts";
import { gapsOf } from "./gaps.ts";
import { NET_TYPES } from "./modules.ts";
import {
  type Always,
  type Assignment,
  childrenOf,
  type Expr,
  type Item,
  type Module,
  operandsOf,
  type Statement,
} from "./tree.ts";

export const ATTRIBUTE = "propsmith";
const ZERO = "propsmith$zero";

/** A place in the text that cells come from. */
export interface Site {
  readonly kind: "marker" | "operator" | "branch" | "gate";
  readonly span: Span;
  /** What its components are called, and whose line and column they bear. Without it, after the net that they drive. */
  readonly label?: { readonly text?: string; readonly at: Span };
  readonly statement?: Span;
  readonly role?: Role;
  readonly definition?: Span;
  readonly gaps?: readonly Span[];
  /** A gate's keyword. */
  readonly primitive?: string;
}

type Setting = Pick<Site, "statement" | "role" | "label"> & { readonly drivesNet?: boolean };

export const unwrapped = (expr: Expr): Expr => (expr.kind === "parens" ? unwrapped(expr.inner) : expr);

export const targetsOf = (expr: Expr): string[] => {
  if (expr.kind === "name") return [expr.text.replace(/^\\/, "")];
  return expr.kind === "select" ? targetsOf(expr.base) : operandsOf(expr).flatMap(targetsOf);
};

const sole = (statement: Statement): Statement =>
  statement.kind === "block" && statement.body.length === 1 ? sole(statement.body[0]) : statement;

/** A module that is nothing but `q <= d`, as gate netlists have one. It should make one component. */
const isFlipFlop = ({ items }: Module): boolean => {
  const [only, ...others] = items.filter(({ kind }) => kind !== "declaration");
  const body = only?.kind === "always" && others.length === 0 && only.events[0]?.edge ? sole(only.body) : undefined;
  return body?.kind === "assignment" && body.value.kind === "name";
};

/** Tells whether an expression of a module is constant. `numbers` are the macros that stand for numbers. */
export const constancyIn = (
  { constants, counters }: Module,
  numbers: ReadonlySet<string>,
): ((expr: Expr) => boolean) => {
  const isConstant: (expr: Expr) => boolean = memoized((expr) => {
    if (expr.kind === "name") return [constants, counters, numbers].some((names) => names.has(expr.text));
    if (expr.kind === "opaque" || (expr.kind === "call" && !/^\$(?:clog2|(?:un)?signed)$/.test(expr.callee)))
      return false;
    return operandsOf(expr).every(isConstant);
  });
  return isConstant;
};

/** Adds a site, and gives the attribute that ties a cell to it. */
export const attributeFor = (site: Site, sites: Site[]): string => ` (* ${ATTRIBUTE} = ${sites.push(site) - 1} *) `;

export interface MarkingOptions {
  /** The macros that stand for numbers. */
  readonly numbers: ReadonlySet<string>;
  /** Whether to add the XORs, or only the attributes. */
  readonly markers: boolean;
}

class Marker {
  private readonly isConstant: (expr: Expr) => boolean;
  private readonly calls = new Map<string, number>();
  /** Whether the statements at hand wait for a clock. */
  private clocked = false;
  private readonly module: Module;
  private readonly text: Rewriting;
  private readonly sites: Site[];
  private readonly options: MarkingOptions;

  constructor(module: Module, text: Rewriting, sites: Site[], options: MarkingOptions) {
    [this.module, this.text, this.sites, this.options] = [module, text, sites, options];
    this.isConstant = constancyIn(module, options.numbers);
  }

  item(item: Item): void {
    if (item.kind === "always") this.always(item);
    if (item.kind === "assignment")
      this.value(item.value, { statement: item.span, role: "assignment", drivesNet: true });
    if (item.kind === "declaration" && NET_TYPES.includes(item.keyword.text))
      for (const { value } of item.names)
        if (value) this.value(value, { statement: item.span, role: "assignment", drivesNet: true });
    if (item.kind === "instances")
      for (const { connections, span } of item.instances)
        for (const { value } of connections)
          if (value.kind !== "number" || !/^'.$/.test(value.text)) this.operand(value, span);
    if (item.kind === "function" && this.isOnlyCalledByLogic(item.name, item.span)) {
      this.clocked = false;
      for (const statement of item.body) this.statement(statement);
    }
  }

  /** A function that a range or a parameter calls must stay constant. */
  private isOnlyCalledByLogic(name: string, { source, start, end }: Span): boolean {
    const isOutside = (span: Span): boolean => span.source !== source || span.start < start || span.end > end;
    const uses = this.module.tokens.filter(({ text, span }) => text === name && isOutside(span));
    return uses.length === this.calls.get(name);
  }

  private always({ events, body }: Always): void {
    const edges = events.filter(({ edge }) => edge).length;
    this.clocked = edges > 0;
    this.statement(body, edges - 1);
  }

  /** Yosys must recognize the first `resets` conditions as the asynchronous ones, so they stay as they are. */
  private statement(statement: Statement, resets = 0): void {
    if (statement.kind === "assignment") return this.assignment(statement);
    if (statement.kind === "if" || statement.kind === "case") {
      const { head, kind } = statement;
      const label = { text: kind, at: head };
      this.text.before(
        statement.span,
        this.attribute({ kind: "branch", span: head, statement: head, role: "branch", gaps: gapsOf(statement), label }),
      );
    }
    if (statement.kind === "if" && resets <= 0 && !this.isConstant(statement.condition))
      this.value(statement.condition, { statement: statement.head, role: "condition" });
    if (statement.kind === "case") {
      const { selector, arms, head, keyword } = statement;
      if (!this.isConstant(selector)) this.value(selector, { statement: head, role: "condition" });
      const hasWildcards = (label: Expr): boolean =>
        keyword.text !== "case" && (label.kind !== "number" || /'.*[xz?]/i.test(label.text));
      for (const label of arms.flatMap(({ labels }) => labels))
        if (!hasWildcards(label) && !(this.isConstant(selector) && this.isConstant(label))) this.operand(label, head);
    }
    for (const child of childrenOf(statement))
      this.statement(
        child,
        statement.kind === "block" ? resets : statement.kind === "if" && child === statement.ifFalse ? resets - 1 : 0,
      );
  }

  private assignment({ target, value, span }: Assignment): void {
    const names = targetsOf(target);
    if (this.module.counters.has(names[0]) && this.isConstant(value)) return;
    // Without a clock, `q = q` is how a latch is written, and Yosys has to see that.
    if (!this.clocked && textOf(value.span) === textOf(target.span)) return;
    this.value(value, { statement: span, role: "assignment", label: { text: names[0], at: span } });
  }

  /** An expression whose whole value must be one component. */
  private value(expr: Expr, setting: Setting): void {
    const inner = unwrapped(expr);
    if (this.isConstant(inner)) return this.mark(inner, setting, () => {});
    if ("operator" in inner) return this.operator(inner, setting);
    this.mark(inner, setting, () => this.parts(inner, setting.statement));
  }

  private operand(expr: Expr, statement: Span | undefined): void {
    const inner = unwrapped(expr);
    if (this.isConstant(inner)) this.mark(inner, { statement, role: "constant" }, () => {});
    else if ("operator" in inner) this.operator(inner, { statement });
    else this.parts(inner, statement);
  }

  private operator(expr: Extract<Expr, { operator: unknown }>, { drivesNet, ...setting }: Setting): void {
    const label = drivesNet ? undefined : (setting.label ?? { at: expr.operator.span });
    this.text.after(expr.operator.span, this.attribute({ kind: "operator", span: expr.span, ...setting, label }));
    if (expr.operator.text === "**") return;
    const [first, ...others] = operandsOf(expr);
    if (expr.kind !== "ternary") this.operand(first, setting.statement);
    else if (!this.isConstant(first)) this.value(first, { statement: setting.statement, role: "condition" });
    for (const operand of others) this.operand(operand, setting.statement);
  }

  private parts(expr: Expr, statement: Span | undefined): void {
    if (expr.kind === "concat") for (const part of expr.parts) this.operand(part, statement);
    if (expr.kind === "select") {
      this.parts(expr.base, statement);
      if (!expr.bound && !this.isConstant(expr.index)) this.operand(expr.index, statement);
    }
    if (expr.kind === "call" && !/^(?:`|\$(?!(?:un)?signed))/.test(expr.callee)) {
      this.calls.set(expr.callee, (this.calls.get(expr.callee) ?? 0) + 1);
      for (const arg of expr.args) this.operand(arg, statement);
    }
  }

  private mark(expr: Expr, { drivesNet, ...setting }: Setting, markInside: () => void): void {
    // `{0{…}}` has no bits, and must not get one.
    const mayBeEmpty =
      expr.kind === "concat" && expr.count && expr.count.kind !== "number" && setting.role === "constant";
    if (!this.options.markers || mayBeEmpty || expr.span.end <= expr.span.start) return markInside();
    const label = drivesNet ? undefined : (setting.label ?? { text: setting.role, at: expr.span });
    const definition = expr.kind === "name" ? this.module.constants.get(expr.text) : undefined;
    this.text.before(expr.span, "((");
    markInside();
    this.text.after(
      expr.span,
      ` ) ^${this.attribute({ kind: "marker", span: expr.span, ...setting, label, definition })}${ZERO})`,
    );
  }

  private attribute(site: Site): string {
    return attributeFor(site, this.sites);
  }
}

/** Adds the module's marks to `text`, and their sites to `sites`. */
export const markModule = (module: Module, text: Rewriting, sites: Site[], options: MarkingOptions): void => {
  if (isFlipFlop(module)) return;
  const marker = new Marker(module, text, sites, options);
  text.after(module.header, ` wire signed ${ZERO}; `);
  const isFunction = ({ kind }: Item): boolean => kind === "function";
  // A function comes after its callers.
  for (const item of module.items.filter((each) => !isFunction(each))) marker.item(item);
  for (const item of module.items.filter(isFunction).toReversed()) marker.item(item);
};
