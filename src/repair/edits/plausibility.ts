// Tells apart patches that all pass, by how the text reads with each. Code repeats itself, so a slip tends to make a
// sequence of tokens that stands nowhere else (Ray and others, "On the Naturalness of Buggy Code"), or to leave a name
// that nothing uses.

import { edited, type Edit } from "../../model/patch.ts";
import { memoized } from "../../model/property.ts";
import type { Source } from "../../model/source.ts";

const COMMENT = { verilog: /\/\/.*|\/\*[^]*?\*\//g, vhdl: /--.*/g };
const TOKEN = /\d*'[bodh]\w+|\w+|[<>=!/:]=|&&|\|\||<<|>>|\S/gi;
/** The length of the sequences that are counted. */
const GRAM = 3;
const WEIGHTS = { loneSequence: 0.03, mostForSequences: 0.15, smell: 0.25 };

const tokensOf = ({ path, text }: Source): string[] =>
  text.replaceAll(COMMENT[/\.vhdl?$/i.test(path) ? "vhdl" : "verilog"], " ").match(TOKEN) ?? [];

/** The sequences that occur once. */
const loneSequences: (source: Source) => number = memoized((source) => {
  const [tokens, counts] = [tokensOf(source), new Map<string, number>()];
  for (let at = 0; at + GRAM <= tokens.length; at++) {
    const gram = tokens.slice(at, at + GRAM).join(" ");
    counts.set(gram, (counts.get(gram) ?? 0) + 1);
  }
  return [...counts.values()].filter((count) => count === 1).length;
});

/** What to add to the cost of some edits. `smellsOf` counts what a linter would complain of. */
export const oddnessOf = (edits: readonly Edit[], smellsOf: (source: Source) => number): number =>
  [...new Map(edits.map(({ span: { source } }) => [source.path, source])).values()].reduce((sum, source) => {
    const patched = edited(source, edits);
    const novelty = WEIGHTS.loneSequence * (loneSequences(patched) - loneSequences(source));
    const bounded = Math.max(-WEIGHTS.mostForSequences, Math.min(novelty, WEIGHTS.mostForSequences));
    return sum + bounded + WEIGHTS.smell * (smellsOf(patched) - smellsOf(source));
  }, 0);
