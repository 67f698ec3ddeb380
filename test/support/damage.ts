// Seeded damage to valid files, for the readers' tests.

import fc from "fast-check";
import { InputError } from "../../src/model/errors.ts";

const ODDITIES = [
  "",
  "",
  "0",
  "-1",
  "99999999999999999999",
  "__proto__",
  "constructor",
  "\0",
  "é",
  "\n",
  '"',
  "(",
  "[",
  "{",
  "*",
];

/** Replaces a few stretches of tokens by other tokens of the same file or by oddities, and may cut the file short. */
const damaged = (text) => {
  const tokens = text.match(/\w+|\s+|[-|<=>&]+|[^]/g);
  const position = fc.noBias(fc.nat(tokens.length - 1));
  const edit = fc.tuple(
    position,
    fc.nat(2),
    fc.oneof(
      position.map((i) => tokens[i]),
      fc.constantFrom(...ODDITIES),
    ),
  );
  return fc
    .tuple(
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, position),
    )
    .map(([edits, end]) =>
      edits
        .reduce((all, change) => all.toSpliced(...change), tokens)
        .slice(0, end)
        .join(""),
    );
};

/**
 * Fails unless a reader takes a sample, and gives a result or an error with a line for whatever is done to it. An error
 * that matches `unplaced` is about the file as a whole, and need only name that.
 */
export const survivesDamage = (read, sample, unplaced = undefined) => {
  const path = "sample";
  read({ path, text: sample });
  const survives = (text) => {
    try {
      return Boolean(read({ path, text }));
    } catch (error) {
      const { file, line, message } = error instanceof InputError ? error.diagnostic : {};
      if (line >= 1 || (file === path && unplaced?.test(message))) return true;
      throw error;
    }
  };
  fc.assert(fc.property(damaged(sample), survives), { numRuns: Number(process.env.RUNS ?? 200), endOnFailure: true });
};
