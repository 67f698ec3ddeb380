// Signals that nothing declares, for a specification on its own. One that is used whole is a single bit, and one that
// is indexed reaches from bit 0 to the highest bit in use.

import type { Aig, Lit } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Span } from "../../model/source.ts";
import type { SpecSignal } from "../../model/spec.ts";
import type { Name } from "../syntax/tree.ts";

interface Guess extends Name {
  readonly indexed: boolean;
  readonly bits: Lit[];
}

export const undeclaredWidth = (name: string, span: Span): InputError =>
  new InputError(`the width of \`${name}\` is not known; declare it, as in \`input [7:0] ${name};\``, span);

export class Guesses {
  private readonly aig: Aig;
  private readonly known = new Map<string, Guess>();

  constructor(aig: Aig) {
    this.aig = aig;
  }

  /** A signal's only bit, or the one with an index. `key` is the same for all spellings of its name. */
  bit(key: string, { name, span }: Name, index?: bigint): Lit {
    const indexed = index !== undefined;
    const guess = this.known.get(key) ?? { name, span, indexed, bits: [] };
    const position = Number(index ?? 0n);
    if (guess.indexed !== indexed || position < 0 || position >= LIMITS.width) throw undeclaredWidth(name, span);
    this.known.set(key, guess);
    const { bits } = guess;
    while (bits.length <= position) bits.push(this.aig.input(indexed ? `${guess.name}[${bits.length}]` : guess.name));
    return bits[position];
  }

  signals(): SpecSignal[] {
    return Array.from(this.known.values(), ({ name, span, indexed, bits }) => ({
      name,
      span,
      bits,
      range: indexed ? { left: bits.length - 1, right: 0 } : undefined,
    }));
  }
}
