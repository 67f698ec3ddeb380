// What a missing assignment may assign, and under which condition. Also the resets and start values of registers.

import type { Always, Expr } from "../../../formats/verilog/tree.ts";
import { textOf } from "../../../model/source.ts";
import { type Blank, type Change, type Logic } from "../change.ts";
import { COSTS } from "../costs.ts";
import { likest } from "../likeness.ts";
import {
  always,
  applying,
  blankOf,
  choosing,
  chosen,
  isFalse,
  isTrue,
  newBlankOf,
  number,
  own,
  reading,
} from "../logic.ts";
import { quoted, replacing } from "../wording.ts";
import { into } from "./layout.ts";
import { literalIn, literalOf, sized } from "./literals.ts";
import { spelled } from "./operators.ts";
import type { Phrase, Scope } from "./scope.ts";
import { waking } from "./sensitivity.ts";
import { operatorFor, type Slot } from "./slots.ts";
import { assignmentsOf, isClocked, levelTestedBy, splitAtResets, variablesOf } from "./syntax.ts";

interface Value {
  readonly cost: number;
  readonly logic: Logic;
  readonly blank?: Blank;
  readonly names: readonly string[];
  readonly isConstant: boolean;
  spell(value: bigint): string;
}

const MOST_SIGNALS = 8;
const MOST_GUARDS = 24;
/** The values that are tried under a guard. */
const MOST_GUARDED = 3;

const valueFor = (phrase: Phrase, cost: number): Value => ({
  cost,
  logic: reading(phrase),
  names: phrase.names,
  isConstant: phrase.names.length === 0,
  spell: () => phrase.text,
});

/** What a variable might be given, likeliest first. */
const valuesFor = (variable: string, process: Always, scope: Scope): Value[] => {
  const self = scope.signals.find(({ text }) => text === variable);
  if (!self) return [];
  const places = scope.outline.places.filter(
    ({ role, partner }) => role === "value" && textOf(partner!.span) === variable,
  );
  const elsewhere = scope.phrasesOf(places);
  const literals = elsewhere.flatMap(({ text }) => literalOf(text) ?? []);
  const family = scope.kinOf(elsewhere.map(({ text }) => text));
  const named = scope.constants.filter(({ text }) => family.has(text));
  const signals = likest(
    variable,
    scope.signals.filter(({ width }) => width === self.width),
    MOST_SIGNALS,
  );
  const step = (text: string, logic: Logic): Value => ({ ...valueFor({ ...self, text }, 0.2), logic });
  const steps =
    self.width === 1
      ? [step(`~${variable}`, applying("not", reading(self)))]
      : (["add", "sub"] as const).map((op) =>
          step(`${variable} ${op === "add" ? "+" : "-"} 1`, applying(op, reading(self), number(1n))),
        );
  const constant: Value = {
    cost: named.length > 0 ? 0.4 : 0,
    logic: chosen,
    blank: newBlankOf(
      self.width,
      literals.map(({ value }) => value),
    ),
    names: [],
    isConstant: true,
    spell: (value) => literals[0]?.spell(value) ?? sized(value, self.width),
  };
  return [
    constant,
    ...named.map((phrase) => valueFor(phrase, phrase.value === 0n ? 0 : 0.05)),
    ...elsewhere.filter(({ text }) => !literalOf(text) && !family.has(text)).map((phrase) => valueFor(phrase, 0.1)),
    ...signals
      .filter(({ text }) => !elsewhere.some((other) => other.text === text))
      .map((phrase) => valueFor(phrase, 0.2)),
    ...(isClocked(process) ? steps : []),
  ].toSorted((a, b) => a.cost - b.cost);
};

export const insertionsAt = (slots: readonly Slot[], scope: Scope): Change[] => {
  const known = new Map<string, Value[]>();
  return slots.flatMap((slot) => {
    const { variable, process, span, knob } = slot;
    if (!known.has(variable)) known.set(variable, valuesFor(variable, process, scope));
    const at = { ...span, start: span.end };
    const readable = <A extends Pick<Phrase, "names">>(all: readonly A[]): A[] => scope.readable(all, at, process);
    const values = readable(known.get(variable)!);
    const change = (cost: number, value: Value, when: Logic, test = "", names: readonly string[] = []): Change => ({
      cost: cost + value.cost,
      drives: [
        [knob, when],
        [slot.value, value.logic],
      ],
      blank: value.blank,
      write: (constant) => {
        const text = `${test}${variable} ${operatorFor(process, variable)} ${value.spell(constant)};`;
        return {
          title: `add ${quoted(text)}${slot.where}`,
          edits: [...slot.write(text), ...waking(process, [...value.names, ...names])],
        };
      },
    });
    const plain = values.map((value) =>
      change(value.isConstant ? slot.cost : Math.max(slot.cost, COSTS.insertion), value, always),
    );
    const guarded = likest(variable, slot.takesGuard ? readable(scope.conditions) : [], MOST_GUARDS).flatMap((phrase) =>
      [false, true].flatMap((inverts) =>
        values.slice(0, MOST_GUARDED).map((value) => {
          const test = `if (${spelled(phrase, inverts ? scope.not : "")}) `;
          return change(
            COSTS.guardedInsertion,
            value,
            (inverts ? isFalse : isTrue)(reading(phrase)),
            test,
            phrase.names,
          );
        }),
      ),
    );
    return [...plain, ...guarded];
  });
};

/** A register that an asynchronous reset leaves out. Yosys takes no hole in such a branch, so the register is one. */
export const asynchronousResets = (process: Always, scope: Scope): Change[] =>
  splitAtResets(process).resets.flatMap(({ condition, ifTrue }) => {
    const level = levelTestedBy(condition);
    const reset = scope.signals.find(({ text }) => text === level?.name);
    if (!level || !reset) return [];
    const isActive = (level.high ? isTrue : isFalse)(reading(reset));
    return scope
      .variablesOf(process)
      .filter((variable) => !variablesOf(ifTrue).has(variable))
      .flatMap((variable) =>
        valuesFor(variable, process, scope)
          .filter(({ isConstant }) => isConstant)
          .map(({ cost, logic, blank, spell }): Change => ({
            cost: COSTS.reset + cost,
            drives: [[scope.registersOf(variable), choosing(isActive, logic, own)]],
            blank,
            write: (constant) => {
              const text = `${variable} ${operatorFor(process, variable)} ${spell(constant)};`;
              return { title: `add ${quoted(text)} to the reset`, edits: into(scope.module, ifTrue, "end", text) };
            },
          })),
      );
  });

/** Another value in a register's declaration, or in an `initial` block. */
export const startValues = (scope: Scope): Change[] =>
  scope.module.items
    .flatMap((item): (readonly [string, Expr | undefined])[] => {
      if (item.kind === "initial")
        return assignmentsOf(item.body).map(({ target, value }) => [textOf(target.span), value]);
      return item.kind === "declaration" ? item.names.map(({ name, value }) => [name.text, value]) : [];
    })
    .flatMap(([variable, value]): Change[] => {
      const [literal, net] = [value && literalIn(value), scope.net(variable)];
      if (!value || !literal || !net) return [];
      return [
        {
          cost: COSTS.constant,
          drives: [[scope.registersOf(variable), choosing((kit) => kit.first(), chosen, own)]],
          blank: blankOf(net.wires.length, literal.value),
          write: (other) => replacing(value.span, literal.spell(other)),
        },
      ];
    });
