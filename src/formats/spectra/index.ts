// Reads the core of Spectra. Its game is that of slugs, so `G` binds the state that a step leaves, and `ini`, `G` and
// `alwEv` are the sections of a slugs file. `alw` binds every state as it is entered, wherever Spectra lets it.

import { TRUE } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import type { Source, Span } from "../../model/source.ts";
import type { Spec } from "../../model/spec.ts";
import * as Word from "../../model/word.ts";
import { Gr1Builder, type Section } from "../gr1-builder.ts";
import { integerIn } from "../integers.ts";
import type { Tree } from "../syntax-tree.ts";
import { Evaluator, type Scope, scopeOf, type Type } from "./evaluate.ts";
import { type Constraint, parseSpectra, type Variable } from "./syntax.ts";
import { ofLit, ofWord, type Value } from "./values.ts";

type Reading = (scope: Scope, span: Span) => Value;

/** Declares the signals of a variable. An array of Booleans is one vector, and a name is stored as its position. */
const declare = (builder: Gr1Builder, evaluator: Evaluator, variable: Variable, name: string, type: Type): Reading => {
  const {
    direction,
    name: { span: where },
  } = variable;
  evaluator.budget.spend(type.kind === "array" ? type.length : 16, where);
  const bitsAt = ({ time, player, notes }: Scope, span: Span): Word.Word => {
    notes.system ||= direction === "output";
    return builder.read(name, time === "enters", { player, part: time === "state" ? "invariant" : "trans" }, span);
  };
  if (type.kind === "boolean") {
    builder.declare({ name }, direction, where);
    return (scope, span) => ofLit(bitsAt(scope, span)[0]);
  }
  if (type.kind === "Int") {
    const { signed } = builder.declareInteger(name, type.bounds, direction, where);
    return (scope, span) => ofWord(integerIn(bitsAt(scope, span), signed));
  }
  if (type.kind === "enum") {
    builder.declareInteger(name, [0n, BigInt(type.names.length - 1)], direction, where);
    return (scope, span) => {
      const bits = bitsAt(scope, span);
      const isAt = (position: number): number => Word.equal(builder.aig, bits, Word.of(BigInt(position), bits.length));
      return { type: "named value", options: new Map(type.names.map((option, i) => [option, isAt(i)])) };
    };
  }
  const { element, length } = type;
  if (element.kind === "boolean") {
    builder.declare({ name, range: { left: length - 1, right: 0 } }, direction, where);
    return (scope, span) => {
      const bits = bitsAt(scope, span);
      return { type: "list", length, at: (index) => ofLit(bits[index]) };
    };
  }
  const elements = Array.from({ length }, (_, i) => declare(builder, evaluator, variable, `${name}[${i}]`, element));
  return (scope, span) => ({ type: "list", length, at: (index) => elements[index](scope, span) });
};

const addConstraint = (builder: Gr1Builder, evaluator: Evaluator, constraint: Constraint): void => {
  const { player, when, label, span } = constraint;
  const add = (body: Tree, scope: Scope, settings: readonly string[]): void => {
    if (body.op === "each") {
      for (const [setting, inner] of evaluator.instances(body, scope)) add(body.args[1], inner, [...settings, setting]);
      return;
    }
    const onState: Scope = { ...scope, notes: {} };
    const lit = when === "ini" || when === "alw" ? evaluator.boolean(body, onState) : TRUE;
    const { next, system } = onState.notes;
    if (when === "ini" && next) throw new InputError("an initial condition cannot mention the next state", next);
    // The environment moves first, so it cannot be asked to foresee the system's part of a state.
    const isInvariant = when === "alw" && !next && !(player === "env" && system);
    const part: Section["part"] =
      when === "ini" ? "init" : when === "alwEv" ? "liveness" : isInvariant ? "invariant" : "trans";
    const onStep = part === "trans" || part === "liveness";
    const stepScope: Scope = { ...scope, time: "leaves", player: part === "liveness" ? "sys" : player };
    builder.add({ player, part }, onStep ? evaluator.boolean(body, stepScope) : lit, span, label?.text, settings);
  };
  add(constraint.body, scopeOf("state", player), []);
};

export const readSpectra = (source: Source): Spec => {
  const [file, builder] = [parseSpectra(source), new Gr1Builder(source)];
  const evaluator = new Evaluator(builder.aig, file);
  for (const { body } of file.types) evaluator.type(body);
  for (const variable of file.variables)
    evaluator.declare(
      variable.name,
      declare(builder, evaluator, variable, variable.name.text, evaluator.type(variable.type)),
    );
  for (const constraint of file.constraints) addConstraint(builder, evaluator, constraint);
  return { ...builder.finish(), name: file.name.text };
};
