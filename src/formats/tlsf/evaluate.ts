// Works out the expressions of full TLSF, which is a small functional language whose results are formulas.

import { type Aig, FALSE, type Lit, TRUE } from "../../model/aig.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import { Budget } from "../../model/budget.ts";
import { LIMITS } from "../../model/limits.ts";
import * as P from "../../model/property.ts";
import type { Token } from "../../model/scanner.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Tree } from "../syntax-tree.ts";
import { BIG_OPERATORS, type Definition } from "./syntax.ts";
import { as, combine, identityOf, ofFormula, ofNumber, ofSet, type Value } from "./values.ts";

interface Scope {
  readonly locals: ReadonlyMap<string, Value>;
  readonly depth: number;
}

const TOP: Scope = { locals: new Map(), depth: 0 };
const WORDS = new Map(Object.entries({ true: P.truth, false: P.falsity, otherwise: P.truth }));

export class Evaluator {
  private readonly aig: Aig;
  private readonly globals = new Map<string, { readonly span: Span; meaning: Value | Definition }>();
  private readonly budget = new Budget();

  constructor(aig: Aig) {
    this.aig = aig;
  }

  declare({ text, span }: Token, meaning: Value | Definition): void {
    const earlier = this.globals.get(text);
    if (earlier) throw new InputError(`\`${text}\` is already declared on line ${placeOf(earlier.span).line}`, span);
    this.globals.set(text, { span, meaning });
  }

  formula(tree: Tree, scope = TOP): P.Property {
    return as("formula", this.value(tree, scope), tree.span).formula;
  }

  /** A number that counts cycles or bits. */
  count(tree: Tree, least: number, most: number, scope = TOP): number {
    const count = this.number(tree, scope);
    if (count < least || count > most)
      throw new InputError(`expected a number from ${least} to ${most}, but found ${count}`, tree.span);
    this.budget.spend(count, tree.span);
    return count;
  }

  private number(tree: Tree, scope: Scope): number {
    return as("number", this.value(tree, scope), tree.span).number;
  }

  private value(tree: Tree, scope: Scope): Value {
    const { op, args, text, span } = tree;
    this.budget.spend(1, span);
    if (op === "number") return ofNumber(Number(text), span);
    if (op === "name") return this.named(tree, scope);
    if (op === "~") throw new InputError("pattern matching with `~` is not supported", span);
    if (op === "X" || op === "F" || op === "G") return ofFormula(this.temporal(tree, scope));
    if (op === "progression") {
      const [first, second, last] = args.map((arg) => this.number(arg, scope));
      if (first === second) throw new InputError("the first two members of a range must differ", span);
      return ofSet(this.numbers(first, last, second - first, span));
    }
    if (text === "prefix" && BIG_OPERATORS.includes(op)) return this.big(tree, scope);
    const operands = args.map((arg) => this.value(arg, scope));
    for (const operand of operands) if (operand.type === "set") this.budget.spend(operand.members.length, span);
    return combine(tree, operands);
  }

  private named({ text, args, span }: Tree, scope: Scope): Value {
    const global = this.globals.get(text);
    const meaning =
      scope.locals.get(text) ?? global?.meaning ?? (WORDS.has(text) ? ofFormula(WORDS.get(text)!) : undefined);
    if (!meaning)
      throw new InputError(
        `unknown name \`${text}\`${didYouMean(text, [...scope.locals.keys(), ...this.globals.keys()])}`,
        span,
      );
    const formals = "formals" in meaning ? meaning.formals : [];
    if (args.length !== formals.length)
      throw new InputError(`\`${text}\` takes ${formals.length} argument(s), not ${args.length}`, span);
    if (!("formals" in meaning)) return meaning;
    if (scope.depth >= LIMITS.nesting)
      throw new InputError(`\`${text}\` calls itself more than ${LIMITS.nesting} levels deep`, span);

    const locals = new Map(formals.map((formal, i) => [formal, this.value(args[i], scope)]));
    const inner = { locals, depth: scope.depth + 1 };
    const chosen = meaning.cases.find(({ guard }) => !guard || this.decide(guard, inner));
    if (!chosen) throw new InputError(`no case of \`${text}\` applies`, span);
    const value = this.value(chosen.value, inner);
    if (formals.length === 0) global!.meaning = value;
    return value;
  }

  private decide(guard: Tree, scope: Scope): boolean {
    const formula = this.formula(guard, scope);
    const lit: Lit | undefined = P.isBoolean(formula) ? P.literalOf(this.aig, formula) : undefined;
    if (lit !== TRUE && lit !== FALSE) throw new InputError("a guard cannot depend on signals", guard.span);
    return lit === TRUE;
  }

  private temporal({ op, args: [operand, ...bounds] }: Tree, scope: Scope): P.Property {
    const formula = this.formula(operand, scope);
    const [first, last] = bounds.map((bound) => this.count(bound, 0, LIMITS.count, scope));
    if (op === "X") return P.next(false, formula, first ?? 1);
    if (bounds.length === 0) return op === "G" ? P.always(formula) : P.eventually(formula);
    if (last < first) throw new InputError(`the range from ${first} to ${last} is empty`, bounds[1].span);
    let rest = formula;
    for (let step = first; step < last; step++) rest = (op === "G" ? P.and : P.or)(formula, P.next(false, rest));
    return P.next(false, rest, first);
  }

  private numbers(first: number, last: number, step: number, span: Span): Value[] {
    const length = Math.max(0, Math.floor((last - first) / step) + 1);
    this.budget.spend(length, span);
    return Array.from({ length }, (_, i) => ofNumber(first + i * step, span));
  }

  /** `i IN set`, or bounds such as `0 <= i < n`. */
  private domainOf(
    { op, args: [left, right], span }: Tree,
    scope: Scope,
  ): [variable: string, values: readonly Value[]] {
    if (op === "IN" && left.op === "name") return [left.text, as("set", this.value(right, scope), right.span).members];
    if (![op, left?.op].every((each) => each === "<" || each === "<=") || left.args[1].op !== "name")
      throw new InputError("expected `i IN set`, or bounds such as `0 <= i < n`", span);
    const first = this.number(left.args[0], scope) + Number(left.op === "<");
    return [left.args[1].text, this.numbers(first, this.number(right, scope) - Number(op === "<"), 1, span)];
  }

  private big(tree: Tree, outer: Scope): Value {
    const [body, ...binders] = tree.args;
    const bind = (scopes: Scope[], binder: Tree): Scope[] =>
      scopes.flatMap((scope) => {
        const [variable, values] = this.domainOf(binder, scope);
        return values.map((value) => ({ ...scope, locals: new Map(scope.locals).set(variable, value) }));
      });
    const scopes = binders.reduce(bind, [outer]);
    if (tree.op === "&&" || tree.op === "||")
      return ofFormula((tree.op === "&&" ? P.allOf : P.anyOf)(scopes.map((scope) => this.formula(body, scope))));
    const values = scopes.map((scope) => this.value(body, scope));
    const step = (a: Value, b: Value): Value => {
      if (a.type === "set") this.budget.spend(a.members.length, tree.span);
      return combine({ ...tree, args: [body, body] }, [a, b]);
    };
    return values.length > 0 ? values.reduce(step) : identityOf(tree);
  }
}
