// Works out Spectra's types and expressions.

import { type Aig, constant, type Lit, TRUE } from "../../model/aig.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import { previous } from "../../model/history.ts";
import { Budget } from "../../model/budget.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Token } from "../../model/scanner.ts";
import { placeOf, type Span } from "../../model/source.ts";
import { compare, integerOf } from "../integers.ts";
import type { Tree } from "../syntax-tree.ts";
import type { Definition, SpectraFile } from "./syntax.ts";
import { as, combine, constantIn, equal, ofLit, ofWord, PAST, type Value } from "./values.ts";

export type Type =
  | { readonly kind: "boolean" }
  | { readonly kind: "Int"; readonly bounds: readonly [bigint, bigint] }
  | { readonly kind: "enum"; readonly names: readonly string[] }
  | { readonly kind: "array"; readonly element: Type; readonly length: number };

/** A rule on states reads the cycle at hand. One on steps reads the state that it `leaves`, or under `next` `enters`. */
export type Time = "state" | "leaves" | "enters";

/** What a rule was seen to read. */
export interface Notes {
  next?: Span;
  /** A variable of the system, or the past, which Spectra keeps in such variables. */
  system?: boolean;
}

export interface Scope {
  readonly time: Time;
  readonly player: "env" | "sys";
  readonly notes: Notes;
  /** An argument is read at the time at which it is used. */
  readonly locals: ReadonlyMap<string, (user: Scope) => Value>;
  readonly depth: number;
}

export const scopeOf = (time: Time, player: Scope["player"]): Scope => ({
  time,
  player,
  notes: {},
  locals: new Map(),
  depth: 0,
});

type Meaning = Definition | ((scope: Scope, span: Span) => Value);

const ofName = (name: string): Value => ({ type: "named value", options: new Map([[name, TRUE]]) });

export class Evaluator {
  readonly budget = new Budget();
  private readonly aig: Aig;
  private readonly types: ReadonlyMap<string, Tree>;
  private readonly globals = new Map<string, { readonly span: Span; readonly meaning: Meaning }>();
  private readonly valueNames = new Set<string>();

  constructor(aig: Aig, { definitions, types }: SpectraFile) {
    this.aig = aig;
    this.types = new Map(types.map(({ name, body }) => [name.text, body]));
    for (const definition of definitions) this.declare(definition.name, definition);
  }

  declare({ text, span }: Token, meaning: Meaning): void {
    const earlier = this.globals.get(text);
    if (earlier) throw new InputError(`\`${text}\` is already declared on line ${placeOf(earlier.span).line}`, span);
    this.globals.set(text, { span, meaning });
  }

  type({ op, args, text, span }: Tree, scope = scopeOf("state", "sys")): Type {
    const number = (tree: Tree): bigint => constantIn(this.value(tree, scope), tree.span);
    if (op === "boolean") return { kind: op };
    if (op === "Int") return { kind: op, bounds: [number(args[0]), number(args[1])] };
    if (op === "enum") {
      for (const name of args) this.valueNames.add(name.text);
      return { kind: op, names: [...new Set(args.map((name) => name.text))] };
    }
    if (op === "array") {
      const length = Number(number(args[1]));
      if (length < 1 || length > LIMITS.width)
        throw new InputError(`an array has 1 to ${LIMITS.width} elements`, args[1].span);
      return { kind: op, element: this.type(args[0], scope), length };
    }
    const named = this.types.get(text);
    if (!named)
      throw new InputError(
        `unknown type \`${text}\`${didYouMean(text, [...this.types.keys(), "boolean", "Int"])}`,
        span,
      );
    return this.type(named, this.deeper(scope, text, span));
  }

  boolean(tree: Tree, scope: Scope): Lit {
    return as("Boolean", this.value(tree, scope), tree.span).lit;
  }

  /** A scope for each value of a quantifier's variable, with that value as text. */
  instances({ text, args: [domain] }: Tree, scope: Scope): [setting: string, Scope][] {
    return this.members(this.type(domain, scope), domain.span).map(([shown, value]) => [
      `${text}=${shown}`,
      { ...scope, locals: new Map(scope.locals).set(text, () => value) },
    ]);
  }

  private members(type: Type, span: Span): [string, Value][] {
    if (type.kind === "array") throw new InputError("a quantifier cannot range over arrays", span);
    if (type.kind === "boolean") return [false, true].map((truth) => [`${truth}`, ofLit(constant(truth))]);
    if (type.kind === "enum") return type.names.map((name) => [name, ofName(name)]);
    const [low, high] = type.bounds;
    const length = Math.max(0, Number(high - low) + 1);
    this.budget.spend(4 * length, span);
    return Array.from({ length }, (_, i) => [`${low + BigInt(i)}`, ofWord(integerOf(low + BigInt(i)))]);
  }

  private deeper(scope: Scope, name: string, span: Span): Scope {
    if (scope.depth >= LIMITS.nesting) throw new InputError(`\`${name}\` is defined in terms of itself`, span);
    return { ...scope, depth: scope.depth + 1 };
  }

  private value(tree: Tree, scope: Scope): Value {
    const { op, args, text, span } = tree;
    this.budget.spend(1, span);
    if (op === "truth") return ofLit(constant(text.toLowerCase() === "true"));
    if (op === "number") return ofWord(integerOf(BigInt(text)));
    if (op === "name") return this.named(tree, scope);
    if (op === "in") return ofLit(this.membership(tree, scope));
    if (op in PAST) return ofLit(this.past(tree, scope));
    if (op === "next") {
      if (scope.time === "enters") throw new InputError("a rule can look only one step ahead", span);
      scope.notes.next ??= span;
      return this.value(args[0], { ...scope, time: "enters" });
    }
    if (op === "forall" || op === "exists") {
      const lits = this.instances(tree, scope).map(([, inner]) => this.boolean(args[1], inner));
      return ofLit(op === "forall" ? this.aig.all(lits) : this.aig.any(lits));
    }
    return combine(
      this.aig,
      tree,
      args.map((arg) => this.value(arg, scope)),
    );
  }

  private named({ text, args, span }: Tree, scope: Scope): Value {
    const meaning =
      scope.locals.get(text) ?? this.globals.get(text)?.meaning ?? (this.valueNames.has(text) && (() => ofName(text)));
    if (!meaning) {
      const known = [...scope.locals.keys(), ...this.globals.keys(), ...this.valueNames];
      throw new InputError(`unknown name \`${text}\`${didYouMean(text, known)}`, span);
    }
    const formals = typeof meaning === "function" ? [] : meaning.formals;
    if (args.length !== formals.length)
      throw new InputError(`\`${text}\` takes ${formals.length} argument(s), not ${args.length}`, span);
    if (typeof meaning === "function") return meaning(scope, span);
    const argument = (arg: Tree) => (user: Scope) => this.value(arg, { ...user, locals: scope.locals });
    const locals = new Map(formals.map((formal, i) => [formal, argument(args[i])]));
    return this.value(meaning.body, { ...this.deeper(scope, text, span), locals });
  }

  /** Among the members, `2-5` is a range. */
  private membership({ args: [subject, ...members] }: Tree, scope: Scope): Lit {
    const { aig } = this;
    const value = this.value(subject, scope);
    const isMember = (member: Tree): Lit => {
      if (member.op !== "-" || member.args.length < 2) return equal(aig, value, this.value(member, scope), member.span);
      const [word, low, high] = [subject, ...member.args].map(
        (tree) => as("number", this.value(tree, scope), tree.span).word,
      );
      return aig.and(compare(aig, ">=", word, low), compare(aig, "<=", word, high));
    };
    return aig.any(members.map(isMember));
  }

  private past({ op, args }: Tree, scope: Scope): Lit {
    const inner: Scope = { ...scope, time: "state", player: "sys", notes: {} };
    const [a, b] = args.map((arg) => this.boolean(arg, inner));
    if (inner.notes.next) throw new InputError("`next` cannot stand under a past operator", inner.notes.next);
    scope.notes.system = true;
    const lit = PAST[op](this.aig, a, b);
    return scope.time === "leaves" ? previous(this.aig, lit) : lit;
  }
}
