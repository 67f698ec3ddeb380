// The places of a process where an assignment may be missing: in its branches, and in those that it lacks.

import { targetsOf } from "../../../formats/verilog/marking.ts";
import { type Always, type Case, childrenOf, type If, type Statement } from "../../../formats/verilog/tree.ts";
import { type Span, textOf } from "../../../model/source.ts";
import type { Hole, OrderedEdit } from "../change.ts";
import { COSTS } from "../costs.ts";
import { valueOf } from "../logic.ts";
import { after, before, indentOf, into, tokenBefore } from "./layout.ts";
import { literalIn } from "./literals.ts";
import type { Code, Marks } from "./marks.ts";
import type { Scope } from "./scope.ts";
import { assignmentsOf, bare, isClocked, splitAtResets, variablesOf } from "./syntax.ts";

export interface Slot {
  readonly process: Always;
  readonly variable: string;
  readonly span: Span;
  readonly cost: number;
  /** Whether a whole `if` may be missing here. */
  readonly takesGuard: boolean;
  /** Whether the assignment is made, and its value. */
  readonly knob: Hole;
  readonly value: Hole;
  /** Where it goes, such as "to the reset". */
  readonly where: string;
  write(statement: string): OrderedEdit[];
}

/** The labels that are tried for a missing arm. */
const MOST_LABELS = 4;
const WIDEST_SELECTOR = 8;

/** The branch of a clocked process that gives nothing but constants, and comes before all else. */
export const resetOf = (process: Always, { outline }: Scope): If | undefined => {
  const body = bare(process.body);
  const first = body.kind === "block" ? body.body.find(({ kind }) => kind === "if") : body;
  if (!isClocked(process) || first?.kind !== "if") return undefined;
  const values = assignmentsOf(first.ifTrue).map(({ value }) => outline.isConstant(value));
  const isNamed = /rst|reset|clr|clear/i.test(textOf(first.condition.span));
  return isNamed || (values.length > 1 && values.every(Boolean)) ? first : undefined;
};

/** The operator that a process assigns a variable with, and the delay after it. */
export const operatorFor = (process: Always, variable: string): string => {
  const all = assignmentsOf(process.body).filter(({ operator }) => /^<?=$/.test(operator.text));
  const model = all.find(({ target }) => targetsOf(target).includes(variable)) ?? all[0];
  if (!model) return isClocked(process) ? "<=" : "=";
  const text = textOf({ ...model.operator.span, end: model.value.span.start }).trim();
  return /^<?=\s*#\s*[\w`]+$/.test(text) ? text : model.operator.text;
};

/** The variables that a statement assigns whole, whatever happens. */
const assignedBy = (statement: Statement): string[] => {
  if (statement.kind === "block") return statement.body.flatMap(assignedBy);
  return statement.kind === "assignment" && statement.target.kind !== "select" ? targetsOf(statement.target) : [];
};

type Setting = Pick<Slot, "span" | "cost" | "where" | "write"> & { readonly takesGuard?: boolean };

class Slots {
  readonly slots: Slot[] = [];
  private readonly process: Always;
  private readonly scope: Scope;
  private readonly marks: Marks;
  private readonly variables: readonly string[];
  private readonly reset: If | undefined;

  constructor(process: Always, scope: Scope, marks: Marks) {
    [this.process, this.scope, this.marks] = [process, scope, marks];
    this.variables = scope.variablesOf(process);
    this.reset = resetOf(process, scope);
    const { rest } = splitAtResets(process);
    if (rest) this.branch(rest, 0);
  }

  private open(variable: string, { takesGuard = false, ...setting }: Setting): [Hole, Code] {
    const { marks, process } = this;
    const [knob, value] = [marks.hole(setting.span), marks.hole(setting.span)];
    this.slots.push({ ...setting, process, variable, takesGuard, knob, value });
    const operator = operatorFor(process, variable).replace(/\s*#.*/, "");
    return [knob, (hole) => `if (${hole(knob, "1'b0")}) ${variable} ${operator} ${hole(value, "1'b0")};`];
  }

  /** A variable that the branch's siblings assign is the likeliest to be missing. */
  private costOf(variable: string, siblings: readonly Statement[]): number {
    return COSTS.insertion + (siblings.some((each) => variablesOf(each).has(variable)) ? 0 : 0.15);
  }

  private branch(branch: Statement, depth: number, siblings: readonly Statement[] = []): void {
    const { process, scope, marks, reset } = this;
    const frame = marks.frameOf(branch);
    const isOutermost = depth === 0 || branch === reset?.ifFalse;
    const assigned = assignedBy(branch);
    for (const variable of this.variables.filter((each) => !assigned.includes(each))) {
      const add = (at: "start" | "end", cost: number, where: string): void => {
        const write = (text: string): OrderedEdit[] => into(scope.module, branch, at, text);
        frame[at].push(
          this.open(variable, { span: branch.span, cost, where, write, takesGuard: isOutermost && at === "end" })[1],
        );
      };
      const isNested = variablesOf(branch).has(variable);
      const isLatch = depth === 0 && !isClocked(process) && scope.isLatch(variable);
      if (branch === reset?.ifTrue) add("end", COSTS.reset, " to the reset");
      else if (isNested) add("start", isLatch ? COSTS.reset + 0.1 : COSTS.insertion, " as a default");
      if (branch !== reset?.ifTrue && (!isNested || isOutermost)) add("end", this.costOf(variable, siblings), "");
    }
    this.inside(branch, depth);
  }

  private inside(statement: Statement, depth: number): void {
    const children = childrenOf(statement);
    if (statement.kind === "if" && !statement.ifFalse) this.missingElse(statement);
    if (statement.kind === "case") this.missingArms(statement);
    for (const child of statement.kind === "loop" ? [] : children) {
      const isLink = statement.kind === "if" && child === statement.ifFalse && child.kind === "if";
      if (statement.kind === "block" || isLink) this.inside(child, depth);
      else this.branch(child, depth + 1, children);
    }
  }

  private missingElse(statement: If): void {
    const { ifTrue, span, head } = statement;
    // An `else` would go to the inner `if`.
    if (ifTrue.kind === "if" || ifTrue.kind === "loop") return;
    const write = (text: string): OrderedEdit[] => [after(span, `else ${text}`, indentOf(head), 2)];
    for (const variable of this.variables) {
      const cost =
        this.costOf(variable, [ifTrue]) - (this.scope.isLatch(variable) && variablesOf(ifTrue).has(variable) ? 0.5 : 0);
      this.marks
        .missingFrameOf(statement)
        .end.push(this.open(variable, { span, cost, where: " as an `else`", write, takesGuard: true })[1]);
    }
  }

  private missingArms(statement: Case): void {
    const { scope, marks } = this;
    const { arms, span, selector } = statement;
    const labelled = arms.findLast(({ labels }) => labels.length > 0);
    if (!labelled) return;
    const fallback = arms.find(({ labels }) => labels.length === 0)?.body;
    const frame = fallback ? marks.frameOf(fallback) : marks.missingFrameOf(statement);
    const variables = this.variables.filter(
      (each) => variablesOf(statement).has(each) || scope.unassigned.includes(each) || this.isConstantOnly(each),
    );
    const indent = indentOf(labelled.labels[0].span);
    const arm = (label: string, at: Span, order: number): Pick<Slot, "write"> => ({
      write: (text) => {
        const edit = (words: string, inner: string, step: number): OrderedEdit => ({
          ...before(at, words, inner),
          order: order + step,
        });
        return [
          edit(`${label}: begin`, indent, 0),
          edit(text, indent + (indent.includes("\t") ? "\t" : "  "), 1),
          edit("end", indent, 2),
        ];
      },
    });
    const end = { ...span, start: span.end - "endcase".length };
    if (!fallback)
      for (const variable of variables) {
        const cost = scope.isLatch(variable) ? COSTS.reset + 0.05 : COSTS.insertion;
        frame.end.push(this.open(variable, { span, cost, where: " as the default", ...arm("default", end, 0) })[1]);
      }
    const keyword = fallback && tokenBefore(scope.module, fallback.span);
    const at = !keyword ? end : textOf(keyword) === ":" ? tokenBefore(scope.module, keyword) : keyword;
    for (const [index, label] of (variables.length > 0 ? this.missingLabels(statement) : []).entries()) {
      const setting = {
        span,
        cost: COSTS.insertion - 0.1,
        where: ` for \`${label}\``,
        ...arm(label, at, -3 * (index + 1)),
      };
      const opened = variables.map((variable) => this.open(variable, setting));
      const test = `(${textOf(selector.span).replaceAll(/\s+/g, " ")}) == ${label}`;
      frame.instead.push(
        (hole) =>
          `if ((${opened.map(([knob]) => hole(knob, "1'b0")).join(" || ")}) && ${test}) begin ${opened.map(([, code]) => code(hole)).join(" ")} end`,
      );
    }
  }

  /** A variable that never gets but one value may have lost its other assignment anywhere. */
  private isConstantOnly(variable: string): boolean {
    const own = assignmentsOf(this.process.body).filter(({ target }) => targetsOf(target).includes(variable));
    return new Set(own.map(({ value }) => textOf(value.span))).size === 1;
  }

  /** The values of a selector that have no arm: named ones if the labels are, and else numbers. */
  private missingLabels({ arms, selector }: Case): string[] {
    const { scope } = this;
    const labels = arms.flatMap((arm) => arm.labels);
    const taken = new Set(labels.map((label) => valueOf(scope.holeOf(label))));
    const [literal, width = Infinity] = [literalIn(labels[0]), scope.widthOf(selector)];
    if (/\/[/*]/.test(textOf(selector.span))) return [];
    if (literal) {
      const values = Array.from({ length: 2 ** Math.min(width, WIDEST_SELECTOR) }, (_, value) => BigInt(value));
      return values
        .filter((value) => !taken.has(value))
        .slice(0, MOST_LABELS)
        .map(literal.spell);
    }
    const kin = scope.kinOf(labels.map(({ span }) => textOf(span)));
    return scope.constants
      .filter(({ text, value }) => kin.has(text) && !taken.has(value))
      .slice(0, 2 * MOST_LABELS)
      .map(({ text }) => text);
  }
}

export const slotsOf = (process: Always, scope: Scope, marks: Marks): Slot[] => new Slots(process, scope, marks).slots;
