// What a module has to offer to an edit: its signals, constants and conditions, and the holes of its expressions.

import { targetsOf, unwrapped } from "../../../formats/verilog/marking.ts";
import type { Always, Declaration, Expr, Module } from "../../../formats/verilog/tree.ts";
import type { Constant, Design } from "../../../model/design.ts";
import type { Net } from "../../../model/netlist.ts";
import { widthOf as declaredWidth } from "../../../model/signal.ts";
import { type Span, textOf } from "../../../model/source.ts";
import * as Word from "../../../model/word.ts";
import type { Hole } from "../change.ts";
import { likest } from "../likeness.ts";
import { type Term, valueOf, widthOf } from "../logic.ts";
import { qualifiedIn, type Survey } from "../survey.ts";
import { literalIn } from "./literals.ts";
import type { Place } from "./places.ts";
import { assignmentsOf, isClocked, namesIn, processesOf, squeezed, variablesOf } from "./syntax.ts";

/** A module, with what is known of it from its text alone. */
export interface Outline {
  readonly module: Module;
  readonly places: readonly Place[];
  isConstant(expr: Expr): boolean;
}

export interface Phrase extends Term {
  /** The operator at its top. */
  readonly operator?: string;
  /** For a constant. */
  readonly value?: bigint;
}

const PLAIN = /^[A-Za-z_][\w$]*$/;

export const pathsOf = ({ instances }: Design, { name }: Module): (readonly string[])[] =>
  instances.filter(({ module }) => module === name.text.replace(/^\\/, "")).map(({ path }) => path);

export class Scope {
  readonly module: Module;
  readonly outline: Outline;
  readonly survey: Survey;
  /** Without the clock. */
  readonly signals: readonly Phrase[];
  readonly constants: readonly Phrase[];
  /** One-bit signals, and the tests that the module makes anywhere. */
  readonly conditions: readonly Phrase[];
  /** The values of its numbers. */
  readonly numbers: readonly bigint[];
  /** How it likes to negate a condition. */
  readonly not: "!" | "~";
  /** The variables that nothing assigns. */
  readonly unassigned: readonly string[];
  /** For each signal, the named constants that it is given or compared with. */
  private readonly met = new Map<string, Set<string>>();
  private readonly families: readonly ReadonlySet<string>[];
  private readonly path: readonly string[];
  private readonly marked: ReadonlyMap<Expr, Hole>;
  private readonly declared = new Map<string, Span>();

  /** `marked` are the holes that the reader does not make by itself. */
  constructor(outline: Outline, survey: Survey, marked: ReadonlyMap<Expr, Hole> = new Map()) {
    const { module, places } = outline;
    [this.module, this.outline, this.survey, this.marked] = [module, outline, survey, marked];
    [this.path] = pathsOf(survey.design, module);
    for (const { text, span } of module.tokens.toReversed()) if (PLAIN.test(text)) this.declared.set(text, span);
    for (const item of module.items.toReversed())
      if (item.kind === "declaration") for (const { name } of item.names) this.declared.set(name.text, name.span);
    const names = [...this.declared].toSorted(([, a], [, b]) => a.start - b.start).map(([name]) => name);
    this.signals = names
      .filter((name) => this.net(name)?.wires.some((wire) => wire > 1))
      .map((name) => survey.termOf(name, this.path));
    const macros = places.filter(({ expr }) => expr.kind === "name" && expr.text.startsWith("`"));
    this.constants = [...names.flatMap((name) => this.constant(name) ?? []), ...this.phrasesOf(macros)];
    const tests = places.filter(
      ({ expr, isTruth }) =>
        isTruth && (expr.kind === "select" || (expr.kind === "binary" && /[=<>]/.test(expr.operator.text))),
    );
    this.conditions = [...this.signals, ...this.phrasesOf(tests)].filter(({ width }) => width === 1);
    this.numbers = [...new Set(places.flatMap(({ expr }) => literalIn(expr)?.value ?? []))];
    const count = (operator: string): number =>
      places.filter(({ expr, isTruth }) => isTruth && expr.kind === "unary" && expr.operator.text === operator).length;
    const declarations = module.items.filter((item) => item.kind === "declaration");
    const namesOf = ({ names: all }: Declaration): string[] => all.map(({ name }) => name.text);
    const variables = declarations.filter(({ span }) => /\b(?:reg|logic)\b/.test(textOf(span))).flatMap(namesOf);
    this.unassigned = variables.filter((name) => this.net(name)?.wires.every((wire) => survey.floating.has(wire)));
    const isNamed = (name: string): boolean => this.constants.some(({ text }) => text === name);
    for (const { expr, partner } of places)
      if (partner && expr.kind === "name" && isNamed(expr.text))
        this.met.set(
          squeezed(partner.span),
          (this.met.get(squeezed(partner.span)) ?? new Set<string>()).add(expr.text),
        );
    this.families = [...this.met.values(), ...declarations.map((each) => new Set(namesOf(each).filter(isNamed)))];
    this.not = count("~") > count("!") ? "~" : "!";
  }

  net(name: string, path = this.path): Net | undefined {
    return this.survey.nets.get(qualifiedIn(path, name));
  }

  holeOf(whole: Expr): Hole {
    const expr = unwrapped(whole);
    const isOperator = "operator" in expr && !this.outline.isConstant(expr);
    return this.marked.get(expr) ?? this.survey.holeAt(expr.span, isOperator ? "operator" : "buffer");
  }

  /** The registers that a variable is. */
  registersOf(name: string): Hole {
    return this.survey.registersOf(pathsOf(this.survey.design, this.module).map((path) => qualifiedIn(path, name)));
  }

  /** The width that a signal, a select or a concatenation of these has by itself. */
  widthOf(whole: Expr): number | undefined {
    const expr = unwrapped(whole);
    if (expr.kind === "name") return this.net(expr.text)?.wires.length ?? this.constant(expr.text)?.width;
    if (expr.kind === "concat" && !expr.count)
      return expr.parts.reduce((sum, part) => sum + (this.widthOf(part) ?? NaN), 0) || undefined;
    if (expr.kind !== "select") return literalIn(expr)?.size;
    if (expr.base.kind !== "name") return undefined;
    if (!expr.bound) return this.net(expr.base.text) ? 1 : this.net(`${expr.base.text}[1]`)?.wires.length;
    const [left, right] = [expr.index, expr.bound].map((bound) => literalIn(bound)?.value);
    if (/[-+]:/.test(textOf(expr.span))) return right === undefined ? undefined : Number(right);
    return left === undefined || right === undefined ? undefined : Math.abs(Number(left - right)) + 1;
  }

  /** The expressions at some places, as far as they have one value in each instance. */
  phrasesOf(places: readonly Pick<Place, "expr">[]): Phrase[] {
    const phrases = new Map<string, Phrase>();
    for (const { expr } of places) {
      const hole = this.holeOf(expr);
      const buses = new Map(hole.map(({ path, output }) => [path.join("."), output]));
      const text = textOf(expr.span);
      if (hole.length === 0 || buses.size < hole.length || /\n|\/[/*]/.test(text) || phrases.has(squeezed(expr.span)))
        continue;
      phrases.set(squeezed(expr.span), {
        text,
        width: expr.kind === "select" ? (this.widthOf(expr) ?? widthOf(hole)) : widthOf(hole),
        names: namesIn(expr).filter((name) => this.net(name)),
        operator: expr.kind === "binary" || expr.kind === "ternary" ? expr.operator.text : undefined,
        value: valueOf(hole),
        busAt: ({ path }) => buses.get(path.join(".")) ?? [],
      });
    }
    return [...phrases.values()];
  }

  /** Those of some phrases that can be read at a place: they are declared before it, and not about to be computed. */
  readable<A extends Pick<Phrase, "names"> & { text?: string }>(
    phrases: readonly A[],
    at: Span,
    process: Always | undefined,
  ): A[] {
    const own =
      process && !isClocked(process) ? assignmentsOf(process.body).filter(({ span }) => span.end > at.start) : [];
    const coming = new Set(own.flatMap(({ target }) => targetsOf(target)));
    const isKnown = (name: string): boolean => {
      const span = this.declared.get(name);
      return !coming.has(name) && (span?.source.path !== at.source.path || span.start < at.start);
    };
    return phrases.filter(({ text = "", names }) => isKnown(text) && names.every(isKnown));
  }

  /** The named constants that go with some: those that meet the same signals, and those declared beside them. */
  kinOf(names: readonly string[]): Set<string> {
    return new Set(
      this.families.filter((family) => names.some((name) => family.has(name))).flatMap((family) => [...family]),
    );
  }

  /** The named constants that go with a signal. */
  familyOf(partner: Expr): Set<string> {
    return this.kinOf([...(this.met.get(squeezed(partner.span)) ?? [])]);
  }

  /** The process that a variable without any assignment most likely belongs to. */
  homeOf(variable: string): Always | undefined {
    const all = processesOf(this.module).flatMap((process) =>
      Array.from(variablesOf(process.body), (text) => ({ text, process })),
    );
    return likest(variable, all, 1)[0]?.process;
  }

  /** The variables that a process may assign whole. */
  variablesOf(process: Always): string[] {
    const whole = assignmentsOf(process.body).flatMap(({ target }) =>
      target.kind === "concat" ? target.parts : [target],
    );
    const names = whole.flatMap((target) => (target.kind === "name" && this.net(target.text) ? [target.text] : []));
    return [...new Set(names), ...this.unassigned.filter((name) => this.homeOf(name) === process)];
  }

  isLatch(variable: string): boolean {
    return this.survey.latched.has(this.net(variable)?.wires[0] ?? 0);
  }

  private constant(name: string): Phrase | undefined {
    const at = (path: readonly string[]): Constant | undefined => this.survey.constants.get(qualifiedIn(path, name));
    const constant = at(this.path);
    if (!constant) return undefined;
    const width = declaredWidth(constant);
    return {
      text: name,
      width,
      names: [],
      value: constant.value,
      busAt: ({ path }) => Word.of(at(path)?.value ?? 0n, width),
    };
  }
}
