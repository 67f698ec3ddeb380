// The words on which IEEE 1850, annex B, defines properties: finite ones and lassos, over the cycles of a trace and two
// letters more. ⊤ satisfies every Boolean, even `false`, and ⊥ none, not even `true`.

import type { Lit } from "../../model/aig.ts";
import * as P from "../../model/property.ts";

/** One cycle, as the value that it gives to each atom. */
export type Cycle = (lit: Lit) => boolean;
export type Letter = Cycle | "top" | "bottom";

export interface Behaviour {
  readonly letters: readonly Letter[];
  /** For a lasso, the position that follows the last one. */
  readonly loop?: number;
}

/** The length of the loop, or 0 if there is none. */
export const periodOf = ({ letters, loop }: Behaviour): number => letters.length - (loop ?? letters.length);

/** The position reached after so many steps from the start. Past the end of a finite word it has no letter. */
export const positionAfter = (word: Behaviour, steps: number): number =>
  word.loop === undefined || steps < word.loop ? steps : word.loop + ((steps - word.loop) % periodOf(word));

/** The first `length` letters, and then one letter for ever. */
export const continued = (word: Behaviour, length: number, letter: Letter): Behaviour => ({
  letters: [...Array.from({ length }, (_, steps) => word.letters[positionAfter(word, steps)]), letter],
  loop: length,
});

/** The word with ⊤ and ⊥ exchanged, which is what a negation sees. */
export const dualOf = (word: Behaviour): Behaviour => {
  if (word.letters.every((letter) => typeof letter === "function")) return word;
  const exchanged = (letter: Letter): Letter => (letter === "top" ? "bottom" : letter === "bottom" ? "top" : letter);
  return { ...word, letters: word.letters.map(exchanged) };
};

/** For each position of a word, whether its letter satisfies a Boolean. */
export const booleanValues = ({ letters }: Behaviour): ((condition: P.Property) => readonly boolean[]) => {
  const inCycles: (condition: P.Property) => boolean[] = P.memoized((condition) => {
    if (condition.op === "atom") return letters.map((letter) => typeof letter === "function" && letter(condition.lit));
    const parts = P.operandsOf(condition).map(inCycles);
    if (condition.op === "not") return parts[0].map((value) => !value);
    return letters.map((_, i) => parts[condition.op === "and" ? "every" : "some"]((part) => part[i]));
  });
  return P.memoized((condition) =>
    inCycles(condition).map((value, i) => (typeof letters[i] === "function" ? value : letters[i] === "top")),
  );
};
