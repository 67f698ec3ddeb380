// VHDL's literals: what one stands for, and another value written the same way.

export interface Literal {
  readonly value: bigint;
  /** The bits that its form has room for. A plain number has room for any. */
  readonly bits?: number;
  spell(value: bigint): string;
}

const DIGIT_BITS: Readonly<Record<string, number>> = { "": 1, b: 1, o: 3, x: 4 };
const FORMS = /^([box]?")([\da-f_]+)(")$|^(')([01])(')$/i;

const digitsIn = (digits: string, radix: number): bigint =>
  [...digits].reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, 16)), 0n);

/** A number, a bit, or a string of bits. */
export const literalIn = (text: string): Literal | undefined => {
  if (/^\d+$/.test(text)) return { value: BigInt(text), spell: String };
  const [, open, spaced, close] = FORMS.exec(text)?.filter((part) => part !== undefined) ?? [];
  if (!open) return undefined;
  const [each, digits] = [DIGIT_BITS[open.slice(0, -1).toLowerCase()], spaced.replaceAll("_", "")];
  const spell = (value: bigint): string => {
    const next = [...value.toString(2 ** each).padStart(digits.length, "0")];
    const written = spaced.replaceAll(/[^_]/g, () => next.shift()!);
    return open + (/[a-f]/.test(spaced) ? written : written.toUpperCase()) + close;
  };
  return { value: digitsIn(digits, 2 ** each), bits: each * digits.length, spell };
};
