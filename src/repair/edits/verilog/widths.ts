// Signals that are declared too narrow. A width changes the whole netlist, so no hole can stand for it: these edits are
// few, and each is judged by reading the text again.

import { targetsOf } from "../../../formats/verilog/marking.ts";
import type { Declaration, Expr, Module } from "../../../formats/verilog/tree.ts";
import { textOf } from "../../../model/source.ts";
import { widthOf } from "../../../model/word.ts";
import type { OrderedEdit, Wording } from "../change.ts";
import { insertion, quoted } from "../wording.ts";
import { literalIn } from "./literals.ts";
import { placesIn } from "./places.ts";

const declarationsOf = ({ items }: Module, name: string): Declaration[] =>
  items
    .filter((item) => item.kind === "declaration")
    .filter(({ names }) => names.some((each) => each.name.text === name));

const isPort = (module: Module, name: string): boolean => declarationsOf(module, name)[0].keyword.text.endsWith("put");

/** For a signal with no range, or with one from a number down to zero. */
const declaredWidth = (module: Module, name: string): number | undefined => {
  const [declaration] = module.constants.has(name) ? [] : declarationsOf(module, name);
  if (!declaration || /^(?:integer|int|byte|genvar)$/.test(declaration.keyword.text)) return undefined;
  return declaration.range
    ? Number(/^\[\s*(\d+)\s*:\s*0\s*\]$/.exec(textOf(declaration.range))?.[1]) + 1 || undefined
    : 1;
};

/** The other names of a declaration grow too, as they mostly go with the one that is too narrow. */
const widening = (module: Module, name: string, width: number): Wording => ({
  title: `make ${quoted(name)} ${width} bits wide`,
  edits: declarationsOf(module, name).map(({ range, names: [first] }): OrderedEdit => {
    const text = `[${width - 1}:0]`;
    return range ? { span: range, text } : insertion(first.name.span, first.name.span.start, `${text} `);
  }),
});

/** For each signal that meets something wider, in an assignment or a comparison, the widest that it meets. */
const widthsMet = (module: Module): Map<string, number> => {
  const needOf = (expr: Expr): number => {
    const [constant] = expr.kind === "name" && module.constants.has(expr.text) ? declarationsOf(module, expr.text) : [];
    const value = constant?.names.find(({ name }) => name.text === textOf(expr.span))!.value;
    const literal = literalIn(value ?? expr);
    if (literal) return Math.max(literal.size ?? 0, widthOf(literal.value));
    if (expr.kind === "select" && !expr.bound) return 0;
    return (expr.kind === "name" && declaredWidth(module, expr.text)) || 0;
  };
  const widths = new Map<string, number>();
  for (const { expr, partner, role } of placesIn(module, new Map(), () => false))
    for (const [signal, other] of partner ? [[partner, expr], ...(role === "value" ? [[expr, partner]] : [])] : []) {
      const [name] = targetsOf(signal);
      const own = signal.kind === "name" ? (widths.get(name) ?? declaredWidth(module, name)) : undefined;
      if (own !== undefined && needOf(other) > own) widths.set(name, needOf(other));
    }
  return widths;
};

/** Ports that are too narrow both for what they are given and for the values that the evidence has. */
export const portMends = (module: Module, widthSeen: (port: string) => number): Wording[] =>
  [...widthsMet(module)]
    .filter(([name]) => isPort(module, name))
    .filter(([name, width]) => declaredWidth(module, name)! < widthSeen(name) && widthSeen(name) <= width)
    .map(([name, width]) => widening(module, name, width));

/** Inner signals that meet something wider, one by one and then all at once. */
export const widenings = (module: Module): Wording[][] => {
  const inner = [...widthsMet(module)].filter(([name]) => !isPort(module, name));
  const each = inner.map(([name, width]) => widening(module, name, width));
  return [...each.map((wording) => [wording]), ...(each.length > 1 ? [each] : [])];
};
