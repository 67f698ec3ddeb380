// Symbolic words, bit by bit, and their text. Slicing and joining them is free, so only arithmetic makes new formulas.

/** A symbol such as `N1`, or an expression in brackets, whose value wraps round at `width` bits. */
interface Formula {
  readonly text: string;
  readonly width: number;
}

export interface SymbolicBit {
  readonly formula: Formula;
  readonly index: number;
  readonly inverted: boolean;
}

export type Bit = 0 | 1 | SymbolicBit;

/** Least significant bit first. A bit is undefined where it does not matter, or is not known. */
export type Term = readonly (Bit | undefined)[];

export const isSymbolic = (bit: Bit | undefined): bit is SymbolicBit => typeof bit === "object";

export const isComplete = (term: Term): boolean => !term.includes(undefined);

export const open = (width: number): Term => Array.from({ length: width });

export const constant = (value: bigint, width: number): Term =>
  Array.from({ length: width }, (_, i) => ((value >> BigInt(i)) & 1n ? 1 : 0));

export const symbol = (text: string, width: number): Term => {
  const formula = { text, width };
  return Array.from({ length: width }, (_, index) => ({ formula, index, inverted: false }));
};

export const inverse = (term: Term): Term =>
  term.map((bit) => (isSymbolic(bit) ? { ...bit, inverted: !bit.inverted } : bit === undefined ? bit : bit ? 0 : 1));

/** The bits of one term, and those of another where it has none. */
export const overlay = (top: Term, below: Term): Term => top.map((bit, i) => bit ?? below[i]);

export const isSame = (a: Bit | undefined, b: Bit | undefined): boolean =>
  isSymbolic(a) && isSymbolic(b)
    ? a.index === b.index && a.inverted === b.inverted && a.formula.text === b.formula.text
    : a === b;

/** Whether a term has every bit that another has. */
export const satisfies = (term: Term, wanted: Term): boolean =>
  wanted.every((bit, i) => bit === undefined || isSame(bit, term[i]));

const onesIn = (term: Term): bigint => term.reduce((sum, bit, i) => (bit === 1 ? sum | (1n << BigInt(i)) : sum), 0n);

/** The number that a term without symbols stands for, with its undefined bits as 0. */
export const valueOf = (term: Term): bigint | undefined => (term.some(isSymbolic) ? undefined : onesIn(term));

/** Bits that follow each other in a formula, at a place in a term. */
const runText = ({ formula, index, inverted }: SymbolicBit, start: number, end: number, width: number): string => {
  const last = index + end - start - 1;
  const whole = inverted ? `~${formula.text}` : formula.text;
  // Only a symbol is zero above its width. Anything else must be cut off, unless the term ends there anyway.
  const isExact = index === 0 && last === formula.width - 1 && (end === width || /^\w+$/.test(whole));
  const sliced = isExact ? whole : `${inverted ? `(${whole})` : whole}[${last}${last > index ? `:${index}` : ""}]`;
  return start === 0 ? sliced : `(${sliced} << ${start})`;
};

/** The text of a term as an operand, with its undefined bits as 0. */
const operandText = (term: Term): string => {
  const parts: string[] = [];
  for (let start = 0, end = 1; start < term.length; start = end++) {
    const first = term[start];
    if (!isSymbolic(first)) continue;
    while (isSame(term[end], { ...first, index: first.index + end - start })) end++;
    parts.push(runText(first, start, end, term.length));
  }
  const ones = onesIn(term);
  if (ones > 0n || parts.length === 0) parts.push(ones < 256n ? `${ones}` : `0x${ones.toString(16)}`);
  return parts.length === 1 ? parts[0] : `(${parts.join(" | ")})`;
};

export const textOf = (term: Term): string => {
  const text = operandText(term);
  return text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1) : text;
};

const ARITHMETIC = {
  "+": (a: bigint, b: bigint): bigint => a + b,
  "-": (a: bigint, b: bigint): bigint => a - b,
  "*": (a: bigint, b: bigint): bigint => a * b,
  "&": (a: bigint, b: bigint): bigint => a & b,
  "|": (a: bigint, b: bigint): bigint => a | b,
  "^": (a: bigint, b: bigint): bigint => a ^ b,
};

export type Sign = keyof typeof ARITHMETIC;

/** An operation on two terms of one width. */
export const combine = (a: Term, sign: Sign, b: Term): Term => {
  const [x, y] = [valueOf(a), valueOf(b)];
  if (x !== undefined && y !== undefined) return constant(ARITHMETIC[sign](x, y), a.length);
  if ((sign === "*" || sign === "&") && (x === 0n || y === 0n)) return constant(0n, a.length);
  const neutral = sign === "*" ? 1n : sign === "&" ? (1n << BigInt(a.length)) - 1n : 0n;
  const zeros = constant(0n, a.length);
  if (y === neutral) return overlay(a, zeros);
  if (x === neutral && sign !== "-") return overlay(b, zeros);
  return symbol(`(${operandText(a)} ${sign} ${operandText(b)})`, a.length);
};
