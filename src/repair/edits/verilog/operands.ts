// Another constant or signal in the place of one.

import type { Expr } from "../../../formats/verilog/tree.ts";
import type { Component } from "../../../model/netlist.ts";
import { indexAt } from "../../../model/signal.ts";
import { textOf } from "../../../model/source.ts";
import * as Word from "../../../model/word.ts";
import { type Change, changeAt, type Logic, type Wording } from "../change.ts";
import { COSTS } from "../costs.ts";
import { likest, unlikeness } from "../likeness.ts";
import { applying, blankOf, chosen, newBlankOf, number, own, reading, valueOf, widthOf } from "../logic.ts";
import { quoted, replacing } from "../wording.ts";
import { literalIn, offset, sized } from "./literals.ts";
import type { Place } from "./places.ts";
import { type Phrase, type Scope } from "./scope.ts";
import { waking } from "./sensitivity.ts";

/** How many signals, and how many named constants, are tried at one place. */
const MOST_NAMES = 32;
/** The same for names of the other sort. */
const MOST_OTHERS = 8;
/** A bit may be mistaken for one that is at most this far from it. */
const FARTHEST_BIT = 8;
/** A number without a size is a signed integer. */
const INTEGER_BITS = 31;

/** The text of an edit within an expression, as a replacement of that expression. */
export const retitled = (expr: Expr, edits: Wording["edits"]): Wording => {
  let text = textOf(expr.span);
  for (const { span, text: part } of edits.toSorted((a, b) => b.span.start - a.span.start))
    text = text.slice(0, span.start - expr.span.start) + part + text.slice(span.end - expr.span.start);
  return { title: `replace ${quoted(expr.span)} by ${quoted(text)}`, edits };
};

const renamings = (
  place: Place,
  scope: Scope,
  phrases: readonly Phrase[],
  most: number,
  cost: (phrase: Phrase) => number,
): Change[] => {
  const { expr, process } = place;
  const [hole, text] = [scope.holeOf(expr), textOf(expr.span)];
  return likest(text, scope.readable(phrases, expr.span, process), most).map((phrase) =>
    changeAt(hole, cost(phrase) + 0.2 * unlikeness(text, phrase.text), reading(phrase), () =>
      replacing(expr.span, phrase.text, ...waking(process, phrase.names)),
    ),
  );
};

/** The named constants that could stand at a place, those that go with its partner first. */
const namedConstants = (place: Place, scope: Scope, width: number | undefined, cost: number): Change[] => {
  const family = place.partner ? scope.familyOf(place.partner) : new Set();
  const fit = scope.constants.filter((each) => each.value !== valueOf(scope.holeOf(place.expr)));
  return [
    ...renamings(
      place,
      scope,
      fit.filter(({ text }) => family.has(text)),
      2 * MOST_NAMES,
      () => cost,
    ),
    ...renamings(
      place,
      scope,
      fit.filter((each) => !family.has(each.text) && each.width === width),
      MOST_NAMES,
      () => cost + 0.15,
    ),
  ];
};

const signalsOf = (scope: Scope, width: number | undefined): Phrase[] =>
  scope.signals.filter((each) => each.width === width);

export const constantChanges = (place: Place, scope: Scope): Change[] => {
  const { expr, partner, parent } = place;
  const hole = scope.holeOf(expr);
  const [literal, value] = [literalIn(expr), valueOf(hole)];
  const width = Math.min(widthOf(hole), literal && !literal.size ? INTEGER_BITS : Infinity);
  const due = (partner && scope.widthOf(partner)) ?? scope.widthOf(expr);
  const changes = renamings(place, scope, signalsOf(scope, due), MOST_OTHERS, () => COSTS.otherSort);
  if (value !== undefined) {
    const near = BigInt.asUintN(width, value);
    const kept = literal ? literal.value - BigInt.asUintN(width, literal.value) : 0n;
    const spell = (other: bigint): string =>
      literal?.spell(kept + other) ?? sized(other, Math.max(Word.widthOf(other), due ?? width));
    changes.push({
      cost: expr.kind === "name" ? COSTS.otherSort : literal ? COSTS.constant : COSTS.swap,
      drives: [[hole, chosen]],
      blank: blankOf(width, near, literal?.size ?? due ?? Word.widthOf(near) + 1, scope.numbers.slice(0, MOST_NAMES)),
      write: (other) => replacing(expr.span, spell(other)),
    });
  }
  const isName = expr.kind === "name";
  changes.push(
    ...namedConstants(
      place,
      scope,
      isName ? scope.widthOf(expr) : due,
      isName ? COSTS.namedConstant : COSTS.otherSort - 0.4,
    ),
  );
  if (expr.kind === "number" || expr.kind === "concat" || parent?.kind === "concat") return changes;
  const needsParentheses = parent !== undefined && "operator" in parent && !/[=?]|^[<>]$/.test(parent.operator.text);
  for (const step of [-1, 1]) {
    const edit = offset(expr, step)!;
    const text = isName && needsParentheses ? `(${edit.text})` : edit.text;
    const cost = isName ? COSTS.offByOne - (scope.widthOf(expr) === 32 ? 0.3 : 0) : COSTS.constant + 0.05;
    changes.push(
      changeAt(hole, cost, applying("add", own, number(BigInt(step))), () => retitled(expr, [{ ...edit, text }])),
    );
  }
  return changes;
};

/** The same bits of another signal, and other bits of the same. */
const selectChanges = ({ expr, process }: Place, scope: Scope): Change[] => {
  const hole = scope.holeOf(expr);
  if (expr.kind !== "select" || expr.base.kind !== "name") return [];
  const { base, index, bound } = expr;
  const net = scope.net(base.text);
  const isFromNet = (component: Component): boolean =>
    scope.net(base.text, component.path)?.wires.includes(component.operands[0][0]) ?? false;
  if (!net?.range || !hole.every(isFromNet)) return [];
  const moved =
    (name: string, step: number): Logic =>
    ({ component: { path, operands }, read }) => {
      const [from, to] = [base.text, name].map((each) => scope.net(each, path)?.wires ?? []);
      const low = from.indexOf(operands[0][0]);
      return read(
        operands[0].map((wire, i) => (from[low + i] === wire && (i === 0 || bound) ? (to[low + i + step] ?? 0) : 0)),
      );
    };
  const others = likest(base.text, scope.readable(signalsOf(scope, net.wires.length), expr.span, process), MOST_OTHERS);
  const changes = others.map(({ text }) =>
    changeAt(hole, COSTS.signal + 0.2 * unlikeness(base.text, text), moved(text, 0), () => {
      const { title, edits } = retitled(expr, [{ span: base.span, text }]);
      return { title, edits: [...edits, ...waking(process, [text])] };
    }),
  );
  const bounds = bound && !/[-+]:/.test(textOf(expr.span)) ? [index, bound] : [index];
  const low = net.wires.indexOf(hole[0].operands[0][0]);
  const room = net.wires.length - low - (scope.widthOf(expr) ?? 1);
  const reach = literalIn(index) ? FARTHEST_BIT : 2;
  const steps = new Set([
    ...Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach),
    ...(literalIn(index) ? [-low, room] : []),
  ]);
  for (const step of steps) {
    const edits = bounds.flatMap((each) => offset(each, indexAt(net.range!, step) - indexAt(net.range!, 0)) ?? []);
    if (step === 0 || edits.length < bounds.length || (hole.length === 1 && (step < -low || step > room))) continue;
    changes.push(
      changeAt(hole, COSTS.index + (Math.abs(step) > 1 ? 0.1 : 0), moved(base.text, step), () => retitled(expr, edits)),
    );
  }
  return changes;
};

export const signalChanges = (place: Place, scope: Scope): Change[] => {
  const { expr, partner, isTruth, role } = place;
  const [hole, width] = [scope.holeOf(expr), scope.widthOf(expr)];
  const due = isTruth ? 1 : ((partner && scope.widthOf(partner)) ?? width);
  const penalty = expr.kind === "name" ? 0 : 0.25;
  const changes = [
    ...renamings(place, scope, signalsOf(scope, due), MOST_NAMES, () => COSTS.signal + penalty),
    ...renamings(
      place,
      scope,
      due === width ? [] : signalsOf(scope, width),
      MOST_OTHERS,
      () => COSTS.signal + penalty + 0.1,
    ),
    ...selectChanges(place, scope),
  ];
  if (due === 1) {
    const tests = scope.conditions.filter(
      ({ text, names, operator }) => text !== names[0] && (!operator || !place.parent),
    );
    changes.push(...renamings(place, scope, tests, MOST_OTHERS, () => COSTS.otherSort));
  }
  if (isTruth || role === "selector" || due === undefined) return changes;
  // A value that does not suit its target at all is most likely the wrong one.
  const cost = COSTS.otherSort - (width !== undefined && due !== width ? 0.4 : 0);
  return [
    ...changes,
    ...namedConstants(place, scope, undefined, cost - 0.2),
    {
      cost,
      drives: [[hole, chosen]],
      blank: newBlankOf(due),
      write: (value) => replacing(expr.span, sized(value, due)),
    },
  ];
};

/** Another value for a parameter, and so for each of its uses. */
export const parameterChanges = (scope: Scope): Change[] =>
  scope.module.items
    .flatMap((item) => (item.kind === "declaration" ? item.names : []))
    .flatMap(({ name, value }): Change[] => {
      const literal = value && literalIn(value);
      const constant = scope.constants.find(({ text }) => text === name.text);
      if (!literal || constant?.value !== literal.value) return [];
      const isUse = (expr: Expr): boolean =>
        expr.kind === "name"
          ? expr.text === name.text
          : expr.kind === "binary" &&
            /^[-+]$/.test(expr.operator.text) &&
            isUse(expr.left) &&
            expr.right.kind === "number";
      const uses = scope.outline.places.filter(({ expr }) => isUse(expr)).map(({ expr }) => scope.holeOf(expr));
      const logic = applying("add", chosen, applying("sub", own, number(literal.value)));
      const width = Math.min(constant.width, literal.size ?? INTEGER_BITS);
      return [
        {
          cost: COSTS.parameter,
          drives: uses.filter((hole) => hole.length > 0).map((hole) => [hole, logic]),
          blank: blankOf(width, literal.value, literal.size ?? Word.widthOf(literal.value) + 1),
          write: (other) => ({
            ...replacing(value.span, literal.spell(other)),
            title: `make ${quoted(name.text)} ${quoted(literal.spell(other))}`,
          }),
        },
      ];
    });
