// Verilog's numbers, read and written in the style that they came in.

import { unwrapped } from "../../../formats/verilog/marking.ts";
import type { Expr } from "../../../formats/verilog/tree.ts";
import type { Edit } from "../../../model/patch.ts";
import { textOf } from "../../../model/source.ts";
import { widthOf } from "../../../model/word.ts";

export interface Literal {
  readonly value: bigint;
  /** Absent if the text gives none. */
  readonly size?: number;
  /** Another value in the same base, with the same padding and grouping. The size grows if it must. */
  spell(value: bigint): string;
}

const RADICES: Record<string, number> = { b: 2, o: 8, d: 10, h: 16 };
const PREFIXES: Record<number, string> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** Digits with the underscores, the leading zeros and the case of some others. */
export const styled = (digits: string, like: string, isPadded: boolean): string => {
  const rest = [...(/[A-F]/.test(like) ? digits.toUpperCase() : digits)];
  let text = "";
  for (const mark of [...like].toReversed())
    if (rest.length > 0 || isPadded) text = (mark === "_" ? mark : (rest.pop() ?? "0")) + text;
  return rest.join("") + text;
};

/** Nothing for a number with `x`, `z` or `?` in it. */
export const literalOf = (text: string): Literal | undefined => {
  if (/^'[01]$/.test(text)) return undefined;
  const [, size = "", mark = "", base = "d", digits] = /^(?:(\d*)(\s*'s?([bodh])\s*))?([\da-f_]+)$/i.exec(text) ?? [];
  const radix = RADICES[base.toLowerCase()];
  if (!digits || [...digits].some((digit) => parseInt(digit, 16) >= radix)) return undefined;
  const written = BigInt(PREFIXES[radix] + digits.replaceAll("_", ""));
  const value = size ? BigInt.asUintN(Number(size), written) : written;
  return {
    value,
    size: size ? Number(size) : undefined,
    spell: (other) =>
      `${size && Math.max(Number(size), widthOf(other))}${mark}${styled(other.toString(radix), digits, radix !== 10 && value === written)}`,
  };
};

export const literalIn = (expr: Expr): Literal | undefined =>
  expr.kind === "number" ? literalOf(expr.text) : undefined;

export const sized = (value: bigint, width: number): string =>
  width === 1 ? `1'b${value}` : value < 1000n ? `${width}'d${value}` : `${width}'h${value.toString(16)}`;

/** Adds a small number to an expression that needs no parentheses for it: `N - 1` becomes `N`, and `3` becomes `4`. */
export const offset = (whole: Expr, step: number): Edit | undefined => {
  const expr = unwrapped(whole);
  const literal = literalIn(expr);
  if (literal) {
    const value = literal.value + BigInt(step);
    return value < 0n ? undefined : { span: expr.span, text: literal.spell(value) };
  }
  const isSum = expr.kind === "binary" && /^[-+]$/.test(expr.operator.text);
  const term = isSum ? literalIn(expr.right) : undefined;
  if (isSum && term) {
    const sum = (expr.operator.text === "-" ? -term.value : term.value) + BigInt(step);
    const tail = { ...expr.span, start: expr.left.span.end };
    const gap = /^\s/.test(textOf(tail)) ? " " : "";
    return {
      span: tail,
      text: sum === 0n ? "" : `${gap}${sum < 0n ? "-" : "+"}${gap}${term.spell(sum < 0n ? -sum : sum)}`,
    };
  }
  const text = "operator" in expr && !isSum ? `(${textOf(expr.span)})` : textOf(expr.span);
  return { span: expr.span, text: `${text} ${step < 0 ? "-" : "+"} ${Math.abs(step)}` };
};
