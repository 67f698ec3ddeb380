// Numbers as each flavour writes them.

import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Token } from "../../model/scanner.ts";
import { widthOf } from "../../model/word.ts";
import type { Form } from "./tree.ts";

const RADIX: Record<string, number> = { b: 2, o: 8, d: 10, h: 16, x: 16 };

export const parseNumber = ({ text: spelling, span }: Token): Form<"number"> => {
  const text = spelling.replaceAll(/[\s_]/g, "").toLowerCase();
  const number = (digits: string, radix: number, width?: number, signed = false): Form<"number"> => {
    if (/^[\da-f]*[xzu?-][\da-fxzu?-]*$/.test(digits))
      throw new InputError("unknown and high-impedance values are not supported", span);
    const values = Array.from(digits, (digit) => parseInt(digit, radix));
    if (values.length === 0 || values.some(Number.isNaN))
      throw new InputError(`\`${spelling.slice(0, 40)}\` is not a number`, span);
    if (width === 0 || Math.max(width ?? 0, digits.length) > LIMITS.width)
      throw new InputError(`a number has between 1 and ${LIMITS.width} bits`, span);
    const value = values.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
    if (width !== undefined && value >> BigInt(width))
      throw new InputError(`this number does not fit in ${width} bits`, span);
    return { kind: "number", span, value, width, signed };
  };

  let parts: RegExpExecArray | null;
  if ((parts = /^'(.)'$/.exec(text))) return number(parts[1], 2, 1);
  if ((parts = /^(\d*)'(s?)([bodh])(.*)$/.exec(text))) {
    const based = number(parts[4], RADIX[parts[3]], parts[1] ? Number(parts[1]) : undefined, parts[2] === "s");
    return { ...based, width: based.width ?? Math.max(32, widthOf(based.value)) };
  }
  if ((parts = /^(\d*)([box]?)"(.*)"$/.exec(text))) {
    const radix = RADIX[parts[2] || "b"];
    return number(parts[3], radix, parts[1] ? Number(parts[1]) : parts[3].length * Math.log2(radix));
  }
  if ((parts = /^(\d+)#(.*)#$/.exec(text))) return number(parts[2], Number(parts[1]));
  if ((parts = /^0x(.*)$|^(.*)h$/.exec(text))) return number(parts[1] ?? parts[2], 16);
  if ((parts = /^0b([01]+)$|^([01]+)b$/.exec(text))) return number(parts[1] ?? parts[2], 2);
  if (text === "'1") throw new InputError("`'1` has no width; write the value out", span);
  return number(text === "'0" ? "0" : text, 10);
};
