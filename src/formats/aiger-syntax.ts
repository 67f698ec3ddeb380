// The ASCII and binary forms of AIGER, as numbers. Biere, Heljanko and Wieringa, "AIGER 1.9 and Beyond".

import { InputError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Source, Span } from "../model/source.ts";

/** The literals of one line or one binary gate. */
export interface Entry {
  readonly lits: readonly number[];
  readonly span?: Span;
}

/** The sections by their letters in the symbol table, and `a` for the gates. */
export type Sections = Record<"i" | "l" | "o" | "b" | "c" | "j" | "f" | "a", readonly Entry[]>;

export interface AigerFile {
  readonly sections: Sections;
  /** From keys such as `i0` to names. */
  readonly symbols: ReadonlyMap<string, string>;
}

/** Reads a text in which each character of a binary file is one byte. */
class Cursor {
  at = 0;
  maxLit = Infinity;
  readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  get done(): boolean {
    return this.at >= this.source.text.length;
  }

  /** The next line that is not blank. */
  line(): { text: string; span: Span } {
    const { source } = this;
    for (;;) {
      const [start, found] = [Math.min(this.at, source.text.length), source.text.indexOf("\n", this.at)];
      const end = found < 0 ? source.text.length : found;
      const text = source.text.slice(start, end).trim();
      this.at = end + 1;
      if (text !== "" || this.done) return { text, span: { source, start, end } };
    }
  }

  entry(what: string, least = 1, most = least, bound = this.maxLit): Entry {
    const { text, span } = this.line();
    const words = text.split(/\s+/);
    if (words.length < least || words.length > most || !words.every((word) => /^\d+$/.test(word)))
      throw new InputError(`expected ${what}${text === "" ? ", but the file ends" : ""}`, span);
    const lits = words.map(Number);
    if (lits.some((lit) => lit > bound)) throw new InputError(`the header allows no number above ${bound}`, span);
    return { lits, span };
  }

  /** A gate whose operands are given as differences, seven bits to a byte. */
  binaryGate(lit: number): Entry {
    const left = lit - this.difference();
    const right = left - this.difference();
    if (left >= lit || !(right >= 0)) throw new InputError(`gate ${lit} is damaged`, this.source.path);
    return { lits: [lit, left, right] };
  }

  private difference(): number {
    for (let value = 0, weight = 1; !this.done; weight *= 128) {
      const byte = this.source.text.charCodeAt(this.at++);
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw new InputError("the file ends in the middle of its gates", this.source.path);
  }
}

const times = <A>(count: number, make: (index: number) => A): A[] => {
  const made: A[] = [];
  while (made.length < count) made.push(make(made.length));
  return made;
};

const readSections = (cursor: Cursor): Sections => {
  const { text, span } = cursor.line();
  if (!/^a[ai]g(\s+\d+){5,9}$/.test(text)) throw new InputError("expected a header such as `aag M I L O A`", span);
  const [m, i, l, o, a, b = 0, c = 0, j = 0, f = 0] = text.split(/\s+/).slice(1).map(Number);
  const binary = text.startsWith("aig");
  if (m > LIMITS.gates) throw new InputError(`more than ${LIMITS.gates} variables`, span);
  if (binary ? m !== i + l + a : m < i + l + a) throw new InputError("the header's counts do not add up", span);
  cursor.maxLit = 2 * m + 1;

  const literal = (): Entry => cursor.entry("a literal");
  const latch = (k: number): Entry => {
    if (!binary) return cursor.entry("a latch, its next value and perhaps its start", 2, 3);
    return { lits: [2 * (i + k + 1), ...cursor.entry("a latch's next value and perhaps its start", 1, 2).lits] };
  };
  const justice = ({ lits: [size], span }: Entry): Entry => ({ lits: times(size, () => literal().lits[0]), span });
  return {
    i: times(i, (k) => (binary ? { lits: [2 * (k + 1)] } : literal())),
    l: times(l, latch),
    o: times(o, literal),
    b: times(b, literal),
    c: times(c, literal),
    j: times(j, () => cursor.entry("the size of a justice property", 1, 1, Infinity)).map(justice),
    f: times(f, literal),
    a: times(a, (k) => (binary ? cursor.binaryGate(2 * (i + l + k + 1)) : cursor.entry("a gate's three literals", 3))),
  };
};

export const parseAiger = (source: Source): AigerFile => {
  const cursor = new Cursor(source);
  const sections = readSections(cursor);
  const symbols = new Map<string, string>();
  for (let { text, span } = cursor.line(); text !== "" && !/^c(?!\d)/.test(text); { text, span } = cursor.line()) {
    const [, letter, index, name] = /^([ilobcjf])(\d+)\s+(.+)$/.exec(text) ?? [];
    if (!sections[letter as keyof Sections]?.[Number(index)])
      throw new InputError("expected the name of something in the header, such as `i0 request`, or `c`", span);
    symbols.set(`${letter}${Number(index)}`, name);
  }
  return { sections, symbols };
};
