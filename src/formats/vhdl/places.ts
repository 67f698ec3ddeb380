// Where in the user's text each gate of one module comes from, and what to call it.

import type { Constant } from "../../model/design.ts";
import { type Range, rangeFor, type Shape } from "../../model/signal.ts";
import { type Span, spanning, textOf } from "../../model/source.ts";
import { isWithin } from "../hdl/psl-comments.ts";
import {
  type Assignment,
  type Branch,
  type Declaration,
  declarationsIn,
  type Outline,
  outlineOf,
  type Unit,
} from "./outline.ts";
import type { RawCell, RawModule, RawNet } from "./raw.ts";

const SIGNALS = /^\$(?:i?signal|i?output|memory(?:_init)?)$/;
/** Gates that pass a value on towards the signal that is assigned, with their first input that is such a value. */
const CARRIERS: readonly [RegExp, number][] = [
  [/^\$(?:i?a?dff|mux[24]|pmux)$/, 1],
  [/^\$(?:concat\w|i?signal|i?output)$/, 0],
];

const KEYWORD = /^(?:if|elsif|when|else|is|not|abs|assert|n?and|x?n?or)$/i;

/** A path such as `\g.%1.\count`, as the user would write it. */
export const plainName = (label: string): string => label.replaceAll(/%\d+\.?|\\/g, "");

/** The declared bounds, as far as they are numbers. */
const rangeOf = (type: readonly string[], width: number): Range | undefined => {
  const at = type.findIndex((word) => word === "to" || word === "downto");
  if (type[1] !== "(" || at < 0 || type.indexOf(")") < type.length - 1) return rangeFor(width);
  const [left, right] = [type.slice(2, at), type.slice(at + 1, -1)].map((bound) => Number(bound.join("")));
  const step = type[at] === "to" ? width - 1 : 1 - width;
  if (!Number.isNaN(left) && !Number.isNaN(right) && right !== left + step) return rangeFor(width);
  if (!Number.isNaN(right)) return { left: right - step, right };
  return Number.isNaN(left) ? rangeFor(width) : { left, right: left + step };
};

const isSigned = ([mark, keyword, ...bounds]: readonly string[]): boolean =>
  mark === "signed" || (mark === "integer" && (keyword !== "range" || /(?:^|to)-/.test(bounds.join(""))));

export class Places {
  readonly module: RawModule;
  /** The entity's name. */
  readonly name: string;
  private readonly declarations = new Map<string, Declaration>();
  private readonly outline: Outline;
  private readonly units: readonly Unit[];
  private readonly targets = new Map<RawNet, string>();
  private readonly locations: ReadonlyMap<string, Span>;

  /** `locations` has the place of each gate, by its label. */
  constructor(module: RawModule, units: readonly Unit[], locations: ReadonlyMap<string, Span>) {
    [this.module, this.locations] = [module, locations];
    // GHDL adds the values of generics to the name.
    const names = units
      .map(({ name }) => name)
      .filter((name) => `${module.name.toLowerCase()}_`.startsWith(`${name}_`));
    this.name = names.toSorted((a, b) => b.length - a.length)[0] ?? module.name;
    this.units = units.filter(({ name }) => name === this.name);
    for (const each of this.units.flatMap(declarationsIn).toReversed()) this.declarations.set(each.name.text, each);
    const outlines = this.units.filter(({ kind }) => kind === "architecture").map(outlineOf);
    this.outline = outlines.at(-1) ?? { branches: [], assignments: [], unconditional: [], psl: [] };

    for (const { type, outputs } of module.cells)
      if (SIGNALS.test(type)) this.targets.set(outputs[0], plainName(outputs[0].label));
    this.spreadTargets();
    for (const [name, net] of module.outputs) if (!this.targets.has(net)) this.targets.set(net, name);
    this.spreadTargets();
  }

  /** Constants that are plain numbers, and the members of enumerations. Only the top's generics keep their defaults. */
  constants(isTop: boolean): Constant[] {
    const integer = (name: string, value: string | number): Constant => ({
      name,
      range: rangeFor(32),
      signed: true,
      integer: true,
      value: BigInt(value),
    });
    return this.units.flatMap(({ kind, tokens }) => {
      const text = tokens.map(({ span }) => textOf(span)).join(" ");
      const numbers =
        kind === "entity"
          ? /(\w+) : (?:integer|natural|positive) [^;:]{0,80}:= (\d+) [;)]/gi
          : /constant (\w+) : [^;:]{0,80}:= (\d+) ;/gi;
      const members = [...text.matchAll(/type \w+ is \( ([\w ,]+) \)/gi)].flatMap(([, list]) =>
        list.split(" , ").map(integer),
      );
      return [...(kind === "entity" && !isTop ? [] : text.matchAll(numbers))]
        .map(([, name, value]) => integer(name, value))
        .concat(members);
    });
  }

  declarationOf(name: string): Span | undefined {
    return this.declarations.get(name.split(".").at(-1)!.toLowerCase())?.name.span;
  }

  shapeOf(name: string, width: number): Omit<Shape, "name"> {
    const type = this.declarations.get(name.split(".").at(-1)!.toLowerCase())?.type ?? [];
    return { range: rangeOf(type, width), ...(isSigned(type) && { signed: true }) };
  }

  /** The signal or variable that a gate's value is on its way to. */
  targetOf({ outputs }: RawCell): string | undefined {
    return this.targets.get(outputs[0]);
  }

  /** The token that GHDL names for a gate. */
  tokenOf({ outputs }: Pick<RawCell, "outputs">): Span | undefined {
    const place = this.locations.get(outputs[0]?.label);
    const word = place && /^(?:\w+|[<>/]=|\*\*)/.exec(place.source.text.slice(place.start, place.start + 80));
    return word ? { ...place, end: place.start + word[0].length } : place;
  }

  branchAt(token: Span): Branch | undefined {
    return spanned(this.outline.branches, token, ({ head }) => head);
  }

  assignmentAt(token: Span): Assignment | undefined {
    return spanned(this.outline.assignments, token, ({ span }) => span);
  }

  /** The last assignment to a target among some, or by default among those that are in no branch. */
  assignmentTo(target: string | undefined, among = this.outline.unconditional): Assignment | undefined {
    const own = among.filter((each) => each.target === target?.split(".").at(-1)!.toLowerCase());
    return own.length === 1 ? own[0] : undefined;
  }

  /** An operator with its operands, as far as they are single names or numbers. */
  around(token: Span): { whole: Span; left?: Span; right?: Span } {
    const { source, start, end } = token;
    const before = /(\w+|'.'|\w?"[^"\n]*")\s*$/.exec(source.text.slice(Math.max(0, start - 80), start));
    const after = /^(\s*)(\w?"[^"\n]*"|'.'|\w+(?:#\w+#)?(?![\w(]))/.exec(source.text.slice(end, end + 80));
    const isOperand = before && !KEYWORD.test(before[1]);
    const left = isOperand
      ? { source, start: start - before[0].length, end: start - before[0].length + before[1].length }
      : undefined;
    const right = after ? { source, start: end + after[1].length, end: end + after[0].length } : undefined;
    return { whole: spanning(left ?? token, right ?? token), left, right };
  }

  private spreadTargets(): void {
    for (const [{ driver }, target] of this.targets) {
      const first = CARRIERS.find(([pattern]) => pattern.test(driver?.type ?? ""))?.[1];
      for (const net of first === undefined ? [] : driver!.inputs.slice(first))
        if (!this.targets.has(net)) this.targets.set(net, target);
    }
  }
}

/** The one of some items, in the order of the text, whose span holds a token. */
const spanned = <A>(items: readonly A[], token: Span, spanOf: (item: A) => Span): A | undefined => {
  let [low, high] = [0, items.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (spanOf(items[middle]).start <= token.start) low = middle;
    else high = middle;
  }
  return items.length > 0 && isWithin(token, spanOf(items[low])) ? items[low] : undefined;
};
